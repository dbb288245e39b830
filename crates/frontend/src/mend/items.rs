//! Takes a list apart, for a mend that is repeated for each item.

use std::ops::Range;

use super::holes::nesting;
use super::pattern::Match;
use crate::token::Kind;

/// The items of the match's `$items`, `$pieces` or `$letters`.
pub(super) fn of(found: &Match<'_>) -> Option<Vec<String>> {
    if let Some(tokens) = found.hole("items") {
        return Some(split(found, tokens, &[","]));
    }
    if let Some(tokens) = found.hole("pieces") {
        return pieces(found, tokens);
    }
    let mut all = Vec::new();
    for piece in pieces(found, found.hole("letters")?)? {
        match inside_quotes(&piece, '"').or_else(|| inside_quotes(&piece, '\'')) {
            Some(text) => all.extend(letters(text)),
            None => all.push(piece),
        }
    }
    Some(all)
}

/// The texts between the `separators` that are outside brackets.
fn split(found: &Match<'_>, tokens: Range<usize>, separators: &[&str]) -> Vec<String> {
    let mut items = Vec::new();
    let mut start = tokens.start;
    let mut depth = 0;
    for at in tokens.clone() {
        depth += nesting(found.view.tokens[at].kind);
        if depth == 0 && separators.contains(&found.text_of(at..at + 1)) {
            items.push(found.text_of(start..at).to_owned());
            start = at + 1;
        }
    }
    items.push(found.text_of(start..tokens.end).to_owned());
    items
}

/// What is printed, piece by piece: `"a = %d", a`, `"a = " + a` and `f"a = {a}"` all give `"a = "`
/// and `a`.
pub(super) fn pieces(found: &Match<'_>, tokens: Range<usize>) -> Option<Vec<String>> {
    let written = found.text_of(tokens.clone());
    if let Some(text) = written.strip_prefix('f').and_then(|rest| inside_quotes(rest, '"')) {
        return (tokens.len() == 2).then(|| interpolated(text))?;
    }
    let items = split(found, tokens.clone(), &[","]);
    match inside_quotes(&items[0], '"') {
        Some(format) if items.len() > 1 && has_directive(format) => formatted(format, &items[1..]),
        // After a string, Java's `+` joins: `"a" + 1 + 2` is `a12`.
        _ if items.len() == 1 && found.view.tokens[tokens.start].kind == Kind::STRING => {
            Some(split(found, tokens, &["+"]))
        }
        _ => Some(items),
    }
}

fn inside_quotes(text: &str, quote: char) -> Option<&str> {
    let inside = text.strip_prefix(quote)?.strip_suffix(quote)?;
    (!inside.replace(&format!("\\{quote}"), "").contains(quote)).then_some(inside)
}

fn has_directive(format: &str) -> bool {
    let mut after_signs = format.split('%').skip(1);
    after_signs.any(|rest| rest.starts_with(|c: char| c.is_ascii_alphanumeric() || c == '.'))
}

/// There are none if a directive has a width or a precision, which a piece would lose.
fn formatted(format: &str, values: &[String]) -> Option<Vec<String>> {
    let mut pieces = Vec::new();
    let mut values = values.iter();
    let mut text = String::new();
    let mut rest = format;
    while let Some((before, after)) = rest.split_once('%') {
        text += before;
        if let Some(after) = after.strip_prefix('%') {
            text.push('%');
            rest = after;
            continue;
        }
        rest = after.trim_start_matches('l').strip_prefix(['d', 'i', 'u', 'f', 'c', 's'])?;
        push_text(&mut pieces, &std::mem::take(&mut text));
        pieces.push(values.next()?.clone());
    }
    push_text(&mut pieces, &(text + rest));
    values.next().is_none().then_some(pieces)
}

fn interpolated(mut text: &str) -> Option<Vec<String>> {
    let mut pieces = Vec::new();
    while let Some((before, after)) = text.split_once('{') {
        let (value, rest) = after.split_once('}')?;
        push_text(&mut pieces, before);
        pieces.push(value.to_owned());
        text = rest;
    }
    push_text(&mut pieces, text);
    Some(pieces)
}

fn push_text(pieces: &mut Vec<String>, text: &str) {
    if !text.is_empty() {
        pieces.push(format!("\"{text}\""));
    }
}

/// Each character of a literal's text, as a literal of its own.
fn letters(text: &str) -> Vec<String> {
    let mut letters = Vec::new();
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        letters.push(match character {
            '\\' => format!("'\\{}'", characters.next().unwrap_or('\\')),
            '\'' => r"'\''".into(),
            _ => format!("'{character}'"),
        });
    }
    letters
}
