//! Checks that a translation keeps its original's comments, each with what it is about.

use polyc::frontend::TokenClass;
use polyc::{Language, Mir, Source};

/// A comment that starts with this is about the line that has the number after it.
pub(crate) const ABOUT: &str = "about ";

pub(super) fn check(original: &Mir, translated: &Mir) -> Result<(), String> {
    if translated.language().vocabulary().comment.is_none() {
        return Ok(());
    }
    let text = translated.source().text();
    let found = comments(translated.source(), translated.language());
    // Writing a function in place leaves out what can never run.
    let functions = &translated.program().functions;
    let is_kept = |(id, function): (_, &polyc::mir::Function)| {
        original.program().entry == Some(id)
            || functions.iter().any(|other| other.name == function.name)
    };
    let keeps_all = !functions[0].is_script && original.program().iter().all(is_kept);
    for (_, comment) in comments(original.source(), original.language()) {
        let mut copies = found.iter().filter(|(_, own)| *own == comment).peekable();
        let number = comment.trim().strip_prefix(ABOUT);
        if copies.peek().is_none()
            && (keeps_all || number.is_some_and(|number| text.contains(number)))
        {
            return Err(format!("the comment `{comment}` is lost"));
        }
        let Some(number) = number else { continue };
        for &(start, _) in copies {
            if !code_beside(text, start).contains(number) {
                return Err(format!("the comment `{comment}` has moved"));
            }
        }
    }
    Ok(())
}

/// Where each comment starts, and its text without the sign.
fn comments<'a>(source: &'a Source, language: &dyn Language) -> Vec<(usize, &'a str)> {
    let sign = language.vocabulary().comment.unwrap_or_default();
    let tokens = language.tokens(source).into_iter();
    let spans = tokens.filter(|token| token.class == TokenClass::Comment).map(|token| token.span);
    spans.map(|span| (span.start as usize, source.slice(span)[sign.len()..].trim_end())).collect()
}

/// The code before the comment at `start`, or else the next line of code.
fn code_beside(text: &str, start: usize) -> &str {
    let mut above = text[..start].rsplit('\n');
    // A brace on a line of its own belongs to the header above it.
    let before = above.find(|line| line.trim() != "{").unwrap_or_default();
    let mut lines = [before].into_iter().chain(text[start..].lines().skip(1)).map(str::trim);
    lines.find(|line| !line.is_empty() && !line.starts_with(['#', '/'])).unwrap_or_default()
}
