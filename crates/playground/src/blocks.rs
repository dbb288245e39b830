//! The signs or words by which the editor indents.

use polyc::frontend::{Role, TokenClass, Vocabulary};
use serde::Serialize;

/// How a language marks its blocks. A word such as `senao` both closes one and opens one.
#[derive(Default, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Blocks {
    openers: Vec<&'static str>,
    closers: Vec<&'static str>,
    /// Each of these does both if it has a line to itself, as `var` and `inicio` do.
    headings: Vec<&'static str>,
    /// Whether another case is the same word.
    ignores_case: bool,
}

impl Blocks {
    pub(crate) fn new(vocabulary: &Vocabulary) -> Self {
        if vocabulary.blocks.is_empty() {
            return Self { openers: vec!["{"], closers: vec!["}"], ..Self::default() };
        }
        let (openers, closers) = vocabulary.blocks.iter().copied().unzip();
        let ignores_case = vocabulary.key("A") == vocabulary.key("a");
        let mut blocks = Self { openers, closers, headings: Vec::new(), ignores_case };
        for word in vocabulary.words.iter().filter(|word| word.class == TokenClass::Keyword) {
            let spelling = word.spelling;
            match word.role {
                Some(Role::Else) => {
                    blocks.closers.push(spelling);
                    blocks.openers.push(spelling);
                }
                // A function stands level with the program's own header.
                Some(Role::Function) if blocks.openers.contains(&spelling) => {
                    blocks.closers.push(spelling);
                }
                Some(Role::Declare) => blocks.headings.push(spelling),
                None if !blocks.openers.contains(&spelling)
                    && starts_body(spelling, vocabulary) =>
                {
                    blocks.headings.push(spelling);
                }
                _ => {}
            }
        }
        blocks
    }
}

/// Whether a template has its statements right after this word.
fn starts_body(word: &str, vocabulary: &Vocabulary) -> bool {
    let before_body = format!(" {word} …");
    vocabulary.templates.iter().any(|template| template.sample().contains(&before_body))
}
