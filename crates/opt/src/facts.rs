//! What is known about integers at one point of a function, with a way back to earlier points.
//!
//! A [`Number`] stands for a mathematical integer, whatever type holds it. Two expressions with one
//! number have one value, so what a test or a check shows about one holds for the other.

use polyc_mir::{BinaryOp, Local, Scalar};
use rustc_hash::FxHashMap;

/// A search for an order between two numbers follows at most this many known ones.
const MOST_STEPS: usize = 32;
/// And at most this many in a row.
const LONGEST_CHAIN: usize = 5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Number(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Interval {
    pub low: i128,
    pub high: i128,
}

impl Interval {
    pub(crate) const fn of(ty: Scalar) -> Self {
        Self { low: *ty.range().start(), high: *ty.range().end() }
    }

    pub(crate) const fn fits(self, ty: Scalar) -> bool {
        Self::of(ty).low <= self.low && self.high <= Self::of(ty).high
    }

    pub(crate) fn join(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// The exact results of an operation, before any wrapping, where they are easy to bound.
    pub(crate) fn apply(self, op: BinaryOp, right: Self) -> Option<Self> {
        let corners = |operation: fn(i128, i128) -> Option<i128>| {
            let [a, b, c, d] = [
                (self.low, right.low),
                (self.low, right.high),
                (self.high, right.low),
                (self.high, right.high),
            ]
            .map(|(x, y)| operation(x, y));
            let values = [a?, b?, c?, d?];
            Some(Self { low: *values.iter().min()?, high: *values.iter().max()? })
        };
        match op {
            BinaryOp::Add => Some(Self { low: self.low + right.low, high: self.high + right.high }),
            BinaryOp::Sub => Some(Self { low: self.low - right.high, high: self.high - right.low }),
            BinaryOp::Mul => corners(i128::checked_mul),
            BinaryOp::Div if right.low > 0 => corners(i128::checked_div),
            BinaryOp::Rem => {
                let most = (right.high.abs().max(right.low.abs()) - 1).max(0);
                Some(Self { low: self.low.clamp(-most, 0), high: self.high.clamp(0, most) })
            }
            _ => None,
        }
    }
}

/// How a number was computed.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Origin {
    Constant(i128),
    Binary(BinaryOp, Scalar, Number, Number),
    Wrapped(Scalar, Number),
}

enum Undo {
    Interval(Number, Interval),
    Ceiling(Number),
    Held(Local, Number),
}

pub(crate) struct Facts {
    intervals: Vec<Interval>,
    /// For a number `n`, each `(m, gap)` for which `n + gap <= m`.
    ceilings: FxHashMap<Number, Vec<(Number, i128)>>,
    /// Each scalar's value, and each array's length.
    held: Vec<Number>,
    origins: FxHashMap<Origin, Number>,
    log: Vec<Undo>,
}

impl Facts {
    /// The default number stands for anything that is not an integer, and nothing is learnt of it.
    pub(crate) fn new(locals: usize) -> Self {
        let intervals = vec![Interval::of(Scalar::I64).join(Interval::of(Scalar::U64))];
        Self {
            intervals,
            ceilings: FxHashMap::default(),
            held: vec![Number::default(); locals],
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

    pub(crate) fn held(&self, local: Local) -> Number {
        self.held[local.index()]
    }

    pub(crate) fn hold(&mut self, local: Local, number: Number) {
        self.log.push(Undo::Held(local, std::mem::replace(&mut self.held[local.index()], number)));
    }

    /// Learns that `number` lies in `interval`. Where that cannot be, the code is dead and is left alone.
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
            BinaryOp::Gt | BinaryOp::Ge => self.assume(crate::edit::mirrored(op), right, left),
            BinaryOp::Lt | BinaryOp::Le => {
                let gap = i128::from(op == BinaryOp::Lt);
                self.narrow(left, Interval { high: b.high - gap, ..a });
                self.narrow(right, Interval { low: a.low + gap, ..b });
                self.order(left, gap, right);
            }
            BinaryOp::Eq => {
                self.narrow(left, b);
                self.narrow(right, a);
                self.order(left, 0, right);
                self.order(right, 0, left);
            }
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
    pub(crate) fn order(&mut self, low: Number, gap: i128, high: Number) {
        let is_news = self.interval(low).high + gap > self.interval(high).low && low != high;
        if is_news && low != Number::default() && high != Number::default() {
            let ceilings = self.ceilings.entry(low).or_default();
            if !ceilings.iter().rev().take(MOST_STEPS).any(|&known| known == (high, gap)) {
                ceilings.push((high, gap));
                self.log.push(Undo::Ceiling(low));
            }
        }
    }

    /// Whether `low + gap <= high` follows from a chain of known orders, the shortest first.
    fn follows(&self, low: Number, gap: i128, high: Number) -> bool {
        let floor = self.interval(high).low;
        let (mut reached, mut count) = ([(low, gap, 0); MOST_STEPS], 1);
        for next in 0..MOST_STEPS {
            let Some(&(number, gap, length)) = reached[..count].get(next) else { break };
            if number == high && gap <= 0 || self.interval(number).high + gap <= floor {
                return true;
            }
            let ceilings = self.ceilings.get(&number).filter(|_| length < LONGEST_CHAIN);
            for &(ceiling, step) in ceilings.into_iter().flatten().rev().take(MOST_STEPS) {
                let is_better = |&(seen, needed, _): &(Number, i128, usize)| {
                    seen != ceiling || gap - step < needed
                };
                if count < MOST_STEPS && reached[..count].iter().all(is_better) {
                    (reached[count], count) = ((ceiling, gap - step, length + 1), count + 1);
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
            BinaryOp::Gt | BinaryOp::Ge => self.knows(crate::edit::mirrored(op), right, left),
            BinaryOp::Eq => left == right,
            _ => self.knows(BinaryOp::Lt, left, right) || self.knows(BinaryOp::Gt, left, right),
        }
    }

    pub(crate) const fn mark(&self) -> usize {
        self.log.len()
    }

    /// The locals that have changed since `mark`, each with the interval that it is in now.
    pub(crate) fn changed_since(&self, mark: usize) -> Vec<(Local, Interval)> {
        let changed = self.log[mark..]
            .iter()
            .filter_map(|undo| if let Undo::Held(local, _) = undo { Some(*local) } else { None });
        let mut changed: Vec<_> =
            changed.map(|local| (local, self.interval(self.held(local)))).collect();
        changed.sort_unstable_by_key(|&(local, _)| local);
        changed.dedup();
        changed
    }

    /// Forgets all that was learnt since `mark`.
    pub(crate) fn rewind(&mut self, mark: usize) {
        for undo in self.log.drain(mark..).rev() {
            match undo {
                Undo::Interval(number, old) => self.intervals[number.0 as usize] = old,
                Undo::Ceiling(low) => _ = self.ceilings.get_mut(&low).map(Vec::pop),
                Undo::Held(local, old) => self.held[local.index()] = old,
            }
        }
    }
}
