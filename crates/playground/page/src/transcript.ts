// What a run has shown. Only its end is kept, so that a flood of output costs no more than a page of it.
import { element } from "./shared";
import { words } from "./words";

const MOST_CHARACTERS = 100_000;
const MOST_LINES = 2000;

type Kind = "output" | "typed" | "report";

export class Transcript {
  readonly element = element("pre.transcript", { tabindex: 0, role: "log", "aria-live": "off" });
  #parts: { kind: Kind; text: string }[] = [];
  #isCut = false;

  clear(): void {
    this.#parts = [];
    this.#isCut = false;
    this.element.replaceChildren();
  }

  /** `isCut` says that some text before this was lost. */
  add(kind: Kind, text: string, isCut = false): void {
    if (text === "") return;
    if (isCut) this.#parts = [];
    const last = this.#parts.at(-1);
    if (last?.kind === kind) last.text += text;
    else this.#parts.push({ kind, text });
    this.#isCut = this.#trim() || isCut || this.#isCut;

    const { scrollTop, scrollHeight, clientHeight } = this.element;
    const followsEnd = scrollTop + clientHeight >= scrollHeight - 4;
    const spans = this.#parts.map((part) => element(`span.${part.kind}`, {}, part.text));
    this.element.replaceChildren(
      ...(this.#isCut ? [element("span.faint", {}, `${words.earlierOutput}\n`)] : []),
      ...spans,
    );
    if (followsEnd || kind === "typed") this.element.scrollTop = this.element.scrollHeight;
  }

  /** Drops all that is beyond the limits, and says whether there was any. */
  #trim(): boolean {
    let [characters, lines] = [0, 0];
    for (const [place, part] of [...this.#parts.entries()].reverse()) {
      let start = part.text.length;
      for (; start > 0 && characters < MOST_CHARACTERS && lines < MOST_LINES; start--) {
        characters += 1;
        lines += Number(part.text[start - 2] === "\n");
      }
      if (start > 0) {
        part.text = part.text.slice(start);
        this.#parts.splice(0, place);
        return true;
      }
    }
    return false;
  }
}
