// Listens once, at the top, so that a view can be replaced without a thought for its handlers.
"use strict";

/** What a click does, by the attribute of the element. @type {Record<string, (views: Views, element: HTMLElement) => void>} */
const CLICKS = {
  "aria-controls": (views, tab) => views.open(tab.getAttribute("aria-controls") ?? ""),
  "data-at": (views, link) => views.host.goTo(link.dataset.at ?? ""),
  "data-apply": (views) => views.host.apply?.(),
  "data-copy": (views, button) => views.host.copy(button),
  "data-go": (views, button) => views.open(button.dataset.go ?? ""),
  "data-set": (views, element) => views.set(element.ariaExpanded === "true" ? { why: "" } : data(element, "set")),
  "data-zoom": (_, button) => zoom(one(button.closest(".canvas") ?? document, ".graph"), button.dataset.zoom ?? ""),
};

/** @param {Views} views @param {Event} event */
function onClick(views, event) {
  for (const [attribute, act] of Object.entries(CLICKS)) {
    const element = /** @type {HTMLElement | null} */ (/** @type {Element} */ (event.target).closest(`[${attribute}]`));
    if (element && element.ariaDisabled !== "true") {
      act(views, element);
      return;
    }
  }
}

/** @param {Views} views @param {Event} event */
function onInput(views, event) {
  const control = /** @type {HTMLInputElement} */ (event.target);
  if (control.name) {
    views.set({ [control.name]: control.type === "checkbox" && !control.checked ? "" : control.value });
  }
}

/** @param {Views} views @param {Event} event */
function onStep(views, event) {
  const stepper = /** @type {Element} */ (event.target).closest(".stepper");
  const step = stepper instanceof HTMLElement ? stepAskedBy(event, stepper) : undefined;
  if (step !== undefined) {
    event.preventDefault();
    views.step(step);
  }
}

/** @param {Views} views @param {KeyboardEvent} event */
function onTabKey(views, event) {
  const tab = along(views.tabs, views.sections.indexOf(views.section), event.key);
  if (tab && !event.altKey) {
    event.preventDefault();
    tab.focus();
    tab.click();
  }
}

addEventListener("DOMContentLoaded", () => {
  const views = new Views(document.body.matches(".page") ? PageHost : PanelHost);
  document.addEventListener("click", (event) => onClick(views, event));
  document.addEventListener("input", (event) => onInput(views, event));
  document.addEventListener("keydown", onKey);
  for (const type of ["click", "input", "keydown"]) {
    document.addEventListener(type, (event) => onStep(views, event));
  }
  one(document, "main").addEventListener("scroll", (event) => views.scrolled(/** @type {HTMLElement} */ (event.target)), true);
  one(document, "[role=tablist]").addEventListener("keydown", (event) => onTabKey(views, event));
  views.open(views.memory.tab);
});
