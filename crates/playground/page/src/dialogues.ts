// What the page shows on top of everything else.
import { button, element } from "../../../compare/page/elements.js";
import type { Explanation, Mistake } from "./protocol.generated";
import { words } from "./words";

/** For a field that takes code or a program's input, which a phone or a translator must leave alone. */
export const VERBATIM = {
  autocomplete: "off",
  autocapitalize: "off",
  autocorrect: "off",
  spellcheck: "false",
  translate: "no",
};

/** A sentence of the compiler's, with what it has between backticks as code. */
export function prose(text: string): (Node | string)[] {
  const parts = text.split("`");
  if (parts.length % 2 === 0) return [text];
  return parts.map((part, place) =>
    place % 2 === 0 ? part : element("code", { translate: "no" }, part),
  );
}

function show(title: (Node | string)[], ...parts: Node[]): HTMLDialogElement {
  const close = button({}, words.close, () => dialogue.close());
  const heading = element("header.bar", {}, element("h2", { id: "topic" }, title), close);
  const dialogue = element(
    "dialog.message",
    { "aria-labelledby": "topic" },
    element("div", {}, heading, parts),
  );
  dialogue.addEventListener("close", () => dialogue.remove());
  document.body.append(dialogue);
  dialogue.showModal();
  return dialogue;
}

export function showExplanation(code: string, { title, cause, example }: Explanation): void {
  // The page has a switch where the command has an option.
  const said = cause.replace("`--check-overflow`", `“${words.menu} → ${words.checksOverflow}”`);
  const parts = example ? mistake(example) : [];
  show([`${code}: `, ...prose(title)], element("p", {}, prose(said)), ...parts);
}

function mistake({ extension, wrong, corrected, input }: Mistake): HTMLElement[] {
  const listing = (heading: string, text: string): HTMLElement =>
    element(
      "section.card",
      {},
      element("h4", {}, `${heading} (.${extension})`),
      element("pre", { tabindex: 0, translate: "no" }, text),
    );
  const pair = [listing(words.wrong, wrong), listing(words.corrected, corrected)];
  const listings = element("div.pair", {}, pair);
  return input === "" ? [listings] : [element("p", {}, prose(words.givenInput(input))), listings];
}

export function showLink(link: string, contents: string): void {
  const field = element("input", { ...VERBATIM, readonly: "", "aria-label": words.share });
  const said = location.protocol === "file:" ? `${contents} ${words.localLink}` : contents;
  showCopyable(words.share, said, field, link);
}

/** Offers a program's text where it cannot leave the page as a file or a link. */
export function showText(title: string, said: string, text: string): void {
  const attributes = { ...VERBATIM, readonly: "", rows: 8, "aria-label": words.editor };
  showCopyable(title, said, element("textarea", attributes), text);
}

function showCopyable(
  title: string,
  said: string,
  field: HTMLInputElement | HTMLTextAreaElement,
  text: string,
): void {
  field.value = text;
  const outcome = element("p", { role: "status" });
  const copy = async (): Promise<void> => {
    field.focus();
    field.select();
    outcome.textContent = (await copySelected(text)) ? words.copied : words.copyByHand;
  };
  const action = button({ "data-action": "copy" }, words.copy, () => void copy());
  show([title], element("p", {}, said), element("div.row", {}, field, action), outcome);
  field.select();
}

async function copySelected(text: string): Promise<boolean> {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Plain http and frames have no other way.
  if (document.execCommand("copy")) return true;
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

/** In a sandboxed frame, the browser's own `confirm` answers no without asking. */
export function confirmRemoval(name: string, remove: () => void): void {
  const confirm = button({ "data-action": "remove" }, words.removeForGood, () => {
    dialogue.close();
    remove();
  });
  const dialogue = show([words.confirmRemoval(name)], element("p", {}, words.cannotUndo), confirm);
}

export function showKeys(): void {
  const rows = words.keyList.map(([keys, effect]) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, element("kbd", {}, keys)),
      element("td", {}, effect),
    ),
  );
  show([words.keys], element("table", {}, element("tbody", {}, rows)));
}
