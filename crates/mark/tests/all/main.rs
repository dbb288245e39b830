//! Marking, as a tool that uses the library meets it.

mod layout;
mod limits;
mod prompts;
mod reports;
mod verdicts;

use polyc::{Compiler, Source};
use polyc_mark::{Case, Marked, Marker, Submission};

fn marker() -> Marker {
    Marker::new(Compiler::new())
}

/// A program in the language of its name's extension.
fn submission(name: &str, text: &str) -> Submission {
    Submission::new(Source::new(name, text), Compiler::new().language_of(name).unwrap())
}

/// A neo-gorm program with this body, which starts at line 2.
fn program(body: &str) -> Submission {
    submission("a.ng", &format!("fn i32 main() {{\n{body}\nreturn 0;\n}}"))
}

fn mark(marker: &Marker, submission: &Submission, input: &str, answer: &str) -> Marked {
    let Ok(marked) = marker.mark(submission, &[Case::new("1", input, answer)]);
    marked
}
