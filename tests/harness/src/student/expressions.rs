//! Random expressions. Every operation is in parentheses.

use polyc::mir::Scalar::{self, Bool, Char, F32, I32, Str};
use polyc::mir::Type;

use super::spelling::Lang::{Cgv, Gorm, Nome, Pog, Val};
use super::{DEPTH, MIN_ARRAY_LENGTH, Signature, Student};

impl Student {
    pub(super) fn expr(&mut self, ty: Scalar, depth: usize) -> String {
        let composed = match self.random.below(10) {
            _ if depth == 0 => None,
            0 | 1 => self.call(Some(ty.into()), depth - 1),
            2 => self.conversion(ty, depth - 1),
            3 if matches!(self.lang, Gorm | Cgv) && self.random.one_in(3) => {
                self.place(ty, 0).map(|place| format!("({place} = {})", self.expr(ty, depth - 1)))
            }
            3 if self.has_arrays && self.lang != Gorm && self.random.one_in(3) => {
                Some(format!("{}[{}]", self.array(ty, depth - 1), self.index(depth - 1)))
            }
            3 | 4 => None,
            _ => self.operation(ty, depth - 1),
        };
        composed.unwrap_or_else(|| self.leaf(ty, depth))
    }

    fn leaf(&mut self, ty: Scalar, depth: usize) -> String {
        let Some(variable) = self.variable(|variable| variable.ty == ty) else {
            return self.literal(ty);
        };
        if self.random.one_in(4) {
            self.literal(ty)
        } else if variable.is_array {
            format!("{}[{}]", variable.name, self.index(depth))
        } else {
            variable.name
        }
    }

    pub(super) fn literal(&mut self, ty: Scalar) -> String {
        if self.has_edges && self.random.one_in(3) {
            return self.random.pick(&self.lang.edges(ty)).clone();
        }
        self.lang.literal(ty, self.random.below(13))
    }

    /// An index that every array has. It may call, read or convert.
    fn index(&mut self, depth: usize) -> String {
        let length = MIN_ARRAY_LENGTH;
        match self.random.below(if depth == 0 { 1 } else { 6 }) {
            1 | 2 => format!("({} % {length} + {length}) % {length}", self.expr(I32, depth - 1)),
            3 if self.lang == Gorm && self.has_edges => {
                let float = self.random.pick(&["-1.5", "0.75", "2.5", "-3000000000.0"]);
                format!("(({float} as f32) * 1.0) as {}", self.random.pick(&["u32", "u64"]))
            }
            _ => self.random.below(length).to_string(),
        }
    }

    /// A variable or an element that may be stored in.
    pub(super) fn place(&mut self, ty: Scalar, depth: usize) -> Option<String> {
        let variable = self.variable(|variable| variable.ty == ty && !variable.is_counter)?;
        if !variable.is_array {
            return Some(variable.name);
        }
        // Valcode's arrays grow.
        let more = if self.lang == Val && self.random.one_in(2) { " + 4" } else { "" };
        let index = self.index(depth);
        Some(format!(
            "{}[{}]",
            variable.name,
            if more.is_empty() { index } else { format!("({index}){more}") }
        ))
    }

    /// An array: a variable, a call's result or a literal. neo-gorm has only the first.
    pub(super) fn array(&mut self, ty: Scalar, depth: usize) -> String {
        let existing = match self.random.below(4) {
            0 if depth > 0 => self.call(Some(Type::Array(ty)), depth - 1),
            1 => None,
            _ => self.variable(|array| array.is_array && array.ty == ty).map(|array| array.name),
        };
        existing.unwrap_or_else(|| {
            if self.lang == Pog && ty == Char && self.random.one_in(2) {
                let third = if self.has_one_length { "ok\\n" } else { "talvez\\n" };
                return format!("\"{}\"", self.random.pick(&["sim", "não", third]));
            }
            let length = self.array_length();
            let elements: Vec<_> = (0..length).map(|_| self.expr(ty, depth.min(1))).collect();
            format!("[{}]", elements.join(", "))
        })
    }

