// The student's programs, kept in the browser. Each has a key of its own, so that two tabs lose nothing.
import { notify } from "./dialogues";
import type { ProgramFile } from "./protocol";
import { words } from "./words";

const PREFIX = "polyc.1.";
const PROGRAM = `${PREFIX}program.`;

export interface Program extends ProgramFile {
  id: string;
  /** Whether it is an example or a first program that has not been changed, and so can be had again. */
  isPristine: boolean;
  /** The bytes of the file that it was opened from, if that is not plain UTF-8. */
  opened?: number[];
}

/** A browser may refuse its storage, or have no more room in it. */
function attempt<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

export function setting(name: string): string | undefined {
  return attempt((storage) => storage.getItem(PREFIX + name)) ?? undefined;
}

export function setSetting(name: string, value: string): void {
  attempt((storage) => storage.setItem(PREFIX + name, value));
}

export function isFile(value: unknown): value is ProgramFile {
  const fields = (value ?? {}) as Record<string, unknown>;
  return ["name", "language", "text", "input"].every((field) => typeof fields[field] === "string");
}

export function isSame(one: ProgramFile, other: ProgramFile): boolean {
  return one.language === other.language && one.text === other.text && one.input === other.input;
}

function newId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

export class Shelf {
  readonly #programs = new Map<string, Program>();
  /** What this tab last read or wrote of each. */
  readonly #known = new Map<string, string>();
  #hasWarned = false;

  constructor() {
    for (const key of attempt((storage) => Object.keys(storage)) ?? []) {
      const stored =
        (key.startsWith(PROGRAM) && attempt((storage) => storage.getItem(key))) || "null";
      const program = attempt(() => JSON.parse(stored) as Program | null);
      if (!isFile(program)) continue;
      this.#programs.set(program.id, program);
      this.#known.set(program.id, stored);
    }
  }

  /** The oldest first. */
  get all(): Program[] {
    return [...this.#programs.values()].sort((one, other) => one.id.localeCompare(other.id));
  }

  /** Adds a program, under a name that no other has. */
  add({ name, language, text, input }: ProgramFile, isPristine: boolean): Program {
    const program = { id: newId(), name: this.freeName(name), language, text, input, isPristine };
    this.save(program);
    return program;
  }

  freeName(wanted: string): string {
    let name = wanted;
    for (let number = 2; this.all.some((program) => program.name === name); number++) {
      name = wanted.replace(/(\.[^.]*)?$/, `-${number}$1`);
    }
    return name;
  }

  save(program: Program): void {
    if (this.#isChangedElsewhere(program)) {
      // The other tab's version keeps the key, and this one becomes a program of its own.
      this.#programs.delete(program.id);
      program.id = newId();
    }
    const stored = JSON.stringify(program);
    this.#programs.set(program.id, program);
    const isKept = attempt((storage) => (storage.setItem(PROGRAM + program.id, stored), true));
    if (isKept) this.#known.set(program.id, stored);
    else if (!this.#hasWarned && !program.isPristine) notify(words.notKept);
    this.#hasWarned = !isKept && !program.isPristine;
  }

  remove(program: Program): void {
    if (!this.#isChangedElsewhere(program))
      attempt((storage) => storage.removeItem(PROGRAM + program.id));
    this.#programs.delete(program.id);
  }

  #isChangedElsewhere({ id }: Program): boolean {
    const stored = attempt((storage) => storage.getItem(PROGRAM + id));
    return typeof stored === "string" && stored !== this.#known.get(id);
  }
}
