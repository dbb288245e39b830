import { closerLook } from "./comparison.js";
import { button, chooser, element, phrase } from "./elements.js";
import { programCard } from "./source.js";
import { words } from "./words.js";

/** A table for each topic. A cell opens a dialogue with its probe, or is handed to `choose`. */
export function matrixView({ introduction, languages, topics, key }, choose) {
  const dialogue = element("dialog", { "aria-labelledby": "question" });
  const open = (question, column) => {
    if (choose) return choose(question.cells[column].program);
    dialogue.replaceChildren(probeView(question, column, languages, () => dialogue.close()));
    dialogue.showModal();
    dialogue.scrollTop = 0;
  };
  dialogue.addEventListener("click", (event) => {
    // Its contents fill it, so only a click on the backdrop lands on the dialogue itself.
    if (event.target === dialogue) dialogue.close();
  });

  const links = topics.map(({ name, title }) => element("a", { href: `#${name}` }, title));
  const section = ({ name, title, questions }) =>
    element("section", { id: name }, element("h2", {}, title), answers(questions, languages, open));
  const entries = key.map((entry) => element("li", {}, phrase(entry)));
  return [
    element("p.lead", {}, `${introduction} ${words.openCell}`),
    topics.length > 1 && !choose && element("nav", { "aria-label": words.topics }, links),
    topics.map(section),
    element("section", {}, element("h2", {}, words.key), element("ul.key", {}, entries)),
    dialogue,
  ];
}

function answers(questions, languages, open) {
  const cell = (question, { answer, program }, column) => {
    const kind = answer.findLast(([, name]) => name === "error" || name === "warning")?.[1];
    const attributes = { "aria-haspopup": "dialog", "data-language": languages[column] };
    const label = element("span", {}, phrase(answer));
    const opener = button(attributes, label, () => open(question, column));
    if (kind) opener.title = program.faults?.[0]?.message.map(([text]) => text).join("") ?? "";
    return element(kind ? `td.has-${kind}` : "td", {}, opener);
  };
  const row = (question) =>
    element(
      "tr",
      { id: question.name },
      element("th", { scope: "row" }, phrase(question.text)),
      question.cells.map((each, column) => cell(question, each, column)),
    );
  const titles = [words.question, ...languages].map((name) =>
    element("th", { scope: "col" }, name),
  );
  const table = element(
    "table.card.matrix",
    {},
    element("thead", {}, element("tr", {}, titles)),
    element("tbody", {}, questions.map(row)),
  );
  table.addEventListener("keydown", (event) => moveFocus(event, table, languages.length));
  return table;
}

/** The arrow keys go from cell to cell. */
function moveFocus(event, table, width) {
  const distance = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -width, ArrowDown: width }[event.key];
  const cells = [...table.querySelectorAll("button")];
  const target = cells[cells.indexOf(event.target) + distance];
  if (target && !event.altKey && !event.metaKey) {
    event.preventDefault();
    target.focus();
  }
}

function probeView(question, first, languages, close) {
  const probe = element("div.probe");
  const choice = chooser(words.language, languages, first, (column) => {
    const { program } = question.cells[column];
    probe.replaceChildren(programCard(program), ...(program.compiled ? closerLook(program) : []));
  });
  const title = element("h2", { id: "question" }, phrase(question.text));
  return element(
    "div",
    {},
    element("header.bar", {}, title, button({}, words.close, close)),
    element("p.lead", {}, phrase(question.tradeOff)),
    choice,
    probe,
  );
}
