/** @import { ComparisonData, Phrase, Program } from "./data.generated" */
/** @import { Children } from "#page/elements.js" */
import { chooser, element, phrase, scrollBox } from "#page/elements.js";
import { pictureCard } from "#page/picture.js";
import { pipelineView } from "#page/pipeline.js";
import { programCard } from "#page/source.js";
import { stepper } from "#page/stepper.js";
import { translationsView } from "#page/translations.js";
import { words } from "#page/words.js";

/**
 * Programs side by side, then one of them more closely, then their trees and figures.
 * @param {ComparisonData} comparison
 */
export function comparisonView({ verdict, remarks, figures, programs, translations }) {
  const items = remarks.map((remark) => element("li", {}, phrase(remark)));
  if (programs.length === 0) return [element("ul.remarks", {}, items)];
  const labels = programs.map((program) => program.label);
  const chosen = element("div");
  const firstCompiled = programs.findIndex((program) => program.compiled);
  const choice = chooser(
    words.program,
    programs.map((program) => [program.label, program]),
    Math.max(0, firstCompiled),
    (program) => chosen.replaceChildren(...closerLook(program)),
  );
  const trees = programs.flatMap(({ label, compiled }) =>
    compiled && "svg" in compiled.tree ? [pictureCard(label, compiled.tree.svg)] : [],
  );
  return [
    verdict && element("p.verdict", {}, phrase(verdict)),
    items.length > 0 && element("ul.remarks", {}, items),
    translations && section("translations", translationsView(translations)),
    section("programs", element("div.cards", {}, programs.map(programCard))),
    section("closerLook", programs.length > 1 && choice, chosen),
    trees.length > 1 && section("trees", element("div.trees", {}, trees)),
    section("figures", scrollBox("div.card.figures", words.figures, figureTable(labels, figures))),
  ];
}

/**
 * What a program is compiled to, and its run.
 * @param {Program} program
 */
export function closerLook({ source, compiled, record }) {
  if (!compiled || !record) return [element("p.status", {}, words.rejected)];
  return [
    element("h3", {}, words.panes),
    pipelineView({ source, compiled }),
    element("h3", {}, words.stepper),
    stepper({ source, record }),
  ];
}

/**
 * @param {"translations" | "programs" | "closerLook" | "trees" | "figures"} name
 * @param {Children[]} parts
 */
function section(name, ...parts) {
  return element("section", { id: name }, element("h2", {}, words[name]), ...parts);
}

/**
 * @param {string[]} labels
 * @param {Phrase[][]} figures
 */
function figureTable(labels, figures) {
  const titles = labels.map((label) => element("th", { scope: "col" }, label));
  const rows = figures.map(([label = [], ...cells]) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, phrase(label)),
      cells.map((cell) => element("td", {}, phrase(cell))),
    ),
  );
  return element(
    "table",
    {},
    element("thead", {}, element("tr", {}, element("td"), titles)),
    element("tbody", {}, rows),
  );
}
