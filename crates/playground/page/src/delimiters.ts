// Where a line opens and closes blocks. Indentation cannot wait for the compiler, so it goes by this.
import type { Language } from "./protocol.generated";

const LETTER = String.raw`[\p{L}\p{M}\p{N}_]`;
const TOKEN = new RegExp(String.raw`${LETTER}+|\S`, "gu");

type Delimiter = "opener" | "closer";

export class Delimiters {
  /** Matches the start of a line when what has just been typed there may change its indentation. */
  readonly trigger: RegExp;
  readonly #language: Language;

  constructor(language: Language) {
    this.#language = language;
    const { closers, headings } = language.blocks;
    // One more letter may show that `ate` is the start of `atendidos`, or that `var` is not alone.
    const patterns = [
      ...closers.map((closer) =>
        isWord(closer) ? `${accented(closer)}${LETTER}?` : `\\${closer}`,
      ),
      ...headings.map((heading) => `${accented(heading)} ?${LETTER}?`),
    ];
    this.trigger = new RegExp(String.raw`^\s*(${patterns.join("|")})$`, "iu");
  }

  startsWithCloser(line: string): boolean {
    const tokens = this.#tokens(line);
    return this.#isHeading(tokens) || this.#isAmong(this.#language.blocks.closers, tokens[0]);
  }

  /**
   * A sign counts anywhere. A word counts only as a line's first or last, since it may have other
   * uses: `ate` closes a `repita`, and also stands in `para i de 1 ate 5 faca`.
   */
  in(line: string): Delimiter[] {
    const { openers, closers } = this.#language.blocks;
    const tokens = this.#tokens(line);
    if (this.#isHeading(tokens)) return ["closer", "opener"];
    const found: Delimiter[] = [];
    for (const [place, token] of tokens.entries()) {
      if (isWord(token) && place !== 0 && place !== tokens.length - 1) continue;
      if (this.#isAmong(closers, token)) found.push("closer");
      if (this.#isAmong(openers, token)) found.push("opener");
    }
    return found;
  }

  /** A line's words and signs, without those of its strings, its characters and its comment. */
  #tokens(line: string): string[] {
    const { comment } = this.#language;
    const unquoted = line.replace(/"(\\.|[^"\\])*"|'(\\.|[^'\\])'/g, '"');
    const code = comment === null ? unquoted : unquoted.split(comment)[0];
    return code?.match(TOKEN) ?? [];
  }

  #isHeading(tokens: string[]): boolean {
    return tokens.length === 1 && this.#isAmong(this.#language.blocks.headings, tokens[0]);
  }

  #isAmong(delimiters: string[], token = ""): boolean {
    const key = (word: string): string =>
      withoutAccents(this.#language.blocks.ignoresCase ? word.toLowerCase() : word);
    return delimiters.map(key).includes(key(token));
  }
}

function isWord(token: string): boolean {
  return /^[\p{L}_]/u.test(token);
}

function withoutAccents(word: string): string {
  return word.normalize("NFD").replace(/\p{M}/gu, "");
}

/** A pattern for a word, in which any letter may be an accented one. */
function accented(word: string): string {
  return withoutAccents(word).replace(/\p{L}/gu, "[$&À-ÿ]");
}
