//! Functions: their signatures, their bodies, calls and returns.

use polyc_diagnostics::{Diagnostic, Span};
use polyc_mir::{Expr, FuncId, Type};
use rustc_hash::FxHashMap;

use super::scopes::Variable;
use super::{Checker, Demand, Evaluate, Execute, Length, Value};
use crate::messages::{names as say, text, types};
use crate::syntax::{Block, Call, Name, Node};
use crate::token::{Kind, Lexeme, decimal_comma};
use crate::{Entry, suggest};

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

struct Signature<'a> {
    name: Name<'a>,
    parameters: Vec<Parameter<'a>>,
    result: Option<Type>,
    mir: FuncId,
    /// Its header parsed, so its types are what was meant.
    is_header_sound: bool,
    has_namesake: bool,
}

#[derive(Default)]
pub(super) struct Functions<'a> {
    signatures: Vec<Signature<'a>>,
    by_name: FxHashMap<&'a str, usize>,
    current: usize,
    /// The names reported as unknown: each is worth one message.
    unknown: Vec<&'a str>,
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
        let first = *self.functions.by_name.entry(name.text).or_insert(id.0);
        if first != id.0 {
            let first = &mut self.functions.signatures[first];
            first.has_namesake = true;
            let fault = say::duplicate_function(name, first.name.span);
            self.report(fault);
        }
        id
    }

    /// Checks and lowers the body of a declared function, and says whether it can run off its end.
    /// If it does, it returns its type's zero.
    pub fn define_function<S: Execute<'a>>(&mut self, id: FunctionId, body: &[Node<S>]) -> bool {
        (self.functions.current, self.is_reachable) = (id.0, true);
        self.scopes.start_function();
        self.lengths.clear();
        let locals = self.builder.begin_function(self.functions.signatures[id.0].mir);
        self.scoped(|checker| {
            for (index, local) in locals.into_iter().enumerate() {
                let Parameter { name, ty, length } = checker.current().parameters[index];
                checker.lengths.extend(length.map(|length| (local, length.kind.into())));
                let slot = checker.current().is_header_sound.then_some((local, ty));
                checker.bind(Variable { name, slot, is_read_only: false });
            }
            checker.statements(body);
        });
        self.builder.end_function();
        self.is_reachable
    }

    /// As [`define_function`](Self::define_function), where a function with a result must return
    /// on every path.
    pub fn define_returning_function<S: Execute<'a>>(
        &mut self,
        id: FunctionId,
        body: &Block<'a, S>,
    ) {
        let runs_off = self.define_function(id, body.kind);
        let Signature { name, result, .. } = *self.current();
        if let Some(result) = result.filter(|_| runs_off && !self.is_damaged(body.span)) {
            let closing = self.tokens_in(body.span).last().map_or(body.span, |last| last.span);
            self.report(types::missing_return(name, closing, &self.type_name(result)));
        }
    }

    /// Makes the entry of statements that are in no function.
    pub fn define_script<S: Execute<'a>>(&mut self, statements: &[Node<S>]) {
        let span = statements.first().map_or(Span::default(), |first| first.span.before());
        let id = self.add_function(Name { text: "main", span }, Vec::new(), None);
        self.functions.signatures[id.0].is_header_sound = true;
        self.define_function(id, statements);
        self.entry = Some(self.current().mir);
    }

    /// Whether the program may be a library, with no entry.
    pub fn is_entry_optional(&self) -> bool {
        self.entry_rule == Entry::Optional
    }

    /// Makes the function called `name` the entry. It must exist, and have no parameters and one
    /// of these `results`, as in the `header` that messages show.
    pub fn choose_entry(&mut self, name: &str, results: &[Option<Type>], header: &str) {
        let Some(&index) = self.functions.by_name.get(name) else {
            let is_misread = self.doubtful.contains(name) || self.doubtful.contains("main");
            if !self.is_entry_optional() && !is_misread && !self.functions.by_name.contains_key("")
            {
                let is_meant = |other: &Name<'a>| {
                    matches!(other.text, "main" | "init")
                        || suggest::distance(other.text, name).is_some()
                };
                let meant = self.function_names().find(is_meant);
                let end = self.tokens.last().map_or(Span::default(), |end| end.span);
                self.faults.report(say::missing_entry(end, name, header, meant));
            }
            return;
        };
        let entry = &self.functions.signatures[index];
        self.entry = Some(entry.mir);
        if !entry.parameters.is_empty() || !results.contains(&entry.result) {
            self.report(say::entry_signature(entry.name, header));
        }
    }

    /// Reports any function that is defined after the one called `entry`.
    pub fn require_last(&mut self, entry: &str) {
        let Some(entry) = self.function_name(entry) else { return };
        let is_late = |other: &Name<'a>| other.span > entry.span && other.text != entry.text;
        let late = self.function_names().find(is_late);
        if let Some(late) = late {
            self.report(say::function_after_entry(late, entry));
        }
    }

    /// The name in the definition of the function called `name`.
    pub fn function_name(&self, name: &str) -> Option<Name<'a>> {
        self.functions.by_name.get(name).map(|&index| self.functions.signatures[index].name)
    }

    /// Checks and lowers a call whose result is used.
    pub fn call<E: Evaluate<'a>>(&mut self, call: &Call<'a, E>) -> Option<Value> {
        let span = call.name.span.to(call.arguments.span);
        match self.invoke(call)? {
            Some(result) => Some(self.lowered(result, span).into()),
            None => self.reject(types::no_value(span, self.function_name(call.name.text)?)),
        }
    }

    /// Checks and lowers a call that is a statement.
    pub fn call_statement<E: Evaluate<'a>>(&mut self, call: &Call<'a, E>) {
        if let Some(Some(result)) = self.invoke(call) {
            self.builder.discard(result);
        }
    }

    /// The result type of the function being defined.
    pub fn result_type(&self) -> Option<Type> {
        self.current().result
    }

    /// Checks and lowers the `return` at `span`, which has a value just if its function has a result.
    pub fn return_statement<E: Evaluate<'a>>(&mut self, value: Option<&Node<E>>, span: Span) {
        let Signature { name, result, is_header_sound, .. } = *self.current();
        match (value, result) {
            (Some(value), Some(_)) => {
                let result = result.filter(|_| is_header_sound);
                if let Some(value) = self.demand(value, result, Demand::Result(name)) {
                    self.builder.return_value(value.expr);
                }
            }
            (None, None) => self.builder.return_nothing(),
            _ if !is_header_sound => {}
            (Some(value), None) => {
                self.report(types::needless_result(value.span, name, self.dialect));
            }
            (None, Some(result)) => {
                self.report(types::missing_result(span, name, &self.type_name(result)))
            }
        }
        self.is_reachable = false;
    }

    fn current(&self) -> &Signature<'a> {
        &self.functions.signatures[self.functions.current]
    }

    fn function_names(&self) -> impl Iterator<Item = Name<'a>> {
        self.functions.signatures.iter().map(|signature| signature.name)
    }

    fn add_function(
        &mut self,
        name: Name<'a>,
        parameters: Vec<Parameter<'a>>,
        result: Option<Type>,
    ) -> FunctionId {
        let typed: Vec<_> = parameters.iter().map(|p| (p.name.text, p.ty)).collect();
        let mir = self.builder.declare_function(name.text, &typed, result, name.span);
        let is_header_sound = !self.is_damaged(name.span);
        self.functions.signatures.push(Signature {
            name,
            parameters,
            result,
            mir,
            is_header_sound,
            has_namesake: false,
        });
        FunctionId(self.functions.signatures.len() - 1)
    }

    /// The call's result, if it has one.
    fn invoke<E: Evaluate<'a>>(&mut self, call: &Call<'a, E>) -> Option<Option<Expr>> {
        let callee = self.callee(call);
        let parameter = |checker: &Self, position: usize| {
            Some(checker.functions.signatures[callee?].parameters[position])
        };
        let mut arguments = Vec::with_capacity(call.arguments.kind.len());
        for (position, argument) in call.arguments.kind.iter().enumerate() {
            let parameter = parameter(self, position);
            let why = parameter.map_or(Demand::Neighbours, |p| Demand::Parameter(p.name));
            arguments.push(self.demand(argument, parameter.map(|p| p.ty), why));
        }
        let mir = self.functions.signatures[callee?].mir;
        let mut exprs = Vec::with_capacity(arguments.len());
        for (position, argument) in arguments.into_iter().enumerate() {
            if let Some(length) = parameter(self, position)?.length {
                self.require_length(argument?, Length::constant(length));
            }
            exprs.push(argument?.expr);
        }
        Some(self.builder.call(mir, exprs, call.name.span))
    }

    /// The index of the function that is called, if it takes so many arguments.
    fn callee<E>(&mut self, call: &Call<'a, E>) -> Option<usize> {
        let Some(&index) = self.functions.by_name.get(call.name.text) else {
            self.report_unknown_function(call.name);
            return None;
        };
        let Signature { name, ref parameters, is_header_sound, has_namesake, .. } =
            self.functions.signatures[index];
        if !is_header_sound || has_namesake {
            return None;
        }
        let (wanted, given) = (parameters.len(), call.arguments.kind.len());
        if wanted == given {
            return Some(index);
        }
        let parameters: Vec<_> = parameters.iter().map(|parameter| parameter.name.text).collect();
        let fault = self.decimal_comma_in(call.arguments.span).filter(|_| given > wanted);
        self.reject(fault.unwrap_or_else(|| {
            types::argument_count(call.arguments.span, given, name, &parameters)
        }))
    }

    /// The error for a `2,5` among too many arguments.
    pub(super) fn decimal_comma_in(&self, span: Span) -> Option<Diagnostic> {
        let tokens = self.tokens_in(span);
        let mut commas = tokens.windows(3).filter_map(decimal_comma);
        // Someone who writes `f(1,2,3)` or `f(a,1,2)` just leaves the spaces out.
        let is_tight =
            |pair: &[Lexeme]| pair[0].kind == Kind::COMMA && pair[0].span.end == pair[1].span.start;
        let comma = commas
            .next()
            .filter(|_| tokens.windows(2).filter(|pair| is_tight(pair)).count() == 1)?;
        Some(text::decimal_comma(comma, self.dialect.float_suffix()))
    }

    #[cold]
    fn report_unknown_function(&mut self, name: Name<'a>) {
        if self.is_beyond_reporting(name) || self.functions.unknown.contains(&name.text) {
            return;
        }
        self.functions.unknown.push(name.text);
        self.report(match self.scopes.find(name.text) {
            Some(variable) => say::variable_as_function(name, variable.name.span),
            None => {
                let similar =
                    suggest::nearest(name.text, self.function_names(), |other| other.text);
                say::unknown_function(name, similar, self.dialect)
            }
        });
    }
}
