// Generated from the types of `crates/playground/src`. POLYC_BLESS=1 rewrites it.

export type Request = { "kind": "catalogue" } | { "kind": "decode", name: string, bytes: Array<number>, } | { "kind": "explain", code: string, language: string, } | { "kind": "check", file: ProgramFile, } | { "kind": "hover", file: ProgramFile, offset: number, } | { "kind": "complete", file: ProgramFile, offset: number, } | { "kind": "format", file: ProgramFile, } | { "kind": "cases", subject: Subject, exercise: Exercise, } | { "kind": "record", subject: Subject, exercise: Exercise, } | { "kind": "start" } & Subject | { "kind": "resume", typed: string, endsInput: boolean, } | { "kind": "failure", file: ProgramFile, report: string, span: [number, number], calls: string, } | { "kind": "steps" } & Subject | { "kind": "desk" } & Subject | { "kind": "compiled" } & Subject | { "kind": "translations" } & Subject | { "kind": "matrix" };

export type ProgramFile = { name: string, language: string, text: string, 
/**
 * What it reads before anything is typed.
 */
input: string, };

/**
 * A program to compile or to run.
 */
export type Subject = { file: ProgramFile, checksOverflow: boolean, 
/**
 * Whether the file's input is all that there will be.
 */
endsInput: boolean, };

/**
 * In place of a view, the program's errors as the command shows them.
 */
export type Rejected = { rejected: string, };

export type Catalogue = { languages: Array<Language>, 
/**
 * That of a first visit, if it is among them.
 */
firstLanguage: string, 
/**
 * Whether they include all those of the design matrix.
 */
hasMatrix: boolean, 
/**
 * The page offers those whose extension is the open program's.
 */
examples: Array<Example>, gallery: Array<Example>, };

export type Language = { name: string, title: string, extension: string, indent: number, comment: string | null, blocks: Blocks, starter: string, };

/**
 * How a language marks its blocks. A word such as `senao` both closes one and opens one.
 */
export type Blocks = { openers: Array<string>, closers: Array<string>, 
/**
 * Each of these does both if it has a line to itself, as `var` and `inicio` do.
 */
headings: Array<string>, 
/**
 * Whether another case is the same word.
 */
ignoresCase: boolean, };

export type Example = { title: string, name: string, text: string, };

export type Check = { problems: Array<Problem>, 
/**
 * Each token's start, end and class.
 */
colours: Array<[number, number, string]>, };

export type Problem = { severity: Severity, code: string, message: string, hints: Array<string>, fixes: Array<Fix>, 
/**
 * The name of another language in which the whole text is valid.
 */
validIn: string | null, from: number, to: number, };

export type Severity = "error" | "warning" | "advice";

export type Fix = { title: string, changes: Array<Change>, };

export type Change = { insert: string, from: number, to: number, };

/**
 * What a name or a word stands for.
 */
export type Meaning = { code: string | null, meaning: string | null, comment: string | null, from: number, to: number, };

/**
 * One entry of the list of completions.
 */
export type Offer = { label: string, kind: string, snippet: Array<SnippetPiece> | null, code: string | null, meaning: string | null, comment: string | null, from: number, to: number, };

export type SnippetPiece = string | [number, string];

export type Explanation = { title: string, cause: string, example: Mistake | null, };

export type Mistake = { extension: string, wrong: string, corrected: string, 
/**
 * What both programs are given to read.
 */
input: string, };

export type Decoded = { text: string, language: string | null, format: FileFormat, note?: string, } | { refusal: string, };

/**
 * What the page needs to save a text as its file was saved.
 */
export type FileFormat = { encoding: string, hasByteOrderMark: boolean, lineEnd: string, };

/**
 * What a teacher adds to a program.
 */
export type Exercise = { cases: Array<TestCase>, ignoresPrompts: boolean, 
/**
 * How far a float may be from the answer's.
 */
tolerance: number | null, };

export type TestCase = { input: string, answer: string, };

/**
 * How the program did in one case.
 */
export type Mark = { 
/**
 * As in the command's JSON.
 */
verdict: string, 
/**
 * The verdict in words.
 */
label: string, 
/**
 * Absent if the case was accepted, or the program rejected.
 */
failure: CaseFailure | null, };

export type CaseFailure = { expected: ShownText, actual: ShownText, difference: string | null, 
/**
 * A heading, and the source line.
 */
printedBy: [string, string] | null, 
/**
 * That of the run-time error or the limit.
 */
report: string | null, };

export type ShownText = { lines: Array<ShownLine>, moreLines: number, };

export type ShownLine = { number: number, before: string, mark: string | null, after: string, };

/**
 * What the program prints for each case, or why it gives no answers.
 */
export type Recorded = { answers: Array<string>, } | { refusal: string, };

/**
 * A part of a text, in UTF-16 units.
 */
export type Range = { from: number, to: number, };

/**
 * A part of a run.
 */
export type Slice = { output: string, 
/**
 * Whether only the end of the output is here.
 */
isCut: boolean, 
/**
 * The bytes of output since the run began.
 */
printed: number, } & ({ "state": "running" } | { "state": "waiting" } | { "state": "rejected", report: string, } | { "state": "finished", status: number, } | { "state": "failed", report: string, code: string, message: string, place: Range | null, calls: Array<Call>, });

export type RunState = { "state": "running" } | { "state": "waiting" } | { "state": "rejected", report: string, } | { "state": "finished", status: number, } | { "state": "failed", report: string, code: string, message: string, place: Range | null, calls: Array<Call>, };

/**
 * The calls of one function from one line, which were under way at a run-time error.
 */
export type Call = { function: string, line: number, 
/**
 * A recursion that overflowed the stack has no number.
 */
times: number | null, };
