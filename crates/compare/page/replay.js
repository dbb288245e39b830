/** @import { Change, Recording, Value } from "./data.generated" */

// Each value remembers, in `written`, the number of the step that wrote it.
/** @typedef {{ name: string, type: string, value: Value, written: number }} Variable */
/** @typedef {{ value: string, written?: number }} Item */
/** @typedef {{ length: number, from: number, elements: Map<number, Item> }} StoredArray */
/** @typedef {{ name: string, variables: Variable[], result?: string }} Frame */

/**
 * A program after its first `count` steps. Variables that name one array share it.
 * @typedef {{ frames: Frame[], arrays: Map<number, StoredArray>, output: string, count: number }} Snapshot
 */

/**
 * @param {Recording} recording
 * @param {number} count
 * @returns {Snapshot}
 */
export function replay({ entry, steps }, count) {
  /** @type {Snapshot} */
  const snapshot = {
    frames: [{ name: entry ?? "", variables: [] }],
    arrays: new Map(),
    output: "",
    count,
  };
  for (const [index, step] of steps.slice(0, count).entries()) {
    snapshot.frames.length = step.depth + 1;
    const frame = snapshot.frames[step.depth];
    if (!frame) break;
    frame.variables.length = step.inScope;
    frame.result = step.result;
    for (const change of step.changes ?? []) apply(change, frame, snapshot.arrays, index + 1);
    if (step.call) {
      const callee = { name: step.call.name, variables: [] };
      for (const change of step.call.parameters) apply(change, callee, snapshot.arrays, index + 1);
      snapshot.frames.push(callee);
    }
    snapshot.output += step.output ?? "";
  }
  return snapshot;
}

/**
 * The array that a value names, unless it is a scalar.
 * @param {Value | undefined} value
 * @param {Snapshot["arrays"]} arrays
 */
export function arrayOf(value, arrays) {
  return typeof value === "object" ? arrays.get(value.id) : undefined;
}

/**
 * @param {Change} change
 * @param {Frame} frame
 * @param {Snapshot["arrays"]} arrays
 * @param {number} written
 */
function apply(change, frame, arrays, written) {
  if ("index" in change) {
    const array = arrayOf(frame.variables[change.slot]?.value, arrays);
    if (!array) return;
    array.length = Math.max(array.length, change.index + 1);
    array.elements.set(change.index, { value: change.value, written });
    return;
  }
  const { slot, name, type, value } = change;
  frame.variables[slot] = { name, type, value, written };
  if (typeof value === "object") {
    const elements = new Map(value.first.map((text, index) => [index, { value: text }]));
    arrays.set(value.id, { length: value.length, from: value.from ?? 0, elements });
  }
}
