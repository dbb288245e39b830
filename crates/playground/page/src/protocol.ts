// What the page asks of the compiler, and what it is told. Places count UTF-16 units.
import type { Data, Phrase } from "./shared";

export interface ProgramFile {
  name: string;
  language: string;
  text: string;
  /** What it reads before anything is typed. */
  input: string;
}

export interface Range {
  from: number;
  to: number;
}

export interface Change extends Range {
  insert: string;
}

export interface Problem extends Range {
  severity: "error" | "warning" | "advice";
  code: string;
  message: string;
  hints: string[];
  fixes: { title: string; changes: Change[] }[];
}

export interface Meaning extends Range {
  code: string | null;
  meaning: string | null;
  comment?: string | null;
}

export interface Offer extends Meaning {
  label: string;
  kind: string;
  /** Text, and numbered fields with their text. */
  snippet: (string | [number, string])[] | null;
}

export interface Language {
  name: string;
  title: string;
  extension: string;
  indent: number;
  comment: string | null;
  starter: string;
}

export interface Example extends Omit<ProgramFile, "language"> {
  title: string;
}

export interface Catalogue {
  languages: Language[];
  examples: Example[];
  gallery: Example[];
}

export interface Explanation {
  title: string;
  cause: string;
  example: { extension: string; wrong: string; corrected: string } | null;
}

/** A part of a run. `isCut` says that only the end of its output is here. */
export type Slice = { output: string; isCut?: boolean } & (
  | { state: "running" | "waiting" }
  | { state: "rejected"; report: string }
  | { state: "finished"; status: number }
  | { state: "failed"; report: string; code: string; message: string; place: Range | null }
);

export interface DeskCheck {
  columns: Phrase[];
  rows: Phrase[][];
  conclusion: Phrase;
}

export interface Translations {
  versions: Data<"translations">;
  files: ProgramFile[];
  refusals: Phrase[];
}

export interface Subject {
  file: ProgramFile;
  checksOverflow?: boolean;
}

export interface Rejected {
  rejected: string;
}

/** For each kind of request, its fields and its answer. */
export interface Requests {
  catalogue: [object, Catalogue];
  decode: [
    { name: string; bytes: number[] },
    { text: string; language: string | null } | { refusal: string },
  ];
  encode: [{ bytes: number[]; text: string }, number[]];
  explain: [{ code: string }, Explanation | null];
  check: [Subject, { problems: Problem[]; colours: [number, number, string][] }];
  hover: [Subject & { offset: number }, Meaning | null];
  complete: [Subject & { offset: number }, Offer[]];
  format: [Subject, Change[] | null];
  start: [Subject & { typed: string }, Slice];
  resume: [{ typed?: string; endsInput?: boolean }, Slice];
  steps: [Subject, Data<"stepper"> | Rejected];
  desk: [Subject, DeskCheck | Rejected];
  compiled: [Subject, Data<"panes"> | Rejected];
  translations: [Subject, Translations | Rejected];
  matrix: [object, Data<"matrix">];
}
