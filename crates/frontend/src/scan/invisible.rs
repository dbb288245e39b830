//! Zero-width characters, which outside literals are nothing, even in the middle of a token.
//!
//! The rules scan a copy of the text without them, and the spans are then moved back.

use std::borrow::Cow;

use polyc_diagnostics::{Diagnostic, Span};

use crate::syntax::Arena;
use crate::token::Lexeme;

const ZERO_WIDTH: [char; 5] = ['\u{200B}', '\u{200C}', '\u{200D}', '\u{2060}', '\u{FEFF}'];
/// The length of each of them in UTF-8.
const LENGTH: u32 = 3;

/// A token's text without zero-width characters.
#[inline]
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    if text.is_ascii() || !text.contains(ZERO_WIDTH) {
        Cow::Borrowed(text)
    } else {
        Cow::Owned(text.replace(ZERO_WIDTH, ""))
    }
}

/// The offsets in the copy at which a character was removed.
pub(super) struct Gaps(Vec<u32>);

pub(super) fn remove<'a>(arena: &'a Arena, text: &'a str) -> (&'a str, Gaps) {
    match visible(text) {
        Cow::Borrowed(_) => (text, Gaps(Vec::new())),
        Cow::Owned(copy) => {
            let found = text.match_indices(ZERO_WIDTH).zip(0..);
            let gaps = found.map(|((offset, _), earlier)| offset as u32 - earlier * LENGTH);
            (arena.text(&copy), Gaps(gaps.collect()))
        }
    }
}

impl Gaps {
    /// Moves every span from the copy to the source.
    pub(super) fn restore(
        &self,
        tokens: &mut [Lexeme],
        comments: &mut [Span],
        diagnostics: &mut [Diagnostic],
    ) {
        if self.0.is_empty() {
            return;
        }
        let of_tokens = tokens.iter_mut().map(|token| &mut token.span);
        let of_diagnostics = diagnostics.iter_mut().flat_map(|diagnostic| {
            let related = diagnostic.related.iter_mut().map(|related| &mut related.span);
            let edits = diagnostic.replacements.iter_mut().map(|edit| &mut edit.span);
            related.chain(edits).chain([&mut diagnostic.span])
        });
        for span in of_tokens.chain(comments).chain(of_diagnostics) {
            // A gap at either edge stays outside the span.
            let end = span.end + LENGTH * self.0.partition_point(|&gap| gap < span.end) as u32;
            let start =
                span.start + LENGTH * self.0.partition_point(|&gap| gap <= span.start) as u32;
            *span = Span::new(start.min(end), end);
        }
    }
}
