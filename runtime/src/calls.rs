//! The calls that are under way at a run-time error: how a recursion is folded, and the lines that
//! end the report. This is for polyc's own engines, and is outside the promise of compatibility.
//!
//! Each call in the source is listed once, with the number of times that it is under way. That
//! folds any recursion, direct or mutual, in a fixed amount of memory.

#![doc(hidden)]

use core::fmt::{self, Write as _};

use crate::Wording;
use crate::report::visible;

/// The most calls that a report lists.
pub const MAX_CALLS: usize = 20;
/// A call is no part of a runaway recursion if another is under way this many times as often.
const RUNAWAY_RATIO: u64 = 100;

/// Distinct calls, innermost first. `C` is whatever tells one call in the source from another.
pub struct Folded<C> {
    entries: [Entry<C>; MAX_CALLS],
    length: usize,
    has_more: bool,
}

#[derive(Clone, Copy, Default)]
struct Entry<C> {
    call: C,
    times: u64,
    /// Whether `times` says only how much stack this engine had.
    is_runaway: bool,
    /// How far out the call's innermost and outermost occurrences are.
    innermost: u64,
    outermost: u64,
}

/// Folds a stack's `frames`, which come innermost first. With inlining, one frame stands for
/// several calls, and `calls_of` gives those in the same order.
///
/// Engines differ in how deep they get before a stack overflow. So for one, the result has only
/// what they agree on: the calls in the order in which they were first made, and no count for those
/// of the runaway recursion.
pub fn fold<F, C, Calls>(
    frames: impl Iterator<Item = F> + Clone,
    calls_of: impl Fn(F) -> Calls,
    is_stack_overflow: bool,
) -> Folded<C>
where
    F: Copy + PartialEq,
    C: Copy + PartialEq + Default,
    Calls: Iterator<Item = C>,
{
    let mut folded = Folded { entries: [Entry::default(); MAX_CALLS], length: 0, has_more: false };
    each_call(frames.clone(), &calls_of, |call, times, depth| {
        if !folded.count(call, times, depth) {
            folded.insert(call, times, depth, is_stack_overflow);
        }
    });
    if !is_stack_overflow {
        return folded;
    }
    if folded.has_more {
        // An entry that was evicted and came back has lost its count.
        for entry in &mut folded.entries {
            (entry.times, entry.innermost) = (0, u64::MAX);
        }
        each_call(frames, &calls_of, |call, times, depth| _ = folded.count(call, times, depth));
    }
    folded.keep_what_led_to_overflow();
    folded
}

/// Visits each call with a number of times, and a depth that grows outwards. A run of equal frames
/// takes two visits, one for each of its ends, however long it is.
fn each_call<F: Copy + PartialEq, C, Calls: Iterator<Item = C>>(
    frames: impl Iterator<Item = F>,
    calls_of: &impl Fn(F) -> Calls,
    mut visit: impl FnMut(C, u64, u64),
) {
    let mut frames = frames.peekable();
    let mut depth = 0;
    let mut visit_frame = |frame: F, times: u64| {
        for call in calls_of(frame) {
            depth += 1;
            visit(call, times, depth);
        }
    };
    while let Some(frame) = frames.next() {
        visit_frame(frame, 1);
        let mut repeats = 0;
        while frames.next_if_eq(&frame).is_some() {
            repeats += 1;
        }
        if repeats > 0 {
            visit_frame(frame, repeats);
        }
    }
}

impl<C: Copy + PartialEq> Folded<C> {
    /// Each call, and how many times it is under way unless that is a runaway's.
    pub fn calls(&self) -> impl Iterator<Item = (C, Option<u64>)> {
        let entries = self.entries[..self.length].iter();
        entries.map(|entry| (entry.call, (!entry.is_runaway).then_some(entry.times)))
    }

    /// Whether some calls did not fit.
    pub const fn has_more(&self) -> bool {
        self.has_more
    }

    /// Adds to the entry of `call`, if it has one.
    fn count(&mut self, call: C, times: u64, depth: u64) -> bool {
        for entry in &mut self.entries[..self.length] {
            if entry.call == call {
                entry.times += times;
                entry.innermost = entry.innermost.min(depth);
                entry.outermost = depth;
                return true;
            }
        }
        false
    }

