//! Strings, for a target that has none, and arrays of characters that stand for strings.

use std::collections::BTreeSet;

use polyc_diagnostics::Span;
use polyc_mir::{Format, Scalar, Type};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Adapter;
use crate::Feature;
use crate::analysis::Groups;
use crate::report::{Change, Refusal};
use crate::tree::{self, Expr, ExprKind, Stmt, StmtKind};

const CHARACTERS: Type = Type::Array(Scalar::Char);

/// Every string that a program can hold, in order. `None` is null.
pub(super) type Texts = BTreeSet<Option<String>>;

impl Adapter<'_, '_> {
    pub(super) fn adapt_strings(&mut self) {
        if self.has_type(Scalar::Str) {
            return;
        }
        self.print_buffers_at_once();
        if !self.can_use_characters() {
            self.substitute_strings();
        }
        self.split_prints();
        if self.can_use_characters() {
            return self.use_characters();
        }
        match self.texts() {
            Ok(texts) => self.number_texts(&texts),
            Err(places) => {
                places.into_iter().for_each(|place| self.report.refuse(Refusal::Strings, place))
            }
        }
    }

    /// Visits each expression with the statement that it is in, but not the literals that are printed.
    fn each_value(&self, mut visit: impl FnMut(&Stmt, &Expr)) {
        self.program.each_stmt(|stmt| {
            let values = stmt.exprs().into_iter().filter(|expr| !is_printed_literal(stmt, expr));
            values.for_each(|value| value.each(&mut |part| visit(stmt, part)));
        });
    }

    /// Changes each expression but the literals that are printed, once prints have one piece.
    fn edit_values(&mut self, mut edit: impl FnMut(&mut Self, &mut Expr)) {
        self.edit_stmts(|this, stmt| {
            if !stmt.exprs().iter().any(|expr| is_printed_literal(stmt, expr)) {
                stmt.exprs_mut()
                    .into_iter()
                    .for_each(|value| value.edit(&mut |part| edit(this, part)));
            }
        });
    }

    /// Writes the value of a string that never changes wherever it is used.
    fn substitute_strings(&mut self) {
        self.summarise();
        self.edit_blocks(|this, block| {
            let mut place = 0;
            while let Some(stmt) = block.get(place) {
                place += 1;
                let StmtKind::Declare(variable, Some(value)) = &stmt.kind else { continue };
                if value.ty != Scalar::Str || !value.calls_nothing() {
                    continue;
                }
                let later = this.effects.of_block(&block[place..]);
                if !later.writes.contains(variable) && !later.disturbs(&this.effects.of(value)) {
                    this.note(Change::Substituted, stmt.span);
                    let values = FxHashMap::from_iter([(*variable, value.clone())]);
                    place -= 1;
                    block.remove(place);
                    tree::substitute(&mut block[place..], &values);
                }
            }
        });
        self.fold_formats();
        self.open_joins();
    }

    /// Whether the strings are literals that are only declared, passed, returned and printed.
    fn can_use_characters(&self) -> bool {
        let mut can = self.has(Feature::CharacterArrays);
        self.each_value(|stmt, expr| {
            can &= match &expr.kind {
                _ if expr.ty == Type::Array(Scalar::Str) => false,
                ExprKind::Text(text) => {
                    text.chars().all(|character| u8::try_from(character).is_ok())
                }
                ExprKind::Variable(variable) => {
                    expr.ty != Scalar::Str || stmt.assigned() != Some(*variable)
                }
                ExprKind::Call(_) => true,
                ExprKind::Null | ExprKind::Join => false,
                _ => expr.operands.iter().all(|operand| operand.ty != Scalar::Str),
            };
        });
        can && self.program.variables.iter().all(|variable| variable.ty != Type::Array(Scalar::Str))
    }

    fn use_characters(&mut self) {
        self.edit_values(|this, expr| {
            if let ExprKind::Text(text) = &expr.kind {
                this.note(Change::AsCharacters, expr.span);
                *expr = Expr::characters(text).at(expr.span);
            }
        });
        self.retype_strings(|_| CHARACTERS);
    }

    fn retype_strings(&mut self, new: impl Fn(Type) -> Type) {
        self.program.retype(|ty| if ty.scalar() == Scalar::Str { new(ty) } else { ty });
        self.edit_exprs(|_, expr| {
            if matches!(expr.kind, ExprKind::Text(_) | ExprKind::Formatted(_)) {
                expr.ty = Scalar::Str.into();
            }
        });
    }

