//! The wording of every diagnostic that more than one language gives.

pub(crate) mod advice;
pub(crate) mod blocks;
pub(crate) mod bounds;
pub(crate) mod conversions;
pub(crate) mod formats;
mod grammar_hints;
pub(crate) mod habits;
pub(crate) mod mends;
pub(crate) mod names;
pub(crate) mod numbers;
pub(crate) mod prose;
pub(crate) mod quotes;
pub(crate) mod syntax;
pub(crate) mod text;
pub(crate) mod types;
pub(crate) mod wrapping;
pub(crate) mod zeros;

use std::borrow::Cow;

use polyc_diagnostics::{Text, text};

use crate::{Lexicon, Role};

/// Source text to quote in a message: its first line, and not too much of that.
pub(crate) fn brief(source: &str) -> Cow<'_, str> {
    const MAX_QUOTED_BYTES: usize = 60;
    let line =
        source[..source.floor_char_boundary(MAX_QUOTED_BYTES)].lines().next().unwrap_or_default();
    if line.len() == source.len() { source.into() } else { format!("{line}…").into() }
}

pub(crate) fn write(code: &str) -> Text {
    let code = brief(code);
    text!("write `{code}`", "escreva `{code}`")
}

fn did_you_mean(name: &str) -> Text {
    text!("did you mean `{name}`?", "você quis dizer `{name}`?")
}

/// How a construct with the reserved word `word` is written.
pub(crate) fn sample(word: &str, lexicon: &Lexicon) -> Option<Text> {
    let sample = lexicon.sample(word)?;
    let title = lexicon.title;
    Some(text!(
        "in {title} it goes like this: `{sample}`",
        "em {title} se escreve assim: `{sample}`"
    ))
}

/// How the construct that starts with the word for `role` is written.
fn sample_for(role: Role, lexicon: &Lexicon) -> Option<Text> {
    sample(lexicon.word(role)?, lexicon)
}

/// `a`, `b` or `c`.
fn alternatives(items: impl IntoIterator<Item = impl AsRef<str>>) -> Text {
    listing(items, "or", "ou")
}

/// Quoted items with commas between them, and a word before the last.
fn listing(items: impl IntoIterator<Item = impl AsRef<str>>, word: &str, palavra: &str) -> Text {
    let items: Vec<String> = items.into_iter().map(|item| format!("`{}`", item.as_ref())).collect();
    match &items[..] {
        [others @ .., last] if !others.is_empty() => {
            let others = others.join(", ");
            text!("{others} {word} {last}", "{others} {palavra} {last}")
        }
        _ => Text::new(items.concat(), items.concat()),
    }
}
