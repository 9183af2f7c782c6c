/** The words of the status bar item. */

import type { GrammarClass, Status } from "./protocol";

const CLASS_NAMES: [GrammarClass, string][] = [
  ["ll1", "LL(1)"],
  ["lr0", "LR(0)"],
  ["slr1", "SLR(1)"],
  ["lalr1", "LALR(1)"],
  ["lr1", "LR(1)"],
  ["precedence", "Operator precedence"],
];

/** A grammar can be LL(1) and have problems, or have its conflicts' diagnostics turned off. */
export function verdict({ ll1, problems }: Status): string {
  if (problems === 0) {
    return ll1 ? "LL(1)" : "Not LL(1)";
  }
  const count = problems === 1 ? "1 problem" : `${problems} problems`;
  return ll1 ? `LL(1), ${count}` : count;
}

/** In Markdown. */
export function details({ ll1, notation, classes }: Status): string {
  const paragraphs = [`This grammar is **${ll1 ? "" : "not "}LL(1)**. It is read as ${notation}.`];
  if (classes) {
    const rows = CLASS_NAMES.map(([key, name]) => `| ${name} | ${answer(classes[key])} |`);
    paragraphs.push(["| Class | Member |", "|:--|:--|", ...rows].join("\n"));
  }
  return [...paragraphs, "Click to open the Problems view."].join("\n\n");
}

function answer(member: boolean | null): string {
  return member === null ? "too large to tell" : member ? "yes" : "no";
}
