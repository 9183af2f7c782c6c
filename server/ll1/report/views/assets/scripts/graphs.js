// Lays out the graphs with Graphviz, which is loaded when the first one shows.
/* exported drawGraph, zoom */
"use strict";

/** @typedef {{dot: string, parts: Record<string, {texts: string[], at?: string, set?: Options}>}} Graph */

/** @type {Promise<import("@viz-js/viz").Viz> | undefined} */
let graphviz;

/** The rule or state that each box was last centred on. @type {WeakMap<Element, string | undefined>} */
const subjects = new WeakMap();

// Smaller text than this cannot be read, so a bigger graph scrolls until it is asked to fit.
const LEAST_SCALE = 0.7;
const MOST_SCALE = 1.25;

/** The webview is told where the library is, and the page holds it. */
async function loadGraphviz() {
  const holder = one(document, "#graphviz");
  const script = document.createElement("script");
  if (holder.dataset.src) {
    Object.assign(script, { src: holder.dataset.src, nonce: holder.nonce });
    await new Promise((onload, onerror) => document.head.append(Object.assign(script, { onload, onerror })));
  } else {
    const packed = new Blob([Uint8Array.from(atob(holder.textContent), (byte) => byte.charCodeAt(0))]);
    script.textContent = await new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).text();
    document.head.append(script);
  }
  return /** @type {typeof import("@viz-js/viz")} */ (Reflect.get(window, "Viz")).instance();
}

/** @param {HTMLElement} box */
async function drawGraph(box) {
  try {
    const library = await (graphviz ??= loadGraphviz());
    const source = box.dataset.graph;
    if (source && drawn.get(box) !== source) {
      drawn.set(box, source);
      const [hadFocus, left, top] = [box.contains(document.activeElement), box.scrollLeft, box.scrollTop];
      box.replaceChildren(pictureOf(library, data(box, "graph")));
      scale(box, Math.max(LEAST_SCALE, fittingScale(box)));
      makeReachable(box);
      const [centre] = [...all(box, ".centre"), ...all(box, ".start")];
      // An edit keeps the place, unless the picture is now of something else.
      const subject = centre?.querySelector("text")?.textContent;
      if (centre && subjects.get(box) !== subject) {
        subjects.set(box, subject);
        reveal(box, centre);
      } else {
        box.scrollTo(left, top);
      }
      if (hadFocus) {
        centre?.focus();
      }
    }
    makeReachable(box);
  } catch (error) {
    graphviz = undefined;
    box.textContent = `The graph could not be drawn: ${error instanceof Error ? error.message : "Graphviz did not load"}`;
  }
}

/** @param {import("@viz-js/viz").Viz} library @param {Graph} graph */
function pictureOf(library, { dot, parts }) {
  const picture = library.renderSVGElement(dot);
  picture.querySelectorAll("title").forEach((title) => title.remove());
  for (const group of all(picture, "[id]")) {
    const { texts = [], at, set } = parts[group.id] ?? {};
    texts.forEach((text, index) => all(group, "text")[index]?.replaceChildren(text));
    Object.assign(group.dataset, at ? { at } : set && { set: JSON.stringify(set) });
    group.removeAttribute("id");
  }
  return picture;
}

/** @param {HTMLElement} box */
function fittingScale(box) {
  const { width, height } = box.querySelector("svg")?.viewBox.baseVal ?? new DOMRect();
  return Math.min(MOST_SCALE, (box.clientWidth - 16) / width, (box.clientHeight - 16) / height);
}

/** @param {HTMLElement} box @param {number} factor */
function scale(box, factor) {
  const picture = box.querySelector("svg");
  picture?.setAttribute("width", String(picture.viewBox.baseVal.width * factor));
  picture?.setAttribute("height", String(picture.viewBox.baseVal.height * factor));
}

/** Keeps what is in the middle there. @param {HTMLElement} box @param {string} way */
function zoom(box, way) {
  const picture = box.querySelector("svg");
  if (picture) {
    const before = picture.width.baseVal.value / picture.viewBox.baseVal.width;
    const after = way === "fit" ? fittingScale(box) : Math.min(4, Math.max(0.1, before * (way === "in" ? 1.25 : 0.8)));
    const [x, y] = [box.scrollLeft + box.clientWidth / 2, box.scrollTop + box.clientHeight / 2];
    scale(box, after);
    box.scrollTo((x * after) / before - box.clientWidth / 2, (y * after) / before - box.clientHeight / 2);
  }
}
