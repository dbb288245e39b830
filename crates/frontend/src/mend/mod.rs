//! Finds the fix for each error by trying it.
//!
//! The candidates are the error's own replacements, and then the [`Rewrite`]s that match at it.
//! Each is applied to a copy of the text, which is compiled again. If a new error shows on the same
//! line, it is mended in turn, so small steps add up to one fix:
//!
//! ```text
//! scanf("%d", &n);   →   input("%d", &n);   →   input(&n);   →   input(n);
//! ```
//!
//! A candidate that leads to no such end is not offered. An error that goes away with another's fix
//! only followed from it, and is withdrawn.

mod common;
mod edits;
mod holes;
mod items;
mod pattern;
mod renaming;
mod rewrite;
mod template;

use polyc_diagnostics::{Diagnostic, Replacement, Source, Span, codes};

pub use rewrite::Rewrite;

use crate::messages::mends as say;
use crate::token::Lexeme;
use crate::view::SourceView;
use crate::{Lexicon, Role};
use edits::Edits;
use pattern::Site;
use rewrite::Candidate;

/// A larger source is not a student's, and keeps the replacements that its errors came with.
const MAX_SOURCE_BYTES: usize = 100_000;
/// The most compilations spent on one source, and the most bytes that they read in all. Past
/// either, an error keeps the replacements that it came with.
const MAX_TRIALS: usize = 200;
const MAX_TRIED_BYTES: usize = 1 << 20;
/// The most compilations spent on one error.
const MAX_TRIALS_FOR_ONE: usize = 40;

/// Gives a text's tokens and its errors, in source order.
type Compile<'a> = &'a dyn Fn(&Source) -> (Vec<Lexeme>, Vec<Diagnostic>);

/// Gives the errors among `diagnostics` their fixes, and withdraws those that follow from another.
pub(crate) fn run(view: SourceView<'_>, diagnostics: &mut Vec<Diagnostic>, compile: Compile<'_>) {
    for error in diagnostics.iter_mut() {
        renaming::fix(view, error);
    }
    let trials = MAX_TRIALS.min(MAX_TRIED_BYTES / view.source.text().len().max(1));
    if view.source.text().len() > MAX_SOURCE_BYTES {
        return;
    }
    diagnostics.sort_by_key(|found| found.span.start);
    let errors: Vec<_> = diagnostics.iter().filter(|found| found.is_error()).cloned().collect();
    let mut draft = Draft {
        edits: Edits::default(),
        source: view.source.clone(),
        tokens: view.tokens.to_vec(),
        errors: errors.clone(),
    };
    let mut search = Search {
        original: view.source,
        lexicon: view.lexicon,
        errors: &errors,
        compile,
        trials,
        tried: Vec::new(),
    };
    for (owner, error) in diagnostics.iter_mut().filter(|found| found.is_error()).enumerate() {
        if let Some(mended) = search.fix(&draft, owner, error) {
            draft = mended;
        }
    }
    let mut errors_seen = 0;
    diagnostics.retain_mut(|found| {
        if !found.is_error() {
            if draft.edits.overlap(&found.replacements) {
                found.replacements.clear();
            }
            return true;
        }
        errors_seen += 1;
        !found.replacements.is_empty() || search.remains(&draft, errors_seen - 1).is_some()
    });
}

/// The text with the fixes so far, and what compiling it gives.
#[derive(Clone)]
struct Draft {
    edits: Edits,
    source: Source,
    tokens: Vec<Lexeme>,
    errors: Vec<Diagnostic>,
}

/// The state of the search for one error's fix.
#[derive(Clone, Copy)]
struct Path {
    /// The error's position among the original ones.
    owner: usize,
    /// One of the steps was a [guess](Rewrite::guessed).
    has_guessed: bool,
}

struct Search<'a> {
    original: &'a Source,
    lexicon: &'static Lexicon,
    errors: &'a [Diagnostic],
    compile: Compile<'a>,
    /// How many compilations are left.
    trials: usize,
    /// The texts tried for the current error, so that no two rewrites undo each other for ever.
    tried: Vec<String>,
}

