//! Token rules that a language writes by itself.

use super::{Scanner, TokenRule, rule};
use crate::TokenClass;
use crate::token::Kind;

/// A token of the language's own. `length` gets the rest of the source, and says how many of its
/// bytes the token has, or declines.
///
/// A comment is skipped, and a name is like any other. The parser takes a number, a string or a
/// character with [`Grammar::custom`](crate::parse::Grammar::custom).
///
/// ```
/// use polyc_frontend::{TokenClass, scan};
///
/// let comment = scan::custom(TokenClass::Comment, |ahead| {
///     Some(ahead.strip_prefix("(*")?.find("*)")? + 4)
/// });
/// ```
///
/// # Panics
///
/// If `class` is none of those five. Words and signs belong in the [`Dialect`](crate::Dialect).
#[track_caller]
pub fn custom<'a>(
    class: TokenClass,
    length: impl Fn(&str) -> Option<usize> + Clone,
) -> impl TokenRule<'a> {
    let kind = Kind::custom(class);
    rule(move |scanner: &mut Scanner<'a>, start| {
        let ahead = &scanner.text[start..];
        let token = ahead.get(..length(ahead)?).filter(|token| !token.is_empty())?;
        if kind == Kind::COMMENT && token.contains('\n') {
            scanner.at_line_start = true;
        }
        Some((kind, start + token.len()))
    })
}
