/** Finds Python on this machine, and tells the user when that needs their help. */

import { lstatSync } from "node:fs";
import { homedir } from "node:os";
import { setTimeout } from "node:timers/promises";
import * as vscode from "vscode";
import { showError, showWarning } from "../notify";
import type { Machine } from "./candidates";
import { discover, REQUIREMENT } from "./discover";
import { probe, type Python } from "./probe";

export const PYTHON_SETTING = "ll1.python";

const PYTHON_EXTENSION_WAIT_MS = 3000;

interface PythonExtension {
  environments: { getActiveEnvironmentPath(): { path: string } };
}

export async function findPython(cwd: string, log: vscode.LogOutputChannel): Promise<Python | undefined> {
  const setting = vscode.workspace.getConfiguration().get(PYTHON_SETTING);
  const { python, settingFault, rejected } = await discover(
    {
      setting: typeof setting === "string" ? setting : "",
      selected: () => Promise.race([selectedInterpreter(), setTimeout(PYTHON_EXTENSION_WAIT_MS, undefined)]),
      probe: (file) => probe(file, cwd),
    },
    thisMachine(),
  );
  rejected.forEach((reason) => log.info(`Passed over: ${reason}`));
  if (!python) {
    void reportMissing(settingFault ?? rejected[0]);
  } else if (settingFault) {
    void reportSetting(settingFault, python);
  }
  return python;
}

function thisMachine(): Machine {
  const folders = vscode.workspace.workspaceFolders ?? [];
  return {
    windows: process.platform === "win32",
    searchPath: process.env.PATH ?? "",
    home: homedir(),
    folders: folders.filter(({ uri }) => uri.scheme === "file").map(({ uri }) => uri.fsPath),
    trusted: vscode.workspace.isTrusted,
    exists,
  };
}

function exists(file: string): boolean {
  try {
    // Not stat, which fails on the aliases that the Microsoft Store installs Python as.
    lstatSync(file);
    return true;
  } catch {
    return false;
  }
}

async function selectedInterpreter(): Promise<string | undefined> {
  try {
    const api = await vscode.extensions.getExtension<PythonExtension>("ms-python.python")?.activate();
    return api?.environments.getActiveEnvironmentPath().path;
  } catch {
    return undefined;
  }
}

async function reportMissing(reason: string | undefined): Promise<void> {
  const choice = await showError(
    `Checking grammars needs ${REQUIREMENT}, ${reason ? `but ${reason}` : "and none was found"}. ` +
      `Install it and restart VS Code, or give its path in the ${PYTHON_SETTING} setting.`,
    "Download Python",
    "Open Setting",
  );
  if (choice === "Download Python") {
    await vscode.env.openExternal(vscode.Uri.parse("https://www.python.org/downloads/"));
  } else if (choice) {
    await openSetting();
  }
}

async function reportSetting(fault: string, python: Python): Promise<void> {
  const message = `${PYTHON_SETTING} must name ${REQUIREMENT}, but ${fault}. Using ${python.executable} instead.`;
  if (await showWarning(message, "Open Setting")) {
    await openSetting();
  }
}

function openSetting(): Thenable<unknown> {
  return vscode.commands.executeCommand("workbench.action.openSettings", PYTHON_SETTING);
}
