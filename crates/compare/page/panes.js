/* global words, element, reveal, codeLine, sourceLines, remarkOf */
/* exported linkedPanes */

/** How many colours tell neighbouring source lines apart. */
const BANDS = 6;

/** Source, MIR, optimised MIR and assembly. A line in any of them lights up its counterparts. */
function linkedPanes(program) {
  const status = element("p.status", { role: "status" }, words.panesHelp);
  const compiled = Object.entries(program.compiled).map(([name, listing]) =>
    pane(name, listing, listing.lines.map(compiledLine)),
  );
  const panes = [pane("source", program.source, sourceLines(program)), ...compiled];
  paintBands(panes, compiled);

  const light = (origin, pointedIn) => {
    const counts = panes.map(({ box, byOrigin }) => {
      const lit = byOrigin.get(origin) ?? [];
      box.querySelectorAll(".lit").forEach((line) => line.classList.remove("lit"));
      lit.forEach((line) => line.classList.add("lit"));
      if (box !== pointedIn && lit.length > 0) reveal(box, lit[0]);
      return lit.length;
    });
    const said = origin ? words.linked(origin, counts.slice(1)) : words.panesHelp;
    // A screen reader would repeat the same words at every move of the mouse.
    if (status.textContent !== said) status.textContent = said;
  };
  panes.forEach((each) => listen(each, light));
  const sections = panes.map(({ section }) => section);
  return element("div.linked", {}, status, element("div.panes", {}, sections));
}

function compiledLine([text, origin]) {
  return codeLine(origin, text);
}

function pane(name, listing, lines) {
  const byOrigin = new Map();
  lines.forEach((line, index) => {
    line.id = `${name}-line-${index}`;
    line.setAttribute("role", "option");
    const origin = line.dataset.line;
    if (origin && !byOrigin.has(origin)) byOrigin.set(origin, []);
    byOrigin.get(origin)?.push(line);
  });
  const attributes = { tabindex: 0, role: "listbox", "aria-label": words[name], "data-pane": name };
  const box = element(name === "source" ? "div.code.numbered" : "div.code", attributes, lines);
  const title = element("h4", {}, words[name]);
  const section = element("section.card", {}, title, box, remarkOf(listing));
  return { section, box, lines, byOrigin };
}

/** Gives each source line that became some code a colour, which that code shares. */
function paintBands(panes, compiled) {
  const origins = new Set(compiled.flatMap(({ byOrigin }) => [...byOrigin.keys()]));
  [...origins]
    .sort((left, right) => left - right)
    .forEach((origin, index) => {
      const lines = panes.flatMap(({ byOrigin }) => byOrigin.get(origin) ?? []);
      lines.forEach((line) => line.classList.add(`band-${index % BANDS}`));
    });
}

/** Lets the mouse, a finger and the keyboard point at a pane's lines. */
function listen({ box, lines }, light) {
  let cursor = -1;
  const moveTo = (index) => {
    lines[cursor]?.removeAttribute("aria-selected");
    cursor = Math.max(0, Math.min(index, lines.length - 1));
    const line = lines[cursor];
    if (!line) return;
    line.setAttribute("aria-selected", "true");
    box.setAttribute("aria-activedescendant", line.id);
    reveal(box, line);
    light(line.dataset.line, box);
  };
  const onLine = (action) => (event) => {
    const line = event.target.closest(".line");
    if (line) action(line);
  };
  const point = (line) => light(line.dataset.line, box);
  const select = (line) => moveTo(lines.indexOf(line));
  // Not `mouseover`, which also fires when a pane scrolls under a mouse at rest.
  box.addEventListener("mousemove", onLine(point));
  box.addEventListener("click", onLine(select));
  box.addEventListener("keydown", (event) => {
    const moves = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -10,
      PageDown: 10,
      Home: -Infinity,
      End: Infinity,
    };
    if (event.key in moves) {
      event.preventDefault();
      moveTo(cursor + moves[event.key]);
    }
  });
}
