//! Comments, in every position that one can have.

use super::Student;
use super::spelling::Lang::{Cgv, Val};
use crate::translation::comments::ABOUT;

impl Student {
    /// A line that may have comments above it, in the middle and at its end. Each is different.
    pub(super) fn with_comments(&mut self, line: &str) -> String {
        if !self.has_comments {
            return line.into();
        }
        let mut text = line.to_owned();
        // A string may have these signs too.
        let code = line.split(['"', '\'']).next().unwrap_or_default();
        let gaps: Vec<_> = code.match_indices(['(', ',', '{']).map(|(at, _)| at + 1).collect();
        if !gaps.is_empty() && self.random.one_in(12) {
            let before = *self.random.pick(&[" ", "\n"]);
            text.insert_str(
                *self.random.pick(&gaps),
                &format!("{before}{}\n", self.comment("inside ")),
            );
        }
        if self.random.one_in(8) {
            text += &format!(" {}", self.comment("beside "));
        }
        if self.random.one_in(8) {
            let gap = *self.random.pick(&["", "\n"]);
            text.insert_str(0, &format!("{gap}{}\n", self.comment("above ")));
        }
        text
    }

    /// An assignment or an `if` with a number that no other has, and a comment that names it.
    pub(super) fn commented_statement(&mut self, depth: usize) {
        let int = self.types[0];
        let suits = |variable: &super::Variable| {
            variable.ty == int && !variable.is_array && !variable.is_counter
        };
        let Some(super::Variable { name, .. }) = self.variable(suits) else { return };
        let number = 7_000_000 + self.text.len();
        let comment = format!("{} {ABOUT}{number}", self.comment_sign());
        let is_branch = depth > 0 && self.random.one_in(2);
        let code = if is_branch {
            format!("{} ({name} < {number}) {{", self.lang.keywords()[0])
        } else {
            format!("{name} = {number}{}", self.lang.end())
        };
        self.text += &if self.random.one_in(2) {
            format!("{comment}\n{code}\n")
        } else {
            format!("{code} {comment}\n")
        };
        if is_branch {
            self.statements(Vec::new(), depth - 1, 0);
            self.line("}");
        }
    }

    fn comment(&self, word: &str) -> String {
        format!("{} {word}{}", self.comment_sign(), self.text.len())
    }

    fn comment_sign(&self) -> &'static str {
        if matches!(self.lang, Cgv | Val) { "#" } else { "//" }
    }
}
