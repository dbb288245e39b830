import { words } from "./words.js";

/** A new element, such as `p.note`. Strings among its children become text, never markup. */
export function element(selector, attributes = {}, ...children) {
  const [tag, ...classes] = selector.split(".");
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, value);
  }
  made.classList.add(...classes);
  for (const child of children.flat(2)) {
    if (child) made.append(child);
  }
  return made;
}

/** The nodes of a phrase: pairs of a text and its class. */
export function phrase(pieces) {
  return pieces.map(([text, kind]) => {
    if (kind === "plain") return text;
    return element(kind === "literal" ? "code" : `span.${kind}`, {}, text);
  });
}

export function button(attributes, label, action) {
  const made = element("button", { type: "button", ...attributes }, label);
  made.addEventListener("click", action);
  return made;
}

/** A row of buttons, one of which is pressed. `choose` is told which, at once and at each change. */
export function chooser(title, labels, first, choose) {
  const press = (chosen) => {
    buttons.forEach((each, index) => each.setAttribute("aria-pressed", index === chosen));
    choose(chosen);
  };
  const buttons = labels.map((label, index) => button({}, label, () => press(index)));
  press(first);
  return element("div.chooser", { role: "group", "aria-label": title }, buttons);
}

/** A box that may scroll, and so must be within reach of the keyboard. */
export function scrollBox(selector, title, ...children) {
  return element(selector, { tabindex: 0, role: "group", "aria-label": title }, ...children);
}

/** Scrolls `box`, and never the page, until `line` can be seen. */
export function reveal(box, line) {
  const top = line.offsetTop;
  if (top < box.scrollTop || top + line.offsetHeight > box.scrollTop + box.clientHeight) {
    box.scrollTop = top - box.clientHeight / 3;
  }
}

/** Follows the system's theme, and lets a projector have the other one. */
export function themeSwitch() {
  const root = document.documentElement;
  const setDark = (isDark) => {
    root.dataset.theme = isDark ? "dark" : "light";
    toggle.setAttribute("aria-pressed", isDark);
  };
  const toggle = button({ id: "theme" }, words.darkTheme, () =>
    setDark(root.dataset.theme !== "dark"),
  );
  const system = matchMedia("(prefers-color-scheme: dark)");
  system.addEventListener("change", () => setDark(system.matches));
  setDark(system.matches);
  return toggle;
}
