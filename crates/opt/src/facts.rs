//! What is known about integers at one point of a function: an interval for each, and inequalities
//! between them. An undo log restores what was known at an earlier point.
//!
//! A [`Number`] is a value number. It stands for a mathematical integer, whatever type holds it.
//! Two expressions with the same number have the same value, so what a test or a check shows about
//! one holds for the other.

use polyc_mir::{BinaryOp, Interval, Local, Scalar};
use rustc_hash::FxHashMap;

/// The most known inequalities that the search for a proof of another one visits.
const MAX_VISITS: usize = 32;
/// The most inequalities that one proof chains together, as in `a < b`, `b <= c`, `c < d`.
const MAX_CHAIN_LENGTH: usize = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Number(u32);

/// How a number was computed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    Constant(i128),
    Binary(BinaryOp, Scalar, Number, Number),
    Wrapped(Scalar, Number),
}

/// A step in the search for a proof: it is enough to show that `number + gap` is at most the
/// target.
#[derive(Clone, Copy)]
struct Goal {
    number: Number,
    gap: i128,
    chain_length: usize,
}

enum Undo {
    Interval(Number, Interval),
    UpperBound(Number),
    Local(Local, Number),
}

pub(crate) struct Facts {
    intervals: Vec<Interval>,
    /// For a number `n`, each `(m, gap)` for which `n + gap <= m`.
    upper_bounds: FxHashMap<Number, Vec<(Number, i128)>>,
    /// Each scalar's value, and each array's length.
    locals: Vec<Number>,
    origins: FxHashMap<Origin, Number>,
    log: Vec<Undo>,
}

impl Facts {
    /// The default number stands for anything that is not an integer, and nothing is learnt of it.
    pub(crate) fn new(locals: usize) -> Self {
        let intervals = vec![Interval::of(Scalar::I64).hull(Interval::of(Scalar::U64))];
        Self {
            intervals,
            upper_bounds: FxHashMap::default(),
            locals: vec![Number::default(); locals],
            origins: FxHashMap::default(),
            log: Vec::new(),
        }
    }

    /// A number of which only `interval` is known.
    pub(crate) fn unknown(&mut self, interval: Interval) -> Number {
        self.intervals.push(interval);
        Number(self.intervals.len() as u32 - 1)
    }

    /// The number with this origin, which lies in `always` wherever it is computed.
    pub(crate) fn computed(&mut self, origin: Origin, always: Interval) -> Number {
        let next = Number(self.intervals.len() as u32);
        let number = *self.origins.entry(origin).or_insert(next);
        if number == next { self.unknown(always) } else { number }
    }

    pub(crate) fn constant(&mut self, value: i128) -> Number {
        self.computed(Origin::Constant(value), Interval { low: value, high: value })
    }

    pub(crate) fn interval(&self, number: Number) -> Interval {
        self.intervals[number.0 as usize]
    }

    pub(crate) fn value_of(&self, local: Local) -> Number {
        self.locals[local.index()]
    }

    pub(crate) fn set_value(&mut self, local: Local, number: Number) {
        let old = std::mem::replace(&mut self.locals[local.index()], number);
        self.log.push(Undo::Local(local, old));
    }

    /// Learns that `number` lies in `interval`. A contradiction means that the code is unreachable,
    /// and is ignored.
    pub(crate) fn narrow(&mut self, number: Number, interval: Interval) {
        let old = self.interval(number);
        let new = Interval { low: old.low.max(interval.low), high: old.high.min(interval.high) };
        if new != old && new.low <= new.high && number != Number::default() {
            self.log.push(Undo::Interval(number, old));
            self.intervals[number.0 as usize] = new;
        }
    }

