import assert from "node:assert/strict";
import { test } from "node:test";
import { isFromPanel } from "../src/panel/messages";

const ASK = { type: "ask", id: 1, uri: "file:///a.ll1", view: "sets", options: { filter: "E" } };

test("the panel's own messages are taken", () => {
  const messages = [
    ASK,
    { type: "copy", view: "table", options: {}, form: "csv" },
    { type: "goTo", at: [0, 1, 0, 2] },
    { type: "light", at: null },
    { type: "apply", stamp: 3 },
  ];
  assert.deepEqual(messages.filter(isFromPanel), messages);
});

test("anything else is dropped", () => {
  const messages = [
    null,
    "ask",
    { type: "run" },
    { ...ASK, view: "constructor" },
    { ...ASK, uri: 1 },
    { ...ASK, options: { filter: 1 } },
    { ...ASK, options: ["E"] },
    { type: "goTo", at: null },
    { type: "goTo", at: [0, -1, 0, 2] },
    { type: "light", at: [0, 1.5, 0, 2] },
    { type: "apply" },
  ];
  assert.deepEqual(messages.filter(isFromPanel), []);
});
