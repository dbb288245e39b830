//! The integers between two bounds, and arithmetic on them, for the optimiser and the translator.

#![doc(hidden)]

use crate::{BinaryOp, Scalar};

/// The values that an integer, a character or a truth value can have.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Interval {
    pub low: i128,
    pub high: i128,
}

impl Default for Interval {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl Interval {
    /// That of code which never runs.
    pub const EMPTY: Self = Self { low: 1, high: 0 };
    /// Wider than any type, and safe to add to.
    pub const UNBOUNDED: Self = Self { low: -(1 << 100), high: 1 << 100 };

    pub fn new(low: i128, high: i128) -> Self {
        let clamp = |bound: i128| bound.clamp(Self::UNBOUNDED.low, Self::UNBOUNDED.high);
        if low <= high { Self { low: clamp(low), high: clamp(high) } } else { Self::EMPTY }
    }

    pub fn only(value: i128) -> Self {
        Self::new(value, value)
    }

    #[inline]
    pub const fn of(ty: Scalar) -> Self {
        Self { low: *ty.range().start(), high: *ty.range().end() }
    }

    pub fn at_most(high: i128) -> Self {
        Self::new(Self::UNBOUNDED.low, high)
    }

    pub fn at_least(low: i128) -> Self {
        Self::new(low, Self::UNBOUNDED.high)
    }

    pub const fn is_empty(self) -> bool {
        self.low > self.high
    }

    pub const fn constant(self) -> Option<i128> {
        if self.low == self.high { Some(self.low) } else { None }
    }

    pub const fn contains(self, value: i128) -> bool {
        self.low <= value && value <= self.high
    }

    pub const fn is_within(self, other: Self) -> bool {
        self.is_empty() || other.low <= self.low && self.high <= other.high
    }

    #[inline]
    pub const fn fits(self, ty: Scalar) -> bool {
        self.is_within(Self::of(ty))
    }

    pub fn hull(self, other: Self) -> Self {
        match (self.is_empty(), other.is_empty()) {
            (true, _) => other,
            (_, true) => self,
            _ => Self::new(self.low.min(other.low), self.high.max(other.high)),
        }
    }

    pub fn meet(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        Self::new(self.low.max(other.low), self.high.min(other.high))
    }

    /// The hull, with each bound that `next` moves taken to that of `limits`, so that it settles.
    pub fn widened(self, next: Self, limits: Self) -> Self {
        let both = self.hull(next);
        if self.is_empty() {
            return both;
        }
        // Many variables count down to zero, and no further.
        let floor = if both.low >= 0 { 0 } else { limits.low };
        let low = if both.low < self.low { floor } else { self.low };
        Self::new(low, if both.high > self.high { limits.high } else { self.high })
    }

    /// What these numbers become in a type that wraps.
    pub fn wrapped(self, ty: Scalar) -> Self {
        match self.constant() {
            Some(value) if value.abs() < Self::UNBOUNDED.high => Self::only(ty.wrap(value)),
            _ if self.fits(ty) => self,
            _ => Self::of(ty),
        }
    }

    pub fn plus(self, other: Self) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        Self::new(self.low + other.low, self.high + other.high)
    }

    pub fn negated(self) -> Self {
        Self::new(-self.high, -self.low)
    }

    pub fn magnitude(self) -> i128 {
        self.low.abs().max(self.high.abs())
    }

    /// The results of an arithmetic operation that does not fail, before they wrap.
    pub fn apply(self, operator: BinaryOp, right: Self) -> Self {
        if self.is_empty() || right.is_empty() {
            return Self::EMPTY;
        }
        match operator {
            BinaryOp::Add => self.plus(right),
            BinaryOp::Sub => self.plus(right.negated()),
            BinaryOp::Mul => self.corners(right, i128::saturating_mul),
            BinaryOp::Div => {
                let quotients = |divisors| self.corners(right.meet(divisors), i128::saturating_div);
                quotients(Self::at_least(1)).hull(quotients(Self::at_most(-1)))
            }
            BinaryOp::Rem => {
                let largest = (right.magnitude() - 1).max(0);
                self.hull(Self::only(0)).meet(Self::new(-largest, largest))
            }
            _ => {
                let power =
                    |base: i128, exponent: i128| base.saturating_pow(exponent.clamp(0, 128) as u32);
                let largest = power(self.magnitude(), right.high).max(1);
                match (self.low, right.low) {
                    (1.., 0..) => Self::new(power(self.low, right.low), largest),
                    (0.., _) => Self::new(0, largest),
                    _ => Self::new(-largest, largest),
                }
            }
        }
    }

    fn corners(self, other: Self, operation: fn(i128, i128) -> i128) -> Self {
        if self.is_empty() || other.is_empty() {
            return Self::EMPTY;
        }
        let corners =
            [self.low, self.high].map(|a| [other.low, other.high].map(|b| operation(a, b)));
        corners.into_iter().flatten().map(Self::only).fold(Self::EMPTY, Self::hull)
    }

    /// Those of these values that can be on the left of a true comparison with one of `right`.
    pub fn compared(self, operator: BinaryOp, right: Self) -> Self {
        self.meet(match operator {
            _ if right.is_empty() => right,
            BinaryOp::Eq => right,
            BinaryOp::Lt => Self::at_most(right.high - 1),
            BinaryOp::Le => Self::at_most(right.high),
            BinaryOp::Gt => Self::at_least(right.low + 1),
            BinaryOp::Ge => Self::at_least(right.low),
            _ if right.constant() == Some(self.low) => Self::at_least(self.low + 1),
            _ if right.constant() == Some(self.high) => Self::at_most(self.high - 1),
            _ => self,
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_result_is_in_the_interval() {
        let intervals: Vec<_> =
            (-4..=4).flat_map(|low| (low..=4).map(move |high| Interval::new(low, high))).collect();
        let exact = |operator, a: i128, b: i128| match operator {
            BinaryOp::Add => Some(a + b),
            BinaryOp::Sub => Some(a - b),
            BinaryOp::Mul => Some(a * b),
            BinaryOp::Div => a.checked_div(b),
            BinaryOp::Rem => a.checked_rem(b),
            _ if b < 0 => 1_i128.checked_div(a.pow(-b as u32)),
            _ => Some(a.pow(b as u32)),
        };
        for &operator in BinaryOp::ALL.iter().filter(|operator| operator.is_arithmetic()) {
            for (left, right) in
                intervals.iter().flat_map(|left| intervals.iter().map(move |right| (left, right)))
            {
                let results = left.apply(operator, *right);
                for (a, b) in (left.low..=left.high)
                    .flat_map(|a| (right.low..=right.high).map(move |b| (a, b)))
                {
                    assert!(
                        exact(operator, a, b).is_none_or(|result| results.contains(result)),
                        "{a} {operator:?} {b}"
                    );
                }
            }
        }
    }
}
