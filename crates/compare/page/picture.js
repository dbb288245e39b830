/** @import { SvgNode } from "./data.generated" */
import { button, download, element, scrollBox, whenShown } from "#page/elements.js";
import { pane } from "#page/panes.js";
import { words } from "#page/words.js";

/** A picture shrinks to fit its box, but no further than its text can be read. */
const MIN_SCALE = 0.7;
/** The browser is asked for SVG's namespace, so that the page holds no address at all. */
const NAMESPACE =
  new DOMParser().parseFromString("<svg>", "text/html").querySelector("svg")?.namespaceURI ?? "";

/**
 * A pane that has a tree or a graph. Its parts are linked like the lines of a listing.
 * @param {string} name
 * @param {string} title
 * @param {SvgNode} data
 */
export function picturePane(name, title, data) {
  const svg = build(data);
  const parts = [...svg.querySelectorAll("[data-line]")];
  /** @param {number} index */
  const originsOf = (index) => [Number(parts[index]?.getAttribute("data-line"))];
  const made = pane(name, title, { remark: null }, parts, originsOf, [svg]);
  fit(svg, made.box);
  const enlarge = button({ "aria-pressed": false }, words.enlarge, () => {
    const isLarge = made.section.classList.toggle("large");
    enlarge.setAttribute("aria-pressed", String(isLarge));
    made.section.scrollIntoView({ block: "nearest" });
  });
  made.heading.append(element("span.chooser", {}, enlarge, saveButton(name, data)));
  return made;
}

/**
 * A picture that stands alone, under its title.
 * @param {string} title
 * @param {SvgNode} data
 */
export function pictureCard(title, data) {
  const svg = build(data);
  const box = scrollBox("div.code", title, svg);
  fit(svg, box);
  return element("section.card", {}, element("h4", {}, title, saveButton("tree", data)), box);
}

/**
 * @param {SVGElement} svg
 * @param {HTMLElement} box
 */
function fit(svg, box) {
  svg.setAttribute("role", "presentation");
  svg.style.minWidth = `${Number(svg.getAttribute("width")) * MIN_SCALE}px`;
  box.classList.add("picture");
  whenShown(box, () => {
    // The root or the entry is the first shape, after the background.
    const first = svg.querySelector("g rect")?.getBoundingClientRect();
    const { left, width } = box.getBoundingClientRect();
    if (first) box.scrollLeft = first.left + first.width / 2 - left - width / 2;
  });
}

/**
 * @param {string} name
 * @param {SvgNode} data
 */
function saveButton(name, data) {
  return button({ "data-save": name }, words.savePicture, () => {
    download(`${name}.svg`, new XMLSerializer().serializeToString(build(data)));
  });
}

/**
 * Nothing here parses markup, so a program's text stays text.
 * @param {SvgNode} node
 * @returns {SVGElement}
 */
function build([name, attributes, text, children]) {
  const made = /** @type {SVGElement} */ (document.createElementNS(NAMESPACE, name));
  for (const [attribute, value] of attributes) made.setAttribute(attribute, value);
  if (text) made.append(text);
  for (const child of children) made.append(build(child));
  return made;
}
