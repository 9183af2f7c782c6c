// A group of links, such as a table, is one stop for Tab, and the arrow keys move inside it.
/* exported ACTIVE, makeReachable, onKey */
"use strict";

const ACTIVE = "[data-at], [data-set], [data-go]";

/** @param {HTMLElement} root */
function makeReachable(root) {
  for (const element of all(root, ACTIVE)) {
    if (!(element instanceof HTMLButtonElement)) {
      element.setAttribute("role", element.dataset.at ? "link" : "button");
    }
    element.setAttribute("tabindex", element.closest("[data-roving]") ? "-1" : "0");
  }
  for (const group of [root, ...all(root, "[data-roving]")].filter((each) => each.matches("[data-roving]"))) {
    const members = membersOf(group);
    (members.find((member) => member === document.activeElement) ?? members[0])?.setAttribute("tabindex", "0");
  }
}

/** @param {Element} group */
function membersOf(group) {
  return all(group, ACTIVE).filter((member) => !member.closest("[hidden]"));
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const target = /** @type {HTMLElement} */ (event.target);
  if (event.ctrlKey || event.metaKey || event.altKey || !target.matches(ACTIVE)) {
    return;
  }
  if ((event.key === "Enter" || event.key === " ") && !(target instanceof HTMLButtonElement)) {
    event.preventDefault();
    target.dispatchEvent(new MouseEvent("click", { bubbles: true }));
  }
  const group = target.closest("[data-roving]");
  const next = group && neighbour(membersOf(group), target, event.key);
  if (next) {
    event.preventDefault();
    target.setAttribute("tabindex", "-1");
    next.setAttribute("tabindex", "0");
    next.focus();
  }
}

/** @param {HTMLElement[]} members @param {HTMLElement} current @param {string} key */
function neighbour(members, current, key) {
  if (key === "ArrowUp" || key === "ArrowDown") {
    return nearest(members, current, key === "ArrowDown" ? 1 : -1);
  }
  return along(members, members.indexOf(current), key);
}

/** @template T @param {T[]} items @param {number} index @param {string} key */
function along(items, index, key) {
  const wanted = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }[key];
  return wanted === undefined ? undefined : items.at(wanted % items.length);
}

/** On the screen, below or above. @param {HTMLElement[]} members @param {HTMLElement} current @param {number} sign */
function nearest(members, current, sign) {
  const from = current.getBoundingClientRect();
  let best = { cost: Infinity, member: /** @type {HTMLElement | undefined} */ (undefined) };
  for (const member of members) {
    const to = member.getBoundingClientRect();
    const down = sign * (to.top - from.top);
    const cost = down + 2 * Math.abs(to.left - from.left);
    if (down > from.height / 2 && cost < best.cost) {
      best = { cost, member };
    }
  }
  return best.member;
}
