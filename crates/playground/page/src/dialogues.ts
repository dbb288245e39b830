// What the page says on top of everything else.
import type { Explanation } from "./protocol";
import { button, element, phrase } from "./shared";
import { words } from "./words";

/** A sentence of the compiler's, with what it has between backticks as code. */
export function prose(text: string): (Node | string)[] {
  const parts = text.split("`");
  return parts.length % 2 === 0
    ? [text]
    : phrase(parts.map((part, place) => [part, place % 2 ? "literal" : "plain"]));
}

function show(title: (Node | string)[], ...parts: (Node | false)[]): void {
  const close = button({}, words.close, () => dialogue.close());
  const heading = element("header.bar", {}, element("h2", { id: "topic" }, title), close);
  const dialogue = element(
    "dialog",
    { "aria-labelledby": "topic" },
    element("div", {}, heading, parts),
  );
  dialogue.addEventListener("close", () => dialogue.remove());
  document.body.append(dialogue);
  dialogue.showModal();
}

export function showExplanation(code: string, { title, cause, example }: Explanation): void {
  const listing = (heading: string, text: string): HTMLElement =>
    element(
      "section.card",
      {},
      element("h4", {}, `${heading} (.${example?.extension ?? ""})`),
      element("pre", { tabindex: 0 }, text),
    );
  show(
    [`${code}: `, ...prose(title)],
    element("p", {}, prose(cause)),
    example !== null &&
      element(
        "div.pair",
        {},
        listing(words.wrong, example.wrong),
        listing(words.corrected, example.corrected),
      ),
  );
}

export function showLink(link: string): void {
  const field = element("input", { readonly: "", value: link, "aria-label": words.share });
  const copy = button({}, words.copy, () => {
    field.select();
    // Where the clipboard is out of reach, the link is at least selected.
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(link))
      .then(() => (copy.textContent = words.copied), field.focus.bind(field, {}));
  });
  const said = location.protocol === "file:" ? `${words.link} ${words.localLink}` : words.link;
  show([words.share], element("p", {}, said), element("div.row", {}, field, copy));
  field.select();
}

/** Where `notify` puts its message. */
export const notices = element("div.notices", { role: "alert" });

export function notify(message: string): void {
  const close = button({}, words.close, () => notices.replaceChildren());
  notices.replaceChildren(element("p.notice.bar", {}, element("span", {}, prose(message)), close));
}
