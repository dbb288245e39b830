//! What the page's components take. `page/data.generated.d.ts` is made from these types.

use polyc::Locale;
use polyc::diagnostics::Text;
use serde::Serialize;
#[cfg(test)]
use ts_rs::TS;

use crate::document::{self, Style};
use crate::trace::ColumnKind;

/// The whole of a page.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
#[serde(untagged)]
pub(super) enum Report {
    Matrix { title: String, matrix: MatrixData<Program> },
    Comparison { title: String, comparison: ComparisonData },
}

/// Pieces of text, each with its class.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(super) struct Phrase(Vec<(String, Class)>);

/// How a piece of text is shown.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
#[serde(rename_all = "lowercase")]
pub(super) enum Class {
    Plain,
    Literal,
    Strong,
    Faint,
    Good,
    Warning,
    Error,
}

/// Source text, line by line.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(super) struct SourceListing {
    pub lines: Vec<Vec<Piece>>,
    /// What is said of the lines that are left out.
    pub remark: Option<String>,
}

/// A text, with its token's class if it is a token, and the class of a fault that points at it.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
#[serde(untagged)]
pub(super) enum Piece {
    Gap((String,)),
    Token(String, &'static str),
    Marked(String, &'static str, Class),
}

/// Compiled code: each line's text, the source line that it came from, and what it does.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(super) struct CodeListing {
    pub lines: Vec<(String, Option<u32>, Option<String>)>,
    pub remark: Option<String>,
}

/// A picture, or the text that stands in for one that is too large.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
#[serde(untagged)]
pub(super) enum Drawing {
    Picture {
        #[cfg_attr(test, ts(type = "SvgNode"))]
        svg: polyc_stages::Element,
    },
    Text(CodeListing),
}

/// Every stage of a program's compilation.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
#[serde(rename_all = "camelCase")]
pub(super) struct Pipeline {
    pub tokens: CodeListing,
    pub tree: Drawing,
    pub symbols: CodeListing,
    pub tac: CodeListing,
    pub cfg: Drawing,
    pub mir: CodeListing,
    pub passes: CodeListing,
    pub optimised: CodeListing,
    pub assembly: CodeListing,
    pub optimised_assembly: CodeListing,
}

/// A program with its faults, and what became of it.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(super) struct Card {
    pub label: String,
    pub language: &'static str,
    pub source: SourceListing,
    pub faults: Vec<Fault>,
    pub result: (String, Class),
    pub remarks: Vec<Phrase>,
    pub input: String,
    /// Absent if it does not compile.
    pub output: Option<String>,
}

/// An error or a warning.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(super) struct Fault {
    pub line: u32,
    pub class: Class,
    pub name: String,
    pub message: Phrase,
    pub hints: Vec<Phrase>,
}

/// A card, with the compiled code and the run of a program that compiles.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(super) struct Program {
    #[serde(flatten)]
    pub card: Card,
    pub compiled: Option<Pipeline>,
    pub record: Option<Recording>,
}

/// A run as the changes that each step made, which the stepper replays.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
#[serde(rename_all = "camelCase")]
pub(super) struct Recording {
    /// The function that runs first.
    pub entry: Option<String>,
    pub steps: Vec<Step>,
    pub conclusion: Phrase,
    /// Whether the last step waits for input.
    pub needs_input: bool,
}

/// One statement or test.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS), ts(optional_fields))]
#[serde(rename_all = "camelCase")]
pub(super) struct Step {
    pub line: u32,
    /// How many calls are under way besides the entry's.
    pub depth: usize,
    /// How many of the function's variables are in scope before the step.
    pub in_scope: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub changes: Option<Vec<Change>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub output: Option<String>,
    /// Its test, call or return, in words.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub flow: Option<Phrase>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub call: Option<Call>,
    /// What it returns.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub result: Option<String>,
}

/// The call that a step makes.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(super) struct Call {
    pub name: String,
    pub parameters: Vec<Change>,
}

/// A new value for an element or for a whole variable. A slot counts the variables in scope.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
#[serde(untagged)]
pub(super) enum Change {
    Element { slot: usize, index: usize, value: String },
    Variable { slot: usize, name: String, r#type: String, value: Value },
}

/// A scalar as text, or an array's first elements. Variables that name one array have one `id`.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
#[serde(untagged)]
pub(super) enum Value {
    Scalar(String),
    Array {
        id: u64,
        length: usize,
        first: Vec<String>,
        /// The first element's index in the source, unless that is 0.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(test, ts(optional))]
        from: Option<i64>,
    },
}

/// For `comparisonView`.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(super) struct ComparisonData {
    pub verdict: Option<Phrase>,
    pub remarks: Vec<Phrase>,
    /// Rows that start with their label.
    pub figures: Vec<Vec<Phrase>>,
    pub programs: Vec<Program>,
    pub translations: Option<Vec<Version>>,
}

