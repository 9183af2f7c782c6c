// Which Python runs the server, what it imports, and how it comes back.
import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { EXPRESSIONS } from "./grammars.mjs";
import { PYTHON, writeFiles } from "./harness/codeServer.mjs";
import { eventually, retry } from "./harness/eventually.mjs";
import { descendants, kill, processes } from "./harness/processes.mjs";
import { editorTest, newWindowTest } from "./harness/vscode.mjs";

const CHECKED = /^2 problems · /;

/** The process of the shared window's server, which is the first. Those of closed windows may linger. */
function languageServer(server) {
  return server.languageServers()[0];
}

async function replaced(server, old) {
  const gone = [old, ...old.workers].map(({ pid }) => pid);
  await eventually(() => processes().filter(({ pid }) => gone.includes(pid)), []);
  await retry(() => assert.ok(server.languageServers().some(({ parent }) => parent === old.parent)));
}

async function openAndFindServer(vscode, server, name) {
  await vscode.open(name, EXPRESSIONS);
  // The classes come from a worker, so one is running.
  await eventually(() => vscode.statusTooltip(), /LALR/);
  const found = languageServer(server);
  return { ...found, workers: descendants(found.pid) };
}

editorTest("a killed server leaves no worker behind, and comes back", async (vscode, server) => {
  const old = await openAndFindServer(vscode, server, "killed.ll1");
  assert.notDeepEqual(old.workers, []);
  kill(old);
  await replaced(server, old);
  await vscode.press("Control+End");
  await vscode.type("F -> F x");
  await eventually(() => vscode.squiggles("warning"), 3);
  await eventually(() => vscode.status(), /^3 problems · /);
});

editorTest("Restart Server replaces the server and its workers", async (vscode, server) => {
  const old = await openAndFindServer(vscode, server, "restart.ll1");
  await vscode.run("LL(1): Restart Server");
  await replaced(server, old);
  await eventually(() => vscode.status(), CHECKED);
});

editorTest("the workspace's files and the user's packages do not shadow the bundled ones", async (vscode, server) => {
  const names = ["ll1/__init__.py", "pygls/__init__.py", "json.py", "multiprocessing.py", "sitecustomize.py"];
  const folders = [vscode.folder, server.packages];
  const marker = join(vscode.folder, "imported");
  const source = `open(${JSON.stringify(marker)}, "w").close()\nraise SystemExit\n`;
  const modules = Object.fromEntries(names.map((name) => [name, source]));
  try {
    folders.forEach((folder) => writeFiles(folder, modules));
    const old = await openAndFindServer(vscode, server, "shadow.ll1");
    await vscode.run("LL(1): Restart Server");
    await replaced(server, old);
    await eventually(() => vscode.statusTooltip(), /LALR/);
    assert.ok(!existsSync(marker));
  } finally {
    names.forEach((name) => folders.forEach((folder) => rmSync(join(folder, name))));
  }
});

newWindowTest("with no Python it says what to install, and takes one from the setting", {}, async (vscode, server) => {
  server.removePython();
  try {
    await vscode.open("a.ll1", EXPRESSIONS);
    await eventually(() => vscode.notifications(), /needs Python 3\.11 or newer, and none was found/);
    await eventually(() => vscode.status(), "LL(1) server stopped");
    vscode.configure({ "ll1.python": PYTHON });
    await eventually(() => vscode.status(), CHECKED);
  } finally {
    server.installPython();
  }
});

newWindowTest("a workspace chooses the interpreter only once it is trusted", { trusted: false }, async (vscode) => {
  const python = vscode.write("own/python", `#!/bin/sh\n: > "$0.ran"\nexec "${PYTHON}" "$@"\n`);
  // The path is absolute, so only the manifest's restriction stands in its way. The lens shows that the file was read.
  vscode.configure({ "ll1.python": python, "ll1.codeLens.sets": true });
  await vscode.open("a.ll1", EXPRESSIONS);
  await eventually(() => vscode.codeLenses(), /FIRST/);
  assert.ok(!existsSync(`${python}.ran`));
  await vscode.trust();
  await eventually(() => existsSync(`${python}.ran`), true);
});
