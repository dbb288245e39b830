//! The steps that a source takes through a [`Definition`].

use std::marker::PhantomData;

use polyc_diagnostics::{Diagnostic, MAX_ERRORS, MAX_SOURCE_BYTES, Source, Span, codes};

use crate::check::{Checked, Checker};
use crate::diagnostics::Diagnostics;
use crate::parse::Extents;
use crate::scan::{self, Extent, Scanned};
use crate::syntax::Arena;
use crate::token::Lexeme;
use crate::view::SourceView;
use crate::{Definition, Entry, Lexicon, Options, mend, messages, parse, repair, wrapping};

/// An analysis lists no more errors than a compilation does, but it goes on through this many.
const MAX_ANALYSED_ERRORS: usize = 2000;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    Compile,
    /// Whether the source is valid, and not why.
    Verdict,
    Analyse,
    Tokens,
}

pub(crate) struct Pipeline<'a, D> {
    arena: &'a Arena,
    source: &'a Source,
    goal: Goal,
    language: PhantomData<D>,
}

impl<'a, D: Definition> Pipeline<'a, D> {
    pub(crate) const fn new(arena: &'a Arena, source: &'a Source, goal: Goal) -> Self {
        Self { arena, source, goal, language: PhantomData }
    }

    pub(crate) fn scan(&self) -> Scanned<'a> {
        // Decoding can triple a file's length, so the limit is on the file as it was saved.
        let text = self.source.text();
        let refusal = if text.len() > MAX_SOURCE_BYTES
            && self.source.file_offset(u32::MAX) > MAX_SOURCE_BYTES
        {
            Some(messages::text::too_large())
        } else if self.goal == Goal::Tokens {
            None
        } else {
            self.early_error()
        };
        let mut scanned = self.scan_text(if refusal.is_some() { "" } else { text });
        if let Some(error) = refusal {
            scanned.diagnostics.abort(error);
        }
        scanned
    }

    /// The tree, with the extents if the goal is an analysis.
    pub(crate) fn parse(&self) -> ((D::Program<'a>, Option<Extents>), Diagnostics) {
        let Scanned { tokens, diagnostics, .. } = self.scan();
        self.with_repair(tokens, diagnostics, |tokens, diagnostics| {
            let (tree, layout, diagnostics) =
                parse::run::<D>(self.arena, self.source, tokens, diagnostics, self.extents());
            ((tree, layout.extents), diagnostics)
        })
    }

    /// What checking gives, with the comments.
    pub(crate) fn check(&self, options: Options) -> (Checked<'a>, Vec<Span>, Diagnostics) {
        let Scanned { tokens, comments, diagnostics } = self.scan();
        let (checked, mut found) = self.check_tokens(tokens, &comments, diagnostics, options);
        if found.errors() > 0 && !found.is_full() && self.goal != Goal::Verdict {
            let view = SourceView { source: self.source, tokens, lexicon: Lexicon::of::<D>() };
            mend::run(view, &mut found.list, &|draft| Self::errors_in(draft, options.entry));
        }
        (checked, comments, found)
    }

    /// The tokens and the errors of a text with some fixes made.
    fn errors_in(draft: &Source, entry: Entry) -> (Vec<Lexeme>, Vec<Diagnostic>) {
        let arena = Arena::new();
        let pipeline = Pipeline::<D>::new(&arena, draft, Goal::Compile);
        let Scanned { tokens, diagnostics, .. } = pipeline.scan();
        let options = Options { entry, ..Options::default() };
        let mut errors = pipeline.check_tokens(tokens, &[], diagnostics, options).1.list;
        errors.retain(Diagnostic::is_error);
        errors.sort_by_key(|error| error.span.start);
        (tokens.to_vec(), errors)
    }

    fn check_tokens(
        &self,
        tokens: &'a [Lexeme],
        comments: &[Span],
        diagnostics: Diagnostics,
        options: Options,
    ) -> (Checked<'a>, Diagnostics) {
        self.with_repair(tokens, diagnostics, |tokens, diagnostics| {
            let (tree, layout, diagnostics) =
                parse::run::<D>(self.arena, self.source, tokens, diagnostics, self.extents());
            let view = SourceView { source: self.source, tokens, lexicon: Lexicon::of::<D>() };
            let mut checker = Checker::new(view, D::TYPING, options, layout, diagnostics);
            if options.keeps_comments {
                checker.keep_comments(comments);
            }
            if !checker.is_halted() {
                D::check(&tree, &mut checker);
            }
            checker.finish()
        })
    }

    fn extents(&self) -> Option<Extents> {
        (self.goal == Goal::Analyse).then(Extents::default)
    }

    fn scan_text(&self, text: &'a str) -> Scanned<'a> {
        let extent = if self.goal == Goal::Tokens { Extent::Whole } else { Extent::UntilHalted };
        let limit = match self.goal {
            Goal::Analyse => MAX_ANALYSED_ERRORS,
            Goal::Verdict => 0,
            Goal::Compile | Goal::Tokens => MAX_ERRORS,
        };
        scan::run(
            self.arena,
            text,
            Lexicon::of::<D>(),
            D::lexer(),
            extent,
            Diagnostics::with_limit(limit),
        )
    }

    /// The first syntax error of a huge source, if it is near the start. Scanning all of a hostile
    /// file would take seconds, only for the parser to stop at once.
    fn early_error(&self) -> Option<Diagnostic> {
        /// Pairs of a size and a divisor: of a source over 4 MB, the first 1/256 is tried.
        const PREFIXES: [(usize, usize); 2] = [(4 << 20, 256), (16 << 20, 16)];
        let text = self.source.text();
        for (size, divisor) in PREFIXES {
            if text.len() > size
                && let Some(error) =
                    self.error_in(&text[..text.floor_char_boundary(text.len() / divisor)])
            {
                return Some(error);
            }
        }
        None
    }

    /// The first syntax error in a prefix of the source, unless cutting it off may be the cause.
    fn error_in(&self, prefix: &str) -> Option<Diagnostic> {
        /// An error within this many tokens of the cut may be due to it.
        const MARGIN: usize = 8;
        let arena = Arena::new();
        let Scanned { tokens, diagnostics, .. } =
            Pipeline::<D>::new(&arena, self.source, Goal::Compile).scan_text(prefix);
        let cut = tokens[tokens.len().checked_sub(MARGIN)?].span.start;
        let (.., diagnostics) = parse::run::<D>(&arena, self.source, tokens, diagnostics, None);
        let is_sure = |error: &Diagnostic| {
            error.is_error() && error.span.end < cut && error.code != codes::UNCLOSED_BRACKET
        };
        diagnostics.list.into_iter().filter(is_sure).min_by_key(|error| error.span.start)
    }

    /// Runs `compile` on the tokens and, if it fails and they can be mended, once more.
    fn with_repair<T>(
        &self,
        tokens: &'a [Lexeme],
        mut diagnostics: Diagnostics,
        compile: impl Fn(&'a [Lexeme], Diagnostics) -> (T, Diagnostics),
    ) -> (T, Diagnostics) {
        let (result, mut found) = compile(tokens, diagnostics.clone());
        if found.errors() == 0 || found.is_aborted() || self.goal == Goal::Verdict {
            return (result, found);
        }
        if let Some(error) = wrapping::error(self.source.text(), &found.list, Lexicon::of::<D>()) {
            found.abort_with_only(error);
            return (result, found);
        }
        if diagnostics.is_halted() {
            return (result, found);
        }
        let from_scanning = diagnostics.list.len();
        let mended =
            repair::run(self.source, Lexicon::of::<D>(), tokens, &found.list, &mut diagnostics);
        let Some(mended) = mended else { return (result, found) };
        // The first attempt is freed before the second is made.
        drop((result, found));
        let repairs = from_scanning..diagnostics.list.len();
        let (result, mut diagnostics) = compile(self.arena.slice(&mended), diagnostics);
        diagnostics.withdraw_repeats(repairs);
        (result, diagnostics)
    }
}
