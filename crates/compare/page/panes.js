import { element, reveal } from "#page/elements.js";
import { remarkOf } from "#page/source.js";
import { words } from "#page/words.js";

/** How many colours tell neighbouring source lines apart. */
const BANDS = 6;
/** More lit lines than this would not fit in any pane. */
const MAX_REVEALED = 60;

/** @type {Record<string, number>} */
const DISTANCES = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: -Infinity,
  End: Infinity,
};

/**
 * A listing or a picture. Each of its lines has origins: the numbers of the source lines that it comes from.
 * @typedef {object} Pane
 * @property {HTMLElement} section
 * @property {HTMLElement} heading
 * @property {HTMLElement} box
 * @property {Element[]} lines
 * @property {Map<Element, number[]>} origins
 * @property {Map<number, Element[]>} byOrigin
 */

/**
 * @param {string} name
 * @param {string} title
 * @param {{ remark: string | null }} listing
 * @param {Element[]} lines
 * @param {(index: number) => number[]} originsOf
 * @param {Element[]} contents what the box holds, if the lines are inside something else
 * @returns {Pane}
 */
export function pane(name, title, listing, lines, originsOf, contents = lines) {
  /** @type {Pane["origins"]} */
  const origins = new Map();
  /** @type {Pane["byOrigin"]} */
  const byOrigin = new Map();
  for (const [index, line] of lines.entries()) {
    line.id = `${name}-line-${index}`;
    line.setAttribute("role", "option");
    origins.set(line, originsOf(index));
    for (const origin of originsOf(index)) {
      if (!byOrigin.has(origin)) byOrigin.set(origin, []);
      byOrigin.get(origin)?.push(line);
    }
  }
  const box = element(
    "div.code",
    { tabindex: 0, role: "listbox", "aria-label": title, "data-pane": name, translate: "no" },
    contents,
  );
  const heading = element("h4", {}, title);
  const section = element("section.card", {}, heading, box, remarkOf(listing));
  return { section, heading, box, lines, origins, byOrigin };
}

/**
 * Panes whose lines come from those of the first. The mouse lights up a line's counterparts. A
 * click or a key pins them, so that they stay lit while the mouse goes to read them.
 * @param {`div.${string}`} selector
 * @param {Pane[]} panes
 * @param {(line: number) => string} describe words which line of the first the lit ones come from
 */
export function linked(selector, panes, describe) {
  const status = element("p.status", { role: "status" });
  /** @type {Element | undefined} */
  let pinned;

  /**
   * @param {Pane} from
   * @param {Element} line
   */
  const light = (from, line) => {
    const origins = from.origins.get(line) ?? [];
    for (const each of panes) lightOrigins(each, origins, each !== from);
    let said = origins[0] ? describe(origins[0]) : "";
    const meaning = line.getAttribute("title") ?? line.querySelector("title")?.textContent;
    if (meaning) said = meaning;
    if (pinned) said += ` ${words.pinned}`;
    // A screen reader would repeat the same words at every move of the mouse.
    if (status.textContent !== said) status.textContent = said;
  };
  /**
   * @param {Pane} from
   * @param {Element | undefined} line
   */
  const pin = (from, line) => {
    pinned?.removeAttribute("aria-selected");
    pinned?.closest("[role=listbox]")?.removeAttribute("aria-activedescendant");
    const shown = line ?? pinned;
    pinned = line;
    if (line) {
      line.setAttribute("aria-selected", "true");
      from.box.setAttribute("aria-activedescendant", line.id);
      reveal(from.box, line);
    }
    if (shown) light(from, shown);
  };

  for (const each of panes) {
    const { box, lines } = each;
    /** @param {Event} event */
    const lineAt = ({ target }) =>
      target instanceof Element ? target.closest("[role=option]") : undefined;
    // Not `mouseover`, which also fires when a pane scrolls under a mouse at rest.
    box.addEventListener("mousemove", (event) => {
      const line = lineAt(event);
      if (line && !pinned) light(each, line);
    });
    box.addEventListener("click", (event) => {
      const line = lineAt(event);
      if (line) pin(each, line === pinned ? undefined : line);
    });
    box.addEventListener("keydown", (event) => {
      const distance = DISTANCES[event.key];
      if (distance) {
        const current = pinned ? lines.indexOf(pinned) : -1;
        pin(each, lines[Math.max(0, Math.min(current + distance, lines.length - 1))]);
        event.preventDefault();
      } else if (event.key === "Escape" && pinned) {
        pin(each, undefined);
        // Escape would also close a dialogue that the panes are in.
        event.preventDefault();
      }
    });
  }
  paintBands(panes);
  const sections = panes.map(({ section }) => section);
  // The status is last, because a change in its height must not move the line under the mouse.
  const help = element("p.faint.help", {}, words.panesHelp);
  return element("div.linked", {}, help, element(selector, {}, sections), status);
}

/**
 * Lights the lines of a pane that come from `origins`.
 * @param {Pane} pane
 * @param {number[]} origins
 * @param {boolean} shouldScroll
 */
function lightOrigins({ box, byOrigin }, origins, shouldScroll) {
  const lit = [...new Set(origins.flatMap((origin) => byOrigin.get(origin) ?? []))];
  for (const line of box.querySelectorAll(".lit")) line.classList.remove("lit");
  for (const line of lit) line.classList.add("lit");
  if (shouldScroll && lit[0]) reveal(box, lit[0], ...lit.slice(1, MAX_REVEALED));
}

/**
 * Gives each source line that became some code a colour, which that code shares.
 * @param {Pane[]} panes
 */
function paintBands(panes) {
  const origins = new Set(panes.slice(1).flatMap(({ byOrigin }) => [...byOrigin.keys()]));
  const inOrder = [...origins].sort((left, right) => left - right);
  for (const [index, origin] of inOrder.entries()) {
    for (const line of panes.flatMap(({ byOrigin }) => byOrigin.get(origin) ?? [])) {
      if (!line.matches("[class*=band-]")) line.classList.add(`band-${index % BANDS}`);
    }
  }
}
