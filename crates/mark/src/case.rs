//! A test case.

use polyc::Source;
use polyc::diagnostics::{SourceError, Text, text};

/// What a program is given to read, and what it must print.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Case {
    /// What reports call it.
    pub name: String,
    /// The input, which may be empty.
    pub input: String,
    /// The expected output.
    pub answer: String,
}

impl Case {
    /// A case from texts with any line ends.
    pub fn new(name: impl Into<String>, input: &str, answer: &str) -> Self {
        Self { name: name.into(), input: normalised(input), answer: normalised(answer) }
    }

    /// The text of an input's or an answer's file, in any encoding that a source may have.
    pub fn decode(bytes: &[u8]) -> Result<String, Text> {
        match (Source::decode("", bytes), str::from_utf8(bytes)) {
            (Ok(source), _) => Ok(source.text().to_owned()),
            // No program looks like a web page, but what one prints may.
            (Err(SourceError::Html), Ok(text)) => Ok(normalised(text)),
            (Err(SourceError::Binary | SourceError::Pdf | SourceError::Archive), _) => {
                Err(text!("it is not a plain text file", "não é um arquivo de texto simples"))
            }
            (Err(error), _) => Err(error.text()),
        }
    }
}

/// The text with no byte-order mark, and with LF for every line end.
fn normalised(text: &str) -> String {
    Source::new("", text).text().to_owned()
}
