import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import { EXPRESSIONS, MARKUP, WITH_MARKUP } from "./grammars.mjs";
import { ROOT } from "./harness/codeServer.mjs";
import { eventually } from "./harness/eventually.mjs";
import { launchBrowser } from "./harness/session.mjs";
import { Views } from "./harness/views.mjs";

const folder = mkdtempSync(join(tmpdir(), "ll1-report-"));
let browser;

after(async () => {
  await (await browser)?.close();
  rmSync(folder, { recursive: true });
});

/** Opens the grammar's report with no network. Anything on the console, and any request, fails the test. */
function reportTest(name, grammar, body) {
  test(name, async () => {
    const path = join(folder, "report.html");
    execFileSync(join(ROOT, ".venv/bin/ll1"), ["report", "-", "-o", path], { input: grammar });
    const page = await (await (browser ??= launchBrowser())).newPage({ offline: true });
    const noise = [];
    page.on("console", (message) => noise.push(message.text()));
    page.on("pageerror", (error) => noise.push(error.stack));
    page.on("request", (request) => request.isNavigationRequest() || noise.push(request.url()));
    await page.goto(pathToFileURL(path).href);
    await body(new Views(page), page);
    await page.close();
    assert.deepEqual(noise, []);
  });
}

reportTest("the report draws every view offline, with markup as text", WITH_MARKUP, async (views, page) => {
  for (const name of ["Overview", "Sets", "Table", "Diagrams", "Try it", "LR", "Fix", "Grammar"]) {
    await views.tab(name);
    assert.ok((await views.texts(".content"))[0].includes(MARKUP), name);
  }
  await views.tab("LR");
  assert.ok((await views.texts(".edge text")).includes(` ${MARKUP} `));
  await views.tab("Diagrams");
  await views.press("Graph of rules");
  assert.equal(await views.view.locator(".edge.conflict").count(), 1);
  assert.equal(await page.locator("img").count(), 0);
});

reportTest("the report filters its table, and leads to the source and back", EXPRESSIONS, async (views, page) => {
  await views.tab("Table");
  await views.view.getByLabel("Conflicts only").check();
  await views.fill("Filter terminals", "id");
  assert.deepEqual(await views.texts("tbody th:visible, [data-terminal]:visible").then(trimmed), ["id", "E", "T"]);
  await views.view.getByRole("link", { name: "T → F" }).click();
  assert.deepEqual(await views.texts(".current"), ["T -> T * F | F"]);
  await page.goBack();
  await eventually(() => views.view.getByLabel("Filter terminals").inputValue(), "id");
});

reportTest("the report works by keyboard", EXPRESSIONS, async (views, page) => {
  const press = (...keys) => keys.reduce((done, key) => done.then(() => page.keyboard.press(key)), Promise.resolve());
  await press("Tab", "ArrowRight");
  assert.equal(await page.getByRole("tab", { selected: true }).innerText(), "Sets");
  await views.view.getByRole("button", { name: "CSV" }).focus();
  await press("Tab", "ArrowDown", "ArrowRight", "ArrowRight", "Enter");
  assert.match(await views.text(".reason:visible"), /Why id is in FIRST of T.*T → F.*F → id/s);
  await press("Enter");
  assert.equal(await views.view.locator(".reason:visible").count(), 0);
});

const GROUPS = `%accept "a , b"\nList -> Item { ',' Item } Rest\nItem -> 'a' | 'b'\nRest -> [ ';' ]\n`;

reportTest("a tree grows from the top or from the bottom, and ends the same", GROUPS, async (views) => {
  const tree = () => views.texts(".tree text");
  const whole = ["List", "Item", ",", "Item", "Rest", "a", "b", "ε"];
  await views.tab("Try it");
  assert.deepEqual(await tree(), whole);
  await views.view.getByRole("slider").fill("2");
  assert.deepEqual(await tree(), ["List", "Item", "Rest", "a"]);
  await views.press("LALR(1)");
  assert.deepEqual(await tree(), whole);
  await views.view.getByRole("slider").fill("3");
  assert.deepEqual(await tree(), ["Item", ",", "a"]);
});

function trimmed(texts) {
  return texts.map((text) => text.trim());
}
