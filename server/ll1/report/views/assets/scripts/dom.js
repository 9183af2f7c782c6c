// These files are joined into one script, so they share a scope. None runs anything until the document has loaded.
/* exported all, one, data, svg, morph, reveal */
"use strict";

/** @typedef {Record<string, string>} Options The state of a view's controls. */

/** @type {(root: ParentNode, selector: string) => HTMLElement[]} */
const all = (root, selector) => [.../** @type {NodeListOf<HTMLElement>} */ (root.querySelectorAll(selector))];

/** For an element that the templates always make. @param {ParentNode} root @param {string} selector */
function one(root, selector) {
  return /** @type {HTMLElement} */ (root.querySelector(selector));
}

/** An attribute that holds JSON. @param {HTMLElement} element @param {string} name */
function data(element, name) {
  return JSON.parse(element.dataset[name] ?? "null");
}

/** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

/** Gives `old` the content of `fresh`, keeping its elements, and so the focus and the caret. @param {Node} old @param {Node} fresh */
function morph(old, fresh) {
  const wanted = [...fresh.childNodes];
  while (old.childNodes.length > wanted.length) {
    old.lastChild?.remove();
  }
  const present = [...old.childNodes];
  wanted.forEach((child, index) => {
    const current = present[index];
    if (!current) {
      old.appendChild(child);
    } else if (current.nodeName !== child.nodeName) {
      current.replaceWith(child);
    } else if (current instanceof Element && child instanceof Element) {
      morphElement(current, child);
    } else if (current.nodeValue !== child.nodeValue) {
      current.nodeValue = child.nodeValue;
    }
  });
}

/** @param {Element} old @param {Element} fresh */
function morphElement(old, fresh) {
  const wasDrawn = old.matches("[data-graph], [data-tree]");
  for (const name of old.getAttributeNames()) {
    // An element that lost its tabindex would lose the focus too.
    const stays = name === "open" || (name === "tabindex" && old === document.activeElement);
    if (!stays && !fresh.hasAttribute(name)) {
      old.removeAttribute(name);
    }
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) {
      old.setAttribute(name, value);
    }
  }
  // A drawing stays until the next one is ready.
  if (!(wasDrawn && fresh.matches("[data-graph], [data-tree]"))) {
    drawn.delete(old);
    morph(old, fresh);
  }
}

/** What each drawing was made from. @type {WeakMap<Element, string>} */
const drawn = new WeakMap();

/** Scrolls `box` alone, and only if `element` is near its edge or past it. @param {Element} box @param {Element} element */
function reveal(box, element) {
  const outer = box.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  const margin = Math.min(40, outer.height / 4);
  if (inner.top < outer.top + margin || inner.bottom > outer.bottom - margin) {
    box.scrollTop += inner.top - outer.top - Math.max(0, outer.height - inner.height) / 2;
  }
  if (inner.width < outer.width - 2 * margin && (inner.left < outer.left + margin || inner.right > outer.right - margin)) {
    box.scrollLeft += inner.left - outer.left - (outer.width - inner.width) / 2;
  }
}