    /// Learns that `left op right` holds.
    pub(crate) fn assume(&mut self, op: BinaryOp, left: Number, right: Number) {
        let (a, b) = (self.interval(left), self.interval(right));
        match op {
            BinaryOp::Gt | BinaryOp::Ge => self.assume(op.mirrored(), right, left),
            BinaryOp::Lt | BinaryOp::Le => {
                let gap = i128::from(op == BinaryOp::Lt);
                self.narrow(left, Interval { high: b.high - gap, ..a });
                self.narrow(right, Interval { low: a.low + gap, ..b });
                self.assume_le(left, gap, right);
            }
            BinaryOp::Eq => {
                self.narrow(left, b);
                self.narrow(right, a);
                self.assume_le(left, 0, right);
                self.assume_le(right, 0, left);
            }
            // `left != constant` removes the constant if it is at one end of the interval.
            _ if b.low == b.high => {
                self.narrow(
                    left,
                    Interval {
                        low: a.low + i128::from(a.low == b.low),
                        high: a.high - i128::from(a.high == b.low),
                    },
                );
            }
            _ => {}
        }
    }

    /// Learns that `low + gap <= high`.
    pub(crate) fn assume_le(&mut self, low: Number, gap: i128, high: Number) {
        let is_new = self.interval(low).high + gap > self.interval(high).low && low != high;
        if is_new && low != Number::default() && high != Number::default() {
            let upper_bounds = self.upper_bounds.entry(low).or_default();
            if !upper_bounds.iter().rev().take(MAX_VISITS).any(|&known| known == (high, gap)) {
                upper_bounds.push((high, gap));
                self.log.push(Undo::UpperBound(low));
            }
        }
    }

    /// Whether `low + gap <= high` follows from a chain of known inequalities. The search is
    /// breadth-first.
    fn follows(&self, low: Number, gap: i128, high: Number) -> bool {
        let floor = self.interval(high).low;
        let mut queue = [Goal { number: low, gap, chain_length: 0 }; MAX_VISITS];
        let mut queued = 1;
        let mut next = 0;
        while next < queued {
            let Goal { number, gap, chain_length } = queue[next];
            next += 1;
            if (number == high && gap <= 0) || self.interval(number).high + gap <= floor {
                return true;
            }
            if chain_length >= MAX_CHAIN_LENGTH {
                continue;
            }
            let Some(bounds) = self.upper_bounds.get(&number) else { continue };
            for &(bound, step) in bounds.iter().rev().take(MAX_VISITS) {
                let goal = Goal { number: bound, gap: gap - step, chain_length: chain_length + 1 };
                let is_as_easy = |seen: &Goal| seen.number == goal.number && seen.gap <= goal.gap;
                if queued < MAX_VISITS && !queue[..queued].iter().any(is_as_easy) {
                    queue[queued] = goal;
                    queued += 1;
                }
            }
        }
        false
    }

    /// Whether `left op right` is known to hold.
    pub(crate) fn knows(&self, op: BinaryOp, left: Number, right: Number) -> bool {
        match op {
            BinaryOp::Lt => self.follows(left, 1, right),
            BinaryOp::Le => self.follows(left, 0, right),
            BinaryOp::Gt | BinaryOp::Ge => self.knows(op.mirrored(), right, left),
            BinaryOp::Eq => left == right,
            _ => self.knows(BinaryOp::Lt, left, right) || self.knows(BinaryOp::Gt, left, right),
        }
    }

    /// The current point, for [`Facts::rewind`] and [`Facts::changed_since`].
    pub(crate) const fn mark(&self) -> usize {
        self.log.len()
    }

    /// The locals that have changed since `mark`, each with the interval that it is in now.
    pub(crate) fn changed_since(&self, mark: usize) -> Vec<(Local, Interval)> {
        let mut changed = Vec::new();
        for undo in &self.log[mark..] {
            if let Undo::Local(local, _) = *undo {
                changed.push((local, self.interval(self.value_of(local))));
            }
        }
        changed.sort_unstable_by_key(|&(local, _)| local);
        changed.dedup();
        changed
    }

    /// Forgets all that was learnt since `mark`.
    pub(crate) fn rewind(&mut self, mark: usize) {
        for undo in self.log.drain(mark..).rev() {
            match undo {
                Undo::Interval(number, old) => self.intervals[number.0 as usize] = old,
                Undo::UpperBound(low) => {
                    if let Some(bounds) = self.upper_bounds.get_mut(&low) {
                        bounds.pop();
                    }
                }
                Undo::Local(local, old) => self.locals[local.index()] = old,
            }
        }
    }
}
