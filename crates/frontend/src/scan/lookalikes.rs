//! Signs that are typed in place of quotes.

use super::{Scanner, span};
use crate::messages::quotes as say;
use crate::token::Kind;

/// `¨` is Shift+6 on a Brazilian keyboard, and `´` has a key of its own.
const LOOKALIKES: [&str; 8] = ["''", "´´", "¨", "´", "`", "«", "»", "″"];

impl Scanner<'_> {
    /// Reports text that starts with a lookalike and ends, on its line, with one or with a quote.
    #[cold]
    pub(super) fn wrongly_quoted(&mut self, start: usize) -> Option<(Kind, usize)> {
        let opening = LOOKALIKES.into_iter().find(|sign| self.text[start..].starts_with(sign))?;
        let inside = start + opening.len();
        let line = &self.text[inside..self.line_end(inside)];
        // In `a == '' or b == ''` each pair is an empty literal.
        if opening == "''" && !line.starts_with(char::is_alphanumeric) {
            return None;
        }
        let closings = [opening, if opening == "«" { "»" } else { opening }, "\"", "'"];
        let (length, closing) =
            closings.into_iter().find_map(|sign| Some((line.find(sign)?, sign)))?;
        let close = inside + length;
        let is_single = matches!(opening, "´" | "`") && line[..length].chars().count() == 1;
        let quote = if is_single || closing == "'" { '\'' } else { '"' };
        let ends = [span(start, inside), span(close, close + closing.len())];
        self.report(|_| say::lookalike(ends, [opening, closing], quote));
        Some((Kind::INVALID, close + closing.len()))
    }
}
