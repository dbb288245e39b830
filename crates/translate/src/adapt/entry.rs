//! Where a program starts and how it ends, and the order of its functions.

use polyc_diagnostics::Span;
use polyc_mir::{FuncId, Scalar};

use super::Adapter;
use crate::Feature;
use crate::analysis::Calls;
use crate::report::{Change, Risk};
use crate::tree::{self, Expr, ExprKind, Function, Label, Stmt, StmtKind};

impl Adapter<'_, '_> {
    pub(super) fn adapt_entry(&mut self) {
        self.wrap_called_entry();
        self.annotate();
        let entry = self.program.entry();
        let mut statuses = Vec::new();
        tree::each_stmt(&self.program[entry].body, &mut |stmt| match &stmt.kind {
            StmtKind::Return(Some(status))
                if !status.values.is_empty()
                    && status.values.constant().is_none_or(|only| only % 256 != 0) =>
            {
                statuses.push(stmt.span);
            }
            _ => {}
        });
        let keeps_status = self.has(Feature::RequiredStatus)
            || self.has(Feature::ExitStatus) && !statuses.is_empty();
        for span in statuses.into_iter().filter(|_| !keeps_status) {
            self.note(Change::Status, span);
            self.report.warn(Risk::Status, span);
        }
        self.edit_body(entry, |this, body| {
            tree::rewrite(body, &mut |mut stmt, out| {
                match &mut stmt.kind {
                    StmtKind::Return(status @ None) if keeps_status => {
                        *status = Some(Expr::number(Scalar::I32, 0))
                    }
                    StmtKind::Return(status) if !keeps_status => out.extend(
                        status.take().map(|status| StmtKind::Evaluate(status).at(stmt.span)),
                    ),
                    _ => {}
                }
                out.push(stmt);
            });
            tree::drop_last_return(body);
            if !this.has(Feature::Functions) {
                this.return_by_breaking(body);
            }
        });
        let returns = tree::any_stmt(&self.program[entry].body, &mut |stmt| {
            matches!(stmt.kind, StmtKind::Return(_))
        });
        let can_be_script = self.has(Feature::Scripts) && !keeps_status && !returns;
        let must_be_script = !self.has(Feature::Functions);
        let function = &mut self.program[entry];
        function.result = keeps_status.then_some(Scalar::I32.into());
        function.is_script = must_be_script || function.is_script && can_be_script;
        self.sequence();
    }

    fn return_by_breaking(&mut self, body: &mut Vec<Stmt>) {
        let label = Label { flag: self.program.invent("done", Scalar::Bool), set_to: None };
        let mut returns = false;
        tree::edit_stmts(body, &mut |stmt| {
            if matches!(stmt.kind, StmtKind::Return(_)) {
                (stmt.kind, returns) = (StmtKind::Break(label), true);
            }
        });
        if returns {
            *body = vec![StmtKind::Labelled(label, std::mem::take(body)).at(Span::default())];
        }
    }

    /// An entry that the program calls becomes a function like any other, with a new entry before it.
    fn wrap_called_entry(&mut self) {
        let (old, calls) = (self.program.entry(), Calls::new(&self.program));
        if !self.program.order.iter().any(|&caller| calls.callees(caller).contains(&old)) {
            return;
        }
        let Function { result, span, .. } = self.program[old];
        let call = Expr::new(ExprKind::Call(old), result.unwrap_or(Scalar::Bool.into()), []);
        let kind =
            if result.is_some() { StmtKind::Return(Some(call)) } else { StmtKind::Evaluate(call) };
        (self.program[old].is_entry, self.program[old].name) = (false, "run".into());
        self.program.order.push(FuncId::new(self.program.functions.len()));
        self.program.functions.push(Function {
            result,
            span,
            body: vec![kind.at(span)],
            is_entry: true,
            ..Function::default()
        });
    }

    /// Ends each function that has a result with a `return`, unless it cannot reach its end.
    pub(super) fn complete_returns(&mut self) {
        self.edit_bodies(|this, id, body| {
            let Some(result) =
                this.program[id].result.filter(|_| body.iter().all(Stmt::can_complete))
            else {
                return;
            };
            let mut value = Expr::zero(result);
            if result.is_array() && !this.has(Feature::GrowingArrays) {
                value.operands.push(Expr::zero(result.scalar().into()));
            } else if result == Scalar::Str && !this.has(Feature::Null) {
                value = Expr::text("");
            }
            body.push(StmtKind::Return(Some(value)).at(Span::default()));
        });
    }

    /// Puts the helpers first, and moves only the functions that the target has a rule for.
    pub(super) fn order_functions(&mut self) {
        let mut order = self.program.order.clone();
        let is_helper = |id: &FuncId| self.helpers.values().any(|helper| helper == id);
        order.sort_by_key(|id| !is_helper(id));
        let before = order.clone();
        if !self.has(Feature::EntryAnywhere) {
            order.sort_by_key(|&id| self.program[id].is_entry);
        }
        if !self.has(Feature::CallsBelow) {
            order = Calls::new(&self.program).bottom_up(&order);
        }
        if let Some((&moved, _)) = before.iter().zip(&order).find(|(old, new)| old != new) {
            self.note(Change::Reordered, self.program[moved].span);
        }
        self.program.order = order;
    }
}