    /// The strings that the program can hold, or else the places where it makes new ones.
    pub(super) fn texts(&self) -> Result<Texts, Vec<Span>> {
        let (mut texts, mut sources) = (Texts::new(), Vec::new());
        self.each_value(|stmt, expr| match &expr.kind {
            ExprKind::Text(text) => _ = texts.insert(Some(text.clone())),
            // An array that grows has null in its gaps.
            ExprKind::Null | ExprKind::List if expr.scalar() == Scalar::Str => {
                _ = texts.insert(None)
            }
            ExprKind::Join => sources.push(expr.span),
            _ if expr.ty == Scalar::Str && matches!(stmt.kind, StmtKind::Read(_)) => {
                sources.push(stmt.span)
            }
            _ => {}
        });
        if sources.is_empty() { Ok(texts) } else { Err(sources) }
    }

    /// Makes each string its place among `texts`, which keeps their order and has 0 for null.
    fn number_texts(&mut self, texts: &Texts) {
        let int = self.int();
        let codes: FxHashMap<_, _> = texts.iter().cloned().zip(0..).collect();
        self.edit_values(|this, expr| {
            let text = match &expr.kind {
                ExprKind::Text(text) => Some(text.clone()),
                ExprKind::Null => None,
                _ => return,
            };
            this.note(Change::Numbered, expr.span);
            *expr = Expr::new(ExprKind::Int(codes[&text]), Scalar::Str, []).at(expr.span);
        });
        self.edit_stmts(|this, stmt| {
            let StmtKind::Print(pieces) = &mut stmt.kind else { return };
            let Some((value, format)) = pieces.first().map(Expr::as_piece) else { return };
            if value.ty == Scalar::Str && value.as_text().is_none() {
                let cases =
                    texts.iter().zip(0..).map(|(text, code)| (Expr::number(int, code), text));
                let call = this.call_text_table(cases.collect(), format, value.clone());
                stmt.kind = StmtKind::Evaluate(call);
            }
        });
        self.retype_strings(|ty| if ty.is_array() { Type::Array(int) } else { int.into() });
    }

    /// A call of a helper that prints, in a format, the text that goes with a value.
    pub(super) fn call_text_table(
        &mut self,
        cases: Vec<(Expr, &Option<String>)>,
        format: Format,
        value: Expr,
    ) -> Expr {
        let ty = cases.first().map_or(self.int(), |(key, _)| key.scalar());
        let printed = |text: &Option<String>| {
            let text = Expr::text(text.as_deref().unwrap_or("null"));
            super::idioms::formatted_constant(&text, format).unwrap_or_default()
        };
        let cases: Vec<_> = cases.into_iter().map(|(key, text)| (key, printed(text))).collect();
        self.call_printer(&super::helpers::text_table(ty, &cases), ty == Scalar::Str, vec![value])
    }

    /// Makes strings of the arrays of characters that are never indexed, measured or assigned to.
    pub(super) fn use_strings_for_words(&mut self) {
        let (groups, mut arrays) = (Groups::new(&self.program), FxHashSet::default());
        self.program.each_stmt(|stmt| {
            let is_made_otherwise = |value: &Expr| {
                value.ty == CHARACTERS && groups.of(value).is_none() && value.as_text().is_none()
            };
            match &stmt.kind {
                StmtKind::Assign(place, _) => arrays.extend(groups.of(place)),
                StmtKind::Declare(variable, Some(value)) if is_made_otherwise(value) => {
                    _ = arrays.insert(groups.of_variable(*variable))
                }
                _ => {}
            }
        });
        for &id in &self.program.order {
            let returns_list = |stmt: &Stmt| matches!(&stmt.kind, StmtKind::Return(Some(value)) if groups.of(value).is_none() && value.as_text().is_none());
            arrays.extend(
                tree::any_stmt(&self.program[id].body, &mut |stmt| returns_list(stmt))
                    .then(|| groups.of_result(id)),
            );
        }
        self.program.each_expr(|expr| match expr.kind {
            ExprKind::Call(callee) => {
                let arguments = self.program[callee].params.iter().zip(&expr.operands);
                let lists = arguments
                    .filter(|(_, value)| groups.of(value).is_none() && value.as_text().is_none());
                arrays.extend(lists.map(|(&param, _)| groups.of_variable(param)));
            }
            _ => arrays.extend(expr.operands.iter().filter_map(|operand| groups.of(operand))),
        });
        self.program.retype_groups(&groups, |group, ty| {
            if ty == CHARACTERS && !arrays.contains(&group) { Scalar::Str.into() } else { ty }
        });
        self.edit_bodies(|this, id, body| {
            let mut places = Vec::new();
            this.program.edit_passed_values(id, body, &mut |ty, value| {
                if let Some(text) =
                    value.as_text().filter(|_| ty == Scalar::Str && value.ty == CHARACTERS)
                {
                    places.push(value.span);
                    *value = Expr::text(text).at(value.span);
                }
            });
            places.into_iter().for_each(|place| this.note(Change::AsString, place));
        });
    }
}

fn is_printed_literal(stmt: &Stmt, expr: &Expr) -> bool {
    matches!((&stmt.kind, &expr.kind), (StmtKind::Print(_), ExprKind::Text(_)))
}
