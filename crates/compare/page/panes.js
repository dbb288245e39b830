import { element, reveal } from "./elements.js";
import { codeLine, remarkOf, sourceLines } from "./source.js";
import { words } from "./words.js";

/** How many colours tell neighbouring source lines apart. */
const BANDS = 6;

/** Source, MIR, optimised MIR and assembly. A line in any of them lights up its counterparts. */
export function linkedPanes(program) {
  const ownLine = (line) => (line.dataset.line ? [Number(line.dataset.line)] : []);
  const titled = (name, listing, lines) => pane(name, words[name], listing, lines, ownLine);
  const compiled = Object.entries(program.compiled).map(([name, listing]) =>
    titled(name, listing, listing.lines.map(compiledLine)),
  );
  const source = titled("source", program.source, sourceLines(program));
  source.box.classList.add("numbered");
  const describe = (origin, counts) => words.linked(origin, counts.slice(1));
  return linked("div.panes", [source, ...compiled], describe);
}

/** Panes whose lines come from those of the first. `describe` words what is lit in each. */
export function linked(selector, panes, describe) {
  const status = element("p.status", { role: "status" }, words.panesHelp);
  paintBands(panes);
  const light = (origins, pointedIn) => {
    const counts = panes.map(({ box, byOrigin }) => {
      const lit = [...new Set(origins.flatMap((origin) => byOrigin.get(origin) ?? []))];
      box.querySelectorAll(".lit").forEach((line) => line.classList.remove("lit"));
      lit.forEach((line) => line.classList.add("lit"));
      if (box !== pointedIn && lit.length > 0) reveal(box, lit[0]);
      return lit.length;
    });
    const said = origins.length > 0 ? describe(origins[0], counts) : words.panesHelp;
    // A screen reader would repeat the same words at every move of the mouse.
    if (status.textContent !== said) status.textContent = said;
  };
  panes.forEach((each) => listen(each, light));
  const sections = panes.map(({ section }) => section);
  return element("div.linked", {}, status, element(selector, {}, sections));
}

function compiledLine([text, origin]) {
  return codeLine(origin, text);
}

/** A listing, in which `originsOf` gives the source lines that each line comes from. */
export function pane(name, title, listing, lines, originsOf) {
  const byOrigin = new Map();
  const origins = new Map(lines.map((line, index) => [line, originsOf(line, index)]));
  lines.forEach((line, index) => {
    line.id = `${name}-line-${index}`;
    line.setAttribute("role", "option");
    for (const origin of origins.get(line)) {
      if (!byOrigin.has(origin)) byOrigin.set(origin, []);
      byOrigin.get(origin).push(line);
    }
  });
  const attributes = { tabindex: 0, role: "listbox", "aria-label": title, "data-pane": name };
  const box = element("div.code", attributes, lines);
  const section = element("section.card", {}, element("h4", {}, title), box, remarkOf(listing));
  return { section, box, lines, origins, byOrigin };
}

/** Gives each source line that became some code a colour, which that code shares. */
function paintBands(panes) {
  const origins = new Set(panes.slice(1).flatMap(({ byOrigin }) => [...byOrigin.keys()]));
  [...origins]
    .sort((left, right) => left - right)
    .forEach((origin, index) => {
      const lines = panes.flatMap(({ byOrigin }) => byOrigin.get(origin) ?? []);
      const bare = lines.filter((line) => !line.className.includes("band-"));
      bare.forEach((line) => line.classList.add(`band-${index % BANDS}`));
    });
}

/** Lets the mouse, a finger and the keyboard point at a pane's lines. */
function listen({ box, lines, origins }, light) {
  let cursor = -1;
  const moveTo = (index) => {
    lines[cursor]?.removeAttribute("aria-selected");
    cursor = Math.max(0, Math.min(index, lines.length - 1));
    const line = lines[cursor];
    if (!line) return;
    line.setAttribute("aria-selected", "true");
    box.setAttribute("aria-activedescendant", line.id);
    reveal(box, line);
    light(origins.get(line), box);
  };
  const onLine = (action) => (event) => {
    const line = event.target.closest(".line");
    if (line) action(line);
  };
  const point = (line) => light(origins.get(line), box);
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
