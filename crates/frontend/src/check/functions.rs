//! Functions: their signatures, their bodies, calls and returns.

use polyc_diagnostics::{Diagnostic, Span, codes};
use polyc_mir::{Expr, Type};

use super::state::{Signature, Variable};
use super::{Checker, Demand, Evaluate, Execute, Length, Value};
use crate::dialect::listed;
use crate::messages::{names as say, numbers, types};
use crate::repair::ENTRY_NAMES;
use crate::syntax::{Block, Call, Name, Node};
use crate::{Entry, StatementKind, SymbolKind, suggest};

/// A function that has been declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FunctionId(usize);

/// A function's parameter.
#[derive(Clone, Copy, Debug)]
pub struct Parameter<'a> {
    /// Its name.
    pub name: Name<'a>,
    /// Its type.
    pub ty: Type,
    /// The length that an array given for it must have.
    pub length: Option<Node<u64>>,
}

impl<'a> Checker<'a> {
    /// Declares a function, so that any other can call it.
    pub fn declare_function(
        &mut self,
        name: Name<'a>,
        parameters: Vec<Parameter<'a>>,
        result: Option<Type>,
    ) -> FunctionId {
        let id = self.add_function(name, parameters, result);
        if let Some(first) = self.names.bind_function(id.0) {
            self.report(say::duplicate_function(name, first.span));
        }
        id
    }

    /// Tells an analysis that each function declared so far is visible only from its definition on.
    pub fn hide_functions_from_above(&mut self) {
        let Some(log) = &mut self.names.log else { return };
        for binding in &mut log.bindings {
            if binding.kind == SymbolKind::Function {
                binding.visible.start = binding.name.span.start;
            }
        }
    }

