// The tabs, and what each remembers: its options, its scroll position and its step.
/* exported Views, drawTrees */
"use strict";

/**
 * @typedef {{options: Options, scroll: Record<string, [number, number]>, step?: number}} ViewState
 * @typedef {{tab: string, grammars: Record<string, Record<string, ViewState>>}} Memory
 * @typedef {object} Host What differs between the panel and the page.
 * @property {() => Memory} load
 * @property {(memory: Memory) => void} save
 * @property {(section: HTMLElement, options: Options) => void} ask Calls `Views.shown` once the view is there.
 * @property {(at: string) => void} goTo
 * @property {(button: HTMLElement) => void} copy
 * @property {(at: string | undefined) => void} [light]
 * @property {() => void} [apply]
 */

const MOST_GRAMMARS = 20;
/** The options that change a part of a view. Any other makes a new list, which starts at its top. */
const IN_PLACE = ["why", "unfold"];

class Views {
  uri = "";
  sections = all(document, "section");
  section = one(document, "section");
  /** Whether the next view follows a choice by the user, and so should scroll to what was chosen. */
  isChosen = false;

  /** @param {new (views: Views) => Host} Host */
  constructor(Host) {
    this.host = new Host(this);
    this.memory = this.host.load();
    this.tabs = this.sections.map((section) => {
      const tab = Object.assign(document.createElement("button"), { id: `${section.id}-tab`, role: "tab" });
      tab.textContent = section.dataset.title ?? "";
      tab.setAttribute("aria-controls", section.id);
      section.setAttribute("aria-labelledby", tab.id);
      section.role = "tabpanel";
      return tab;
    });
    one(document, "[role=tablist]").append(...this.tabs);
  }

  get state() {
    const grammar = (this.memory.grammars[this.uri] ??= {});
    return (grammar[this.section.id] ??= { options: {}, scroll: {} });
  }

  /** @param {string} id */
  open(id) {
    const wanted = this.sections.find((section) => section.id === id) ?? one(document, "section");
    if (wanted === this.section && wanted.matches(".open")) {
      return;
    }
    this.section = wanted;
    this.sections.forEach((section, index) => {
      const isOpen = section.classList.toggle("open", section === wanted);
      Object.assign(this.tabs[index] ?? {}, { ariaSelected: String(isOpen), tabIndex: isOpen ? 0 : -1 });
    });
    this.memory.tab = wanted.id;
    this.host.light?.(undefined);
    this.refresh();
  }

  /** @param {string} uri */
  follow(uri) {
    const { [uri]: known = {}, ...others } = this.memory.grammars;
    this.memory.grammars = { ...Object.fromEntries(Object.entries(others).slice(-MOST_GRAMMARS)), [uri]: known };
    this.uri = uri;
    this.refresh();
  }

  refresh() {
    this.host.save(this.memory);
    this.host.ask(this.section, this.state.options);
  }

  /** @param {Options} changes */
  set(changes) {
    const state = this.state;
    const names = Object.keys(changes);
    if (!names.every((name) => IN_PLACE.includes(name))) {
      const isPaging = names.includes("from") || names.includes("column");
      Object.assign(state.options, isPaging ? {} : { from: "", column: "" });
      Object.assign(state, { step: undefined, scroll: names.join() === "state" ? state.scroll : {} });
      delete state.options.why;
    }
    this.isChosen = true;
    Object.assign(state.options, changes);
    this.refresh();
  }

  /** Brings a view that has just been shown into line with what is remembered. @param {HTMLElement} view */
  shown(view) {
    const { options, scroll } = this.state;
    showOptions(view, options);
    makeReachable(view);
    drawTrees(view);
    all(view, "[data-graph]").forEach((box) => void drawGraph(box));
    for (const box of all(view, "[data-scroll]:not([data-graph])")) {
      box.scrollTo(...(scroll[box.dataset.scroll ?? ""] ?? [0, 0]));
    }
    const current = (this.isChosen || !Object.keys(scroll).length) && view.querySelector(".current, .reason:not([hidden])");
    if (current) {
      reveal(current.closest("[data-scroll]") ?? view, current);
    }
    this.isChosen = false;
    this.step(this.state.step);
  }

  /** @param {number | undefined} step */
  step(step) {
    const [stepper] = all(this.section, ".view:not([hidden]) .stepper");
    this.state.step = step;
    const production = stepper && showStep(stepper, step);
    this.host.light?.(production);
    this.host.save(this.memory);
  }

  /** @param {HTMLElement} box */
  scrolled(box) {
    if (box.dataset.scroll && this.section.contains(box) && box.offsetParent) {
      this.state.scroll[box.dataset.scroll] = [box.scrollLeft, box.scrollTop];
      this.host.save(this.memory);
    }
  }

  /** @param {string} text */
  tell(text) {
    const toast = Object.assign(document.createElement("div"), { className: "toast", role: "alert", textContent: text });
    toast.addEventListener("animationend", () => toast.remove());
    document.body.append(toast);
  }
}

/** @param {HTMLElement} view @param {Options} options */
function showOptions(view, options) {
  for (const control of /** @type {HTMLInputElement[]} */ (all(view, "[name]"))) {
    const value = options[control.name] ?? data(control, "value") ?? "";
    if (control.type === "checkbox") {
      control.checked = Boolean(value);
    } else if (control.value !== value) {
      control.value = value;
    }
  }
  all(view, "[aria-expanded]").forEach((each) => (each.ariaExpanded = String(holds(data(each, "set"), options))));
  all(view, "[data-current]").forEach((each) => each.classList.toggle("current", holds(data(each, "current"), options)));
}

/** @param {HTMLElement} view */
function drawTrees(view) {
  for (const box of all(view, "[data-tree]").filter((each) => drawn.get(each) !== each.dataset.tree)) {
    drawn.set(box, box.dataset.tree ?? "");
    box.replaceChildren(drawTree(data(box, "tree")));
  }
}
