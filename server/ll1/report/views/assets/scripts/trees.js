// Draws a parse tree from the moves that grow it: see trees.py. Nothing here recurses, since a tree can be deep.
/* exported drawTree */
"use strict";

/**
 * @typedef {[after: number, node: number | null, children: number[] | null, mark: string, text: string]} Move
 * @typedef {{nodes: [string, string][], roots: number[], moves: Move[]}} Drawing
 * @typedef {{label: string, kind: string, text: string, born: number, touched: number, expanded: boolean,
 *   children: Shoot[], x: number, depth: number, outline: [left: number, right: number][]}} Shoot
 */

const LETTER = 7.3;
const LEVEL = 42;

/** @param {string} label @param {string} kind @param {number} born @returns {Shoot} */
function shoot(label, kind, born) {
  return { label, kind, text: "", born, touched: Infinity, expanded: false, children: [], x: 0, depth: 0, outline: [] };
}

/** @param {Shoot} node */
function widthOf({ label, text }) {
  return (label.length + (text ? text.length + 1 : 0)) * LETTER + 14;
}

/** The moves that lead to the one at `index`, and those that go straight on from it. @param {Move[]} moves @param {number} index */
function branch(moves, index) {
  let last = index;
  while (moves[last + 1]?.[0] === last) {
    last += 1;
  }
  const chain = [];
  for (let at = last; at >= 0; at = moves[at]?.[0] ?? -1) {
    chain.push(at);
  }
  return chain.reverse();
}

/** The trees at the end of the branch, so that each node appears where it will stay. @param {Drawing} drawing @param {number} now */
function grow({ nodes, roots, moves }, now) {
  /** @type {Map<number, Shoot>} */
  const shoots = new Map();
  /** @param {number} id @param {number} born */
  const get = (id, born) => {
    const found = shoots.get(id) ?? shoot(...(nodes[id] ?? ["", ""]), born);
    shoots.set(id, found);
    return found;
  };
  roots.forEach((id) => get(id, -1));
  for (const index of branch(moves, now)) {
    const [, id, children, mark, text] = /** @type {Move} */ (moves[index]);
    if (id !== null) {
      const node = Object.assign(get(id, index), { touched: index, expanded: children !== null, text });
      node.children = (children ?? []).map((child) => get(child, index));
      node.kind += index <= now ? ` ${mark}` : "";
    }
  }
  const inner = new Set([...shoots.values()].flatMap((node) => node.children));
  return [...shoots.values()].filter((node) => !inner.has(node));
}

/** In order, with each node that `opens` replaced by its children. @param {Shoot[]} nodes @param {(node: Shoot) => boolean} opens */
function flattened(nodes, opens) {
  const kept = [];
  for (let pending = [...nodes].reverse(), node; (node = pending.pop()); ) {
    if (opens(node)) {
      pending.push(...[...node.children].reverse());
    } else {
      kept.push(node);
    }
  }
  return kept;
}

/** Gives every node its place, and lists them with parents first. @param {Shoot} top Stands above the roots. */
function layOut(top) {
  const order = [top];
  for (const node of order) {
    node.children = flattened(node.children, (child) => child.kind.startsWith("group"));
    if (node.expanded && !node.children.length) {
      node.children = [shoot("ε", "sign", node.touched)];
    }
    node.children.forEach((child) => order.push(Object.assign(child, { depth: node.depth + 1 })));
  }
  [...order].reverse().forEach(pack);
  top.x = -Math.min(...top.outline.map(([left]) => left));
  for (const node of order) {
    node.children.forEach((child) => (child.x += node.x));
  }
  return order.slice(1);
}

/** Reingold and Tilford: each child's subtree goes as close to those before it as their outlines allow. @param {Shoot} node */
function pack(node) {
  /** @type {Shoot["outline"]} */
  const below = [];
  for (const child of node.children) {
    child.x = Math.max(0, ...child.outline.map(([left], level) => (below[level]?.[1] ?? -Infinity) - left));
    child.outline.forEach(([left, right], level) => (below[level] = [below[level]?.[0] ?? left + child.x, right + child.x]));
    child.outline = [];
  }
  const middle = (node.children.at(-1)?.x ?? 0) / 2;
  node.children.forEach((child) => (child.x -= middle));
  const half = widthOf(node) / 2 + 3;
  node.outline = [[-half, half]];
  below.forEach(([left, right]) => node.outline.push([left - middle, right - middle]));
}

/** The tree after the move at index `now`; by default, all of it. @param {Drawing} drawing @param {number} [now] */
function drawTree(drawing, now) {
  const until = now ?? drawing.moves.length - 1;
  const top = { ...shoot("", "", -1), children: grow(drawing, until) };
  const nodes = layOut(top);
  /** @param {Shoot} node */
  const y = (node) => (node.depth - 1) * LEVEL + 14;
  const [edges, boxes] = [svg("g", { class: "edges" }), svg("g", {})];
  for (const node of nodes.filter((each) => each.born <= until)) {
    for (const child of node.children.filter((each) => each.born <= until)) {
      edges.append(svg("path", { d: `M${node.x} ${y(node) + 11}L${child.x} ${y(child) - 11}` }));
    }
    const width = widthOf(node);
    const state = now === undefined ? "" : node.touched === now ? "now" : node.touched > now ? "open" : "";
    const box = svg(
      "g",
      { class: `${node.kind} ${node.kind === "sign" ? "" : state}`, transform: `translate(${node.x} ${y(node)})` },
      svg("rect", { x: -width / 2, y: -11, width, height: 22, rx: node.kind.startsWith("token") ? 11 : 4 }),
      svg("text", { y: 4 }, node.label, svg("tspan", {}, node.text && node.touched <= until ? ` ${node.text}` : "")),
    );
    boxes.append(box);
  }
  const width = top.x + Math.max(...top.outline.map(([, right]) => right));
  const height = nodes.reduce((most, node) => Math.max(most, y(node) + 14), 0);
  const tokens = flattened(top.children, (node) => !node.kind.includes("matched"));
  const label = `Parse tree of ${tokens.map((node) => node.label).join(" ") || "no input"}`;
  const picture = svg("svg", { width, height, viewBox: `0 0 ${width} ${height}`, role: "img", "aria-label": label });
  picture.append(edges, boxes);
  // It shrinks to fit its box while it can still be read.
  const least = now === undefined ? 0.55 : 0.7;
  Object.assign(picture.style, { minWidth: `${width * least}px`, minHeight: `${height * least}px` });
  return picture;
}
