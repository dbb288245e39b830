import { button, element, phrase, reveal, scrollBox } from "./elements.js";
import { remarkOf, sourceLines } from "./source.js";
import { words } from "./words.js";

/** Of a deeper stack, the entry and the innermost calls are shown. */
const FRAMES_SHOWN = 12;
const ELEMENTS_SHOWN = 100;

/** Goes forwards and backwards through a program's recorded run. */
export function stepper(program) {
  const { steps, conclusion } = program.record;
  const lines = sourceLines(program);
  const code = scrollBox("div.code.numbered", words.source, lines);
  const stack = scrollBox("div.stack", words.callStack);
  const output = scrollBox("pre.printed", words.output);
  const status = element("p.status", { role: "status" });
  const counter = element("span.counter");
  const slider = element("input", {
    type: "range",
    min: 0,
    max: steps.length,
    "aria-label": words.stepper,
  });

  let position = 0;
  const go = (wanted) => {
    position = Math.max(0, Math.min(wanted, steps.length));
    const state = replay(program.record, position);
    slider.value = position;
    counter.textContent = words.position(position, steps.length);
    buttons.forEach((each, index) => {
      each.setAttribute("aria-disabled", position === (index < 2 ? 0 : steps.length));
    });
    const ending = position === steps.length ? phrase(conclusion) : [];
    status.replaceChildren(...narration(steps[position - 1]), " ", ...ending);
    markLines(code, lines[steps[position - 1]?.line - 1], lines[steps[position]?.line - 1]);
    stack.replaceChildren(...stackFrames(state));
    stack.scrollTop = stack.scrollHeight;
    const written = [...stack.querySelectorAll(".fresh")].at(-1);
    if (written) reveal(stack, written);
    output.textContent = state.output;
    output.scrollTop = output.scrollHeight;
  };
  const moves = [
    ["first", "Home", -Infinity],
    ["back", "ArrowLeft", -1],
    ["forward", "ArrowRight", 1],
    ["last", "End", Infinity],
  ];
  const buttons = moves.map(([name, key, distance]) =>
    button({ "data-move": name, "aria-keyshortcuts": key }, words[name], () =>
      go(position + distance),
    ),
  );
  slider.addEventListener("input", () => go(slider.valueAsNumber));

  const card = (title, ...parts) => element("section.card", {}, element("h4", {}, title), parts);
  const legend = [
    element("span.legend.ran", {}, words.justRan),
    element("span.legend.next", {}, words.runsNext),
  ];
  const made = element(
    "div.stepper",
    {},
    element("div.controls", {}, buttons, slider, counter),
    status,
    element(
      "div.stage",
      {},
      card([words.source, ...legend], code, remarkOf(program.source)),
      card(words.callStack, stack),
      card(words.output, output),
    ),
  );
  made.addEventListener("keydown", (event) => {
    const move = moves.find(([, key]) => key === event.key);
    if (move && !event.altKey && !event.metaKey) {
      event.preventDefault();
      go(position + move[2]);
    }
  });
  go(0);
  return made;
}

/**
 * The calls, the arrays and the output after the first `count` steps. Each value remembers the
 * step that wrote it. Variables that name one array share it, as they do in the program.
 */
function replay({ entry, steps }, count) {
  const state = { calls: [{ name: entry, variables: [] }], arrays: new Map(), output: "", count };
  for (let number = 1; number <= count; number++) {
    const step = steps[number - 1];
    state.calls.length = step.depth + 1;
    const call = state.calls[step.depth];
    call.variables.length = step.inScope;
    call.result = step.result;
    step.changes?.forEach((change) => apply(change, call, state.arrays, number));
    if (step.call) {
      const callee = { name: step.call.name, variables: [] };
      step.call.parameters.forEach((change) => apply(change, callee, state.arrays, number));
      state.calls.push(callee);
    }
    state.output += step.output ?? "";
  }
  return state;
}

function apply({ slot, name, type, index, value }, call, arrays, written) {
  if (index !== undefined) {
    const array = arrays.get(call.variables[slot].value.id);
    array.length = Math.max(array.length, index + 1);
    array.elements.set(index, { value, written });
    return;
  }
  call.variables[slot] = { name, type, value, written };
  if (value.first) {
    const elements = new Map(value.first.map((text, at) => [at, { value: text }]));
    arrays.set(value.id, { length: value.length, elements });
  }
}

function narration(step) {
  if (!step) return [words.notStarted];
  return [words.ranLine(step.line), ...(step.flow ? [": ", ...phrase(step.flow)] : []), "."];
}

function markLines(code, ran, next) {
  code.querySelectorAll(".ran, .next").forEach((line) => line.classList.remove("ran", "next"));
  next?.classList.add("next");
  ran?.classList.add("ran");
  if (ran ?? next) reveal(code, ran ?? next);
}

function stackFrames(state) {
  const hidden = Math.max(0, state.calls.length - FRAMES_SHOWN);
  const [entry, ...calls] = state.calls;
  const gap = hidden > 0 ? [element("p.remark", {}, words.hiddenCalls(hidden))] : [];
  return [frame(entry, state), ...gap, ...calls.slice(hidden).map((call) => frame(call, state))];
}

function frame({ name, variables, result }, state) {
  const rows = variables.map((variable, slot) => {
    const isShadowed = variables.slice(slot + 1).some((later) => later.name === variable.name);
    const classes = `${fresh(variable, state)}${isShadowed ? ".shadowed" : ""}`;
    const value = variable.value.first
      ? arrayCells(state.arrays.get(variable.value.id), state)
      : element("code", {}, variable.value);
    const label = [element("code", {}, variable.name), " ", element("small", {}, variable.type)];
    return element(
      `div.variable${classes}`,
      { "data-name": variable.name },
      element("dt", {}, label),
      element("dd", {}, value),
    );
  });
  if (result !== undefined) {
    const value = element("dd", {}, element("code", {}, result));
    rows.push(element("div.variable.result.fresh", {}, element("dt", {}, words.returns), value));
  }
  const body = rows.length ? element("dl", {}, rows) : element("p.faint", {}, words.noVariables);
  return element("section.frame", {}, element("h5", {}, name), body);
}

/** A long array shows its start, and beyond that the element that was just written. */
function arrayCells({ length, elements }, state) {
  const cell = (index, item) =>
    element(`li${fresh(item, state)}`, { "data-index": index }, element("code", {}, item.value));
  const cells = [];
  while (elements.has(cells.length) && cells.length < ELEMENTS_SHOWN) {
    cells.push(cell(cells.length, elements.get(cells.length)));
  }
  const start = cells.length;
  if (start < length) {
    const written = [...elements].filter(([index, item]) => index >= start && fresh(item, state));
    cells.push(element("li.gap", {}, "…"), ...written.map(([index, item]) => cell(index, item)));
    cells.push(element("li.gap", {}, words.arrayLength(length)));
  }
  return length ? element("ol.array", {}, cells) : element("span.faint", {}, words.emptyArray);
}

/** The class of a value that the latest step wrote. */
function fresh({ written }, { count }) {
  return written === count ? ".fresh" : "";
}
