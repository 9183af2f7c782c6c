import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";

export const TIMEOUT_MS = Number(process.env.LL1_EDITOR_TIMEOUT_MS ?? 60_000);

/** Tries `attempt` until it does not throw. */
export async function retry(attempt) {
  const deadline = Date.now() + TIMEOUT_MS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await setTimeout(100);
    }
  }
}

/** Waits until `read()` gives `expected`, or text that matches it if it is a pattern. */
export function eventually(read, expected) {
  return retry(async () => {
    const actual = await read();
    if (expected instanceof RegExp) {
      assert.match(actual, expected);
    } else {
      assert.deepEqual(actual, expected);
    }
  });
}
