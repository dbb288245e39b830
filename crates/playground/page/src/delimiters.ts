// Where a line opens and closes blocks. Indentation cannot wait for the compiler, so it goes by this.
import type { Language } from "./protocol.generated";

const LETTER = String.raw`[\p{L}\p{M}\p{N}_]`;
const STARTS_WITH_LETTER = new RegExp(`^${LETTER}`, "u");
const TOKEN = new RegExp(String.raw`${LETTER}+|\S`, "gu");

export class Delimiters {
  /**
   * Matches a line that has only a closer so far. After a word it takes one more letter, so that the
   * line goes back in when `ate` turns out to be the start of `atendidos`.
   */
  readonly typedCloser: RegExp;
  readonly #openers: Set<string>;
  readonly #closers: Set<string>;
  readonly #language: Language;

  constructor(language: Language) {
    const { openers, closers } = language.blocks;
    this.#language = language;
    this.#openers = new Set(openers.map((word) => this.#plain(word)));
    this.#closers = new Set(closers.map((word) => this.#plain(word)));
    const patterns = closers.map((closer) =>
      isWord(closer) ? `${closer}${LETTER}?` : closer.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&"),
    );
    this.typedCloser = new RegExp(String.raw`^\s*(${patterns.join("|") || "(?!)"})$`, "iu");
  }

  startsWithCloser(line: string): boolean {
    return this.#closers.has(this.#tokens(line)[0] ?? "");
  }

  /**
   * A sign counts anywhere. A word closes only at the start of a line, and opens only at the end,
   * since it may have other uses: `ate` ends a `repita`, and also stands in `para i de 1 ate 5`.
   */
  in(line: string): ("opener" | "closer")[] {
    const tokens = this.#tokens(line);
    const found: ("opener" | "closer")[] = [];
    for (const [place, token] of tokens.entries()) {
      const isSign = !isWord(token);
      if (this.#closers.has(token) && (isSign || place === 0)) found.push("closer");
      if (this.#openers.has(token) && (isSign || place === tokens.length - 1)) found.push("opener");
    }
    return found;
  }

  /** A line's words and signs, without those of its strings, its characters and its comment. */
  #tokens(line: string): string[] {
    const { comment } = this.#language;
    const unquoted = line.replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])'/g, '""');
    const code = (comment === null ? unquoted : unquoted.split(comment)[0]) ?? "";
    return this.#plain(code).match(TOKEN) ?? [];
  }

  #plain(text: string): string {
    return text.toLowerCase();
  }
}

function isWord(token: string): boolean {
  return STARTS_WITH_LETTER.test(token);
}
