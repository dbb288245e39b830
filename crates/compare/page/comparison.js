import { chooser, element, phrase, scrollBox } from "./elements.js";
import { linkedPanes } from "./panes.js";
import { programCard } from "./source.js";
import { stepper } from "./stepper.js";
import { translationsView } from "./translations.js";
import { words } from "./words.js";

/** Programs side by side, then one of them more closely, then their figures. */
export function comparisonView({ verdict, remarks, figures, programs, translations }) {
  const labels = programs.map((program) => program.label);
  const chosen = element("div");
  const firstCompiled = programs.findIndex((program) => program.compiled);
  const choice = chooser(words.program, labels, Math.max(0, firstCompiled), (index) =>
    chosen.replaceChildren(...closerLook(programs[index])),
  );
  const section = (name, ...parts) =>
    element("section", { id: name }, element("h2", {}, words[name]), parts);
  const items = remarks.map((remark) => element("li", {}, phrase(remark)));
  return [
    verdict && element("p.verdict", {}, phrase(verdict)),
    items.length > 0 && element("ul.remarks", {}, items),
    translations && section("translations", translationsView(translations)),
    section("programs", element("div.cards", {}, programs.map(programCard))),
    section("closerLook", programs.length > 1 && choice, chosen),
    section("figures", scrollBox("div.card.figures", words.figures, figureTable(labels, figures))),
  ];
}

/** What a program is compiled to, and its run. */
export function closerLook(program) {
  if (!program.compiled) return [element("p.status", {}, words.rejected)];
  return [
    element("h3", {}, words.panes),
    linkedPanes(program),
    element("h3", {}, words.stepper),
    stepper(program),
  ];
}

function figureTable(labels, figures) {
  const titles = labels.map((label) => element("th", { scope: "col" }, label));
  const row = ([label, ...cells]) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, phrase(label)),
      cells.map((cell) => element("td", {}, phrase(cell))),
    );
  return element(
    "table",
    {},
    element("thead", {}, element("tr", {}, element("td"), titles)),
    element("tbody", {}, figures.map(row)),
  );
}
