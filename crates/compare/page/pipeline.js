/** @import { CodeListing, Compiled, Pipeline } from "./data.generated" */
/** @import { Pane } from "#page/panes.js" */
import { button, chooser, element } from "#page/elements.js";
import { linked, pane } from "#page/panes.js";
import { picturePane } from "#page/picture.js";
import { codeLine, sourceLines } from "#page/source.js";
import { filled, words } from "#page/words.js";

const STAGES = /** @type {const} */ ([
  "tokens",
  "tree",
  "symbols",
  "tac",
  "cfg",
  "mir",
  "passes",
  "optimised",
  "assembly",
]);

/** @typedef {(typeof STAGES)[number]} Stage */

/** What the reader wants to see. It outlives a view, which is made again at each edit. */
const choice = {
  /** @type {Set<Stage>} */
  stages: new Set(["tree", "tac", "assembly"]),
  isOptimised: false,
};

/**
 * The source beside the chosen stages of its compilation. A line in any of them lights up its
 * counterparts.
 * @param {Compiled} program
 */
export function pipelineView({ source, compiled }) {
  const panes = element("div");
  const show = () => {
    const lines = sourceLines(source);
    const first = pane("source", words.source, source, lines, (index) => [index + 1]);
    first.box.classList.add("numbered");
    const stages = STAGES.filter((stage) => choice.stages.has(stage));
    const others = stages.map((stage) => stagePane(stage, compiled, show));
    panes.replaceChildren(
      linked("div.panes", [first, ...others], (line) => filled(words.linked, line)),
    );
  };
  const toggles = STAGES.map((stage) => {
    const attributes = { "data-stage": stage, "aria-pressed": choice.stages.has(stage) };
    const toggle = button(attributes, words[stage], () => {
      if (!choice.stages.delete(stage)) choice.stages.add(stage);
      toggle.setAttribute("aria-pressed", String(choice.stages.has(stage)));
      show();
    });
    return toggle;
  });
  show();
  const strip = element(
    "div.chooser.stages",
    { role: "group", "aria-label": words.stages },
    toggles,
  );
  return element("div.pipeline", {}, strip, panes);
}

/**
 * @param {Stage} stage
 * @param {Pipeline} compiled
 * @param {() => void} showAgain
 * @returns {Pane}
 */
function stagePane(stage, compiled, showAgain) {
  if (stage === "assembly") return assemblyPane(compiled, showAgain);
  const shown = compiled[stage];
  return "svg" in shown ? picturePane(stage, words[stage], shown.svg) : codePane(stage, shown);
}

/**
 * @param {Pipeline} compiled
 * @param {() => void} showAgain
 */
function assemblyPane({ assembly, optimisedAssembly }, showAgain) {
  const made = codePane("assembly", choice.isOptimised ? optimisedAssembly : assembly);
  /** @type {[string, boolean][]} */
  const levels = [
    ["-O0", false],
    ["-O2", true],
  ];
  const level = chooser(words.level, levels, Number(choice.isOptimised), (isOptimised) => {
    if (isOptimised === choice.isOptimised) return;
    choice.isOptimised = isOptimised;
    const view = made.section.closest(".pipeline");
    showAgain();
    // The button that had the focus has just been replaced.
    const pressed = view?.querySelector(".level [aria-pressed=true]");
    if (pressed instanceof HTMLElement) pressed.focus();
  });
  level.classList.add("level");
  made.heading.append(level);
  return made;
}

/**
 * @param {Stage} stage
 * @param {CodeListing} listing
 */
function codePane(stage, listing) {
  const lines = listing.lines.map(([text, origin, meaning]) => {
    const line = codeLine(origin, [text]);
    if (meaning) line.title = meaning;
    const kind = kindOfLine(stage, text);
    if (kind) line.classList.add(kind);
    return line;
  });
  return pane(stage, words[stage], listing, lines, (index) => {
    const origin = listing.lines[index]?.[1];
    return origin ? [origin] : [];
  });
}

/**
 * @param {Stage} stage
 * @param {string} text
 */
function kindOfLine(stage, text) {
  if (stage === "assembly") return text.startsWith("    ;") ? "token-comment" : undefined;
  if (stage !== "passes") return undefined;
  if (text.startsWith("+")) return "added";
  if (text.startsWith("-")) return "removed";
  return /^\d/.test(text) ? "pass" : undefined;
}
