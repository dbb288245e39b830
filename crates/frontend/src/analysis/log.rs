//! What the checker notes as it goes, and how that becomes an [`Analysis`].

use polyc_diagnostics::Span;
use polyc_mir::Type;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Analysis, Reference, Symbol, SymbolKind, TypedSpan, nest};
use crate::parse::Extents;
use crate::syntax::Name;
use crate::view::SourceView;

/// All that one pass over the tokens noted. Only the last pass is worth sorting out.
pub(crate) struct Logs<'a> {
    pub(crate) view: SourceView<'a>,
    pub(crate) extents: Extents,
    pub(crate) names: NameLog<'a>,
    pub(crate) types: TypeLog,
}

#[derive(Default)]
pub(crate) struct NameLog<'a> {
    pub(crate) bindings: Vec<Binding<'a>>,
    /// Each use of a name, with where the definition has it.
    pub(crate) uses: Vec<(Span, Span)>,
    /// Where the uses that store start.
    pub(crate) stores: Vec<u32>,
    /// Where the definitions that have no written type have their names.
    pub(crate) inferred: FxHashSet<Span>,
    /// The entry function's name.
    pub(crate) entry: Option<Span>,
}

pub(crate) struct Binding<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) kind: SymbolKind,
    pub(crate) ty: Option<Type>,
    /// Where it is visible, unless its block ends sooner.
    pub(crate) visible: Span,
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
        let Extents { statements, blocks, .. } = extents.nested();
        let definitions = definitions(names.bindings, &names.inferred, &statements, &blocks);
        let entry = definitions.iter().position(|symbol| Some(symbol.span) == names.entry);
        nest(&mut names.uses, |&(span, _)| span);
        let mut references = references(&view, &definitions, &names.uses);
        nest(&mut references, |reference| reference.span);
        names.stores.sort();
        let mut is_store = among(names.stores.into_iter());
        references.iter_mut().for_each(|used| used.is_store = is_store(used.span.start));
        let expressions = types.expressions();
        Self { definitions, entry, references, expressions, statements, blocks, ..Self::default() }
    }
}

fn definitions(
    mut bindings: Vec<Binding<'_>>,
    inferred: &FxHashSet<Span>,
    statements: &[Span],
    blocks: &[Span],
) -> Vec<Symbol> {
    bindings.retain(|binding| !binding.name.text.is_empty());
    nest(&mut bindings, |binding| binding.name.span);
    let (mut statement_at, mut block_at) = (innermost(statements), innermost(blocks));
    let symbol = |Binding { name, kind, ty, visible }| {
        let statement = statement_at(name.span.start).unwrap_or(name.span);
        let around = match kind {
            SymbolKind::Function => None,
            SymbolKind::Parameter => Some(statement),
            _ => block_at(name.span.start),
        };
        let end = around.map_or(visible.end, |around| around.end.min(visible.end));
        let scope = Span::new(visible.start.min(end), end);
        let (span, is_inferred) = (name.span, inferred.contains(&name.span));
        Symbol { name: name.text.to_owned(), span, kind, ty, is_inferred, scope, statement }
    };
    bindings.into_iter().map(symbol).collect()
}

/// Finds the innermost of `nested` around each of a rising run of offsets.
fn innermost(nested: &[Span]) -> impl FnMut(u32) -> Option<Span> {
    let (mut ahead, mut open) = (nested.iter().peekable(), Vec::new());
    move |offset| {
        open.extend(std::iter::from_fn(|| ahead.next_if(|span| span.start <= offset)));
        while open.pop_if(|span: &mut Span| span.end <= offset).is_some() {}
        open.last().copied()
    }
}

/// Tells whether each of a rising run of offsets is among the `rising` ones.
fn among(rising: impl Iterator<Item = u32>) -> impl FnMut(u32) -> bool {
    let mut ahead = rising.peekable();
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

    // An error keeps the checker from some names. Renaming must find those too.
    let mut is_defined = among(definitions.iter().map(|symbol| symbol.span.start));
    let mut is_used = among(uses.iter().map(|(span, _)| span.start));
    let is_missed = |(_, span): &(_, Span)| {
        !is_defined(span.start) && !is_used(span.start) && !view.is_member(*span)
    };
    let mut namesakes: FxHashMap<_, Vec<usize>> = FxHashMap::default();
    for (position, symbol) in definitions.iter().enumerate() {
        let key = (view.lexicon.unmarked(&symbol.name), symbol.kind == SymbolKind::Function);
        namesakes.entry(key).or_default().push(position);
    }
    for (name, span) in view.names().filter(is_missed) {
        let key = (view.lexicon.unmarked(&name), view.is_called(span));
        let mut candidates = namesakes.get(&key).into_iter().flatten();
        let visible = candidates.rfind(|&&found| definitions[found].scope.contains(span.start));
        references.extend(visible.map(|&definition| Reference {
            span,
            definition,
            is_store: false,
        }));
    }
    references
}

impl TypeLog {
    fn expressions(mut self) -> Vec<TypedSpan> {
        // What a context settles is made of literals alone, so no two such spans nest.
        nest(&mut self.settled, |&(span, _)| span);
        let settled = |span: Span| {
            let next = self.settled.partition_point(|(whole, _)| whole.end <= span.start);
            self.settled
                .get(next)
                .filter(|(whole, _)| whole.start < span.end)
                .map(|&(_, ty)| (span, ty))
        };
        let all = self.typed.into_iter().chain(self.untyped.into_iter().filter_map(settled));
        let mut all: Vec<_> = all.map(|(span, ty)| TypedSpan { span, ty }).collect();
        nest(&mut all, |expression| expression.span);
        all
    }
}
