//! What the checker notes as it goes, and how that becomes an [`Analysis`].

use polyc_diagnostics::Span;
use polyc_mir::Type;
use rustc_hash::{FxHashMap, FxHashSet};

use super::statements::StatementLog;
use super::{Analysis, Reference, Scope, Symbol, SymbolKind, TypedSpan, sort_nested};
use crate::parse::Extents;
use crate::syntax::Name;
use crate::view::SourceView;

/// The raw notes of one pass over the tokens. A repair makes a second pass, so the notes are sorted
/// only once it is known which pass is the last.
pub(crate) struct Logs<'a> {
    pub(crate) view: SourceView<'a>,
    pub(crate) extents: Extents,
    pub(crate) names: NameLog<'a>,
    pub(crate) types: TypeLog,
}

#[derive(Default)]
pub(crate) struct NameLog<'a> {
    pub(crate) bindings: Vec<Binding<'a>>,
    pub(crate) scopes: Vec<Scope>,
    /// The span of each use of a name, with the span of that name in its definition.
    pub(crate) uses: Vec<(Span, Span)>,
    /// The offsets of the uses that are stored in.
    pub(crate) stores: Vec<u32>,
    /// The names of the definitions that have no written type.
    pub(crate) inferred: FxHashSet<Span>,
    /// The entry function's name.
    pub(crate) entry: Option<Span>,
    pub(crate) statements: StatementLog,
}

pub(crate) struct Binding<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) kind: SymbolKind,
    pub(crate) ty: Option<Type>,
    /// Where it is visible, unless its block ends sooner.
    pub(crate) visible: Span,
    pub(crate) declared_in: usize,
    pub(crate) shadows: Option<Span>,
}

#[derive(Default)]
pub(crate) struct TypeLog {
    pub(crate) typed: Vec<(Span, Type)>,
    /// The expressions whose type was up to their context.
    pub(crate) untyped: Vec<Span>,
    /// The types that contexts gave.
    pub(crate) settled: Vec<(Span, Type)>,
    /// Where the last expression that was checked ends.
    pub(crate) end: u32,
}

impl Analysis {
    pub(crate) fn new(Logs { view, extents, mut names, types }: Logs<'_>) -> Self {
        let extents = extents.nested();
        let blocks = extents.blocks_and_sections();
        let Extents { statements, blocks: scopes, .. } = extents;
        let definitions = definitions(names.bindings, &names.inferred, &statements, &scopes);
        let entry = definitions.iter().position(|symbol| Some(symbol.span) == names.entry);
        sort_nested(&mut names.uses, |&(span, _)| span);
        let mut references = references(&view, &definitions, &names.uses);
        sort_nested(&mut references, |reference| reference.span);
        names.stores.sort();
        let mut is_store = among(names.stores.into_iter());
        for used in &mut references {
            used.is_store = is_store(used.span.start);
        }
        let expressions = types.expressions();
        let scopes = names.scopes;
        let statement_tree = names.statements.tree(view, &statements, &definitions);
        Self {
            definitions,
            scopes,
            entry,
            references,
            expressions,
            statements,
            statement_tree,
            blocks,
            ..Self::default()
        }
    }
}

fn definitions(
    mut bindings: Vec<Binding<'_>>,
    inferred: &FxHashSet<Span>,
    statements: &[Span],
    blocks: &[Span],
) -> Vec<Symbol> {
    bindings.retain(|binding| !binding.name.text.is_empty());
    sort_nested(&mut bindings, |binding| binding.name.span);
    let mut statement_at = innermost(statements);
    let mut block_at = innermost(blocks);
    let symbol = |Binding { name, kind, ty, visible, declared_in, shadows }| {
        let statement = statement_at(name.span.start).unwrap_or(name.span);
        let around = match kind {
            SymbolKind::Function => None,
            SymbolKind::Parameter => Some(statement),
            _ => block_at(name.span.start),
        };
        let end = around.map_or(visible.end, |around| around.end.min(visible.end));
        let scope = Span::new(visible.start.min(end), end);
        let span = name.span;
        let is_inferred = inferred.contains(&name.span);
        Symbol {
            name: name.text.to_owned(),
            span,
            kind,
            ty,
            is_inferred,
            scope,
            statement,
            declared_in,
            shadows,
        }
    };
    bindings.into_iter().map(symbol).collect()
}

/// A search for the innermost of `nested` around an offset. Offsets must come in ascending order.
fn innermost(nested: &[Span]) -> impl FnMut(u32) -> Option<Span> {
    let mut ahead = nested.iter().peekable();
    let mut open = Vec::new();
    move |offset| {
        while let Some(&span) = ahead.next_if(|span| span.start <= offset) {
            open.push(span);
        }
        while open.pop_if(|span: &mut Span| span.end <= offset).is_some() {}
        open.last().copied()
    }
}

/// A test of whether an offset is among the `sorted` ones. Offsets must come in ascending order.
fn among(sorted: impl Iterator<Item = u32>) -> impl FnMut(u32) -> bool {
    let mut ahead = sorted.peekable();
    move |offset| {
        while ahead.next_if(|&next| next < offset).is_some() {}
        ahead.peek() == Some(&offset)
    }
}

/// `uses` are in source order.
fn references(
    view: &SourceView<'_>,
    definitions: &[Symbol],
    uses: &[(Span, Span)],
) -> Vec<Reference> {
    let resolved = uses.iter().filter_map(|&(span, defined)| {
        let definition =
            definitions.binary_search_by_key(&defined.start, |symbol| symbol.span.start).ok()?;
        Some(Reference { span, definition, is_store: false })
    });
    let mut references: Vec<_> = resolved.collect();

    // After an error the checker skips some names, and renaming must find those too.
    let mut is_defined = among(definitions.iter().map(|symbol| symbol.span.start));
    let mut is_used = among(uses.iter().map(|(span, _)| span.start));
    let is_missed = |(_, span): &(_, Span)| {
        !is_defined(span.start) && !is_used(span.start) && !view.is_member(*span)
    };
    let mut by_name: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    for (position, symbol) in definitions.iter().enumerate() {
        let key = (view.lexicon.key(&symbol.name), symbol.kind == SymbolKind::Function);
        by_name.entry(key).or_default().push(position);
    }
    for (name, span) in view.names().filter(is_missed) {
        let key = (view.lexicon.key(&name), view.is_called(span));
        let Some(candidates) = by_name.get(&key) else { continue };
        let is_visible = |&&found: &&usize| definitions[found].scope.contains(span.start);
        if let Some(&definition) = candidates.iter().rfind(is_visible) {
            references.push(Reference { span, definition, is_store: false });
        }
    }
    references
}

impl TypeLog {
    fn expressions(mut self) -> Vec<TypedSpan> {
        // What a context settles is made of literals alone, so no two such spans nest.
        sort_nested(&mut self.settled, |&(span, _)| span);
        let settled = |span: Span| {
            let next = self.settled.partition_point(|(whole, _)| whole.end <= span.start);
            self.settled
                .get(next)
                .filter(|(whole, _)| whole.start < span.end)
                .map(|&(_, ty)| (span, ty))
        };
        let all = self.typed.into_iter().chain(self.untyped.into_iter().filter_map(settled));
        let mut all: Vec<_> = all.map(|(span, ty)| TypedSpan { span, ty }).collect();
        sort_nested(&mut all, |expression| expression.span);
        all
    }
}
