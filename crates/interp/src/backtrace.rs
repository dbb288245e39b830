//! The calls that are under way at a run-time error.

use polyc_diagnostics::Source;
use polyc_mir::{FuncId, Program, Site};
use polyc_runtime::calls::{self, Chain, fold};

use crate::code::Code;
use crate::stack::Activation;

/// The calls of one function from one line, which were under way at a run-time error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Call {
    /// The name of the function that was called.
    pub function: String,
    /// The line of the call, from 1.
    pub line: u32,
    /// How many of them there were: more than one in a recursion. The recursion that overflowed the
    /// stack has no number, since that depends on the engine.
    pub times: Option<u64>,
}

/// The folded calls of a run. Only the source can turn them into lines.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Backtrace {
    calls: Box<[SourceCall]>,
    pub has_more: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
struct SourceCall {
    function: Box<str>,
    offset: u32,
    times: Option<u64>,
}

/// Where a running function is, and what it is calling there unless it is the innermost.
#[derive(Clone, Copy, PartialEq)]
struct Frame {
    function: FuncId,
    next: usize,
    callee: Option<FuncId>,
}

impl Backtrace {
    pub(crate) fn new(
        program: &Program,
        codes: &[Code],
        stack: &[Activation],
        is_stack_overflow: bool,
    ) -> Self {
        let frames = (0..stack.len()).rev().map(|depth| Frame {
            function: stack[depth].function,
            next: stack[depth].next,
            callee: stack.get(depth + 1).map(|callee| callee.function),
        });
        let calls_of = |frame: Frame| {
            let function = &program[frame.function];
            let mut site: Site = codes[frame.function.index()].places[frame.next - 1].0;
            if frame.callee.is_some() {
                site = function.call_site(site);
            }
            let made = frame.callee.map(|callee| (site.span.start, &*program[callee].name));
            let inlined = function.inlined_calls(site.inlined);
            made.into_iter().chain(inlined.map(|call| (call.site.span.start, &*call.callee)))
        };
        let folded = fold(frames, calls_of, is_stack_overflow);
        let mut calls = Vec::new();
        for ((offset, function), times) in folded.calls() {
            calls.push(SourceCall { function: function.into(), offset, times });
        }
        Self { calls: calls.into(), has_more: folded.has_more() }
    }

    pub(crate) fn chain(&self, source: &Source) -> Chain<'_> {
        let calls = self.calls.iter().map(|call| calls::Call {
            function: &call.function,
            line: source.position(call.offset).line,
            times: call.times,
        });
        Chain::new(calls, self.has_more)
    }
}