    fn insert(&mut self, call: C, times: u64, depth: u64, keeps_outermost: bool) {
        let entry = Entry { call, times, is_runaway: false, innermost: depth, outermost: depth };
        if self.length < MAX_CALLS {
            self.entries[self.length] = entry;
            self.length += 1;
            return;
        }
        self.has_more = true;
        if keeps_outermost
            && let Some(evicted) = self.entries.iter_mut().min_by_key(|entry| entry.outermost)
        {
            *evicted = entry;
        }
    }

    fn keep_what_led_to_overflow(&mut self) {
        let entries = &mut self.entries[..self.length];
        // An insertion sort, since `core`'s would add kilobytes to every executable.
        for end in 1..entries.len() {
            for at in (0..end).rev() {
                if entries[at].outermost > entries[at + 1].outermost {
                    entries.swap(at, at + 1);
                }
            }
        }
        let Some(&busiest) = entries.iter().max_by_key(|entry| entry.times) else { return };
        for entry in entries.iter_mut() {
            entry.is_runaway = entry.times > 1 && entry.innermost <= busiest.outermost;
        }
        // These merely happened to be running when the stack ran out.
        let is_incidental = |entry: &&Entry<C>| entry.times * RUNAWAY_RATIO < busiest.times;
        let incidental = entries.iter().take_while(is_incidental).count();
        entries.copy_within(incidental.., 0);
        self.length -= incidental;
    }
}

/// The calls of one function from one line.
#[derive(Clone, Copy, Debug, Default)]
pub struct Call<'a> {
    /// The function that is called.
    pub function: &'a str,
    /// The line of the call, from 1.
    pub line: u32,
    /// How many are under way, unless they are a runaway recursion's.
    pub times: Option<u64>,
}

/// The calls as a report lists them.
pub struct Chain<'a> {
    calls: [Call<'a>; MAX_CALLS],
    length: usize,
    has_more: bool,
}

impl<'a> Chain<'a> {
    /// Joins those of the [folded](fold) `calls` that would read alike, such as the two in
    /// `fib(n - 1) + fib(n - 2)`.
    pub fn new(calls: impl Iterator<Item = Call<'a>>, has_more: bool) -> Self {
        let mut chain = Self { calls: [Call::default(); MAX_CALLS], length: 0, has_more };
        for call in calls.take(MAX_CALLS) {
            let mut listed = chain.calls[..chain.length].iter_mut();
            match listed.find(|other| (other.line, other.function) == (call.line, call.function)) {
                Some(other) => other.times = other.times.zip(call.times).map(|(a, b)| a + b),
                None => {
                    chain.calls[chain.length] = call;
                    chain.length += 1;
                }
            }
        }
        chain
    }

    /// Innermost first.
    pub fn calls(&self) -> &[Call<'a>] {
        &self.calls[..self.length]
    }

    /// Whether some calls are left out.
    pub const fn has_more(&self) -> bool {
        self.has_more
    }

    /// The lines that follow a [`report`](crate::report). With no call, there is none.
    pub fn report(&self, file: &str, wording: Wording) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            for call in self.calls() {
                writeln!(f, "{}", call.describe(file, wording))?;
            }
            if self.has_more {
                f.write_str(wording.pick(
                    "other calls are under way, and are not shown\n",
                    "há outras chamadas em andamento, que não são mostradas\n",
                ))?;
            }
            Ok(())
        })
    }
}

impl Call<'_> {
    /// Its line in a report, without the line end.
    pub fn describe(&self, file: &str, wording: Wording) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            f.write_str(wording.pick("in `", "na função `"))?;
            for character in self.function.chars() {
                f.write_char(visible(character))?;
            }
            write!(f, "`, {} {file}:{}", wording.pick("called at", "chamada em"), self.line)?;
            match self.times {
                Some(1) => Ok(()),
                Some(times) => write!(f, " ({times} {})", wording.pick("times", "vezes")),
                None => f.write_str(wording.pick(" (many times)", " (muitas vezes)")),
            }
        })
    }
}