impl Search<'_> {
    /// Sets the replacements of one of the original errors, and gives the draft that has them.
    fn fix(&mut self, draft: &Draft, owner: usize, error: &mut Diagnostic) -> Option<Draft> {
        let own = std::mem::take(&mut error.replacements);
        let current = self.remains(draft, owner)?;
        if self.trials == 0 {
            if !draft.edits.overlap(&own) {
                error.replacements = own;
            }
            return None;
        }
        let path = Path { owner, has_guessed: false };
        self.tried = vec![draft.source.text().to_owned()];
        let applied = self.apply(draft, current, &current.replacements, owner);
        let mended = if let Some(applied) = &applied
            && self.new_errors_on_edited_lines(applied, owner).next().is_none()
        {
            applied.clone()
        } else if let Some((mended, candidate)) = self.by_rewrite(draft, current, path) {
            error.replacements = own;
            self.reword(error, candidate, [draft, &mended], owner);
            mended
        } else if let Some(mended) = applied.as_ref().and_then(|applied| self.finish(applied, path))
        {
            mended
        } else if let Some(applied) = applied.filter(|applied| !self.adds_error(applied, owner)) {
            applied
        } else {
            let site = draft.site(current, current.span, self.lexicon);
            let mut rewrites = self.lexicon.rewrites.iter().chain(common::REWRITES);
            if let Some((cause, gist)) =
                rewrites.find_map(|rewrite| rewrite.refusal(current, &site))
            {
                say::refuse(error, cause, gist);
            }
            return None;
        };
        error.replacements = mended.edits.of(owner);
        Some(mended)
    }

    /// Whether the edits seem to have caused an error, and not only to have unmasked one.
    fn adds_error(&self, draft: &Draft, owner: usize) -> bool {
        let mut new = self.new_errors_on_edited_lines(draft, owner);
        new.any(|error| is_of_syntax(error) || draft.edits.touch_any(owner, error))
    }

    /// Has `error` say what `candidate` has made of the text.
    fn reword(
        &self,
        error: &mut Diagnostic,
        candidate: Candidate,
        [before, after]: [&Draft; 2],
        owner: usize,
    ) {
        let matched = before.edits.backward(candidate.span);
        let replaced = after.edits.of(owner).iter().fold(matched, |all, edit| all.to(edit.span));
        let replaced = after.edits.forward_span(replaced);
        let statement = holes::statement_around(after.view(self.lexicon), replaced);
        let code = [replaced, statement].map(|span| after.source.slice(span));
        say::explain(error, candidate.cause, matched, code);
        if let Some(gist) = candidate.gist {
            error.gist = Some(Box::new(gist));
        }
    }

    /// The first rewrite that mends `error`, and all that then shows on its line.
    fn by_rewrite(
        &mut self,
        draft: &Draft,
        error: &Diagnostic,
        path: Path,
    ) -> Option<(Draft, Candidate)> {
        // An earlier error may hide the types that would refute a guess.
        let is_first = draft.errors.iter().all(|other| other.span.start >= error.span.start);
        let may_guess = is_first && error.replacements.is_empty();
        let places =
            [error.span].into_iter().chain(error.related.iter().map(|related| related.span));
        let sites: Vec<_> = places.map(|place| draft.site(error, place, self.lexicon)).collect();
        for rewrite in self.lexicon.rewrites.iter().chain(common::REWRITES) {
            if self.is_spent() || rewrite.is_guess && !may_guess {
                continue;
            }
            let path = Path { has_guessed: path.has_guessed || rewrite.is_guess, ..path };
            for candidate in rewrite.candidates(error, &sites) {
                if let Some(applied) = self.apply(draft, error, &candidate.edits, path.owner)
                    && let Some(mended) = self.finish(&applied, path)
                {
                    return Some((mended, candidate));
                }
            }
        }
        None
    }

    /// Mends what the last step has left on the edited lines.
    fn finish(&mut self, draft: &Draft, path: Path) -> Option<Draft> {
        let is_edited = |error: &&Diagnostic| draft.is_on_edited_line(path.owner, error);
        // A step may have unmasked an error on another line, but it must not have caused one.
        let is_caused = |error: &Diagnostic| {
            let is_of_brackets =
                matches!(error.code, codes::UNCLOSED_BRACKET | codes::UNOPENED_BRACKET);
            (path.has_guessed || is_of_brackets) && self.is_new(draft, path.owner, error)
        };
        if draft.errors.iter().filter(|error| !is_edited(error)).any(is_caused) {
            return None;
        }
        let next = if path.has_guessed {
            draft.errors.iter().find(is_edited)
        } else {
            // A name that was hidden in a broken statement is a mistake of its own.
            let is_unrelated = |error: &Diagnostic| {
                matches!(error.code, codes::UNKNOWN_VARIABLE | codes::UNKNOWN_FUNCTION)
                    && !draft.edits.touch(path.owner, error.span)
            };
            self.new_errors_on_edited_lines(draft, path.owner).find(|error| !is_unrelated(error))
        };
        let Some(error) = next else { return Some(draft.clone()) };
        if self.needs_own_message(error, path) {
            return None;
        }
        let applied = self.apply(draft, error, &error.replacements, path.owner);
        let mended = applied.and_then(|applied| self.finish(&applied, path));
        mended.or_else(|| Some(self.by_rewrite(draft, error, path)?.0))
    }

    /// Whether an error is not to be mended in passing. An unknown name or a mismatch shows that a
    /// step was wrong, and a cast may lose a fraction.
    fn needs_own_message(&self, error: &Diagnostic, path: Path) -> bool {
        let casts = |edit: &Replacement| {
            edit.text.split(' ').any(|word| self.lexicon.plays(word, &[Role::Cast]))
        };
        match error.code {
            codes::UNKNOWN_VARIABLE | codes::DUPLICATE_NAME => true,
            codes::TYPE_MISMATCH => path.has_guessed || error.replacements.iter().any(casts),
            _ => false,
        }
    }

    fn is_spent(&self) -> bool {
        self.trials == 0 || self.tried.len() > MAX_TRIALS_FOR_ONE
    }

    /// The draft with one more step, unless that leaves `error` as it was or makes two names one.
    fn apply(
        &mut self,
        draft: &Draft,
        error: &Diagnostic,
        step: &[Replacement],
        owner: usize,
    ) -> Option<Draft> {
        if step.is_empty() || self.is_spent() {
            return None;
        }
        let edits = draft.edits.with(step, owner)?;
        let text = edits.applied_to(self.original.text());
        if self.tried.contains(&text) {
            return None;
        }
        self.tried.push(text.clone());
        self.trials -= 1;
        let source = Source::new(self.original.name(), text);
        let (tokens, mut errors) = (self.compile)(&source);
        for error in &mut errors {
            renaming::fix(
                SourceView { source: &source, tokens: &tokens, lexicon: self.lexicon },
                error,
            );
        }
        let step = Edits::default().with(step, owner)?;
        let start = step.forward(error.span.start);
        let refutes = |other: &Diagnostic| {
            let has_stayed = Some(other.span.start) == start
                && (other.message == error.message || error.code == codes::UNEXPECTED_TOKEN);
            let has_returned =
                other.message == error.message && step.have_written(other.span.start);
            let is_same = other.code == error.code && (has_stayed || has_returned);
            is_same || other.code == codes::DUPLICATE_NAME && edits.touch_any(owner, other)
        };
        let is_refuted = errors.iter().any(refutes);
        (!is_refuted).then_some(Draft { edits, source, tokens, errors })
    }

    /// What has become of an original error in a draft, unless it has gone.
    fn remains<'d>(&self, draft: &'d Draft, owner: usize) -> Option<&'d Diagnostic> {
        let original = &self.errors[owner];
        if let Some(same) = draft.errors.iter().find(|error| draft.has_moved(original, error)) {
            return Some(same);
        }
        // After a fix elsewhere, the parser may stop at another of the line's tokens.
        let line = draft.source.line_around(draft.edits.forward_span(original.span).start);
        draft.errors.iter().find(|error| {
            let is_on_line = (line.start..=line.end).contains(&error.span.start);
            is_on_line && is_of_syntax(error) && self.is_new(draft, owner, error)
        })
    }

    /// Whether `error` is none of the original ones that have a search of their own to come.
    fn is_new(&self, draft: &Draft, owner: usize, error: &Diagnostic) -> bool {
        let mut originals = self.errors.iter().enumerate();
        !originals.any(|(index, original)| index != owner && draft.has_moved(original, error))
    }

    fn new_errors_on_edited_lines<'d>(
        &self,
        draft: &'d Draft,
        owner: usize,
    ) -> impl Iterator<Item = &'d Diagnostic> {
        let errors = draft.errors.iter();
        errors.filter(move |error| {
            draft.is_on_edited_line(owner, error) && self.is_new(draft, owner, error)
        })
    }
}

impl Draft {
    fn view(&self, lexicon: &'static Lexicon) -> SourceView<'_> {
        SourceView { source: &self.source, tokens: &self.tokens, lexicon }
    }

    fn site(&self, error: &Diagnostic, place: Span, lexicon: &'static Lexicon) -> Site<'_> {
        Site::new(self.view(lexicon), place.start, self.source.slice(error.span))
    }

    /// Whether `error` is the `original` one, at its place in this text.
    fn has_moved(&self, original: &Diagnostic, error: &Diagnostic) -> bool {
        original.code == error.code
            && self.edits.forward(original.span.start) == Some(error.span.start)
    }

    fn is_on_edited_line(&self, owner: usize, error: &Diagnostic) -> bool {
        let line = self.source.line_around(error.span.start);
        self.edits.touch(owner, line)
    }
}

/// Whether an error is in the characters or the grammar, and not in names or types.
fn is_of_syntax(error: &Diagnostic) -> bool {
    error.code.as_str().starts_with("E0") || error.code.as_str().starts_with("E1")
}
