// The grammar's views, in the panel's frame or in a page of `ll1 report`.

export class Views {
  constructor(root) {
    this.root = root;
    this.view = root.locator("section.open > .view:not([hidden])");
  }

  /** Opens the panel from the title bar of the active grammar. */
  static async open(workbench) {
    await workbench.page.locator(".editor-actions").getByRole("button", { name: /Show Grammar Panel/ }).click();
    return Views.in(workbench);
  }

  static in(workbench) {
    return new Views(workbench.page.frameLocator("iframe.webview.ready").frameLocator("iframe#active-frame"));
  }

  async tab(name) {
    await this.root.getByRole("tab", { name, exact: true }).click();
    await this.settled();
  }

  async press(name) {
    await this.view.getByRole("button", { name, exact: true }).first().click();
    await this.settled();
  }

  async fill(label, text) {
    await this.view.getByLabel(label, { exact: true }).fill(text);
    await this.settled();
  }

  /** Until the view has its last answer, and its graph is drawn. */
  async settled() {
    await this.root.locator('section.open:not([aria-busy="true"], .stale)').waitFor();
    await this.view.locator(".graph:empty").waitFor({ state: "detached" });
  }

  text(selector = ":scope") {
    return this.view.locator(selector).first().innerText();
  }

  /** Also of drawings. */
  texts(selector) {
    return this.view.locator(selector).allTextContents();
  }
}
