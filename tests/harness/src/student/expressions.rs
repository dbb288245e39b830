//! Random expressions. Every operation is in parentheses.

use polyc::mir::Scalar::{self, Bool, Char, F32, I32, Str};

use super::spelling::Tongue::{Cgv, Gorm, Nome, Pog, Val};
use super::{SHORTEST_ARRAY, Signature, Student};

impl Student {
    pub(super) fn expr(&mut self, ty: Scalar, depth: usize) -> String {
        let composed = match self.random.below(10) {
            _ if depth == 0 => None,
            0 | 1 => self.call(Some(ty), depth - 1),
            2 => self.conversion(ty, depth - 1),
            3 if matches!(self.tongue, Gorm | Cgv) && self.random.one_in(3) => {
                self.place(ty).map(|place| format!("({place} = {})", self.expr(ty, depth - 1)))
            }
            3 | 4 => None,
            _ => self.operation(ty, depth - 1),
        };
        let leaf = |this: &mut Self| match this
            .variable(|variable| variable.ty == ty)
            .filter(|_| !this.random.one_in(4))
        {
            Some(array) if array.is_array => {
                format!("{}[{}]", array.name, this.random.below(SHORTEST_ARRAY))
            }
            Some(variable) => variable.name,
            None => this.literal(ty),
        };
        composed.unwrap_or_else(|| leaf(self))
    }

    pub(super) fn literal(&mut self, ty: Scalar) -> String {
        self.tongue.literal(ty, self.random.below(13))
    }

    /// A variable or an element that may be stored in.
    pub(super) fn place(&mut self, ty: Scalar) -> Option<String> {
        let variable = self.variable(|variable| variable.ty == ty && !variable.is_counter)?;
        // Valcode's arrays grow.
        let room = SHORTEST_ARRAY + if self.tongue == Val { 4 } else { 0 };
        Some(if variable.is_array {
            format!("{}[{}]", variable.name, self.random.below(room))
        } else {
            variable.name
        })
    }

    /// A call of a function with this result, or of any function.
    pub(super) fn call(&mut self, result: Option<Scalar>, depth: usize) -> Option<String> {
        let suitable: Vec<_> = self
            .functions
            .iter()
            .filter(|function| result.is_none() || function.result == result)
            .cloned()
            .collect();
        let Signature { name, params, .. } =
            (!suitable.is_empty()).then(|| self.random.pick(&suitable))?;
        let argument = |param: &super::Variable| match param.is_array {
            true => self
                .variable(|array| array.is_array && array.ty == param.ty)
                .map(|array| array.name),
            false => Some(self.expr(param.ty, depth)),
        };
        Some(format!(
            "{name}({})",
            params.iter().map(argument).collect::<Option<Vec<_>>>()?.join(", ")
        ))
    }

    fn conversion(&mut self, to: Scalar, depth: usize) -> Option<String> {
        let from = if self.random.one_in(4) { Bool } else { self.any_type() };
        let is_allowed = match (self.tongue, from, to) {
            (Gorm, _, Str) => true,
            (Gorm, Char | Bool, _) | (Gorm, _, Char) => {
                to.is_integer() && (from.is_integer() || from == Bool && to != Char)
            }
            (Gorm, ..) => from.is_numeric() && to.is_numeric(),
            (Val, I32, F32) => return Some(format!("({} / 2.0)", self.expr(I32, depth))),
            (Val, _, Str) => {
                return Some(format!("({} + {})", self.expr(Str, depth), self.expr(from, depth)));
            }
            (Cgv, ..) => {
                return Some(self.expr(from, depth))
                    .filter(|_| to != Char && (to.is_float() || !from.is_float()));
            }
            _ => false,
        };
        match self.variable(|variable| variable.is_array).filter(|_| !is_allowed && to == I32) {
            Some(array) if self.tongue == Pog => Some(format!("{}.len()", array.name)),
            Some(array) if self.tongue == Gorm => Some(format!("({}^ as i32)", array.name)),
            _ => is_allowed.then(|| format!("({} as {to})", self.expr(from, depth))),
        }
    }

    fn operation(&mut self, ty: Scalar, depth: usize) -> Option<String> {
        let (tongue, choice) = (self.tongue, self.random.below(8));
        let [and, or, not] = tongue.logic();
        let has_remainder = tongue.has_functions() && (tongue == Gorm || ty.is_integer());
        let (operator, operands) = match (ty, choice) {
            (Bool, 0) => return Some(format!("({not}{})", self.expr(Bool, depth))),
            (Bool, 1) => (and, Bool),
            (Bool, 2) => (or, Bool),
            (Bool, _) => {
                let operands = self.any_type();
                let is_ordered = operands != Bool && (tongue != Nome || operands == I32);
                let all: &[_] =
                    if is_ordered { &["==", "!=", "<", "<=", ">", ">="] } else { &["==", "!="] };
                (
                    Some(*self.random.pick(all))
                        .filter(|&operator| operator != "!=" || tongue != Cgv)
                        .unwrap_or("=="),
                    operands,
                )
            }
            (Str, _) => (if tongue == Val { "+" } else { ".." }, Str),
            (Char, _) if tongue != Cgv => return None,
            (_, 0) if ty != Char && (tongue != Pog || ty != Scalar::U32) => {
                return Some(format!("({}({}))", tongue.minus(), self.expr(ty, depth)));
            }
            (_, 1 | 2) => {
                let operator = if choice == 2 && has_remainder { "%" } else { "/" };
                let divisor = if ty == Char {
                    "3b".into()
                } else {
                    tongue.literal(ty, 2 + self.random.below(7))
                };
                return Some(format!("({} {operator} {divisor})", self.expr(ty, depth)));
            }
            (_, 3) if tongue == Cgv && ty != Char => {
                return Some(format!("({} ** {})", self.expr(ty, 0), self.random.below(5)));
            }
            _ => (*self.random.pick(&["+", "+", "-", "*"]), ty),
        };
        Some(format!("({} {operator} {})", self.expr(operands, depth), self.expr(operands, depth)))
    }
}
