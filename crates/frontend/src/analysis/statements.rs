//! What kind each statement is, and which one it stands in.

use polyc_diagnostics::Span;
use rustc_hash::FxHashMap;

use super::{Symbol, SymbolKind};
use crate::Role;
use crate::view::SourceView;

/// A statement or a function.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Statement {
    /// All of it, with its blocks.
    pub span: Span,
    /// What it is.
    pub kind: StatementKind,
    /// The position in [`statement_tree`](super::Analysis::statement_tree) of the statement or the
    /// function around it.
    pub parent: Option<usize>,
    /// How many statements are around it. A function does not count.
    pub depth: usize,
    /// What it tests: a loop's condition, or one for each `if`, `else if` or case. A loop that
    /// only counts has none.
    pub conditions: Vec<Span>,
}

impl Statement {
    fn has_case_in(&self, span: Span) -> bool {
        let next = self.conditions.partition_point(|label| label.start < span.start);
        self.kind == StatementKind::Switch
            && self.conditions.get(next).is_some_and(|label| span.contains(label.start))
    }
}

/// What a [`Statement`] is, whatever its language calls it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum StatementKind {
    /// A function's definition.
    Function,
    /// It declares variables, with or without first values.
    Declaration,
    /// It stores in a variable or an element.
    Assignment,
    /// A call whose result, if any, is not used.
    Call,
    /// Any other expression whose value is not used.
    Expression,
    /// It reads the input.
    Read,
    /// It prints.
    Print,
    /// It leaves the function.
    Return,
    /// An `if`, with all its `else if`s and its `else`.
    If,
    /// A choice among cases.
    Switch,
    /// One of those cases, with its statements.
    Case,
    /// A loop that tests first.
    While,
    /// A loop that tests last.
    DoWhile,
    /// A loop that counts, or one like C's `for`.
    For,
    /// A block that stands as a statement.
    Block,
    /// An empty statement, one that an error hides, or one that only its language knows.
    Other,
}

impl StatementKind {
    /// Whether it is any of the loops.
    pub const fn is_loop(self) -> bool {
        matches!(self, Self::While | Self::DoWhile | Self::For)
    }
}

/// The kinds that a statement's first word tells, even where the rest of it is wrong.
const BY_ROLE: [(Role, StatementKind); 8] = [
    (Role::Function, StatementKind::Function),
    (Role::Declare, StatementKind::Declaration),
    (Role::Read, StatementKind::Read),
    (Role::Print, StatementKind::Print),
    (Role::Return, StatementKind::Return),
    (Role::If, StatementKind::If),
    (Role::While, StatementKind::While),
    (Role::For, StatementKind::For),
];

/// What the checker has done with each statement, by the statement's span.
#[derive(Default)]
pub(crate) struct StatementLog {
    kinds: FxHashMap<Span, StatementKind>,
    conditions: FxHashMap<Span, Vec<Span>>,
}

impl StatementLog {
    pub(crate) fn note_kind(&mut self, statement: Span, kind: StatementKind) {
        let noted = self.kinds.entry(statement).or_insert(kind);
        // An assignment can be a part of any other statement.
        if *noted == StatementKind::Assignment {
            *noted = kind;
        }
    }

    pub(crate) fn note_condition(&mut self, statement: Span, condition: Span) {
        self.conditions.entry(statement).or_default().push(condition);
    }

    /// `spans` are in source order, each before those inside it.
    pub(super) fn tree(
        mut self,
        view: SourceView<'_>,
        spans: &[Span],
        definitions: &[Symbol],
    ) -> Vec<Statement> {
        for symbol in definitions.iter().filter(|symbol| symbol.kind == SymbolKind::Function) {
            self.kinds.insert(symbol.statement, StatementKind::Function);
        }
        let by_word = BY_ROLE.map(|(role, kind)| (view.lexicon.kinds_for(role), kind));
        let reads = view.lexicon.kinds_for(Role::Read);
        let mut tree: Vec<Statement> = Vec::with_capacity(spans.len());
        let mut open: Vec<usize> = Vec::new();
        for &span in spans {
            while open.pop_if(|&mut outer| tree[outer].span.end <= span.start).is_some() {}
            let parent = open.last().copied();
            let depth = parent.map_or(0, |parent| {
                tree[parent].depth + usize::from(tree[parent].kind != StatementKind::Function)
            });
            let mut tokens = view.tokens_in(span).iter();
            let first = tokens.next().map(|first| first.kind);
            let told = by_word.iter().find(|(words, _)| first.is_some_and(|it| words.contains(it)));
            let kind = match (told, self.kinds.get(&span)) {
                (Some(&(_, kind)), _) => kind,
                (None, Some(StatementKind::Assignment))
                    if tokens.any(|token| reads.contains(token.kind)) =>
                {
                    StatementKind::Read
                }
                (None, None) if parent.is_some_and(|outer| tree[outer].has_case_in(span)) => {
                    StatementKind::Case
                }
                (None, noted) => noted.copied().unwrap_or(StatementKind::Other),
            };
            let conditions = self.conditions.remove(&span).unwrap_or_default();
            open.push(tree.len());
            tree.push(Statement { span, kind, parent, depth, conditions });
        }
        tree
    }
}
