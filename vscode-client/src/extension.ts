import * as vscode from "vscode";
import { generateParser } from "./commands/generate";
import { importGrammar } from "./commands/import";
import { makeLl1 } from "./commands/makeLl1";
import { register } from "./commands/register";
import { registerPanel } from "./panel/register";
import { PYTHON_SETTING } from "./python/find";
import { Server } from "./server";
import { showStatusBar } from "./statusBar";

let running: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("LL(1)", { log: true });
  const server = new Server(context.asAbsolutePath("dist/server"), log);
  context.subscriptions.push(
    log,
    showStatusBar(server),
    registerPanel(context.extensionUri, server),
    register("ll1.makeLl1", () => makeLl1(server)),
    register("ll1.generateParser", () => generateParser(server)),
    register("ll1.importGrammar", (uri) => importGrammar(server, log, uri)),
    vscode.commands.registerCommand("ll1.restartServer", () => server.restart()),
    vscode.commands.registerCommand("ll1.showLog", () => log.show()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration(PYTHON_SETTING)) {
        void server.restart();
      } else if (event.affectsConfiguration("ll1")) {
        void server.settingsChanged();
      }
    }),
  );
  running = server;
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
