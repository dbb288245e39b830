// Which answer each kind of request has. The types themselves are generated from the Rust ones.
import type {
  Compiled,
  DeskCheck,
  MatrixData,
  Probe,
  Steps,
  Translations,
} from "../../../compare/page/data.generated";
import type {
  Catalogue,
  Change,
  Check,
  Decoded,
  Explanation,
  Mark,
  Meaning,
  Offer,
  Recorded,
  Rejected,
  Request as CompilerRequest,
  RunState,
  Slice,
  Subject,
} from "./protocol.generated";

/** What the student sends to a program. */
export interface Answer {
  typed: string;
  endsInput: boolean;
}

/** The worker itself compiles a program on `load`, and runs a slice of that on `proceed`. */
export type Request =
  CompilerRequest | ({ kind: "load" } & Subject) | ({ kind: "proceed"; shown: number } & Answer);

export interface Answers {
  catalogue: Catalogue;
  decode: Decoded;
  explain: Explanation | null;
  check: Check;
  hover: Meaning | null;
  complete: Offer[];
  format: Change[] | null;
  cases: Mark[];
  record: Recorded;
  start: Slice;
  resume: Slice;
  load: boolean;
  proceed: Slice;
  failure: RunState;
  steps: Steps | Rejected;
  desk: DeskCheck | Rejected;
  compiled: Compiled | Rejected;
  translations: Translations | Rejected;
  matrix: MatrixData<Probe>;
}

export const VIEW_NAMES = ["cases", "steps", "desk", "compiled", "translations", "matrix"] as const;
export type ViewName = (typeof VIEW_NAMES)[number];
