//! What went wrong in one case.

use polyc::Mir;
use polyc::diagnostics::wording::{shortened, visible};
use polyc::diagnostics::{Text, text};
use polyc::interpreter::{End, Limit, Limits};

use crate::excerpt::{line_and_column, spelled_out};
use crate::matching::Difference;
use crate::prompts::Kept;
use crate::{Case, Excerpt, Fault};

/// The characters that are shown of a source line.
const MAX_SOURCE_LINE: usize = 100;

/// A case that was not accepted, as a student needs to see it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Detail {
    /// The case's name.
    pub case: String,
    /// The start of its input.
    pub input: Excerpt,
    /// The answer, around the first difference.
    pub expected: Excerpt,
    /// The output, around the first difference, and without any prompts that are left out.
    pub actual: Excerpt,
    /// The first difference in words, unless a fault cut a right output short.
    pub difference: Option<Text>,
    /// The number and the text of the source line that printed the difference.
    pub printed_by: Option<(u32, String)>,
    /// The run-time error or the limit that ended the run.
    pub fault: Option<Fault>,
    /// The byte of the whole output whose print is to be found.
    wanted_byte: Option<usize>,
    /// Whether the output ends too soon, so that its last print stands for the missing one.
    is_short: bool,
}

impl Detail {
    pub(crate) fn new(
        case: &Case,
        output: &Kept,
        mut difference: Option<Difference>,
        fault: Option<Fault>,
    ) -> Self {
        let is_short = difference.is_some_and(|at| at.actual == output.text.len());
        if is_short && fault.is_some() {
            difference = None;
        }
        let byte = difference.and_then(|at| at.actual.checked_sub(is_short.into()));
        Self {
            case: case.name.clone(),
            input: Excerpt::new(&case.input, None),
            expected: Excerpt::new(&case.answer, difference.map(|at| at.expected)),
            actual: Excerpt::new(&output.text, difference.map(|at| at.actual)),
            difference: difference.map(|at| describe(&case.answer, &output.text, at)),
            printed_by: None,
            fault,
            wanted_byte: byte.and_then(|byte| output.offset_in_output(byte)),
            is_short,
        }
    }

    /// Runs the program again with room only for the output before the difference. It then stops at
    /// the print that is wanted, and the first run needed no observer to slow it.
    pub(crate) fn find_print(&mut self, mir: &Mir, input: &str, limits: Limits) {
        let Some(byte) = self.wanted_byte else { return };
        let outcome = mir.interpret(input.as_bytes(), limits.with_output(byte as u64));
        if let End::Stopped(Limit::Output, span) = outcome.end {
            let source = mir.source();
            let text =
                shortened(source.slice(source.line_around(span.start)).trim(), MAX_SOURCE_LINE);
            self.printed_by =
                Some((source.position(span.start).line, visible(&text.replace('\t', " "))));
        }
    }

    /// The words that lead to the text of [`printed_by`](Self::printed_by).
    pub fn printed_by_heading(&self) -> Option<Text> {
        let (line, _) = self.printed_by.as_ref()?;
        Some(if self.is_short {
            text!(
                "The last print was at line {line}:",
                "O último comando de saída executado está na linha {line}:"
            )
        } else {
            text!("It was printed by line {line}:", "Isso foi impresso pela linha {line}:")
        })
    }
}

fn describe(answer: &str, output: &str, at: Difference) -> Text {
    let name = |rest: &str| match rest.chars().next() {
        None => text!("the end of the output", "o fim da saída"),
        Some('\n') => text!("a line end", "uma quebra de linha"),
        Some(' ') => text!("a space", "um espaço"),
        Some('\t') => text!("a tab", "uma tabulação"),
        Some(character) => {
            let character = spelled_out(character);
            text!("`{character}`", "`{character}`")
        }
    };
    let (expected, actual) = (name(&answer[at.expected..]), name(&output[at.actual..]));
    let (line, column) = line_and_column(output, at.actual);
    text!(
        "Output line {line}, column {column}: expected {expected}, found {actual}.",
        "Linha {line} da saída, coluna {column}: esperava-se {expected}, mas veio {actual}.";
        expected, actual
    )
}
