//! A run: the outer loop, which reads, prints, takes memory and tells the observer.

use std::rc::Rc;

use polyc_diagnostics::Span;
use polyc_mir::Program;
use polyc_runtime::abi::Kind;
use polyc_runtime::{Fault, Reader};

use crate::backtrace::Backtrace;
use crate::code::{Code, Effect, Notice, Op, Register};
use crate::compile::{Mode, compile};
use crate::compute::compute;
use crate::heap::Heap;
use crate::observe::{Observer, Snapshot, datum};
use crate::outcome::Halt;
use crate::stack::Stack;
use crate::streams::Streams;
use crate::{End, Event, Limit, Limits, RunError, managed};

/// More steps than any run takes, and few enough that a horizon cannot overflow.
const MAX_STEPS: u64 = 1 << 63;

/// All that a program can change, other than its streams.
pub(crate) struct State {
    pub heap: Heap,
    pub stack: Stack,
}

pub(crate) struct Machine<'a> {
    program: &'a Program,
    codes: Rc<[Code]>,
    limits: Limits,
    state: State,
    reader: Reader<Streams<'a>>,
    /// The text of the value that is being printed or appended.
    scratch: Vec<u8>,
}

impl<'a> Machine<'a> {
    pub(crate) fn new(
        program: &'a Program,
        limits: Limits,
        streams: Streams<'a>,
        mode: Mode,
    ) -> Self {
        let codes: Rc<[Code]> = polyc_mir::with_deep_stack(|| {
            program.iter().map(|(id, _)| compile(program, id, mode)).collect()
        });
        let limits = limits.with_steps(limits.steps.min(MAX_STEPS));
        Self {
            program,
            limits,
            state: State {
                heap: Heap::new(program, limits),
                stack: Stack::new(&codes, limits.depth),
            },
            codes,
            reader: Reader::new(streams),
            scratch: Vec::new(),
        }
    }

    /// Runs the program to its end, with this many bytes of memory.
    pub(crate) fn run(&mut self, memory: u64, observer: Option<&mut Observer<'_>>) -> End {
        self.limits.memory = memory;
        self.state.heap.meter.memory = memory;
        self.reader.input().limits = self.limits;
        let result = self.proceed(observer);
        self.end(result)
    }

    /// Starts the program, or goes on from where it ran out of steps or of input.
    pub(crate) fn proceed(&mut self, mut observer: Option<&mut Observer<'_>>) -> Result<u64, Halt> {
        let Some(entry) = self.program.entry else { return Ok(0) };
        let State { heap, stack } = &mut self.state;
        if stack.calls.is_empty() {
            stack.start(&self.codes, entry, &mut heap.meter)?;
        }
        let codes = Rc::clone(&self.codes);
        loop {
            let State { heap, stack } = &mut self.state;
            let op = compute(&codes, stack, heap)?;
            let base = stack.top().base;
            let frame = &mut stack.registers[base..];
            match *op {
                Op::Effect(Effect::Managed(op)) => {
                    managed::run(op, frame, heap, &mut self.scratch)?
                }
                Op::Effect(Effect::Notify(notice)) => {
                    self.notify(notice, observer.as_deref_mut())?
                }
                Op::Effect(Effect::Print(value, spec)) => {
                    self.print(base + value as usize, spec, observer.as_deref_mut())?
                }
                Op::Effect(Effect::Read { to, kind, drops_fraction }) => {
                    let consumed = self.reader.input().consumed;
                    let value = self.read(kind, drops_fraction);
                    if matches!(value, Err(Halt::NeedsInput)) {
                        // The whole read is made again when there is more.
                        self.reader.input().consumed = consumed;
                        self.state.stack.top().next -= 1;
                    }
                    self.state.stack.registers[base + to as usize] = value?;
                }
                Op::Load8(element, to)
                | Op::LoadI32(element, to)
                | Op::Load32(element, to)
                | Op::Load64(element, to) => {
                    frame[to as usize] = managed::load(element, frame, heap)?
                }
                Op::Store8(element, from)
                | Op::Store32(element, from)
                | Op::Store64(element, from) => {
                    managed::store(element, from, frame, heap)?;
                }
                Op::Call(ref call) => {
                    stack.make_room(&codes, call.callee, &mut heap.meter)?;
                    // The call is made again.
                    stack.top().next -= 1;
                }
                Op::Return(value) => {
                    stack.calls.clear();
                    return Ok(value.map_or(0, |value| frame[value as usize]));
                }
                _ => unreachable!("{op:?} is run by the inner loop"),
            }
        }
    }

    /// Proceeds for this many steps, and says how many it took: a long operation may take more.
    pub(crate) fn proceed_for(
        &mut self,
        steps: u64,
        observer: Option<&mut Observer<'_>>,
    ) -> (Result<u64, Halt>, u64) {
        let allowed = steps.min(MAX_STEPS);
        self.state.heap.meter.steps = allowed;
        let result = self.proceed(observer);
        let meter = &mut self.state.heap.meter;
        (result, allowed - meter.steps + std::mem::take(&mut meter.overdraft))
    }

