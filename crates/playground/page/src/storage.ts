// Keeps the programs in the browser's storage, each under a key of its own, and follows other tabs.
import { compiler, isFault } from "./compiler";
import { isExercise } from "./exercise";
import { fileName, freeName } from "./names";
import { announce } from "./notices";
import { add, fingerprint, isFile, newId, remove, returnTo, select } from "./programs";
import type { Catalogue } from "./protocol.generated";
import {
  languageNamed,
  openProgram,
  ownPrograms,
  type PageStore,
  type Program,
  programsAtRisk,
} from "./state";
import { words } from "./words";

const PREFIX = "polyc.1.";
const PROGRAM = `${PREFIX}program.`;
/** Milliseconds between attempts to store what could not be stored. */
const RETRY_INTERVAL = 2000;

/** A browser may refuse its storage, and what is in it may be anything. */
function attempt<Value>(action: () => Value): Value | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function setting(name: string): string | undefined {
  return attempt(() => localStorage.getItem(PREFIX + name)) ?? undefined;
}

export function setSetting(name: string, value: string): void {
  attempt(() => localStorage.setItem(PREFIX + name, value));
}

/** The program that this tab had open before a reload, or else the last that any tab opened. */
export function lastOpenId(): string | undefined {
  return attempt(() => sessionStorage.getItem(`${PREFIX}open`)) ?? setting("open");
}

function storedIds(): string[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  return keys.filter((key) => key.startsWith(PROGRAM)).map((key) => key.slice(PROGRAM.length));
}

export class ProgramStorage {
  /** What this tab last read or wrote under each key. */
  readonly #known = new Map<string, { json: string; program: Program }>();
  readonly #languages: Set<string>;

  constructor({ languages }: Catalogue) {
    this.#languages = new Set(languages.map(({ name }) => name));
  }

  /** The stored programs, the oldest first, each with an extension and a name of its own. */
  async load(catalogue: Catalogue): Promise<Program[]> {
    const programs: Program[] = [];
    for (const id of storedIds().sort()) {
      const stored = this.#read(id);
      if (!stored) continue;
      const program = await withFormat(stored);
      const wanted = fileName(program.name, languageNamed(catalogue, program.language), catalogue);
      const name = freeName(wanted, ownPrograms({ programs }));
      programs.push(name === program.name ? program : { ...program, name });
    }
    return programs;
  }

  /** From here on, the storage and the store follow each other. */
  follow(store: PageStore): void {
    const catchUp = (): void => {
      // Clearing the whole storage deletes no work that a tab still has.
      if (storedIds().length === 0 && setting("open") === undefined) this.#known.clear();
      for (const id of new Set([...storedIds(), ...this.#known.keys()])) this.#pull(store, id);
      this.#push(store);
    };
    store.watch(
      ({ programs }) => [programs],
      () => this.#push(store),
    );
    store.watch(
      ({ openId }) => [openId],
      ({ openId }) => {
        attempt(() => sessionStorage.setItem(`${PREFIX}open`, openId));
        setSetting("open", openId);
      },
    );
    addEventListener("storage", ({ key }) => {
      if (key === null) this.#known.clear();
      if (key?.startsWith(PROGRAM)) this.#pull(store, key.slice(PROGRAM.length));
      this.#push(store);
    });
    // A tab that the browser has put to sleep is told of no change.
    addEventListener("pageshow", catchUp);
    addEventListener("focus", catchUp);
    document.addEventListener("visibilitychange", catchUp);
    setInterval(() => {
      if (store.state.storageFault) this.#push(store);
    }, RETRY_INTERVAL);
    addEventListener("beforeunload", (event) => {
      catchUp();
      if (programsAtRisk(store.state).length > 0) event.preventDefault();
    });
  }

  #read(id: string): Program | undefined {
    const json = attempt(() => localStorage.getItem(PROGRAM + id)) ?? "";
    const fields = attempt(() => JSON.parse(json) as Program | null);
    // A page with other languages may share this storage, and its programs stay as they are.
    if (!isFile(fields) || !this.#languages.has(fields.language)) {
      this.#known.delete(id);
      return undefined;
    }
    const exercise = isExercise(fields.exercise) ? fields.exercise : undefined;
    const program = { ...fields, id, exercise };
    this.#known.set(id, { json, program });
    return program;
  }

  #isChangedElsewhere(id: string): boolean {
    const json = attempt(() => localStorage.getItem(PROGRAM + id)) ?? undefined;
    return json !== this.#known.get(id)?.json;
  }

  #isStored(program: Program): boolean {
    return this.#known.get(program.id)?.program === program;
  }

