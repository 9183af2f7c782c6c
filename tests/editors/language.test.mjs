// What the extension's manifest gives the language.
import { eventually } from "./harness/eventually.mjs";
import { editorTest } from "./harness/vscode.mjs";

editorTest("comments toggle", async (vscode) => {
  await vscode.open("comment.ll1", "S -> a");
  // VS Code loads a language's configuration only after the first such file has opened.
  await eventually(() => vscode.press("Control+/").then(() => vscode.text()), "// S -> a");
});

editorTest("brackets and quotes close themselves, and a prime does not", async (vscode) => {
  await vscode.open("brackets.ll1", "S -> ");
  await vscode.press("End");
  await vscode.type("S' { '+");
  await eventually(() => vscode.text(), "S -> S' { '+'}");
});

editorTest("a snippet repeats the rule's name", async (vscode) => {
  await vscode.open("snippet.ll1", "");
  await vscode.run("Snippets: Insert Snippet");
  await vscode.pick("list", "Any number of items");
  await eventually(() => vscode.text(), "List -> item List | ε");
  await vscode.type("Xs");
  await eventually(() => vscode.text(), "Xs -> item Xs | ε");
});