/// A program, or one of its translations.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(super) struct Version {
    pub language: &'static str,
    pub source: SourceListing,
    /// For each line, the first and the last line of the original that it comes from.
    pub origins: Vec<Option<(u32, u32)>>,
    pub reasons: Vec<Phrase>,
}

/// For `matrixView`. Each cell has a `P`, which is or has its probe's card.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct MatrixData<P> {
    pub(super) introduction: String,
    pub(super) languages: Vec<&'static str>,
    pub(super) topics: Vec<Topic<P>>,
    pub(super) key: Vec<Phrase>,
}

/// One table of the matrix.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(super) struct Topic<P> {
    pub name: String,
    pub title: String,
    /// Where a textbook treats it.
    pub reading: Option<String>,
    pub questions: Vec<Question<P>>,
}

/// One row of the matrix.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
#[serde(rename_all = "camelCase")]
pub(super) struct Question<P> {
    pub name: &'static str,
    pub text: Phrase,
    pub trade_off: Phrase,
    pub cells: Vec<Cell<P>>,
}

/// One language's answer to a question.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(super) struct Cell<P> {
    pub answer: Phrase,
    pub program: P,
}

/// A probe's card, and its file for an editor.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Probe {
    #[serde(flatten)]
    pub(super) card: Card,
    pub(super) file: ProgramFile,
}

/// A program as an editor opens it.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct ProgramFile {
    pub(super) name: String,
    pub(super) language: &'static str,
    pub(super) text: String,
    pub(super) input: String,
}

/// For `stepper`.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Steps {
    pub(super) source: SourceListing,
    pub(super) record: Recording,
}

/// For `pipelineView`.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Compiled {
    pub(super) source: SourceListing,
    pub(super) compiled: Pipeline,
}

/// For `deskCheck`.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
#[serde(rename_all = "camelCase")]
pub struct DeskCheck {
    pub(super) columns: Vec<DeskColumn>,
    pub(super) conclusion: Phrase,
    /// Whether the last row waits for input.
    pub(super) needs_input: bool,
}

/// A column of the desk check, with a cell for each row.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub(super) struct DeskColumn {
    pub kind: ColumnKind,
    pub title: Phrase,
    pub cells: Vec<Phrase>,
}

/// For `translationsView`, with each version's file, and why any language is missing.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct Translations {
    pub(super) versions: Vec<Version>,
    pub(super) files: Vec<ProgramFile>,
    pub(super) refusals: Vec<Phrase>,
}

/// A file of the gallery.
#[derive(Serialize)]
#[cfg_attr(test, derive(TS))]
pub struct GalleryFile {
    /// Its task's title.
    pub title: &'static str,
    /// Its name, whose extension gives its language.
    pub name: &'static str,
    /// The program.
    pub text: &'static str,
    /// What its task gives it to read.
    pub input: &'static str,
}

impl Phrase {
    pub(super) fn new(phrase: &document::Phrase) -> Self {
        Self(
            phrase.pieces().iter().map(|(text, style)| (text.clone(), Class::of(*style))).collect(),
        )
    }

    pub(super) fn list(phrases: &[document::Phrase]) -> Vec<Self> {
        phrases.iter().map(Self::new).collect()
    }

    /// A sentence, with what it has between backticks as code.
    pub(super) fn prose(text: &Text, locale: Locale) -> Self {
        Self::new(&document::Phrase::new(text.get(locale), Style::Prose))
    }
}

impl Class {
    pub(super) const fn of(style: Style) -> Self {
        match style {
            Style::Plain | Style::Prose => Self::Plain,
            Style::Literal | Style::Quoted => Self::Literal,
            Style::Strong => Self::Strong,
            Style::Faint => Self::Faint,
            Style::Good => Self::Good,
            Style::Warning => Self::Warning,
            Style::Error => Self::Error,
        }
    }
}

#[test]
fn the_generated_types_are_up_to_date() {
    let config = ts_rs::Config::new().with_large_int("number");
    let mut text = String::from("// Generated from `src/page/data.rs` by its test. Do not edit.\n");
    text += "\n/** An element's name, attributes, text and children. */\n";
    text += "export type SvgNode = [string, Array<[string, string]>, string, Array<SvgNode>];\n";
    macro_rules! declare {
        ($($name:ty),+ $(,)?) => {$(
            let docs = <$name>::docs().unwrap_or_default();
            text += &format!("\n{docs}export {}\n", <$name>::decl(&config));
        )+};
    }
    declare!(Report, Phrase, Class, SourceListing, Piece, CodeListing, Drawing, Pipeline);
    declare!(Card, Fault);
    declare!(Program, Recording, Step, Call, Change, Value, ComparisonData, Version);
    declare!(MatrixData<Card>, Topic<Card>, Question<Card>, Cell<Card>, Probe, ProgramFile);
    declare!(Steps, Compiled, DeskCheck, DeskColumn, ColumnKind, Translations, GalleryFile);
    let path = harness::root().join("crates/compare/page/data.generated.d.ts");
    harness::assert_matches_file(&path, &text);
}
