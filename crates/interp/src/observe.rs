//! What an observer sees of a run.

use std::fmt;
use std::ops::ControlFlow;

use polyc_diagnostics::Span;
use polyc_mir::{Desugaring, FuncId, Local, Program, StmtId, Type};
use polyc_runtime::Format;

use crate::code::{Code, Scope};
use crate::heap::Heap;
use crate::machine::State;
use crate::stack::Activation;

pub(crate) type Observer<'a> = dyn FnMut(Event<'_>, Snapshot<'_>) -> ControlFlow<()> + 'a;

/// What a register holds once its string or array is gone.
pub(crate) const RELEASED: u64 = u64::MAX;

/// Something that happens in a run. A span is that of the source statement, which may have become
/// several MIR statements in a row. [`Frame::step`] gives its identity.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A statement, or a loop's next test, is about to run. `End`, `Tested` or `Returning` follows.
    Begin(Span),
    /// A simple statement has run.
    End(Span),
    /// The test of a branch or a loop gave this answer. A counter has its new value.
    Tested(Span, bool),
    /// The statement has given this array a new element at this index. `End` follows.
    Stored(Datum<'a>, usize),
    /// A function has been called, and has the innermost frame.
    Entered,
    /// The innermost function is about to return this. Its strings and arrays are already gone.
    Returning(Span, Option<Datum<'a>>),
    /// The program printed this.
    Output(&'a str),
}

/// The MIR statement that a call is running.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Step {
    /// The source statement that it came from.
    pub statement: Option<StmtId>,
    /// Its part in a construct that the MIR has no form for.
    pub desugaring: Option<Desugaring>,
    /// The local that it declares.
    pub declared: Option<Local>,
    /// The local that it gives a value, whole or in one element.
    pub target: Option<Local>,
}

/// The calls under way at one moment.
#[derive(Clone, Copy)]
pub struct Snapshot<'a> {
    program: &'a Program,
    codes: &'a [Code],
    state: &'a State,
}

/// One call under way.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    snapshot: Snapshot<'a>,
    call: Activation,
}

/// A variable that is in scope.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Variable<'a> {
    /// Which of the function's locals it is. One that is shadowed has the name of a later one.
    pub local: Local,
    /// Its name in the source.
    pub name: &'a str,
    /// What it holds.
    pub value: Datum<'a>,
}

/// A value in a running program. It displays in its plain form, and an array as `[1, 2]`.
#[derive(Clone, Copy)]
pub struct Datum<'a> {
    heap: &'a Heap,
    word: u64,
    ty: Type,
}

pub(crate) const fn datum(heap: &Heap, word: u64, ty: Type) -> Datum<'_> {
    Datum { heap, word, ty }
}

impl<'a> Snapshot<'a> {
    pub(crate) const fn new(program: &'a Program, codes: &'a [Code], state: &'a State) -> Self {
        Self { program, codes, state }
    }

    /// The frames, from the entry's to the innermost.
    pub fn frames(self) -> impl DoubleEndedIterator<Item = Frame<'a>> + ExactSizeIterator {
        self.state.stack.calls.iter().map(move |&call| Frame { snapshot: self, call })
    }
}

impl<'a> Frame<'a> {
    /// The function that was called.
    pub const fn function(self) -> FuncId {
        self.call.function
    }

    /// The statement that is running. In the innermost frame, it is the event's.
    pub fn step(self) -> Step {
        self.code().statements[self.call.next - 1]
    }

    /// The parameters and variables in scope, in the order of their declarations.
    pub fn locals(self) -> Vec<Local> {
        let code = self.code();
        let (_, innermost) = code.places[self.call.next - 1];
        let entry = |scope: Scope| scope.map(|scope| code.scopes[scope as usize]);
        let outwards = std::iter::successors(entry(innermost), |&(_, outer)| entry(outer));
        let mut locals: Vec<_> = outwards.map(|(local, _)| local).collect();
        locals.reverse();
        locals
    }

    /// The [`locals`](Self::locals) with their values, except strings and arrays already freed.
    pub fn variables(self) -> Vec<Variable<'a>> {
        let Snapshot { program, state, .. } = self.snapshot;
        let function = &program[self.call.function];
        let variable = |local: Local| {
            let word = state.stack.registers[self.call.base + local.index()];
            let ty = function[local].ty;
            let name = function[local].name.as_deref().unwrap_or_default();
            let value = datum(&state.heap, word, ty);
            let is_freed = ty.is_managed() && word == RELEASED;
            (!is_freed).then_some(Variable { local, name, value })
        };
        self.locals().into_iter().filter_map(variable).collect()
    }

    const fn code(self) -> &'a Code {
        &self.snapshot.codes[self.call.function.index()]
    }
}

impl<'a> Datum<'a> {
    /// Its type.
    pub const fn ty(self) -> Type {
        self.ty
    }

    /// Whether it is the null string.
    pub fn is_null(self) -> bool {
        self.ty == polyc_mir::Scalar::Str && self.word == 0
    }

    /// A string's text, unless it is null or not a string.
    pub fn as_str(self) -> Option<&'a str> {
        if self.ty != polyc_mir::Scalar::Str {
            return None;
        }
        str::from_utf8(self.heap.text(self.word)?).ok()
    }

    /// A number that two arrays alive at once share only if they are the same array.
    pub fn array_id(self) -> Option<u64> {
        self.ty.is_array().then_some(self.word)
    }

    /// An array's elements. A scalar has none.
    pub fn elements(self) -> impl ExactSizeIterator<Item = Datum<'a>> {
        let length = self.array_id().map_or(0, |array| self.heap.length(array) as usize);
        (0..length).map(move |index| self.load(index))
    }

    /// An array's element at `index`, if there is one.
    pub fn element(self, index: usize) -> Option<Datum<'a>> {
        (index < self.elements().len()).then(|| self.load(index))
    }

    fn load(self, index: usize) -> Datum<'a> {
        let word = self.heap.load(self.word, index as i128).unwrap_or(0);
        datum(self.heap, word, self.ty.scalar().into())
    }
}

impl fmt::Display for Datum<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.ty.is_array() {
            return f.debug_list().entries(self.elements()).finish();
        }
        let mut text = Vec::new();
        let value = self.heap.value(self.word, self.ty.scalar().kind());
        polyc_runtime::write(&mut text, value, Format::PLAIN);
        f.write_str(&String::from_utf8_lossy(&text))
    }
}

impl fmt::Debug for Datum<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
