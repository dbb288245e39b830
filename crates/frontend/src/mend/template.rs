//! Makes the edits that turn a match into its mend.

use std::ops::Range;

use polyc_diagnostics::{Replacement, Span};
use polyc_mir::Scalar;

use super::pattern::Match;
use super::{holes, items};
use crate::repair;

/// The edits for each way to fill in `mend`.
pub(super) fn edits(found: &Match<'_>, mend: &str) -> Vec<Vec<Replacement>> {
    let mut mends = vec![mend.to_owned()];
    if mend.contains("$guess") {
        let mut types = found.view.lexicon.types.to_vec();
        // Of two floats that both compile, the wider loses nothing.
        types.sort_by_key(|&(_, ty)| ty == Scalar::F32);
        mends = types.iter().map(|(name, _)| mend.replace("$guess", name)).collect();
    }
    let fill = if mend.contains("$item") { repeated } else { in_place };
    mends.iter().filter_map(|mend| tidy(found, fill(found, mend)?)).collect()
}

/// Replaces only what is between the holes, where they keep their order. So a block's lines stay as
/// they are, and the fixes of other errors in them still apply.
fn in_place(found: &Match<'_>, mend: &str) -> Option<Vec<Replacement>> {
    let mut edits = Vec::new();
    let body = found.hole("body").map(|body| body_span(found, body).start);
    let mut from = found.replaced.start.min(body.unwrap_or(u32::MAX));
    let mut text = String::new();
    for part in parts(found, mend, "")? {
        match part {
            Part::Text(new) => text += &new,
            Part::Source(span) if from <= span.start && span.end <= found.replaced.end => {
                edits.push(Replacement {
                    span: Span::new(from, span.start),
                    text: std::mem::take(&mut text),
                });
                from = span.end;
            }
            Part::Source(span) => text += found.view.source.slice(span),
        }
    }
    edits.push(Replacement { span: Span::new(from, found.replaced.end), text });
    Some(edits)
}

/// Replaces the match with the mend for each of its items.
fn repeated(found: &Match<'_>, mend: &str) -> Option<Vec<Replacement>> {
    let mut copies = Vec::new();
    for item in items::of(found)? {
        let mut text = String::new();
        for part in parts(found, mend, &item)? {
            match part {
                Part::Text(new) => text += &new,
                Part::Source(span) => text += found.view.source.slice(span),
            }
        }
        copies.push(text);
    }
    Some(vec![Replacement { span: found.replaced, text: copies.join(" ") }])
}

enum Part {
    Text(String),
    Source(Span),
}

/// The mend with its holes filled, unless it needs a word that the language lacks.
fn parts(found: &Match<'_>, mut mend: &str, item: &str) -> Option<Vec<Part>> {
    let mut parts = Vec::new();
    while let Some(at) = mend.find(['$', '@']) {
        parts.push(Part::Text(mend[..at].into()));
        let is_word = mend[at..].starts_with('@');
        let is_operand = mend[at..].starts_with("$(");
        let rest = &mend[at + 1 + usize::from(is_operand)..];
        let length = rest.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(rest.len());
        let name = &rest[..length];
        mend = rest.get(length + usize::from(is_operand)..)?;
        match name {
            _ if is_word => {
                parts.push(Part::Text(repair::own_word(name, found.view.lexicon)?.into()))
            }
            "item" => parts.push(Part::Text(item.into())),
            "pieces" => {
                parts.push(Part::Text(items::pieces(found, found.marked.clone())?.join(", ")))
            }
            "fault" => parts.push(Part::Text(found.fault.into())),
            _ => {
                let tokens = found.hole(name)?;
                let span = if name == "body" {
                    body_span(found, tokens.clone())
                } else {
                    found.span_of(tokens.clone())
                };
                if is_operand && holes::operand_end(found.view, tokens.start) != Some(tokens.end) {
                    parts.extend([
                        Part::Text("(".into()),
                        Part::Source(span),
                        Part::Text(")".into()),
                    ]);
                } else {
                    parts.push(Part::Source(span));
                }
            }
        }
    }
    parts.push(Part::Text(mend.into()));
    Some(parts)
}

/// A body starts where its header ends, so that what is put before it stays on the header's line.
fn body_span(found: &Match<'_>, tokens: Range<usize>) -> Span {
    found.span_of(tokens.start..tokens.start).to(found.span_of(tokens))
}

/// Drops the edits that change nothing, and keeps words apart. An edit may not add or remove a line
/// end, since a comment may stand before it.
fn tidy(found: &Match<'_>, mut edits: Vec<Replacement>) -> Option<Vec<Replacement>> {
    let source = found.view.source;
    edits.retain(|edit| source.slice(edit.span) != edit.text);
    for edit in &mut edits {
        if source.slice(edit.span).contains('\n') || edit.text.contains('\n') {
            return None;
        }
        let before = &source.text()[..edit.span.start as usize];
        let after = &source.text()[edit.span.end as usize..];
        let next = if edit.text.is_empty() { after } else { &edit.text };
        let is_at_start =
            edit.span.start == found.replaced.start && found.replaced.start < found.replaced.end;
        if is_at_start
            && before.ends_with(char::is_alphanumeric)
            && next.starts_with(char::is_alphanumeric)
        {
            edit.text.insert(0, ' ');
        }
        if is_at_start && before.ends_with(' ') && edit.text.starts_with([';', ':', ' ']) {
            edit.span.start -= 1;
        }
        let leaves_gap =
            before.chars().next_back().is_none_or(|last| last.is_whitespace() || last == '(')
                && after.starts_with(' ');
        if edit.text.is_empty() && leaves_gap {
            edit.span.end += 1;
        }
    }
    Some(edits)
}
