//! What the source has and the MIR does not: comments, blank lines, and what was left unsaid.

use std::collections::{BTreeMap, BTreeSet};

use polyc_diagnostics::{Source, Span};
use polyc_frontend::{Analysis, Language, Options, Symbol, SymbolKind};

use crate::tree::{Block, Note, StmtKind};

#[derive(Default)]
pub(super) struct Remarks {
    analysis: Analysis,
    name_mark: Option<char>,
    /// The comments that have no place in the tree yet, by their starts.
    comments: BTreeMap<u32, (Span, Note)>,
    /// The starts of the statements and comments that follow a blank line.
    after_blanks: BTreeSet<u32>,
}

impl Remarks {
    pub(super) fn new(source: &Source, language: &dyn Language) -> Self {
        let (analysis, vocabulary) =
            (language.analyse(source, Options::default()), language.vocabulary());
        let gap_before = |span: &Span| {
            let before = &source.text()[..span.start as usize];
            let code = before.trim_end();
            if code.is_empty() { 1 } else { before[code.len()..].matches('\n').count() }
        };
        let comment = |span: &Span| {
            let text = source.slice(*span).trim_end();
            let text = vocabulary
                .comment
                .and_then(|sign| text.strip_prefix(sign))
                .unwrap_or(text)
                .to_owned();
            let note = if gap_before(span) == 0 { Note::Aside(text) } else { Note::Comment(text) };
            (span.start, (*span, note))
        };
        let comments = analysis.comments.iter().map(comment).collect();
        let starts = analysis.statements.iter().chain(&analysis.comments);
        let after_blanks =
            starts.filter(|span| gap_before(span) > 1).map(|span| span.start).collect();
        Self { analysis, name_mark: vocabulary.name_mark, comments, after_blanks }
    }

    /// The comments in `extent` that no one has taken.
    pub(super) fn take(&mut self, extent: Span) -> Block {
        let mut notes = Block::new();
        for (start, (span, note)) in
            self.comments.extract_if(extent.start..extent.end.max(extent.start), |_, _| true)
        {
            notes.extend(
                self.after_blanks.contains(&start).then(|| StmtKind::Note(Note::Blank).at(span)),
            );
            notes.push(StmtKind::Note(note).at(span));
        }
        notes
    }

    /// The comments of `extent` that come before a statement, and any blank line.
    pub(super) fn before(&mut self, extent: Span, statement: Span) -> Block {
        let mut notes =
            self.take(Span::new(extent.start, statement.start.min(extent.end).max(extent.start)));
        notes.extend(
            self.after_blanks
                .contains(&statement.start)
                .then(|| StmtKind::Note(Note::Blank).at(statement)),
        );
        notes
    }

    /// The comments between the function whose name is at `name` and whatever is before it.
    pub(super) fn above_function(&mut self, name: Span) -> Block {
        let Some(whole) = self
            .symbol_at(name.start)
            .filter(|_| !name.range().is_empty())
            .map(|symbol| symbol.statement)
        else {
            return Block::new();
        };
        let statements = &self.analysis.statements;
        let earlier = &statements[..statements.partition_point(|other| other.start < whole.start)];
        let start = earlier.last().map_or(0, |last| last.start);
        let mut notes = self.take_outside_blocks(Span::new(start, whole.start));
        notes.extend(
            (!notes.is_empty() && self.after_blanks.contains(&whole.start))
                .then(|| StmtKind::Note(Note::Blank).at(whole)),
        );
        notes
    }

    /// As [`take`](Self::take), from the end of the last block that ends in `extent`.
    fn take_outside_blocks(&mut self, extent: Span) -> Block {
        if self.comments.range(extent.start..extent.end).next().is_none() {
            return Block::new();
        }
        let ends = self.analysis.blocks.iter().map(|block| block.end);
        let start = ends.filter(|&end| end <= extent.end).max().unwrap_or_default();
        self.take(Span::new(start.max(extent.start), extent.end))
    }

    /// Whether a function's statements stand in no function in the source.
    pub(super) fn is_script(&self, function: &polyc_mir::Function) -> bool {
        function.span.range().is_empty()
    }

    pub(super) fn has_truth_type(&self) -> bool {
        self.analysis.expressions.iter().any(|typed| typed.ty == polyc_mir::Scalar::Bool)
    }

    /// The first block that starts at or after `offset`.
    pub(super) fn block_after(&self, offset: u32) -> Span {
        let blocks = &self.analysis.blocks;
        blocks
            .get(blocks.partition_point(|block| block.start < offset))
            .copied()
            .unwrap_or_default()
    }

    /// The innermost statement that has all of `part`.
    pub(super) fn statement_around(&self, part: Span) -> Span {
        let statements = &self.analysis.statements;
        let earlier = &statements[..statements.partition_point(|other| other.start <= part.start)];
        earlier.iter().rfind(|other| other.end >= part.end).copied().unwrap_or(part)
    }

    pub(super) fn unmarked<'a>(&self, name: &'a str) -> &'a str {
        self.name_mark.and_then(|mark| name.strip_prefix(mark)).unwrap_or(name)
    }

    pub(super) fn is_inferred(&self, statement: Span, name: &str) -> bool {
        self.declared(statement, name)
            .is_some_and(|(symbol, _)| symbol.is_inferred && symbol.kind == SymbolKind::Variable)
    }

    /// Whether a statement declares this variable with no expression after its name.
    pub(super) fn is_defaulted(&self, statement: Span, name: &str) -> bool {
        self.declared(statement, name).is_some_and(|(symbol, end)| {
            self.expressions(Span::new(symbol.span.end, end)).next().is_none()
        })
    }

    /// Whether all the expressions of a statement are parts of one.
    pub(super) fn has_one_operand(&self, statement: Span) -> bool {
        let mut all = self.expressions(statement);
        all.next().is_some_and(|first| all.all(|other| other.end <= first.end))
    }

    fn expressions(&self, within: Span) -> impl Iterator<Item = Span> {
        let all = &self.analysis.expressions;
        let later = &all[all.partition_point(|typed| typed.span.start < within.start)..];
        later.iter().map(|typed| typed.span).take_while(move |span| span.start < within.end)
    }

    fn symbols_from(&self, offset: u32) -> &[Symbol] {
        let all = &self.analysis.definitions;
        &all[all.partition_point(|symbol| symbol.span.start < offset)..]
    }

    fn symbol_at(&self, offset: u32) -> Option<&Symbol> {
        self.symbols_from(offset).first().filter(|symbol| symbol.span.start == offset)
    }

    /// The variable of this name that a statement declares, and where its part of that ends.
    fn declared(&self, statement: Span, name: &str) -> Option<(&Symbol, u32)> {
        let within = self
            .symbols_from(statement.start)
            .iter()
            .take_while(|symbol| symbol.span.start < statement.end);
        let mut rest = within.skip_while(|symbol| symbol.name != name);
        Some((rest.next()?, rest.next().map_or(statement.end, |next| next.span.start)))
    }
}