  /** Stores every version that is not stored, and removes the programs that are gone. */
  #push(store: PageStore): void {
    for (const program of store.state.programs) {
      if (!this.#isStored(program)) this.#pull(store, program.id);
    }
    const { programs } = store.state;
    for (const id of this.#known.keys()) {
      if (programs.some((program) => program.id === id)) continue;
      if (this.#isChangedElsewhere(id)) continue;
      attempt(() => localStorage.removeItem(PROGRAM + id));
      this.#known.delete(id);
    }

    let storageFault: "full" | "blocked" | undefined;
    for (const program of programs.filter((each) => !this.#isStored(each))) {
      const json = JSON.stringify(program);
      try {
        localStorage.setItem(PROGRAM + program.id, json);
        this.#known.set(program.id, { json, program });
      } catch (error) {
        const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
        storageFault = isFull ? "full" : "blocked";
      }
    }
    const stored = new Set(programs.filter((program) => this.#isStored(program)));
    store.update({ stored, storageFault });
  }

  /** Takes over what another tab has done to a program. */
  #pull(store: PageStore, id: string): void {
    if (!this.#isChangedElsewhere(id)) return;
    const mine = store.state.programs.find((program) => program.id === id);
    const hasUnstoredWork = mine !== undefined && !mine.isPristine && !this.#isStored(mine);
    const theirs = this.#read(id);

    if (!theirs) {
      // Another tab drops an unchanged example when it opens something else.
      if (mine && !mine.isPristine && !hasUnstoredWork) followRemoval(store, mine);
    } else if (!mine && theirs.isPristine) {
      this.#known.delete(id);
    } else if (hasUnstoredWork && fingerprint(mine) !== fingerprint(theirs)) {
      keepBoth(store, mine, theirs);
    } else {
      store.update({ programs: withVersion(store.state.programs, theirs) });
    }
  }
}

function withVersion(programs: readonly Program[], version: Program): Program[] {
  const others = programs.filter(({ id }) => id !== version.id);
  return [...others, version].sort((one, other) => (one.id < other.id ? -1 : 1));
}

function followRemoval(store: PageStore, program: Program): void {
  const wasOpen = openProgram(store.state) === program;
  remove(store, program);
  if (!wasOpen) return;
  const act = (): void => add(store, program, program);
  const restore = { name: "restore", label: () => words.restore, act };
  announce(store, () => words.removedElsewhere(program.name), [restore]);
}

/** The other tab's version keeps the key and the name, and this tab's becomes a program of its own. */
function keepBoth(store: PageStore, mine: Program, theirs: Program): void {
  const { openId, catalogue } = store.state;
  const programs = withVersion(store.state.programs, theirs);
  const copy = { ...mine, id: newId(), name: freeName(mine.name, ownPrograms({ programs })) };
  store.update(select([...programs, copy], openId === mine.id ? copy.id : openId, catalogue));
  announce(store, () => words.conflict(theirs.name, copy.name), [returnTo(store, theirs)]);
}

/** The first release of the page stored all the bytes of an opened file, in place of its format. */
async function withFormat(stored: Program & { opened?: number[] }): Promise<Program> {
  const { opened, ...program } = stored;
  if (!opened) return stored;
  const decoded = await compiler.ask({ kind: "decode", name: program.name, bytes: opened });
  if (isFault(decoded) || "refusal" in decoded) return stored;
  const origin = fingerprint({ ...program, text: decoded.text, input: "" });
  return { ...program, format: decoded.format, origins: [origin] };
}
