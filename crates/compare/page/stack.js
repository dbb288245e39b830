/** @import { Frame, Item, Snapshot, StoredArray, Variable } from "#page/replay.js" */
import { element } from "#page/elements.js";
import { arrayOf } from "#page/replay.js";
import { filled, words } from "#page/words.js";

/** Of a deeper stack, the entry and the innermost calls are shown. */
const MAX_FRAMES = 12;
const MAX_ELEMENTS = 100;

/**
 * The calls under way, each with its variables. What the last step wrote has the class `fresh`.
 * @param {Snapshot} snapshot
 */
export function stackFrames(snapshot) {
  const hidden = Math.max(0, snapshot.frames.length - MAX_FRAMES);
  const frames = snapshot.frames.filter((_, depth) => depth === 0 || depth > hidden);
  /** @type {HTMLElement[]} */
  const shown = frames.map((frame) => frameView(frame, snapshot));
  if (hidden > 0) shown.splice(1, 0, element("p.remark", {}, filled(words.hiddenCalls, hidden)));
  return shown;
}

/**
 * @param {Frame} frame
 * @param {Snapshot} snapshot
 */
function frameView({ name, variables, result }, snapshot) {
  const rows = variables.map((variable, slot) => {
    const row = variableView(variable, snapshot);
    const isShadowed = variables.slice(slot + 1).some((later) => later.name === variable.name);
    row.classList.toggle("shadowed", isShadowed);
    return row;
  });
  if (result !== undefined) {
    const value = element("dd", {}, element("code", {}, result));
    rows.push(element("div.variable.result.fresh", {}, element("dt", {}, words.returns), value));
  }
  const body = rows.length ? element("dl", {}, rows) : element("p.faint", {}, words.noVariables);
  return element("section.frame", {}, element("h5", {}, name), body);
}

/**
 * @param {Variable} variable
 * @param {Snapshot} snapshot
 */
function variableView({ name, type, value, written }, { arrays, count }) {
  const array = arrayOf(value, arrays);
  const row = element(
    "div.variable",
    { "data-name": name },
    element("dt", {}, element("code", {}, name), " ", element("small", {}, type)),
    element(
      "dd",
      {},
      array && arrayView(array, count),
      typeof value === "string" && element("code", {}, value),
    ),
  );
  row.classList.toggle("fresh", written === count);
  return row;
}

/**
 * A long array shows its start, and beyond that the element that step `count` wrote.
 * @param {StoredArray} array
 * @param {number} count
 */
function arrayView({ length, from, elements }, count) {
  if (length === 0) return element("span.faint", {}, words.emptyArray);
  const cells = [];
  for (let index = 0; index < MAX_ELEMENTS; index++) {
    const item = elements.get(index);
    if (!item) break;
    cells.push(elementView(from + index, item, count));
  }
  const start = cells.length;
  if (start < length) {
    cells.push(element("li.gap", {}, "…"));
    for (const [index, item] of elements) {
      if (index < start || item.written !== count) continue;
      cells.push(elementView(from + index, item, count));
    }
    cells.push(element("li.gap", {}, filled(words.arrayLength, length)));
  }
  return element("ol.array", {}, cells);
}

/**
 * @param {number} index
 * @param {Item} item
 * @param {number} count
 */
function elementView(index, { value, written }, count) {
  const cell = element("li", { "data-index": index }, element("code", {}, value));
  cell.classList.toggle("fresh", written === count);
  return cell;
}