    /// Checks and lowers the body of a declared function, and says whether it can run off its end.
    /// If it does, it returns its type's zero.
    pub fn define_body<S: Execute<'a>>(&mut self, id: FunctionId, body: &Block<'a, S>) -> bool {
        self.define(id, body.kind, Some(body.span))
    }

    pub(crate) fn define<S: Execute<'a>>(
        &mut self,
        id: FunctionId,
        body: &[Node<S>],
        block: Option<Span>,
    ) -> bool {
        self.names.current = id.0;
        self.emitter.is_reachable = true;
        self.recovery.start_function();
        self.types.lengths.clear();
        self.types.bounds.clear();
        let locals = self.emitter.mir.begin_function(self.names.functions[id.0].mir);
        match block {
            Some(block) => self.emitter.mir.set_function_end(self.view.closer_of(block)),
            None => self.emitter.mir.mark_script(),
        }
        self.scoped(|checker| {
            if let Some(block) = block {
                checker.names.note_block(block);
            }
            for (index, local) in locals.into_iter().enumerate() {
                let Parameter { name, ty, length } = checker.names.current().parameters[index];
                if let Some(length) = length {
                    checker.types.lengths.insert(local, length.kind.into());
                }
                let slot = checker.names.current().is_header_parsed.then_some((local, ty));
                let start = block.map_or(name.span.end, |block| block.start);
                checker.bind(
                    Variable { name, slot, is_read_only: false, initialiser: Span::default() },
                    SymbolKind::Parameter,
                    start,
                );
            }
            match block {
                Some(block) => {
                    checker.with_function_comments(block, |checker| checker.statements(body));
                }
                None => {
                    checker.with_script_comments(|checker| checker.statements(body));
                }
            }
        });
        self.emitter.mir.end_function();
        self.emitter.is_reachable
    }

    /// As [`define_body`](Self::define_body), where a function with a result must return
    /// on every path.
    pub fn define_returning_function<S: Execute<'a>>(
        &mut self,
        id: FunctionId,
        body: &Block<'a, S>,
    ) {
        let runs_off = self.define_body(id, body);
        let Signature { name, result, .. } = *self.names.current();
        // Where the body was guessed at, its `return` may only seem to be missing.
        if runs_off
            && let Some(result) = result
            && !self.is_unparsed(body.span)
            && !self.view.has_inserted_brace(body.span)
        {
            let closing = self.view.closer_of(body.span);
            self.report(types::missing_return(
                name,
                closing,
                &self.type_name(result),
                self.view.lexicon,
            ));
        }
    }

    /// Makes the entry function out of the statements that are outside any function.
    pub fn define_script<S: Execute<'a>>(&mut self, statements: &[Node<S>]) {
        let span = statements.first().map_or(Span::default(), |first| first.span.before());
        let id = self.add_function(Name { text: "main", span }, Vec::new(), None);
        self.names.functions[id.0].is_header_parsed = true;
        self.define(id, statements, None);
        self.emitter.entry = Some(self.names.current().mir);
    }

    /// Whether the program may be a library, with no entry.
    pub fn is_entry_optional(&self) -> bool {
        self.entry_rule == Entry::Optional
    }

    /// Makes the function called `name` the entry. It must exist, and have no parameters and one
    /// of these `results`, as in the `header` that messages show.
    pub fn choose_entry(&mut self, name: &str, results: &[Option<Type>], header: &str) {
        let Some(entry) = self.names.function(name) else {
            self.report_missing_entry(name, header);
            return;
        };
        self.emitter.entry = Some(entry.mir);
        let name = entry.name;
        let has_right_signature = entry.parameters.is_empty() && results.contains(&entry.result);
        self.names.note(|log| log.entry = Some(name.span));
        if !has_right_signature {
            self.report(say::entry_signature(name, header));
            self.names.note_result_error(name);
        }
    }

    fn report_missing_entry(&mut self, name: &str, header: &str) {
        let mut names = ENTRY_NAMES.split(' ').chain([name]);
        let may_be_unparsed = names.any(|name| self.recovery.maybe_declared.contains(name));
        let has_nameless = self.names.function("").is_some();
        if self.is_entry_optional() || may_be_unparsed || has_nameless {
            return;
        }
        let is_meant = |other: &Name<'a>| {
            let lower = other.text.to_lowercase();
            listed(ENTRY_NAMES, &lower)
                || listed("inicio principal programa start", &lower)
                || suggest::distance(other.text, name).is_some()
        };
        let meant = self.names.function_names().find(is_meant);
        self.recovery.diagnostics.report(say::missing_entry(self.view.end(), name, header, meant));
    }

    /// Reports any function that is defined after the one called `entry`.
    pub fn require_last(&mut self, entry: &str) {
        let Some(entry) = self.function_name(entry) else { return };
        let is_late = |other: &Name<'a>| other.span > entry.span && other.text != entry.text;
        let late = self.names.function_names().find(is_late);
        if let Some(late) = late {
            self.report(say::function_after_entry(late, entry));
        }
    }

    /// The name in the definition of the function called `name`.
    pub fn function_name(&self, name: &str) -> Option<Name<'a>> {
        self.names.function(name).map(|signature| signature.name)
    }

    /// Checks and lowers a call whose result is used.
    pub fn call<E: Evaluate<'a>>(&mut self, call: &Call<'a, E>) -> Option<Value> {
        let span = call.name.span.to(call.arguments.span);
        match self.invoke(call)? {
            Some(result) => Some(self.lowered(result, span).into()),
            None => self.reject(types::no_value(span, self.function_name(call.name.text)?)),
        }
    }

    /// Withdraws the errors at calls of a function that has been found to lack its result type.
    pub(super) fn withdraw_no_value_errors(&mut self) {
        for function in self.names.functions.iter().filter(|function| function.has_result_error) {
            let is_of_function = |error: &Diagnostic| {
                error.related.iter().any(|place| place.span == function.name.span)
            };
            self.recovery
                .diagnostics
                .withdraw(|error| error.code == codes::NO_VALUE && is_of_function(error));
        }
    }

    /// Checks and lowers a call that is a statement.
    pub fn call_statement<E: Evaluate<'a>>(&mut self, call: &Call<'a, E>) {
        self.names.note_kind(StatementKind::Call);
        if let Some(Some(result)) = self.invoke(call) {
            let span = call.name.span.to(call.arguments.span);
            self.types.note_type(span, self.emitter.mir.type_of(result));
            self.emitter.mir.discard(result);
        }
    }

    /// The result type of the function being defined.
    pub fn result_type(&self) -> Option<Type> {
        self.names.current().result
    }

    /// Checks and lowers the `return` at `span`. It must have a value if its function has a result,
    /// and none otherwise.
    pub fn return_statement<E: Evaluate<'a>>(&mut self, value: Option<&Node<E>>, span: Span) {
        self.names.note_kind(StatementKind::Return);
        let Signature { name, result, is_header_parsed, has_result_error, .. } =
            *self.names.current();
        match (value, result) {
            (Some(value), Some(_)) => {
                let result = if is_header_parsed { result } else { None };
                if let Some(value) = self.demand(value, result, Demand::Result(name)) {
                    self.emitter.mir.return_value(value.expr);
                }
            }
            (None, None) => self.emitter.mir.return_nothing(),
            (Some(value), None) => {
                self.dry_run(value);
                if is_header_parsed && !has_result_error {
                    self.report(types::needless_result(value.span, name, self.view.lexicon));
                    self.names.note_result_error(name);
                }
            }
            _ if !is_header_parsed => {}
            (None, Some(result)) => self.report(types::missing_result(
                span,
                name,
                &self.type_name(result),
                self.view.lexicon,
            )),
        }
        self.emitter.is_reachable = false;
    }

    fn add_function(
        &mut self,
        name: Name<'a>,
        parameters: Vec<Parameter<'a>>,
        result: Option<Type>,
    ) -> FunctionId {
        let typed: Vec<_> = parameters.iter().map(|p| (p.name.text, p.ty)).collect();
        let mir = self.emitter.mir.declare_function(name.text, &typed, result, name.span);
        let is_header_parsed = !self.is_unparsed(name.span);
        self.names.functions.push(Signature {
            name,
            parameters,
            result,
            mir,
            is_header_parsed,
            has_result_error: false,
            has_duplicate: false,
        });
        FunctionId(self.names.functions.len() - 1)
    }

    /// Lowers a call. It gives `None` after an error, and `Some(None)` if the callee has no result.
    fn invoke<E: Evaluate<'a>>(&mut self, call: &Call<'a, E>) -> Option<Option<Expr>> {
        let callee = self.callee(call);
        let parameter = |checker: &Self, position: usize| {
            Some(checker.names.functions[callee?].parameters[position])
        };
        let mut arguments = Vec::with_capacity(call.arguments.kind.len());
        for (position, argument) in call.arguments.kind.iter().enumerate() {
            let parameter = parameter(self, position);
            let why = parameter.map_or(Demand::Neighbours, |p| Demand::Parameter(p.name));
            arguments.push(self.demand(argument, parameter.map(|p| p.ty), why));
        }
        let mir = self.names.functions[callee?].mir;
        let mut exprs = Vec::with_capacity(arguments.len());
        for (position, argument) in arguments.into_iter().enumerate() {
            if let Some(length) = parameter(self, position)?.length {
                self.require_length(argument?, Length::constant(length));
            }
            exprs.push(argument?.expr);
        }
        Some(self.emitter.mir.call(mir, exprs, call.name.span))
    }

    /// The index of the function that is called, if it takes so many arguments.
    fn callee<E>(&mut self, call: &Call<'a, E>) -> Option<usize> {
        let Some(index) = self.names.resolve_function(call.name) else {
            self.report_unknown_function(call.name);
            return None;
        };
        let Signature { name, ref parameters, is_header_parsed, has_duplicate, .. } =
            self.names.functions[index];
        if !is_header_parsed || has_duplicate {
            return None;
        }
        let wanted = parameters.len();
        let given = call.arguments.kind.len();
        if wanted == given {
            return Some(index);
        }
        let parameters: Vec<_> = parameters.iter().map(|parameter| parameter.name.text).collect();
        if given > wanted
            && let Some(error) = self.decimal_comma_in(call.arguments.span)
        {
            return self.reject(error);
        }
        self.reject(types::argument_count(call.arguments.span, given, name, &parameters))
    }

    /// The error for a `2,5` among too many arguments.
    pub(super) fn decimal_comma_in(&self, span: Span) -> Option<Diagnostic> {
        numbers::comma(self.view.decimal_comma_in(span)?, self.view.source, self.view.lexicon)
    }

    #[cold]
    fn report_unknown_function(&mut self, name: Name<'a>) {
        let has_nameless = self.names.function("").is_some();
        if self.skips_unknown(name)
            || !self.recovery.record_unknown_function(name.text, has_nameless)
        {
            return;
        }
        self.report(match self.names.variable(name.text) {
            Some(variable) => say::variable_as_function(name, variable.name.span),
            None => {
                let similar = self.recovery.guess(name.text, self.names.function_names());
                say::unknown_function(name, similar, self.view.lexicon)
            }
        });
    }
}
