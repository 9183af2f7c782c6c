/** From a place in the panel to the text in the editor. */

import * as vscode from "vscode";
import type { Place } from "./messages";

function rangeOf(document: vscode.TextDocument, [line = 0, column = 0, endLine = 0, endColumn = 0]: Place): vscode.Range {
  const position = (row: number, codePoints: number) => {
    const { lineNumber, text } = document.lineAt(Math.min(row, document.lineCount - 1));
    return new vscode.Position(lineNumber, Array.from(text).slice(0, codePoints).join("").length);
  };
  return new vscode.Range(position(line, column), position(endLine, endColumn));
}

function editorsOf(document: vscode.TextDocument | undefined): vscode.TextEditor[] {
  return vscode.window.visibleTextEditors.filter((editor) => editor.document === document);
}

/** Never in the panel's own column, where the text would hide it. */
export async function goTo(document: vscode.TextDocument, at: Place, panel: vscode.WebviewPanel): Promise<void> {
  const elsewhere = panel.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
  const viewColumn = editorsOf(document)[0]?.viewColumn ?? elsewhere;
  await vscode.window.showTextDocument(document, { viewColumn, selection: rangeOf(document, at) });
}

/** Marks the production that a step of a parse uses. */
export class Light implements vscode.Disposable {
  private readonly decoration = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
    outline: "1px solid",
    outlineColor: new vscode.ThemeColor("focusBorder"),
    borderRadius: "2px",
  });

  show(document: vscode.TextDocument | undefined, at: Place | null): void {
    for (const editor of vscode.window.visibleTextEditors) {
      const ranges = at && editor.document === document ? [rangeOf(editor.document, at)] : [];
      editor.setDecorations(this.decoration, ranges);
      // The view is shown again after each edit, and must not then move the text under the cursor.
      if (ranges[0] && editor !== vscode.window.activeTextEditor) {
        editor.revealRange(ranges[0], vscode.TextEditorRevealType.InCenterIfOutsideViewport);
      }
    }
  }

  dispose(): void {
    this.decoration.dispose();
  }
}
