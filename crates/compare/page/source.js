import { element, phrase, scrollBox } from "./elements.js";
import { words } from "./words.js";

/** A line of code that is, or comes from, source line `origin`. It wraps under its own start. */
export function codeLine(origin, ...pieces) {
  const text = element("span", {}, pieces);
  text.style.setProperty("--indent", text.textContent.replaceAll("\t", "    ").search(/\S|$/));
  return element("div.line", origin ? { "data-line": origin } : {}, text);
}

/** An element for each line of a program, coloured by its language's lexer. */
export function sourceLines(program) {
  const token = ([text, kind, mark]) =>
    kind ? element(`span.token-${kind}${mark ? `.marked-${mark}` : ""}`, {}, text) : text;
  return program.source.lines.map((pieces, index) => codeLine(index + 1, ...pieces.map(token)));
}

/** What a listing says of the lines that it leaves out, if it does. */
export function remarkOf(listing) {
  return listing.remark && element("p.remark", {}, listing.remark);
}

/** A program with its faults in place, and what became of it. */
export function programCard(program) {
  const [result, kind] = program.result;
  const language = program.label === program.language ? "" : program.language;
  const code = scrollBox("div.code.numbered", words.source, linesWithFaults(program));
  return element(
    "article.card",
    {},
    element(
      "header",
      {},
      element("h3", {}, program.label, " ", element("small", {}, language)),
      element(`span.badge.${kind}`, {}, result),
    ),
    element("div", {}, code, remarkOf(program.source)),
    element(
      "div",
      {},
      program.input && stream(words.input, program.input),
      program.record && stream(words.output, program.output),
      program.remarks.map((remark) => element("p.remark", {}, phrase(remark))),
    ),
  );
}

function linesWithFaults(program) {
  const lines = sourceLines(program);
  const note = (fault) =>
    element(
      `div.fault.${fault.class}`,
      {},
      element("p", {}, element("strong", {}, fault.name), " ", phrase(fault.message)),
      fault.hints.map((hint) => element("p.hint", {}, phrase(hint))),
    );
  const notes = (belongs) => program.faults.filter((fault) => belongs(fault.line)).map(note);
  return [
    ...lines.flatMap((line, index) => [line, ...notes((number) => number === index + 1)]),
    ...notes((number) => number > lines.length),
  ];
}

function stream(title, text) {
  const shown = text || element("span.faint", {}, words.nothing);
  return element("div.stream", {}, element("h4", {}, title), scrollBox("pre", title, shown));
}
