// What can be done with the student's programs. Nothing here overwrites one with another.
import { exerciseKey, type SharedFile } from "./exercise";
import { fileName, freeName, isSameName, parseName } from "./names";
import { dismissNotice, notify } from "./notices";
import type { Catalogue, Language, ProgramFile } from "./protocol.generated";
import {
  languageNamed,
  type NoticeAction,
  openProgram,
  ownPrograms,
  type PageStore,
  type Program,
  type State,
} from "./state";
import { words } from "./words";

const MAX_ORIGINS = 20;

/** What a program has besides its file. */
type Details = Omit<Program, keyof SharedFile | "id">;

/** The programs, and which is open. */
export type Selection = Pick<State, "programs" | "openId">;

export function isFile(value: unknown): value is ProgramFile {
  const fields = (value ?? {}) as Record<string, unknown>;
  return ["name", "language", "text", "input"].every((field) => typeof fields[field] === "string");
}

/** Identifiers sort by age. */
export function newId(): string {
  return Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
}

/** Opens one program, or else the newest of the student's own, or else a first program. */
export function select(
  all: readonly Program[],
  wantedId: string | undefined,
  catalogue: Catalogue,
  language = catalogue.firstLanguage,
): Selection {
  const own = ownPrograms({ programs: all });
  const open = all.find(({ id }) => id === wantedId) ?? own.at(-1);
  if (open) return { programs: open.isPristine ? [...own, open] : own, openId: open.id };
  const first = { ...starter(languageNamed(catalogue, language)), id: newId(), isPristine: true };
  return { programs: [first], openId: first.id };
}

export function show(store: PageStore, id: string): void {
  store.update(select(store.state.programs, id, store.state.catalogue));
}

/** Opens a file as a new program, under a name that no other has. */
export function add(store: PageStore, file: SharedFile, details: Details): void {
  const { programs, catalogue } = store.state;
  const { name, language, text, input, exercise } = file;
  const free = freeName(name, ownPrograms(store.state));
  const program = { ...details, id: newId(), name: free, language, text, input, exercise };
  store.update(select([...programs, program], program.id, catalogue));
}

/** Opens a file, a link or an example. If the student already has it, that leads to her version. */
export function openFile(store: PageStore, given: SharedFile, details: Details): void {
  const { catalogue } = store.state;
  const name = fileName(given.name, languageNamed(catalogue, given.language), catalogue);
  const file = { ...given, name, text: given.text.replace(/\r\n?/g, "\n") };
  const origin = fingerprint(file);
  const own = ownPrograms(store.state);
  const known =
    own.find(({ origins }) => origins?.includes(origin)) ??
    own.find((program) => fingerprint(program) === origin);

  dismissNotice(store);
  if (known) {
    if (details.format) replace(store, { ...known, format: details.format });
    show(store, known.id);
    const hasSameCases = !file.exercise || exerciseKey(known) === exerciseKey(file);
    if (known.text === file.text && hasSameCases) return;
    const act = (): void => add(store, file, { ...details, isPristine: true });
    const original = { name: "original", label: () => words.openOriginal, act };
    notify(store, () => words.alreadyOpened(known.name), [original]);
    return;
  }

  add(store, file, { ...details, origins: [origin] });
  const namesake = own.find((program) => isSameName(program.name, name));
  if (namesake) {
    const free = openProgram(store.state).name;
    notify(store, () => words.nameTaken(namesake.name, free), [returnTo(store, namesake)]);
  }
}

export function openStarter(store: PageStore, language: Language): void {
  add(store, starter(language), { isPristine: true });
}

/** Starts a program in another language, with the same cases. The open one stays as it is. */
export function pickLanguage(store: PageStore, language: Language): void {
  const left = openProgram(store.state);
  if (left.language === language.name) return;
  add(store, { ...starter(language), exercise: left.exercise }, { isPristine: true });
  if (left.isPristine) return;
  const name = fileName(left.name, language, store.state.catalogue);
  const copy = {
    name: "copy",
    label: () => words.copyAs(language.title),
    act: () => add(store, { ...left, name, language: language.name }, { isPristine: false }),
  };
  notify(store, () => words.leftAlone(left.name), [returnTo(store, left), copy]);
}

/** Changes the open program, which makes it the student's own. */
export function edit(store: PageStore, fields: Partial<SharedFile>): void {
  const changed = { ...openProgram(store.state), ...fields, isPristine: false };
  const others = ownPrograms(store.state).filter(({ id }) => id !== changed.id);
  replace(store, { ...changed, name: freeName(changed.name, others) });
}

/** Takes the open program's text to be in another language. */
export function setLanguage(store: PageStore, language: Language): void {
  const name = fileName(openProgram(store.state).name, language, store.state.catalogue);
  edit(store, { name, language: language.name });
}

/**
 * Gives the open program the name that is being typed in place of `before`'s. As for the command, an
 * extension decides the language. Returns the name as it would be if no other program had it.
 */
export function rename(store: PageStore, typed: string, before: Program): string {
  const { catalogue } = store.state;
  const { stem, language = languageNamed(catalogue, before.language) } = parseName(
    typed,
    catalogue,
  );
  const name = fileName(stem === "" ? before.name : typed, language, catalogue);
  if (name !== openProgram(store.state).name) edit(store, { name, language: language.name });
  return name;
}

export function remove(store: PageStore, { id, language }: Program): void {
  const { programs, openId, catalogue } = store.state;
  const others = programs.filter((program) => program.id !== id);
  store.update(select(others, openId, catalogue, language));
}

/** Notes that a program has left the page as `file`, so that opening that leads back to it. */
export function rememberOrigin(store: PageStore, id: string, file: SharedFile): void {
  const program = store.state.programs.find((each) => each.id === id);
  const origin = fingerprint(file);
  if (!program || program.origins?.includes(origin)) return;
  const origins = [...(program.origins ?? []), origin];
  // The first is where it came from, and is never dropped.
  if (origins.length > MAX_ORIGINS) origins.splice(1, 1);
  replace(store, { ...program, origins });
}

/** A hash of a file. A browser names a second download `nota (1).val`, which is the same file. */
export function fingerprint(file: SharedFile): string {
  const { name, language, text, input } = file;
  const plainName = name.toLowerCase().replace(/ ?\(\d+\)(?=\.)/, "");
  const contents = JSON.stringify([plainName, language, text, input]) + exerciseKey(file);
  // FNV-1a, in 32 bits.
  let hash = 0x811c9dc5;
  for (let place = 0; place < contents.length; place++) {
    hash = Math.imul(hash ^ contents.charCodeAt(place), 0x01000193);
  }
  return `${contents.length.toString(36)}-${(hash >>> 0).toString(36)}`;
}

function replace(store: PageStore, version: Program): void {
  const programs = store.state.programs.map((old) => (old.id === version.id ? version : old));
  store.update({ programs });
}

function starter({ name, extension, starter }: Language): ProgramFile {
  return { name: `${words.untitled}.${extension}`, language: name, text: starter, input: "" };
}

export function returnTo(store: PageStore, { id, name }: Program): NoticeAction {
  return { name: "return", label: () => words.openNamed(name), act: () => show(store, id) };
}
