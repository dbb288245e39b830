/** @import { Card, MatrixData, Phrase, Probe, ProgramFile, Question } from "./data.generated" */
/** @import { Children } from "#page/elements.js" */
import { button, chooser, element, phrase } from "#page/elements.js";
import { programCard } from "#page/source.js";
import { words } from "#page/words.js";

/**
 * A probe that is to be edited, with its question. `row` is the id of its row in the table.
 * @typedef {{ file: ProgramFile, question: Phrase, tradeOff: Phrase, row: string }} ProbeToEdit
 */

/**
 * The matrix for a page that has an editor.
 * @param {MatrixData<Probe>} matrix
 * @param {{ onEdit: (probe: ProbeToEdit) => void }} options
 */
export function matrixView(matrix, { onEdit }) {
  const hasLinks = false;
  return matrixTables(matrix, editButton, hasLinks);

  /**
   * @param {Probe} probe
   * @param {Question<Probe>} question
   * @param {() => void} close
   */
  function editButton({ file }, { text, tradeOff, name }, close) {
    const edit = button({ "data-edit": file.language }, words.editProbe, () => {
      close();
      onEdit({ file, question: text, tradeOff, row: name });
    });
    return element("p", {}, edit);
  }
}

/**
 * A table for each topic. A cell opens a dialogue with its question, its probe, and what `more`
 * makes of that. Links to the topics would change the address, which not every page can allow.
 * @template {Card} P
 * @param {MatrixData<P>} matrix
 * @param {(probe: P, question: Question<P>, close: () => void) => Children} more
 * @param {boolean} hasLinks
 */
export function matrixTables({ introduction, languages, topics, key }, more, hasLinks = true) {
  if (topics.length === 0) return [element("p.lead", {}, introduction)];
  const dialogue = element("dialog", { "aria-labelledby": "question" });
  const close = () => dialogue.close();
  dialogue.addEventListener("click", (event) => {
    // Its contents fill it, so only a click on the backdrop lands on the dialogue itself.
    if (event.target === dialogue) close();
  });

  /**
   * @param {Question<P>} question
   * @param {number} column
   */
  const open = (question, column) => {
    const probe = element("div.probe");
    const choice = chooser(
      words.language,
      question.cells.map(({ program }) => [program.language, program]),
      column,
      (program) =>
        probe.replaceChildren(
          element("div", {}, programCard(program), more(program, question, close)),
        ),
    );
    const title = element("h2", { id: "question" }, phrase(question.text));
    const header = element("header.bar", {}, title, button({}, words.close, close));
    const tradeOff = element("p.lead", {}, phrase(question.tradeOff));
    dialogue.replaceChildren(element("div", {}, header, tradeOff, choice, probe));
    dialogue.showModal();
    dialogue.scrollTop = 0;
  };

  const links = topics.map(({ name, title }) => element("a", { href: `#${name}` }, title));
  const sections = topics.map(({ name, title, reading, questions }) =>
    element(
      "section",
      { id: name },
      element("h2", {}, title),
      reading && element("p.lead", {}, reading),
      answers(questions, languages, open),
    ),
  );
  const entries = key.map((entry) => element("li", {}, phrase(entry)));
  return [
    element("p.lead", {}, `${introduction} ${words.openCell}`),
    hasLinks && topics.length > 1 && element("nav", { "aria-label": words.topics }, links),
    element("div.topics", {}, sections),
    element("section", {}, element("h2", {}, words.key), element("ul.key", {}, entries)),
    dialogue,
  ];
}

/**
 * @template {Card} P
 * @param {Question<P>[]} questions
 * @param {string[]} languages
 * @param {(question: Question<P>, column: number) => void} open
 */
function answers(questions, languages, open) {
  const rows = questions.map((question) =>
    element(
      "tr",
      { id: question.name },
      element("th", { scope: "row" }, phrase(question.text)),
      question.cells.map(({ answer, program }, column) =>
        cell(answer, program, () => open(question, column)),
      ),
    ),
  );
  const titles = [words.question, ...languages].map((name) =>
    element("th", { scope: "col" }, name),
  );
  const table = element(
    "table.card.matrix",
    {},
    element("thead", {}, element("tr", {}, titles)),
    element("tbody", {}, rows),
  );
  table.addEventListener("keydown", (event) => moveFocus(event, table, languages.length));
  return table;
}

/**
 * @param {Phrase} answer
 * @param {Card} probe
 * @param {() => void} open
 */
function cell(answer, probe, open) {
  const attributes = { "aria-haspopup": "dialog", "data-language": probe.language };
  const opener = button(attributes, element("span", {}, phrase(answer)), open);
  const fault = answer.findLast(([, kind]) => kind === "error" || kind === "warning");
  if (!fault) return element("td", {}, opener);
  opener.title = probe.faults[0]?.message.map(([text]) => text).join("") ?? "";
  return element(`td.has-${fault[1]}`, {}, opener);
}

/**
 * The arrow keys go from cell to cell.
 * @param {KeyboardEvent} event
 * @param {HTMLElement} table
 * @param {number} width
 */
function moveFocus(event, table, width) {
  const distance = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -width, ArrowDown: width }[event.key];
  if (!distance || event.altKey || event.metaKey) return;
  const cells = [...table.querySelectorAll("button")];
  const target = cells[cells.findIndex((each) => each === event.target) + distance];
  if (target) {
    event.preventDefault();
    target.focus();
  }
}