    pub(crate) const fn streams(&mut self) -> &mut Streams<'a> {
        self.reader.input()
    }

    /// How the program has ended, given what [`proceed`](Self::proceed) gave.
    pub(crate) fn end(&mut self, result: Result<u64, Halt>) -> End {
        let flushed = self.reader.input().flush();
        let result = match (result, flushed) {
            (Ok(_), Err(halt)) => Err(halt),
            (result, _) => result,
        };
        match result {
            Ok(status) => End::Finished(status as u8),
            Err(Halt::ClosedPipe | Halt::NeedsInput) => End::Finished(0),
            Err(Halt::OutOfSteps(span)) => End::Stopped(Limit::Steps, span),
            Err(Halt::Limit(limit)) => {
                let entry = self.program.entry.map(|entry| self.program[entry].span);
                End::Stopped(limit, self.place().or(entry).unwrap_or_default())
            }
            Err(Halt::Fault(fault)) => {
                let place =
                    if matches!(*fault, Fault::CannotWrite { .. }) { None } else { self.place() };
                End::Failed(RunError {
                    hint: self.reader.hint(&fault),
                    ..self.error(*fault, place)
                })
            }
        }
    }

    pub(crate) const fn steps(&self) -> u64 {
        self.limits.steps - self.state.heap.meter.steps
    }

    pub(crate) const fn peak_memory(&self) -> u64 {
        self.state.heap.peak
    }

    /// The status or the error of a compiled program that ends as this one has.
    pub(crate) fn as_compiled(&self, end: End) -> Result<u8, RunError> {
        match self.blame_calls(end) {
            End::Finished(status) => Ok(status),
            End::Failed(error) => Err(error),
            End::Stopped(Limit::Depth, span) => Err(self.error(Fault::StackOverflow, Some(span))),
            End::Stopped(_, span) => {
                let fault = Fault::OutOfMemory { bytes: self.state.heap.meter.refused };
                Err(self.error(fault, Some(span)))
            }
        }
    }

    /// The same end, with the calls blamed for a lack of memory if they hold much of it.
    pub(crate) fn blame_calls(&self, end: End) -> End {
        // Calls may take only a part of the memory, as a compiled program's stack does.
        let fills_stack = self.state.stack.size(&self.codes) as u64 > self.limits.memory / 4;
        match end {
            End::Stopped(Limit::Memory, span) if fills_stack => End::Stopped(Limit::Depth, span),
            other => other,
        }
    }

    pub(crate) fn into_output(mut self) -> String {
        String::from_utf8_lossy(&self.reader.input().output).into_owned()
    }

    /// A run-time error of the operation that is running. One with no place has no calls either.
    fn error(&self, fault: Fault, place: Option<Span>) -> RunError {
        let (calls, is_overflow) = (&self.state.stack.calls, fault == Fault::StackOverflow);
        let backtrace =
            place.map(|_| Box::new(Backtrace::new(self.program, &self.codes, calls, is_overflow)));
        RunError { backtrace, ..RunError::new(fault, place) }
    }

    /// The place of the operation that is running, if a call is under way.
    fn place(&self) -> Option<Span> {
        let call = self.state.stack.calls.last()?;
        Some(self.codes[call.function.index()].places[call.next - 1].0.span)
    }

    fn print(
        &mut self,
        register: usize,
        spec: u64,
        observer: Option<&mut Observer<'_>>,
    ) -> Result<(), Halt> {
        self.state.heap.write(self.state.stack.registers[register], spec, &mut self.scratch)?;
        self.reader.input().print(&self.scratch)?;
        let Some(observer) = observer else { return Ok(()) };
        let text = String::from_utf8_lossy(&self.scratch);
        tell(observer, Event::Output(&text), Snapshot::new(self.program, &self.codes, &self.state))
    }

    fn read(&mut self, kind: Kind, drops_fraction: bool) -> Result<u64, Halt> {
        let value = if kind == Kind::Str {
            let heap = &mut self.state.heap;
            let scratch = &mut self.scratch;
            let text = self.reader.word(|word| {
                // A byte of Windows-1252 takes up to three in UTF-8.
                heap.meter.clear_for(scratch, if word.is_ascii() { 1 } else { 3 } * word.len())?;
                polyc_runtime::decode(word, |text| scratch.extend(text.bytes()));
                heap.new_text(scratch)
            });
            text.map_err(Halt::from).flatten()
        } else {
            self.reader.scalar(kind, drops_fraction).map_err(Halt::from)
        };
        match self.reader.input().failure.take() {
            Some(halt) => Err(halt),
            None => value,
        }
    }

    fn notify(&self, notice: Notice, observer: Option<&mut Observer<'_>>) -> Result<(), Halt> {
        let Some(&call) = self.state.stack.calls.last() else { return Ok(()) };
        let span = self.place().unwrap_or_default();
        let Some(observer) = observer else { return Ok(()) };
        let frame = &self.state.stack.registers[call.base..];
        let word = |register: Register| frame[register as usize];
        let event = match notice {
            Notice::Begin => Event::Begin(span),
            Notice::End => Event::End(span),
            Notice::Tested(answer) => Event::Tested(span, answer),
            Notice::Stored(element, ty) => {
                let array = datum(&self.state.heap, word(element.array), ty);
                Event::Stored(array, managed::index(element, frame) as usize)
            }
            Notice::Entered => Event::Entered,
            Notice::Returning(result) => {
                let result = result.zip(self.program[call.function].result);
                Event::Returning(
                    span,
                    result.map(|(result, ty)| datum(&self.state.heap, word(result), ty)),
                )
            }
        };
        tell(observer, event, Snapshot::new(self.program, &self.codes, &self.state))
    }
}

fn tell(observer: &mut Observer<'_>, event: Event<'_>, snapshot: Snapshot<'_>) -> Result<(), Halt> {
    observer(event, snapshot).continue_value().ok_or(Halt::Limit(Limit::Steps))
}
