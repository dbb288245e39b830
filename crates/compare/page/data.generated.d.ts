// Generated from `src/page/data.rs` by its test. Do not edit.

/** An element's name, attributes, text and children. */
export type SvgNode = [string, Array<[string, string]>, string, Array<SvgNode>];

/**
 * The whole of a page.
 */
export type Report = { title: string, matrix: MatrixData<Program>, } | { title: string, comparison: ComparisonData, };

/**
 * Pieces of text, each with its class.
 */
export type Phrase = Array<[string, Class]>;

/**
 * How a piece of text is shown.
 */
export type Class = "plain" | "literal" | "strong" | "faint" | "good" | "warning" | "error";

/**
 * Source text, line by line.
 */
export type SourceListing = { lines: Array<Array<Piece>>, 
/**
 * What is said of the lines that are left out.
 */
remark: string | null, };

/**
 * A text, with its token's class if it is a token, and the class of a fault that points at it.
 */
export type Piece = [string] | [string, string] | [string, string, Class];

/**
 * Compiled code: each line's text, the source line that it came from, and what it does.
 */
export type CodeListing = { lines: Array<[string, number | null, string | null]>, remark: string | null, };

/**
 * A picture, or the text that stands in for one that is too large.
 */
export type Drawing = { svg: SvgNode, } | CodeListing;

/**
 * Every stage of a program's compilation.
 */
export type Pipeline = { tokens: CodeListing, tree: Drawing, symbols: CodeListing, tac: CodeListing, cfg: Drawing, mir: CodeListing, passes: CodeListing, optimised: CodeListing, assembly: CodeListing, optimisedAssembly: CodeListing, };

/**
 * A program with its faults, and what became of it.
 */
export type Card = { label: string, language: string, source: SourceListing, faults: Array<Fault>, result: [string, Class], remarks: Array<Phrase>, input: string, 
/**
 * Absent if it does not compile.
 */
output: string | null, };

/**
 * An error or a warning.
 */
export type Fault = { line: number, class: Class, name: string, message: Phrase, hints: Array<Phrase>, };

/**
 * A card, with the compiled code and the run of a program that compiles.
 */
export type Program = { compiled: Pipeline | null, record: Recording | null, label: string, language: string, source: SourceListing, faults: Array<Fault>, result: [string, Class], remarks: Array<Phrase>, input: string, 
/**
 * Absent if it does not compile.
 */
output: string | null, };

/**
 * A run as the changes that each step made, which the stepper replays.
 */
export type Recording = { 
/**
 * The function that runs first.
 */
entry: string | null, steps: Array<Step>, conclusion: Phrase, 
/**
 * Whether the last step waits for input.
 */
needsInput: boolean, };

/**
 * One statement or test.
 */
export type Step = { line: number, 
/**
 * How many calls are under way besides the entry's.
 */
depth: number, 
/**
 * How many of the function's variables are in scope before the step.
 */
inScope: number, changes?: Array<Change>, output?: string, 
/**
 * Its test, call or return, in words.
 */
flow?: Phrase, call?: Call, 
/**
 * What it returns.
 */
result?: string, };

/**
 * The call that a step makes.
 */
export type Call = { name: string, parameters: Array<Change>, };

/**
 * A new value for an element or for a whole variable. A slot counts the variables in scope.
 */
export type Change = { slot: number, index: number, value: string, } | { slot: number, name: string, type: string, value: Value, };

/**
 * A scalar as text, or an array's first elements. Variables that name one array have one `id`.
 */
export type Value = string | { id: number, length: number, first: Array<string>, 
/**
 * The first element's index in the source, unless that is 0.
 */
from?: number, };

/**
 * For `comparisonView`.
 */
export type ComparisonData = { verdict: Phrase | null, remarks: Array<Phrase>, 
/**
 * Rows that start with their label.
 */
figures: Array<Array<Phrase>>, programs: Array<Program>, translations: Array<Version> | null, };

/**
 * A program, or one of its translations.
 */
export type Version = { language: string, source: SourceListing, 
/**
 * For each line, the first and the last line of the original that it comes from.
 */
origins: Array<[number, number] | null>, reasons: Array<Phrase>, };

/**
 * For `matrixView`. Each cell has a `P`, which is or has its probe's card.
 */
export type MatrixData<P> = { introduction: string, languages: Array<string>, topics: Array<Topic<P>>, key: Array<Phrase>, };

/**
 * One table of the matrix.
 */
export type Topic<P> = { name: string, title: string, 
/**
 * Where a textbook treats it.
 */
reading: string | null, questions: Array<Question<P>>, };

/**
 * One row of the matrix.
 */
export type Question<P> = { name: string, text: Phrase, tradeOff: Phrase, cells: Array<Cell<P>>, };

/**
 * One language's answer to a question.
 */
export type Cell<P> = { answer: Phrase, program: P, };

/**
 * A probe's card, and its file for an editor.
 */
export type Probe = { file: ProgramFile, label: string, language: string, source: SourceListing, faults: Array<Fault>, result: [string, Class], remarks: Array<Phrase>, input: string, 
/**
 * Absent if it does not compile.
 */
output: string | null, };

/**
 * A program as an editor opens it.
 */
export type ProgramFile = { name: string, language: string, text: string, input: string, };

/**
 * For `stepper`.
 */
export type Steps = { source: SourceListing, record: Recording, };

/**
 * For `pipelineView`.
 */
export type Compiled = { source: SourceListing, compiled: Pipeline, };

/**
 * For `deskCheck`.
 */
export type DeskCheck = { columns: Array<DeskColumn>, conclusion: Phrase, 
/**
 * Whether the last row waits for input.
 */
needsInput: boolean, };

/**
 * A column of the desk check, with a cell for each row.
 */
export type DeskColumn = { kind: ColumnKind, title: Phrase, cells: Array<Phrase>, };

/**
 * What a column of the desk check holds.
 */
export type ColumnKind = "number" | "statement" | "variable" | "flow" | "output";

/**
 * For `translationsView`, with each version's file, and why any language is missing.
 */
export type Translations = { versions: Array<Version>, files: Array<ProgramFile>, refusals: Array<Phrase>, };

/**
 * A file of the gallery.
 */
export type GalleryFile = { 
/**
 * Its task's title.
 */
title: string, 
/**
 * Its name, whose extension gives its language.
 */
name: string, 
/**
 * The program.
 */
text: string, 
/**
 * What its task gives it to read.
 */
input: string, };
