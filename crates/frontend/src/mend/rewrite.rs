//! A mistake's forms, each with its mend.

use polyc_diagnostics::{Code, Diagnostic, Replacement, Span, Text, codes};

use super::pattern::Site;
use super::template;

/// What students write, and what the language has in its place. A fix made from it is offered only
/// if the mended line compiles, so a pattern may well match more than it should.
///
/// ```
/// use polyc_frontend::Rewrite;
///
/// const PASCAL_DECLARATION: Rewrite = Rewrite::new(&[("$start $name : $type", "$type $name")])
///     .because("a type goes before its name", "o tipo vem antes do nome");
/// ```
///
/// A pattern is tokens with spaces between them, where `a|b` is either and `a|` is optional. It
/// must cover the error. All of it is replaced, or only the part between `‹` and `›`. The mend is
/// text with holes in it.
///
/// | Hole | Matches |
/// | --- | --- |
/// | `@if`, `@else`, `@while`, `@for`, `@function`, `@return`, `@declare`, `@print`, `@read`, `@and`, `@or`, `@not` | any language's word for that. In a mend it is this language's. |
/// | `$name`, `$number`, `$string`, `$literal`, `$comparison` | one such token |
/// | `$function`, `$sibling` | a name that is called somewhere, or that differs from the faulty one as `nota1` does from `nota2` |
/// | `$format`, `$prompt` | a string that starts with `%`, or any other |
/// | `$type` | any language's type |
/// | `$place`, `$operand`, `$value` | a variable or an element, an operand, or an expression |
/// | `$increment`, `$decrement` | `i++`, `i += 1`, `i = i + 1` and the like |
/// | `$list`, `$header` | what stands between parentheses, or before a block |
/// | `$unbracketed` | a header that is not in parentheses |
/// | `$items` | values with commas between them. A mend with `$item` is repeated for each. |
/// | `$pieces`, `$letters` | the same, with formats taken apart, or with strings taken apart too |
/// | `$body` | statements that lack their block |
/// | `$start`, `$end`, `$last` | nothing, where a statement starts, where it ends, or where it is the last that its function runs |
///
/// A digit tells two holes apart, as in `$name2`, and one that is repeated matches the same text.
/// In a mend, `$(value)` adds parentheses unless the value is one operand. `$fault` is the text
/// that the error points at, `$pieces` is the replaced text as a list of pieces, and `$guess` is
/// each of the language's types in turn.
#[derive(Clone, Copy, Debug)]
pub struct Rewrite {
    forms: &'static [(&'static str, &'static str)],
    refused: &'static [&'static str],
    codes: &'static [Code],
    cause: Option<(&'static str, &'static str)>,
    gist: Option<(&'static str, &'static str)>,
    pub(super) is_guess: bool,
}

/// A fix that is worth trying.
pub(super) struct Candidate {
    /// What the pattern replaces.
    pub(super) span: Span,
    pub(super) edits: Vec<Replacement>,
    pub(super) cause: Option<Text>,
    pub(super) gist: Option<Text>,
}

impl Rewrite {
    /// Pairs of a pattern and its mend, for an error in the grammar: one whose code is `E1xx`.
    pub const fn new(forms: &'static [(&'static str, &'static str)]) -> Self {
        Self { forms, refused: &[], codes: &[], cause: None, gist: None, is_guess: false }
    }

    /// Patterns of what the language has no way to say. An error that has no fix, and is in the
    /// marked part of one, gets the [cause](Self::because).
    pub const fn refusing(patterns: &'static [&'static str]) -> Self {
        Self { refused: patterns, ..Self::new(&[]) }
    }

    /// Says that it is for errors with these codes instead.
    #[must_use]
    pub const fn of(self, codes: &'static [Code]) -> Self {
        Self { codes, ..self }
    }

    /// Gives the error this message in place of its own.
    #[must_use]
    pub const fn because(self, english: &'static str, portuguese: &'static str) -> Self {
        Self { cause: Some((english, portuguese)), ..self }
    }

    /// Gives the error this [gist](Diagnostic::gist).
    #[must_use]
    pub const fn in_short(self, english: &'static str, portuguese: &'static str) -> Self {
        Self { gist: Some((english, portuguese)), ..self }
    }

    /// Says that a mend may compile and still be wrong, as where it chooses a type. It is then
    /// offered only if it brings no new error anywhere in the program.
    #[must_use]
    pub const fn guessed(self) -> Self {
        Self { is_guess: true, ..self }
    }

    /// `sites` are those of the error's own place, and then of its related ones.
    pub(super) fn candidates(&self, error: &Diagnostic, mut sites: &[Site<'_>]) -> Vec<Candidate> {
        let mut candidates = Vec::new();
        if !self.is_for(error) {
            return candidates;
        }
        // An unknown name that is like a declared one may not be new.
        if self.is_guess && error.code == codes::UNKNOWN_VARIABLE && sites.len() > 1 {
            sites = &sites[1..];
        }
        for site in sites {
            for &(pattern, mend) in self.forms {
                for found in site.matches(pattern) {
                    for edits in template::edits(&found, mend) {
                        let (cause, gist) = (text(self.cause), text(self.gist));
                        candidates.push(Candidate { span: found.replaced, edits, cause, gist });
                    }
                }
            }
        }
        candidates
    }

    /// The cause and the gist of `error`, if it is at something refused.
    pub(super) fn refusal(
        &self,
        error: &Diagnostic,
        site: &Site<'_>,
    ) -> Option<(Text, Option<Text>)> {
        let mut matches = self.refused.iter().flat_map(|pattern| site.matches(pattern));
        if self.is_for(error) && matches.any(|found| found.replaced.contains(error.span.start)) {
            return Some((text(self.cause)?, text(self.gist)));
        }
        None
    }

    fn is_for(&self, error: &Diagnostic) -> bool {
        match self.codes {
            [] => error.code.as_str().starts_with("E1"),
            codes => codes.contains(&error.code),
        }
    }
}

fn text(words: Option<(&'static str, &'static str)>) -> Option<Text> {
    words.map(|(english, portuguese)| Text::fixed(english, portuguese))
}
