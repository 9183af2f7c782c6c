// Writes the pictures in docs/images.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./harness/codeServer.mjs";
import { eventually } from "./harness/eventually.mjs";
import { Session } from "./harness/session.mjs";

const LOOK = {
  "breadcrumbs.enabled": false,
  "editor.fontFamily": "DejaVu Sans Mono",
  "editor.fontSize": 15,
  "editor.hover.above": false,
  "editor.occurrencesHighlight": "off",
  "workbench.activityBar.location": "hidden",
  "workbench.colorTheme": "Dark Modern",
};

const session = await Session.start();
try {
  const viewport = { width: 900, height: 450 };
  const vscode = await session.open("grammars", { viewport, deviceScaleFactor: 1.5 });
  vscode.configure(LOOK);
  await vscode.open("expressions.ll1", readFileSync(join(ROOT, "examples/expressions.ll1"), "utf8"));
  await vscode.press("Control+b");
  await eventually(() => vscode.squiggles("warning"), 2);
  await vscode.goTo(4, 6);
  await eventually(() => vscode.hover(), /FOLLOW/);
  await vscode.page.screenshot({ path: join(ROOT, "docs/images/editor.png") });
} finally {
  await session.stop();
}
