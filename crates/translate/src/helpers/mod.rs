//! Small functions that do what a target lacks. Once added, one is adapted like any other code.
//!
//! Most are the MIR files beside this one. A file is written for every case, and is fitted to one:
//! its types are replaced, its last parameters become constants, and each branch that those rule
//! out is dropped. So `power.mir` with `%is_small` true is a plain loop of multiplications.

mod names;
mod printing;
mod tables;

#[cfg(test)]
pub(crate) use names::in_portuguese;
use polyc_mir::{self as mir, Interval};
use rustc_hash::{FxHashMap, FxHashSet};
pub(crate) use tables::{Texts, are_writable, code_of, text_table, to_character};

use crate::ir::*;
use crate::passes::Context;
use crate::{Feature, raise};

pub(crate) const CHARACTER: &str = include_str!("character.mir");
pub(crate) const DECIMALS: &str = include_str!("decimals.mir");
pub(crate) const FLOAT_POWER: &str = include_str!("float_power.mir");
pub(crate) const PADDED: &str = include_str!("padded.mir");
pub(crate) const POWER: &str = include_str!("power.mir");
pub(crate) const READ_TRUTH: &str = include_str!("read_truth.mir");
pub(crate) const REMAINDER: &str = include_str!("remainder.mir");
pub(crate) const TO_FLOAT: &str = include_str!("to_float.mir");
pub(crate) const TO_INTEGER: &str = include_str!("to_integer.mir");
pub(crate) const TO_OTHER_INTEGER: &str = include_str!("to_other_integer.mir");

/// What tells one helper from another, so that each is added once.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    File(Helper),
    /// A chain of tests from a type's values to another's, over these codes.
    Codes(Scalar, Scalar, Interval),
    Texts(Scalar, Format),
}

/// A file, and the case to fit it to.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Helper {
    file: &'static str,
    name: Option<String>,
    types: Vec<(Scalar, Scalar)>,
    settings: Vec<(&'static str, Setting)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Setting {
    Number(i128),
    Text(String),
    /// The table of these codes.
    Characters(Interval),
}

impl Helper {
    pub(crate) fn new(file: &'static str) -> Self {
        Self { file, ..Self::default() }
    }

    pub(crate) fn named(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    pub(crate) fn with_type(mut self, in_file: Scalar, wanted: Scalar) -> Self {
        self.types.push((in_file, wanted));
        self
    }

    /// Makes a parameter this number or truth value.
    pub(crate) fn with(self, param: &'static str, value: impl Into<i128>) -> Self {
        self.set(param, Setting::Number(value.into()))
    }

    pub(crate) fn with_text(self, param: &'static str, text: String) -> Self {
        self.set(param, Setting::Text(text))
    }

    fn set(mut self, param: &'static str, setting: Setting) -> Self {
        self.settings.push((param, setting));
        self
    }

    /// A call of the helper. If its file prints and the target has strings, it returns its text.
    pub(crate) fn call(
        self,
        program: &mut Program,
        cx: &mut Context<'_>,
        arguments: Vec<Expr>,
    ) -> Expr {
        call(program, cx, Key::File(self.clone()), arguments, |program| self.fitted(program))
    }

    fn fitted(&self, program: &mut Program) -> Function {
        let lowered = mir::parse(self.file).expect("the tests verify each helper's file");
        let first = program.variables.len();
        let mut function = raise::helper(program, &lowered);
        for variable in &mut program.variables[first..] {
            variable.ty = self.type_for(variable.ty);
        }
        function.result = function.result.map(|ty| self.type_for(ty));

        let mut constants = FxHashMap::default();
        function.params.retain(|&param| {
            let Variable { name, ty, .. } = &program[param];
            let value = match self.settings.iter().find(|(own, _)| own == name) {
                Some((_, Setting::Number(value))) => Expr::number(ty.scalar(), *value),
                Some((_, Setting::Text(text))) => Expr::text(text),
                Some((_, Setting::Characters(codes))) => tables::characters(*codes),
                None => return true,
            };
            constants.insert(param, value);
            false
        });
        edit_exprs(&mut function.body, |expr| {
            let ty = self.type_for(expr.ty);
            let constant = expr.as_variable().and_then(|param| constants.get(&param).cloned());
            let constant = constant.or_else(|| expr.converted_constant(ty.scalar()));
            *expr = constant.unwrap_or_else(|| folded(Expr { ty, ..expr.take() }));
        });
        rewrite(&mut function.body, drop_dead_branches);
        drop_unused_variables(&mut function.body);

        names::localise(&mut function.name, program.locale);
        for variable in &mut program.variables[first..] {
            names::localise(&mut variable.name, program.locale);
        }
        function.name = self.name.clone().unwrap_or(function.name);
        function
    }

    fn type_for(&self, ty: Type) -> Type {
        let found = self.types.iter().find(|(in_file, _)| ty == *in_file);
        found.map_or(ty, |&(_, wanted)| wanted.into())
    }
}

/// A call of the helper with this key. `make` makes it, if it has not been added yet.
fn call(
    program: &mut Program,
    cx: &mut Context<'_>,
    key: Key,
    arguments: Vec<Expr>,
    make: impl FnOnce(&mut Program) -> Function,
) -> Expr {
    let has_strings = cx.target.has_type(Scalar::Str);
    let id: FuncId = *cx.helpers.entry(key).or_insert_with(|| {
        let mut function = make(program);
        if function.result.is_none() && has_strings {
            printing::return_text(program, &mut function);
        } else if function.result.is_none() {
            printing::print_piece_by_piece(program, &mut function);
        }
        program.define(function)
    });
    let origin = arguments.first().and_then(|first| first.origin);
    program.call(id, arguments).at(origin)
}

/// An operation without the work that its constant operands make needless.
fn folded(expr: Expr) -> Expr {
    let ty = expr.scalar();
    match expr.kind {
        ExprKind::Convert(from) => from.converted_constant(ty).unwrap_or(from.converted(ty)),
        ExprKind::Select { test, otherwise, .. } if test.is_zero() => *otherwise,
        ExprKind::Select { then, .. } => *then,
        ExprKind::Binary(operator, left, right) => {
            match (operator, left.as_int(), right.as_int()) {
                (BinaryOp::And, Some(1), _) | (BinaryOp::Or, Some(0), _) => *right,
                (BinaryOp::And | BinaryOp::Or, Some(_), _) | (BinaryOp::Sub, _, Some(0)) => *left,
                (_, Some(a), Some(b)) if operator.is_comparison() => {
                    Expr::truth(mir::arithmetic::holds(operator, Some(a.cmp(&b))))
                }
                _ => left.binary(operator, *right),
            }
        }
        _ => expr,
    }
}

/// In a file, an `if` has one arm.
fn drop_dead_branches(mut stmt: Stmt, out: &mut Block) {
    match &mut stmt.kind {
        StmtKind::If(arms, otherwise) if arms[0].test.is_zero() => out.append(otherwise),
        StmtKind::If(arms, _) if arms[0].test.is_constant() => out.append(&mut arms[0].body),
        _ => {
            stmt.join_else_if();
            out.push(stmt);
        }
    }
}

fn drop_unused_variables(body: &mut Block) {
    let used: FxHashSet<_> = expressions(body).filter_map(Expr::as_variable).collect();
    body.retain(|stmt| stmt.declared().is_none_or(|variable| used.contains(&variable)));
}
