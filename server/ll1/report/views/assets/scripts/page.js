// The host of `ll1 report`: every answer is in the page already, so asking for one only shows it.
/* exported PageHost, holds */
"use strict";

/** @param {Options} wanted @param {Options} options */
function holds(wanted, options) {
  return Object.entries(wanted).every(([name, value]) => options[name] === value);
}

/** @implements {Host} */
class PageHost {
  /** @param {Views} views */
  constructor(views) {
    this.views = views;
    addEventListener("hashchange", () => views.open(location.hash.slice(1)));
    addEventListener("beforeprint", () => all(document, "section > .view:not([hidden])").forEach(drawTrees));
  }

  load() {
    return { tab: location.hash.slice(1), grammars: {} };
  }

  /** So that the browser's Back button returns from the source. @param {Memory} memory */
  save({ tab }) {
    if (tab !== (location.hash.slice(1) || "overview")) {
      location.hash = tab;
    }
  }

  /** @param {HTMLElement} section @param {Options} chosen */
  ask(section, chosen) {
    /** @type {Options} */
    const defaults = Object.assign({}, ...all(section, ":scope > .view").reverse().map((view) => data(view, "when")));
    const options = { ...defaults, ...chosen };
    const focused = section.contains(document.activeElement) && document.activeElement?.getAttribute("data-set");
    for (const element of all(section, "[data-when]")) {
      element.hidden = !holds(data(element, "when"), options);
    }
    const view = one(section, ":scope > .view:not([hidden])");
    filter(view, options);
    const isChosen = this.views.isChosen;
    this.views.shown(view);
    if (isChosen && options.state && view.querySelector("[data-current]") && !view.querySelector(".current")) {
      this.views.tell(`State ${options.state} is left out of this page`);
    }
    if (focused && !view.contains(document.activeElement)) {
      all(view, "[data-set]").find((element) => element.dataset.set === focused)?.focus();
    }
  }

  /** @param {string} at */
  goTo(at) {
    const [first = 0, , last = 0] = at.split(",").map(Number);
    const lines = all(document, ".source li");
    this.views.open("source");
    lines.forEach((line, index) => line.classList.toggle("current", first <= index && index <= last));
    lines[first]?.scrollIntoView({ block: "center" });
    one(document, "#source .content").focus();
  }

  /** @param {HTMLElement} button */
  copy(button) {
    navigator.clipboard.writeText(data(button, "text")).then(
      () => this.views.tell(`Copied as ${button.textContent}`),
      () => this.views.tell("The browser does not allow copying"),
    );
  }
}

/** As `Request.matching` does. @param {HTMLElement} view @param {Options} options */
function filter(view, options) {
  /** @param {string | undefined} words @param {string} name */
  const matches = (words, name) => words?.toLowerCase().match(/\S+/g)?.some((w) => name.toLowerCase().includes(w)) ?? true;
  for (const row of all(view, "[data-name]")) {
    const lacksConflict = Boolean(options.conflicts) && !("conflicted" in row.dataset);
    row.hidden = lacksConflict || !matches(options.filter, row.dataset.name ?? "");
  }
  const rows = all(view, ".grid tr");
  all(view, "[data-terminal]").forEach((head, index) => {
    const hidden = !matches(options.terminals, head.textContent);
    if (head.hidden !== hidden) {
      rows.forEach((row) => row.children[index + 1]?.toggleAttribute("hidden", hidden));
    }
  });
}
