//! Arrays whose indices go from one constant to another, as in Pascal.

use polyc_mir::{BinaryOp, Type};

use super::{Checker, Evaluate, Length, Typed};
use crate::messages::bounds as say;
use crate::syntax::{Name, Node};

impl<'a> Checker<'a> {
    /// Declares an array whose indices go from `first` through `last`, which must be constants,
    /// with `element` in each of its places.
    ///
    /// The MIR counts elements from 0, so `first` is taken from each index that is used on it.
    pub fn declare_bounded<E: Evaluate<'a>>(
        &mut self,
        name: Name<'a>,
        [first, last]: [&Node<E>; 2],
        element: Typed,
    ) {
        let span = first.span.to(last.span);
        let bounds = match (self.bound(first), self.bound(last)) {
            (Some(first), Some(last)) if last < first => self.reject(say::reversed(span)),
            (Some(first), Some(last)) if last - first >= i32::MAX.into() => {
                self.reject(say::too_many(span))
            }
            (first, last) => first.zip(last),
        };
        let ty = self.types.rules.indices.first().copied().unwrap_or(polyc_mir::Scalar::I32);
        let array = bounds.map(|(first, last)| {
            self.filled_array(Length::of_type(ty, last - first + 1, span), element)
        });
        self.declare(name, Some(Type::Array(element.ty.scalar())), array);
        if let Some(bounds) = bounds
            && let Some((local, _)) = self.names.variable(name.text).and_then(|own| own.slot)
        {
            self.types.bounds.insert(local, bounds);
            self.emitter.mir.mark_first_index(local, bounds.0 as i64);
        }
    }

    fn bound<E: Evaluate<'a>>(&mut self, bound: &Node<E>) -> Option<i128> {
        let value = self.index(bound)?;
        self.constant(value).or_else(|| self.reject(say::not_constant(bound.span)))
    }

    /// An index of `array` as the MIR counts it.
    #[inline]
    pub(super) fn position_in(&mut self, array: Typed, index: Typed) -> Typed {
        if self.types.bounds.is_empty() { index } else { self.shifted(array, index) }
    }

    fn shifted(&mut self, array: Typed, index: Typed) -> Typed {
        let bounds = self.emitter.local(array.expr).and_then(|own| self.types.bounds.get(&own));
        let Some(&(first, last)) = bounds else { return index };
        let ty = index.ty.scalar();
        let expr = match self.constant(index) {
            Some(known) => {
                if known < first || known > last {
                    let name = self.text(array.span);
                    self.advise(say::outside(index.span, name, known, [first, last]));
                }
                self.emitter.mir.int(ty, ty.wrap(known - first))
            }
            None if first == 0 => index.expr,
            None => {
                let is_added = first < 0 && ty.range().contains(&-first);
                let operator = if is_added { BinaryOp::Add } else { BinaryOp::Sub };
                let shift = self.emitter.mir.int(ty, if is_added { -first } else { first });
                self.emitter.mir.binary(operator, index.expr, shift, index.span)
            }
        };
        Typed { expr, ..index }
    }
}
