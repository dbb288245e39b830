// A program's name, which is also that of its file, and so ends in its language's extension.
import type { Catalogue, Language } from "./protocol.generated";
import { words } from "./words";

export const MAX_NAME_LENGTH = 80;

/** Splits `nota.val`, and also Notepad's `nota.val.txt`, into `nota` and Valcode. */
export function parseName(
  name: string,
  { languages }: Catalogue,
): { stem: string; language: Language | undefined } {
  const bare = name.trim().replace(/(\.txt)*\.*$/i, "");
  const language = languages.find(({ extension }) => bare.toLowerCase().endsWith(`.${extension}`));
  const stem = language ? bare.slice(0, -language.extension.length - 1) : bare;
  return { stem: stem.trim().slice(0, MAX_NAME_LENGTH), language };
}

/** The name with the extension of `language`, in place of any other language's. */
export function fileName(name: string, language: Language, catalogue: Catalogue): string {
  return `${parseName(name, catalogue).stem || words.untitled}.${language.extension}`;
}

/** Windows and macOS take two names that differ only in case for one file. */
export function isSameName(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase();
}

/** The wanted name, with a number if one of the others has it. */
export function freeName(wanted: string, others: readonly { name: string }[]): string {
  let name = wanted;
  for (let number = 2; others.some((other) => isSameName(other.name, name)); number++) {
    name = wanted.replace(/(\.[^.]*)?$/, `-${number}$1`);
  }
  return name;
}
