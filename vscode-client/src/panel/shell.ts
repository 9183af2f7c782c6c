/** The panel's document: an empty section for each view, and the server's own script and stylesheet. */

import { randomBytes } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import * as vscode from "vscode";
import { VIEWS } from "./messages";

export function assetsOf(extension: vscode.Uri): vscode.Uri {
  return vscode.Uri.joinPath(extension, "dist/server/libraries/ll1/report/views/assets");
}

function quoted(text: string): string {
  return `"${text.replace(/[&"<>]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
}

/** They go inside the document, since each file that a webview fetches delays it. */
function joined(assets: vscode.Uri, folder: string): string {
  const path = vscode.Uri.joinPath(assets, folder).fsPath;
  const names = readdirSync(path).filter((name) => /\.(js|css)$/.test(name));
  return names.sort().map((name) => readFileSync(join(path, name), "utf8")).join("\n");
}

export function shell(webview: vscode.Webview, assets: vscode.Uri): string {
  const nonce = randomBytes(18).toString("base64");
  const graphviz = webview.asWebviewUri(vscode.Uri.joinPath(assets, "vendor/viz-global.js"));
  const policy = [
    "default-src 'none'",
    "base-uri 'none'",
    "form-action 'none'",
    `style-src 'nonce-${nonce}'`,
    `script-src 'nonce-${nonce}' 'wasm-unsafe-eval'`,
  ];
  return [
    '<!doctype html><html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content=${quoted(policy.join("; "))}>`,
    `<style nonce="${nonce}">${joined(assets, "styles")}</style>`,
    '</head><body><header class="top"><nav role="tablist" aria-label="Views"></nav></header><main>',
    ...Object.entries(VIEWS).map(([id, title]) => `<section id="${id}" data-title="${title}"><div class="view"></div></section>`),
    `</main><script id="graphviz" nonce="${nonce}" data-src=${quoted(graphviz.toString())}></script>`,
    `<script nonce="${nonce}">${joined(assets, "scripts")}</script>`,
    "</body></html>",
  ].join("\n");
}
