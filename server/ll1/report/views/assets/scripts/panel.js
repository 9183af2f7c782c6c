// The host in VS Code: the extension is asked for each view. The messages are typed in its src/panel/messages.ts.
/* exported PanelHost */
"use strict";

/** @implements {Host} */
class PanelHost {
  /** Counts the questions, so that an answer to an old one is dropped. */
  asked = 0;
  /** Of the version of the file that the Fix view shows. */
  stamp = 0;

  /** @param {Views} views */
  constructor(views) {
    this.views = views;
    this.editor = acquireVsCodeApi();
    addEventListener("message", (event) => this.receive(event.data));
  }

  load() {
    return /** @type {Memory | undefined} */ (this.editor.getState()) ?? { tab: "", grammars: {} };
  }

  /** @param {Memory} memory */
  save(memory) {
    this.editor.setState(memory);
  }

  /** @param {import("extension/panel/messages").FromPanel} message */
  send(message) {
    this.editor.postMessage(message);
  }

  /** @param {HTMLElement} section @param {Options} options */
  ask(section, options) {
    section.ariaBusy = "true";
    this.send({ type: "ask", id: ++this.asked, uri: this.views.uri, view: section.id, options });
  }

  /** @param {import("extension/panel/messages").ToPanel} message */
  receive(message) {
    const section = this.views.section;
    if (message.type === "changed") {
      this.follow(message.uri);
    } else if (message.type === "told") {
      this.views.tell(message.text);
    } else if (message.id === this.asked) {
      const view = one(section, ".view");
      morph(view, message.type === "view" ? parse(message.html) : notice(message.text));
      section.ariaBusy = String(message.type === "view" && !message.complete);
      section.classList.remove("stale");
      this.stamp = message.type === "view" ? message.stamp : 0;
      this.views.shown(view);
    }
  }

  /** The grammar was edited, or another became the active one. @param {string} uri */
  follow(uri) {
    for (const section of all(document, "section")) {
      section.classList.add("stale");
      if (uri !== this.views.uri) {
        one(section, ".view").replaceChildren();
      }
    }
    this.views.follow(uri);
  }

  /** @param {string} at */
  goTo(at) {
    this.send({ type: "goTo", at: at.split(",").map(Number) });
  }

  /** @param {string | undefined} at */
  light(at) {
    this.send({ type: "light", at: at?.split(",").map(Number) ?? null });
  }

  /** @param {HTMLElement} button */
  copy(button) {
    const { section, state } = this.views;
    this.send({ type: "copy", view: section.id, options: state.options, form: button.dataset.copy ?? "" });
  }

  apply() {
    if (!this.views.section.matches('.stale, [aria-busy="true"]')) {
      this.send({ type: "apply", stamp: this.stamp });
    }
  }
}

/** @param {string} html */
function parse(html) {
  return Object.assign(document.createElement("template"), { innerHTML: html }).content;
}

/** @param {string} text */
function notice(text) {
  const fragment = parse('<div class="empty" role="status"><p></p></div>');
  one(fragment, "p").textContent = text;
  return fragment;
}
