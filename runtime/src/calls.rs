//! The calls that are under way at a run-time error: how a recursion is folded, and the lines that
//! end the report. This is for polyc's own engines, and is outside the promise of compatibility.
//!
//! Each call in the source is listed once, with the number of times that it is under way. That
//! folds any recursion, direct or mutual, in a fixed amount of memory.
//!
//! Every executable carries this code. `inline(never)` keeps the compiler from copying and
//! unrolling its loops, which would double its size.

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
    each_call(frames.clone(), &calls_of, &mut |call, times, depth| {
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
        each_call(frames, &calls_of, &mut |call, times, depth| {
            _ = folded.count(call, times, depth)
        });
    }
    folded.length = keep_what_led_to_overflow(&mut folded.entries[..folded.length]);
    folded
}

/// Visits each call with a number of times, and a depth that grows outwards. A run of equal frames
/// takes two visits, one for each of its ends, however long it is.
#[inline(never)]
fn each_call<F: Copy + PartialEq, C, Calls: Iterator<Item = C>>(
    frames: impl Iterator<Item = F>,
    calls_of: &impl Fn(F) -> Calls,
    visit: &mut dyn FnMut(C, u64, u64),
) {
    let mut depth = 0;
    let mut run = None;
    let mut repeats = 0;
    // The last item ends the last run.
    for frame in frames.map(Some).chain([None]) {
        if frame == run {
            repeats += 1;
            continue;
        }
        for (frame, times) in [(run, repeats), (frame, 1)] {
            if let (Some(frame), 1..) = (frame, times) {
                for call in calls_of(frame) {
                    depth += 1;
                    visit(call, times, depth);
                }
            }
        }
        (run, repeats) = (frame, 0);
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
    #[inline(never)]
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
        if keeps_outermost {
            sort_by_outermost(&mut self.entries);
            self.entries[0] = entry;
        }
    }
}

/// Puts first the calls that led to a stack overflow, and returns how many they are.
#[inline(never)]
fn keep_what_led_to_overflow<C: Copy>(entries: &mut [Entry<C>]) -> usize {
    sort_by_outermost(entries);
    let Some(&busiest) = entries.iter().max_by_key(|entry| entry.times) else { return 0 };
    let mut kept = 0;
    for position in 0..entries.len() {
        let entry = entries[position];
        // The innermost calls may merely have been running when the stack ran out.
        if kept > 0 || entry.times * RUNAWAY_RATIO >= busiest.times {
            let is_runaway = entry.times > 1 && entry.innermost <= busiest.outermost;
            entries[kept] = Entry { is_runaway, ..entry };
            kept += 1;
        }
    }
    kept
}

/// An insertion sort, since `core`'s takes kilobytes.
#[inline(never)]
fn sort_by_outermost<C>(entries: &mut [Entry<C>]) {
    for mut at in 1..entries.len() {
        while at > 0 && entries[at - 1].outermost > entries[at].outermost {
            entries.swap(at - 1, at);
            at -= 1;
        }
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
        for call in calls {
            chain.add(call);
        }
        chain
    }

    #[inline(never)]
    fn add(&mut self, call: Call<'a>) {
        for other in &mut self.calls[..self.length] {
            if (other.line, other.function) == (call.line, call.function) {
                other.times = other.times.zip(call.times).map(|(a, b)| a + b);
                return;
            }
        }
        if let Some(free) = self.calls.get_mut(self.length) {
            *free = call;
            self.length += 1;
        }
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
                    "as demais chamadas em andamento foram omitidas\n",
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
            let line = u64::from(self.line);
            write!(f, "`, {} {file}:{line}", wording.pick("called at", "chamada em"))?;
            match self.times {
                Some(1) => Ok(()),
                Some(times) => write!(f, " ({times} {})", wording.pick("times", "vezes")),
                None => f.write_str(wording.pick(" (many times)", " (muitas vezes)")),
            }
        })
    }
}
