// All that the page knows. What it shows is derived from this, and each result carries the inputs
// that it was made from, so that an old one is never taken for the current one.
import type { StepperState } from "../../../compare/page/stepper.js";
import type { Fault } from "./compiler";
import { NO_EXERCISE, type SharedFile } from "./exercise";
import type { Answers, ViewName } from "./protocol";
import type {
  Call,
  Catalogue,
  Check,
  Exercise,
  FileFormat,
  Language,
  Mark,
  Problem,
  TestCase,
} from "./protocol.generated";
import type { Result, Store } from "./store";
import type { Transcript } from "./transcript";

export type PageStore = Store<State>;

export interface State {
  locale: string;
  catalogue: Catalogue;
  checksOverflow: boolean;

  /** The oldest first. */
  programs: readonly Program[];
  openId: string;
  /** The versions of the programs that the browser's storage has. */
  stored: ReadonlySet<Program>;
  /** Why the last attempt to store a program failed. */
  storageFault?: "full" | "blocked";
  /** The versions that have been saved as files. */
  downloaded: ReadonlySet<Program>;
  notice?: Notice;

  check?: Result<CheckInputs, Check | Fault>;
  run?: Run;

  marks?: Result<MarkInputs, Mark[] | Fault>;
  /** Whether the cases are being run, or else why the program gave them no answers. */
  marking?: "busy" | Fault | { refusal: string };
  /** The case whose input the stepper reads, in place of the prepared one. */
  steppedCase?: TestCase;

  view?: ViewName;
  viewResult?: Result<ViewInputs, Answers[ViewName] | Fault>;
  matrix?: Result<{ locale: string }, Answers["matrix"] | Fault>;
  /** A row of the matrix that is to be brought into sight as soon as that is drawn. */
  wantedRow?: string;
  /** By program: what the stepper and the desk check read after the prepared input. */
  typedInputs: ReadonlyMap<string, TypedInput>;
  /** By program. The stepper writes to these. */
  steppers: Map<string, StepperState>;
}

/** One version of a program, as it is stored. An edit makes a new one with the same `id`. */
export interface Program extends Readonly<SharedFile> {
  readonly id: string;
  /** Whether it is an example or the like that has not been changed, and so can be had again. */
  readonly isPristine: boolean;
  /** That of the file that it was opened from. */
  readonly format?: FileFormat;
  /** Fingerprints of the files and links that it came from, or was saved or shared as. */
  readonly origins?: readonly string[];
  /** The row of the design matrix whose question it answers. */
  readonly matrixRow?: string;
}

/** A message about the open program. Its texts are functions, to follow the page's language. */
export interface Notice {
  about: Program;
  /** Whether it stays while the program is edited. No notice stays when another is opened. */
  outlastsEdits: boolean;
  text: () => string;
  actions: NoticeAction[];
}

export interface NoticeAction {
  name: string;
  label: () => string;
  act: () => void;
}

export interface Run {
  inputs: RunInputs;
  status: "running" | "waiting" | "stopped" | "finished" | "failed";
  /** The status in words. */
  summary: () => string;
  transcript: Transcript;
  /** Whether the program has asked for input, and that has not been ended. */
  takesInput: boolean;
  failure?: Problem & { calls: Call[] };
}

export interface TypedInput {
  /** The prepared input that this came after. */
  prepared: string;
  text: string;
  isEnded: boolean;
}

export function openProgram({ programs, openId }: State): Program {
  const program = programs.find(({ id }) => id === openId);
  if (!program) throw new Error("no program is open");
  return program;
}

/** The student's own work. */
export function ownPrograms({ programs }: Pick<State, "programs">): Program[] {
  return programs.filter(({ isPristine }) => !isPristine);
}

/** The work that would be lost if the page were closed. */
export function programsAtRisk(state: State): Program[] {
  const isSafe = (program: Program): boolean =>
    state.stored.has(program) || state.downloaded.has(program);
  return ownPrograms(state).filter((program) => !isSafe(program));
}

export function languageNamed({ languages }: Catalogue, name: string): Language {
  const language = languages.find((each) => each.name === name) ?? languages[0];
  if (!language) throw new Error("there is no language");
  return language;
}

export function openLanguage(state: State): Language {
  return languageNamed(state.catalogue, openProgram(state).language);
}

export function isRunning({ run }: State): boolean {
  return run?.status === "running" || run?.status === "waiting";
}

export interface CheckInputs {
  id: string;
  language: string;
  text: string;
  locale: string;
}

export function checkInputs(state: State): CheckInputs {
  const { id, language, text } = openProgram(state);
  return { id, language, text, locale: state.locale };
}

export interface RunInputs extends CheckInputs {
  input: string;
  checksOverflow: boolean;
}

export function runInputs(state: State): RunInputs {
  const { checksOverflow } = state;
  return { ...checkInputs(state), input: openProgram(state).input, checksOverflow };
}

export function openExercise(state: State): Exercise {
  return openProgram(state).exercise ?? NO_EXERCISE;
}

export interface MarkInputs extends CheckInputs {
  exercise: Exercise;
  checksOverflow: boolean;
}

export function markInputs(state: State): MarkInputs {
  const { checksOverflow } = state;
  return { ...checkInputs(state), exercise: openExercise(state), checksOverflow };
}

/** The case that is being stepped through, if the open program still has it. */
export function steppedCase(state: State): TestCase | undefined {
  return openExercise(state).cases.find((each) => each === state.steppedCase);
}

export interface ViewInputs extends RunInputs {
  view: ViewName | undefined;
  name: string;
  endsInput: boolean;
}

/** Only the stepper and the desk check depend on the program's input. */
export function viewInputs(state: State): ViewInputs {
  const { view } = state;
  const { name, input } = openProgram(state);
  const inputs = { ...runInputs(state), view, name, input: "", endsInput: false };
  if (view !== "steps" && view !== "desk") return inputs;
  const stepped = steppedCase(state);
  if (stepped) return { ...inputs, input: stepped.input, endsInput: true };
  const typed = typedInput(state);
  return { ...inputs, input: withLineEnd(input) + typed.text, endsInput: typed.isEnded };
}

/** The design matrix in the page's language, once that has been made. */
export function currentMatrix({ matrix, locale }: State): Answers["matrix"] | Fault | undefined {
  return matrix?.inputs.locale === locale ? matrix.value : undefined;
}

/** What was typed for the open program, unless its prepared input has changed since. */
export function typedInput(state: State): TypedInput {
  const { id, input } = openProgram(state);
  const typed = state.typedInputs.get(id);
  return typed?.prepared === input ? typed : { prepared: input, text: "", isEnded: false };
}

export function setTypedInput(store: PageStore, id: string, typed: TypedInput): void {
  store.update({ typedInputs: new Map(store.state.typedInputs).set(id, typed) });
}

export function withLineEnd(text: string): string {
  return text === "" || text.endsWith("\n") ? text : `${text}\n`;
}
