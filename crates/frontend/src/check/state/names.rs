//! What each name means.

use polyc_diagnostics::Span;
use polyc_mir::{FuncId, Local, Type};
use rustc_hash::FxHashMap;

use crate::analysis::{self, Binding, NameLog};
use crate::check::Parameter;
use crate::syntax::Name;
use crate::{StatementKind, SymbolKind};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Variable<'a> {
    pub(crate) name: Name<'a>,
    /// Its place in the MIR and its type, unless its declaration was wrong.
    pub(crate) slot: Option<(Local, Type)>,
    pub(crate) is_read_only: bool,
    /// What follows the name in its declaration.
    pub(crate) initialiser: Span,
}

/// A variable whose scope has ended.
#[derive(Clone, Copy)]
pub(crate) struct Ended<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) initialiser: Span,
}

pub(crate) struct Signature<'a> {
    pub(crate) name: Name<'a>,
    pub(crate) parameters: Vec<Parameter<'a>>,
    pub(crate) result: Option<Type>,
    pub(crate) mir: FuncId,
    /// Its header parsed, so its types are what was meant.
    pub(crate) is_header_parsed: bool,
    /// Its result type has been reported as wrong, so errors that follow from it are left out.
    pub(crate) has_result_error: bool,
    /// A later function has the same name.
    pub(crate) has_duplicate: bool,
}

/// The innermost scope.
#[derive(Clone, Copy)]
pub(crate) struct Scope {
    /// Where its variables start among the open ones.
    first: usize,
    /// Where the statement that opened it ends.
    end: u32,
    /// Its position among the log's scopes.
    logged: usize,
}

pub(crate) struct Names<'a> {
    /// The variables of the open scopes, outermost first, each with the one that it shadows.
    open: Vec<(Variable<'a>, Option<usize>)>,
    visible: FxHashMap<&'a str, usize>,
    /// The variables whose scopes have ended.
    ended: Vec<Ended<'a>>,
    scope: Scope,
    /// The statement being checked.
    pub(crate) statement: Span,
    pub(crate) functions: Vec<Signature<'a>>,
    callable: FxHashMap<&'a str, usize>,
    /// Where case does not matter, a name's first spelling is its key in `visible` and `callable`.
    spellings: Option<Spellings<'a>>,
    /// The function being checked.
    pub(crate) current: usize,
    pub(crate) log: Option<NameLog<'a>>,
}

impl<'a> Names<'a> {
    pub(crate) fn new(text: Span, ignores_case: bool, mut log: Option<NameLog<'a>>) -> Self {
        if let Some(log) = &mut log {
            log.scopes.push(analysis::Scope { span: text, parent: None });
        }
        Self {
            open: Vec::new(),
            visible: FxHashMap::default(),
            ended: Vec::new(),
            scope: Scope { first: 0, end: text.end, logged: 0 },
            statement: text,
            functions: Vec::new(),
            callable: FxHashMap::default(),
            spellings: ignores_case.then(FxHashMap::default),
            current: 0,
            log,
        }
    }

    /// Starts a scope, and gives the one to go back to.
    pub(crate) fn open_scope(&mut self) -> Scope {
        let mut inner = Scope { first: self.open.len(), end: self.statement.end, logged: 0 };
        if let Some(log) = &mut self.log {
            inner.logged = log.scopes.len();
            let parent = Some(self.scope.logged);
            log.scopes.push(analysis::Scope { span: self.statement, parent });
        }
        std::mem::replace(&mut self.scope, inner)
    }

    /// Notes that the innermost scope is a block, and not the whole of its statement.
    #[inline]
    pub(crate) fn note_block(&mut self, block: Span) {
        let logged = self.scope.logged;
        if let Some(log) = &mut self.log {
            log.scopes[logged].span = block;
            self.scope.end = self.scope.end.min(block.end);
        }
    }

    pub(crate) fn close_scope(&mut self, outer: Scope) {
        for (Variable { name, initialiser, .. }, shadowed) in
            self.open.drain(self.scope.first..).rev()
        {
            let first = self.spellings.as_ref().and_then(|all| first_spelling(all, name.text));
            let key = first.unwrap_or(name.text);
            match shadowed {
                Some(index) => self.visible.insert(key, index),
                None => self.visible.remove(key),
            };
            self.ended.push(Ended { name, initialiser });
        }
        self.scope = outer;
    }

