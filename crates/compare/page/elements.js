/** @import { Phrase } from "./data.generated" */
import { words } from "#page/words.js";

/** @typedef {Node | string | false | null | undefined} Child What is falsy is left out. */
/** @typedef {Child | (Child | Child[])[]} Children */
/** @typedef {Record<string, string | number | boolean>} Attributes */

/**
 * A new element, such as `p.note`. Strings among its children become text, never markup.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag | `${Tag}.${string}`} selector
 * @param {Attributes} attributes
 * @param {Children[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(/** @type {Tag} */ (tag));
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, String(value));
  }
  made.classList.add(...classes);
  for (const child of children.flat(2)) {
    if (child) made.append(child);
  }
  return made;
}

/**
 * The nodes of a phrase.
 * @param {Phrase} pieces
 */
export function phrase(pieces) {
  return pieces.map(([text, kind]) => {
    if (kind === "plain") return text;
    if (kind === "literal") return element("code", { translate: "no" }, text);
    return element(`span.${kind}`, {}, text);
  });
}

/**
 * @param {Attributes} attributes
 * @param {Children} label
 * @param {() => void} action
 */
export function button(attributes, label, action) {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", () => action());
  return made;
}

/**
 * A row of buttons, one of which is pressed. `choose` is told which, at once and at each change.
 * @template Item
 * @param {string} title
 * @param {[label: string, item: Item][]} choices
 * @param {number} first
 * @param {(item: Item) => void} choose
 */
export function chooser(title, choices, first, choose) {
  const buttons = choices.map(([label, item], index) =>
    button({ "aria-pressed": false }, label, () => {
      for (const [other, each] of buttons.entries()) {
        each.setAttribute("aria-pressed", String(other === index));
      }
      choose(item);
    }),
  );
  buttons[first]?.click();
  return element("div.chooser", { role: "group", "aria-label": title }, buttons);
}

/**
 * A box of code or data that may scroll, and so must be within reach of the keyboard.
 * @param {"pre" | `pre.${string}` | `div.${string}`} selector
 * @param {string} title
 * @param {Children[]} children
 * @returns {HTMLElement}
 */
export function scrollBox(selector, title, ...children) {
  const attributes = { tabindex: 0, role: "group", "aria-label": title, translate: "no" };
  return element(selector, attributes, ...children);
}

/**
 * Scrolls `box`, and never the page, until the first of `lines` can be seen, with as many of the
 * next as fit.
 * @param {HTMLElement} box
 * @param {[Element, ...Element[]]} lines
 */
export function reveal(box, ...lines) {
  const frame = box.getBoundingClientRect();
  const first = lines[0].getBoundingClientRect();
  const { top } = first;
  let { bottom, left, right } = first;
  for (const line of lines) {
    const next = line.getBoundingClientRect();
    if (next.top < top || next.bottom - top > box.clientHeight) break;
    bottom = Math.max(bottom, next.bottom);
    left = Math.min(left, next.left);
    right = Math.max(right, next.right);
  }
  if (top < frame.top || bottom > frame.top + box.clientHeight) {
    box.scrollTop += top - frame.top - Math.max(0, box.clientHeight - (bottom - top)) / 3;
  }
  if (lines[0] instanceof SVGElement && (left < frame.left || right > frame.right)) {
    box.scrollLeft += (left + right - frame.left - frame.right) / 2;
  }
}

/**
 * Has the browser save a file.
 * @param {string} name
 * @param {BlobPart} contents
 */
export function download(name, contents) {
  const url = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  element("a", { href: url, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/**
 * Calls `action` when `box` first has a size. Before that it cannot scroll or take the focus.
 * @param {HTMLElement} box
 * @param {() => void} action
 */
export function whenShown(box, action) {
  const observer = new ResizeObserver(() => {
    if (box.clientWidth === 0) return;
    observer.disconnect();
    action();
  });
  observer.observe(box);
}

/** Follows the system's theme, and lets a projector have the other one. */
export function themeSwitch() {
  const root = document.documentElement;
  /** @param {boolean} isDark */
  const setDark = (isDark) => {
    root.dataset.theme = isDark ? "dark" : "light";
    toggle.setAttribute("aria-pressed", String(isDark));
  };
  const toggle = button({ id: "theme" }, words.darkTheme, () =>
    setDark(root.dataset.theme !== "dark"),
  );
  const system = matchMedia("(prefers-color-scheme: dark)");
  system.addEventListener("change", () => setDark(system.matches));
  setDark(system.matches);
  return toggle;
}
