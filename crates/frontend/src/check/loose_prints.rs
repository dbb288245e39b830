//! Fixes for prints whose values and format do not pair up, as in Portugol's `escreva("n = ", n)`.

use polyc_diagnostics::{Diagnostic, Span};

use super::formats::letter_for;
use super::{Checker, Formats, Value};
use crate::messages::write;

impl Checker<'_> {
    /// Adds to `error` the one format that prints all of `arguments` in turn.
    pub(super) fn with_joined_format(
        &self,
        error: Diagnostic,
        arguments: &[(Span, Option<Value>)],
        formats: &Formats,
    ) -> Diagnostic {
        let Some(code) = self.joined_format(arguments, formats) else { return error };
        let all = arguments[0].0.to(arguments[arguments.len() - 1].0);
        if self.text(all).contains('\n') {
            return error;
        }
        let mut error = error.with_replacement(all, &code);
        error.hints = vec![write(&code)];
        error
    }

    fn joined_format(
        &self,
        arguments: &[(Span, Option<Value>)],
        formats: &Formats,
    ) -> Option<String> {
        let mut format = String::new();
        let mut values = String::new();
        let mut follows_value = false;
        for &(span, value) in arguments {
            let written = self.text(span);
            if let Some(text) = self.view.string_at(span) {
                format += text;
                follows_value = false;
                continue;
            }
            if value?.ty().is_some_and(|ty| ty.is_array()) {
                return None;
            }
            let letter = letter_for(self.default_type_of(value?), formats)?;
            values += &format!(", {written}");
            if let Some(place) = format.find("{}") {
                format.replace_range(place..place + 2, &format!("%{letter}"));
                continue;
            }
            // In `printf("Total: \n", n)` it is the directive that was left out.
            let line_end = if arguments.len() == 2 && format.ends_with("\\n") { "\\n" } else { "" };
            format.truncate(format.len() - line_end.len());
            format += &format!("{}%{letter}{line_end}", if follows_value { " " } else { "" });
            follows_value = true;
        }
        Some(format!("\"{format}\"{values}"))
    }

    /// Adds to `error` the fix for `"%d, n"`, whose closing quote is after the values.
    pub(super) fn with_quote_moved(
        &self,
        error: Diagnostic,
        format: Span,
        directives: usize,
    ) -> Diagnostic {
        let Some(text) = self.view.string_at(format) else { return error };
        let Some((comma, _)) = text.rmatch_indices(',').nth(directives - 1) else { return error };
        if !text[comma + 1..].split(',').all(|name| self.is_visible(name.trim())) {
            return error;
        }
        let code = format!("\"{}\"{}", &text[..comma], &text[comma..]);
        error.with_hint(write(&code)).with_replacement(format, code)
    }
}
