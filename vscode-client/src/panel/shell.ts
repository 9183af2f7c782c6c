/** The panel's document: an empty section for each view, and the server's own script and stylesheet. */

import { randomBytes } from "node:crypto";
import { readdirSync } from "node:fs";
import * as vscode from "vscode";
import { VIEWS } from "./messages";

export function assetsOf(extension: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(extension, "dist/server/libraries/ll1/report/views/assets");
}

function quoted(text: string): string {
  return `"${text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
}

export function shell(webview: vscode.Webview, assets: vscode.Uri): string {
  const nonce = randomBytes(18).toString("base64");
  const address = (...path: string[]) => quoted(webview.asWebviewUri(vscode.Uri.joinPath(assets, ...path)).toString());
  const filesIn = (folder: string) =>
    readdirSync(vscode.Uri.joinPath(assets, folder).fsPath)
      .sort()
      .map((name) => address(folder, name));
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`,
  ];
  return [
    '<!doctype html><html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content=${quoted(policy.join("; "))}>`,
    ...filesIn("styles").map((file) => `<link rel="stylesheet" href=${file}>`),
    '</head><body><header class="top"><nav role="tablist" aria-label="Views"></nav></header><main>',
    ...Object.entries(VIEWS).map(([id, title]) => `<section id="${id}" data-title="${title}"><div class="view"></div></section>`),
    `</main><script id="graphviz" nonce="${nonce}" data-src=${address("vendor", "viz-global.js")}></script>`,
    ...filesIn("scripts").map((file) => `<script nonce="${nonce}" src=${file}></script>`),
    "</body></html>",
  ].join("\n");
}
