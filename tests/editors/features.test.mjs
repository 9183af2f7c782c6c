import { EXPRESSIONS, LIST } from "./grammars.mjs";
import { eventually } from "./harness/eventually.mjs";
import { editorTest } from "./harness/vscode.mjs";

editorTest("the status bar follows the text, and its tooltip has the classes", async (vscode) => {
  await vscode.open("status.ll1", EXPRESSIONS);
  await eventually(() => vscode.status(), /^2 problems · .*\bBNF/);
  await eventually(() => vscode.statusTooltip(), /not LL\(1\).*LR\(0\)\s+no\s+SLR\(1\)\s+yes\s+LALR\(1\)\s+yes/s);
  await vscode.press("Control+a");
  await vscode.page.keyboard.insertText("S -> 'a' { ',' 'a' }");
  await eventually(() => vscode.status(), /^LL\(1\) · .*EBNF/);
  await vscode.open("notes.txt", EXPRESSIONS);
  await eventually(() => vscode.status(), "");
});

editorTest("a .LL1 file with a space and Cyrillic in its name is a grammar", async (vscode) => {
  await vscode.open("моя грамматика.LL1", EXPRESSIONS);
  await eventually(() => vscode.squiggles("warning"), 2);
});

editorTest("an untitled file is checked once its language is chosen", async (vscode) => {
  await vscode.run("File: New Untitled Text File");
  await vscode.editor.waitFor();
  await vscode.run("Change Language Mode");
  await vscode.pick("LL(1) Grammar");
  await vscode.type("S -> S a | b");
  await eventually(() => vscode.status(), /^1 problem · /);
  await eventually(() => vscode.squiggles("warning"), 1);
});

editorTest("rename reaches the directives", async (vscode) => {
  await vscode.open("rename.ll1", `%start List\n${LIST}`);
  await eventually(() => vscode.status(), /^LL\(1\) · /);
  await vscode.goTo(2, 2);
  await vscode.rename("Items");
  await eventually(() => vscode.text(), "%start Items\nItems -> item Items | ε\n");
});

editorTest("formatting aligns the arrows and keeps the comment", async (vscode) => {
  await vscode.open("format.ll1", "S   ->  a   Rest\nRest -> b|c // two\n");
  await eventually(() => vscode.status(), /^LL\(1\) · /);
  await vscode.run("Format Document");
  await eventually(() => vscode.text(), /^S {4}-> a Rest\nRest -> b \| c +\/\/ two\n$/);
});

editorTest("inlay hints show lookahead in a conflict, and everywhere once the setting says so", async (vscode) => {
  await vscode.open("hints.ll1", "S -> A | B | C\nA -> same\nB -> same b\nC -> D\nD -> one | two\nE -> three | four\n");
  await eventually(() => vscode.inlayHints(), /^(?!.*three).*same/);
  vscode.configure({ "ll1.inlayHints.lookahead": "all" });
  await eventually(() => vscode.inlayHints(), /three/);
  vscode.configure({ "ll1.inlayHints.lookahead": "off" });
  await eventually(() => vscode.inlayHints(), "");
});

editorTest("the code lens appears when it is turned on", async (vscode) => {
  await vscode.open("lens.ll1", LIST);
  await eventually(() => vscode.status(), /^LL\(1\) · /);
  await eventually(() => vscode.codeLenses(), "");
  vscode.configure({ "ll1.codeLens.sets": true });
  await eventually(() => vscode.codeLenses(), /FIRST.*item.*FOLLOW.*\$/s);
});

editorTest("a severity and the names of new rules change without a restart", async (vscode, server) => {
  await vscode.open("settings.ll1", "S -> S a | b\n");
  await eventually(() => vscode.squiggles("warning"), 1);
  const before = server.languageServers();
  vscode.configure({ "ll1.diagnostics.severity": { "left-recursion": "error" }, "ll1.newRuleNames": "number" });
  await eventually(() => vscode.squiggles("error"), 1);
  await vscode.goTo(1, 6);
  await vscode.quickFix("Remove left recursion");
  await eventually(() => vscode.text(), /^S1 -> a S1 \| ε$/m);
  await eventually(() => server.languageServers(), before);
});
