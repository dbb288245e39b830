//! Which neighbours on a line have no space between them.

use polyc_diagnostics::Source;

use super::{Gap, Item};
use crate::{Fixity, Language, TokenClass, Vocabulary};

pub(super) fn space(items: &mut [Item<'_>], language: &dyn Language, vocabulary: &Vocabulary) {
    for at in 1..items.len() {
        let left = &items[at - 1];
        let right = &items[at];
        if !right.is_comment()
            && is_tight(left, right, vocabulary)
            && stay_apart(left, right, language)
        {
            items[at].gap = Gap::None;
        }
    }
}

fn is_tight(left: &Item<'_>, right: &Item<'_>, vocabulary: &Vocabulary) -> bool {
    let style = &vocabulary.style;
    let is_sign = |item: &Item<'_>, fixity| {
        item.fixity == Some(fixity) && !item.text.starts_with(char::is_alphabetic)
    };
    let clings = |item: &Item<'_>| item.text == "." || style.tight_signs.contains(&item.text);
    match (left.text, right.text) {
        ("(" | "[", _) | (_, ")" | "]" | "," | ";") | ("{", "}") => true,
        _ if is_sign(left, Fixity::Prefix) || is_sign(right, Fixity::Postfix) => true,
        _ if clings(left) || clings(right) => true,
        (":", _) if right.class == TokenClass::Number => !style.has_spaced_colon,
        (_, ":") => !style.has_spaced_colon,
        (word, "[") => {
            matches!(left.class, TokenClass::Name | TokenClass::Type)
                || left.class == TokenClass::Keyword
                    && vocabulary.word(word).is_some_and(|it| it.touches('['))
        }
        (word, "(") => {
            left.class == TokenClass::Name || vocabulary.word(word).is_some_and(|it| it.is_call())
        }
        _ => false,
    }
}

/// Whether two tokens are still two with nothing between them, as `-` and `-` are not.
fn stay_apart(left: &Item<'_>, right: &Item<'_>, language: &dyn Language) -> bool {
    let stands_alone =
        |item: &Item<'_>| matches!(item.text, "(" | ")" | "[" | "]" | "{" | "}" | "," | ";");
    stands_alone(left) || stands_alone(right) || {
        let tokens = language.tokens(&Source::new("", [left.text, right.text].concat()));
        matches!(tokens[..], [first, _] if first.span.end as usize == left.text.len())
    }
}