    /// Makes a variable visible from `start` on, and gives any duplicate in the same scope.
    pub(crate) fn bind(
        &mut self,
        mut variable: Variable<'a>,
        kind: SymbolKind,
        start: u32,
    ) -> Option<Name<'a>> {
        let name = variable.name;
        if name.text.is_empty() {
            return None;
        }
        let key = self.key(name.text);
        let shadowed = self.visible.insert(key, self.open.len());
        let duplicate = shadowed.filter(|&index| index >= self.scope.first);
        let outer = if duplicate.is_some() { None } else { shadowed };
        self.note_binding(name, kind, variable.slot.map(|(_, ty)| ty), start, outer);
        if duplicate.is_some() {
            // Later uses could mean either, so their type is unknown.
            variable.slot = None;
        }
        self.open.push((variable, shadowed));
        duplicate.map(|index| self.open[index].0.name)
    }

    #[inline]
    pub(crate) fn variable(&self, name: &str) -> Option<Variable<'a>> {
        self.look_up(&self.visible, name).map(|index| self.open[index].0)
    }

    #[inline]
    fn look_up(&self, table: &FxHashMap<&'a str, usize>, name: &str) -> Option<usize> {
        table.get(name).copied().or_else(|| self.look_up_in_any_case(table, name))
    }

    #[cold]
    fn look_up_in_any_case(&self, table: &FxHashMap<&'a str, usize>, name: &str) -> Option<usize> {
        table.get(first_spelling(self.spellings.as_ref()?, name)?).copied()
    }

    /// What a name that is being bound is to be found under.
    #[inline(always)]
    fn key(&mut self, name: &'a str) -> &'a str {
        match &mut self.spellings {
            Some(spellings) => add_spelling(spellings, name),
            None => name,
        }
    }

    /// The variable that a use of a name means.
    #[inline]
    pub(crate) fn resolve(&mut self, name: Name<'a>) -> Option<Variable<'a>> {
        let found = self.variable(name.text)?;
        self.note_use(name, found.name);
        Some(found)
    }

    /// The variables of the open scopes, newest first.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Variable<'a>> {
        self.open.iter().rev().map(|&(variable, _)| variable)
    }

    /// The nearest declaration of `name` whose scope has ended.
    pub(crate) fn out_of_scope(&self, name: Name<'_>) -> Option<Ended<'a>> {
        let same = self.ended.iter().filter(|other| other.name.text == name.text);
        same.min_by_key(|other| other.name.span.start.abs_diff(name.span.start)).copied()
    }

    /// Lets any function call the one at `index`, and gives any earlier one of the same name.
    pub(crate) fn bind_function(&mut self, index: usize) -> Option<Name<'a>> {
        let Signature { name, result, is_header_parsed, .. } = self.functions[index];
        let ty = if is_header_parsed { result } else { None };
        self.note_binding(name, SymbolKind::Function, ty, 0, None);
        let key = self.key(name.text);
        let first = *self.callable.entry(key).or_insert(index);
        if first == index {
            return None;
        }
        self.functions[first].has_duplicate = true;
        Some(self.functions[first].name)
    }

    pub(crate) fn function(&self, name: &str) -> Option<&Signature<'a>> {
        self.look_up(&self.callable, name).map(|index| &self.functions[index])
    }

    /// The index of the function that a use of a name means.
    pub(crate) fn resolve_function(&mut self, name: Name<'a>) -> Option<usize> {
        let index = self.look_up(&self.callable, name.text)?;
        self.note_use(name, self.functions[index].name);
        Some(index)
    }

    pub(crate) fn function_names(&self) -> impl Iterator<Item = Name<'a>> {
        self.functions.iter().map(|signature| signature.name)
    }

    pub(crate) fn note_result_error(&mut self, function: Name<'_>) {
        for signature in &mut self.functions {
            if signature.name.span == function.span {
                signature.has_result_error = true;
            }
        }
    }

    pub(crate) fn current(&self) -> &Signature<'a> {
        &self.functions[self.current]
    }

    /// Adds to the log, if one is kept.
    #[inline]
    pub(crate) fn note(&mut self, add: impl FnOnce(&mut NameLog<'a>)) {
        if let Some(log) = &mut self.log {
            add(log);
        }
    }

    /// Notes what the statement being checked is.
    #[inline]
    pub(crate) fn note_kind(&mut self, kind: StatementKind) {
        let statement = self.statement;
        self.note(|log| log.statements.note_kind(statement, kind));
    }

    /// Notes a condition of the statement being checked.
    #[inline]
    pub(crate) fn note_condition(&mut self, condition: Span) {
        let statement = self.statement;
        self.note(|log| log.statements.note_condition(statement, condition));
    }

    /// `shadowed` is a position among the open variables.
    #[inline]
    fn note_binding(
        &mut self,
        name: Name<'a>,
        kind: SymbolKind,
        ty: Option<Type>,
        start: u32,
        shadowed: Option<usize>,
    ) {
        let Some(log) = &mut self.log else { return };
        let visible = Span::new(start, self.scope.end);
        let declared_in = self.scope.logged;
        let shadows = shadowed.map(|index| self.open[index].0.name.span);
        log.bindings.push(Binding { name, kind, ty, visible, declared_in, shadows });
    }

    #[inline]
    fn note_use(&mut self, name: Name<'_>, defined: Name<'_>) {
        self.note(|log| log.uses.push((name.span, defined.span)));
    }
}

/// Each name in lower case, with the spelling that was bound first.
type Spellings<'a> = FxHashMap<String, &'a str>;

#[cold]
fn add_spelling<'a>(spellings: &mut Spellings<'a>, name: &'a str) -> &'a str {
    spellings.entry(name.to_lowercase()).or_insert(name)
}

#[cold]
fn first_spelling<'a>(spellings: &Spellings<'a>, name: &str) -> Option<&'a str> {
    spellings.get(&name.to_lowercase()).copied()
}
