import * as vscode from "vscode";
import { GenerateRequest } from "../protocol";
import type { Server } from "../server";
import { activeGrammar } from "./register";

const LANGUAGES = [
  { label: "Python", language: "python" },
  { label: "C", language: "c" },
] as const;

const TREES = [
  { tree: "parse", description: "parse tree", detail: "A node for each rule and a leaf for each token" },
  { tree: "syntax", description: "syntax tree", detail: "A shorter tree, in which T { '+' T } groups to the left" },
] as const;

/** The parser opens unsaved, so that no file is overwritten. */
export async function generateParser(server: Server): Promise<void> {
  const uri = activeGrammar();
  const choices = LANGUAGES.flatMap((language) => TREES.map((tree) => ({ ...language, ...tree })));
  const choice = await vscode.window.showQuickPick(choices, {
    title: "Generate Parser",
    placeHolder: "The language of the parser, and the tree that it builds",
    matchOnDescription: true,
  });
  if (!choice) {
    return;
  }
  const { language, tree } = choice;
  const { text } = await server.request("Generating the parser", GenerateRequest, { uri, language, tree });
  const document = await vscode.workspace.openTextDocument({ language, content: text });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
}