    /// A call of a function with this result, or of any function. It may pass one array twice.
    pub(super) fn call(&mut self, result: Option<Type>, depth: usize) -> Option<String> {
        let suits = |function: &&Signature| result.is_none() || function.result == result;
        let suitable: Vec<_> = self.functions.iter().filter(suits).cloned().collect();
        if suitable.is_empty() {
            return None;
        }
        let Signature { name, params, .. } = self.random.pick(&suitable);
        let mut arguments = Vec::new();
        for param in params {
            arguments.push(if param.name == DEPTH && self.current.is_recursive() {
                format!("{DEPTH} - 1")
            } else if param.name == DEPTH {
                self.random.below(3).to_string()
            } else if !param.is_array {
                self.expr(param.ty, depth)
            } else if self.lang == Gorm {
                self.variable(|array| array.is_array && array.ty == param.ty)?.name
            } else {
                self.array(param.ty, depth.saturating_sub(1))
            });
        }
        Some(format!("{name}({})", arguments.join(", ")))
    }

    fn conversion(&mut self, to: Scalar, depth: usize) -> Option<String> {
        let from = if self.random.one_in(4) { Bool } else { self.any_type() };
        let is_allowed = match (self.lang, from, to) {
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
                let value = self.expr(from, depth);
                let converts_by_itself = to != Char && (to.is_float() || !from.is_float());
                return converts_by_itself.then_some(value);
            }
            _ => false,
        };
        let array = self.variable(|variable| variable.is_array);
        if is_allowed {
            return Some(format!("({} as {to})", self.expr(from, depth)));
        }
        // An array's length stands in for a conversion to an integer that the language lacks.
        match (array, self.lang, to) {
            (Some(array), Pog, I32) => Some(format!("{}.len()", self.array(array.ty, depth))),
            (Some(array), Gorm, I32) => Some(format!("({}^ as i32)", array.name)),
            _ => None,
        }
    }

    fn operation(&mut self, ty: Scalar, depth: usize) -> Option<String> {
        let lang = self.lang;
        let choice = self.random.below(8);
        let [and, or, not] = lang.logic();
        let has_remainder = lang.has_functions() && (lang == Gorm || ty.is_integer());
        let (operator, operands) = match (ty, choice) {
            (Bool, 0) => return Some(format!("({not}{})", self.expr(Bool, depth))),
            (Bool, 1) => (and, Bool),
            (Bool, 2) => (or, Bool),
            (Bool, _) => {
                let operands = self.any_type();
                let is_ordered = operands != Bool && (lang != Nome || operands == I32);
                let all: &[_] =
                    if is_ordered { &["==", "!=", "<", "<=", ">", ">="] } else { &["==", "!="] };
                match *self.random.pick(all) {
                    "!=" if lang == Cgv => ("==", operands),
                    operator => (operator, operands),
                }
            }
            (Str, _) => (if lang == Val { "+" } else { ".." }, Str),
            (Char, _) if lang != Cgv => return None,
            (_, 0) if ty != Char && (lang != Pog || ty != Scalar::U32) => {
                return Some(format!("({}({}))", lang.minus(), self.expr(ty, depth)));
            }
            (_, 1 | 2) => {
                let operator = if choice == 2 && has_remainder { "%" } else { "/" };
                let divisor = if ty == Char {
                    "3b".into()
                } else {
                    lang.literal(ty, 2 + self.random.below(7))
                };
                return Some(format!("({} {operator} {divisor})", self.expr(ty, depth)));
            }
            (_, 3) if lang == Cgv && ty != Char => {
                return Some(format!("({} ** {})", self.expr(ty, 0), self.random.below(5)));
            }
            _ => (*self.random.pick(&["+", "+", "-", "*"]), ty),
        };
        Some(format!("({} {operator} {})", self.expr(operands, depth), self.expr(operands, depth)))
    }
}
