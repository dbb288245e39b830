//! Small functions that do what a target lacks. Each is MIR text, and is adapted like any other code.

mod arithmetic;
mod text;

pub(super) use arithmetic::*;
use polyc_diagnostics::Span;
use polyc_mir::{FuncId, Scalar};
pub(super) use text::*;

use super::Adapter;
use super::idioms::tidy_pieces;
use crate::raise;
use crate::tree::{self, Expr, ExprKind, StmtKind};

impl Adapter<'_, '_> {
    /// A call of the helper that `text` defines, which is added the first time.
    pub(super) fn call_helper(&mut self, text: &str, arguments: Vec<Expr>) -> Expr {
        let id = self.helper(text, |_, _| {});
        self.call(id, arguments)
    }

    /// A call of a helper that prints. With `as_string`, it returns its text instead.
    pub(super) fn call_printer(
        &mut self,
        text: &str,
        as_string: bool,
        arguments: Vec<Expr>,
    ) -> Expr {
        let id = self.helper(
            text,
            if as_string { Self::return_what_is_printed } else { Self::print_piece_by_piece },
        );
        self.call(id, arguments)
    }

    fn helper(&mut self, text: &str, finish: impl FnOnce(&mut Self, FuncId)) -> FuncId {
        if let Some(&id) = self.helpers.get(text) {
            return id;
        }
        let id = raise::helper(&mut self.program, text);
        finish(self, id);
        self.program.order.push(id);
        self.helpers.insert(text.to_owned(), id);
        id
    }

    fn call(&self, id: FuncId, arguments: Vec<Expr>) -> Expr {
        let span = arguments.first().map_or(Span::default(), |first| first.span);
        Expr::new(
            ExprKind::Call(id),
            self.program[id].result.unwrap_or(Scalar::Bool.into()),
            arguments,
        )
        .at(span)
    }

    fn print_piece_by_piece(&mut self, id: FuncId) {
        self.program[id].name.insert_str(0, "print_");
        tree::rewrite(&mut self.program[id].body, &mut |stmt, out| match stmt.kind {
            StmtKind::Print(pieces) => out
                .extend(pieces.into_iter().map(|piece| StmtKind::Print(vec![piece]).at(stmt.span))),
            _ => out.push(stmt),
        });
    }

    fn return_what_is_printed(&mut self, id: FuncId) {
        let variable = self.program.invent("text", Scalar::Str);
        let (text, function) = (self.program.load(variable), &mut self.program[id]);
        function.result = Some(Scalar::Str.into());
        // Where each way through prints once, it can return that.
        let prints_once = matches!(&function.body[..], [only] if only.blocks().iter().all(|branch| branch.len() <= 1));
        tree::edit_stmts(&mut function.body, &mut |stmt| {
            let StmtKind::Print(pieces) = &mut stmt.kind else { return };
            tidy_pieces(pieces);
            stmt.kind = match &pieces[..] {
                [] if prints_once => StmtKind::Return(Some(Expr::text(""))),
                [only] if prints_once && only.ty == Scalar::Str && only.is_constant() => {
                    StmtKind::Return(Some(only.clone()))
                }
                _ if prints_once => StmtKind::Return(Some(Expr::join(pieces.clone()))),
                _ => StmtKind::Assign(
                    text.clone(),
                    Expr::join([std::slice::from_ref(&text), pieces].concat()),
                ),
            };
        });
        if !prints_once {
            function
                .body
                .insert(0, StmtKind::Declare(variable, Some(Expr::text(""))).at(Span::default()));
            function.body.push(StmtKind::Return(Some(text)).at(Span::default()));
        }
    }
}

/// A constant as MIR text spells it.
fn literal(constant: &Expr) -> String {
    let escaped = |text: String| text.escape_unicode().to_string();
    match (constant.as_text(), constant.as_int()) {
        (_, Some(value)) => format!("{value}_{}", constant.scalar()),
        (Some(text), _) => format!("\"{}\"", escaped(text)),
        _ => "null".into(),
    }
}

/// Lines that do what goes with the value that `subject` has. The last case takes any other value.
fn choice(subject: &str, cases: &[(Expr, String)]) -> String {
    let Some(((_, last), others)) = cases.split_last() else { return String::new() };
    let opened = others
        .iter()
        .map(|(key, then)| format!("if {subject} == {} {{\n{then}\n}} else {{\n", literal(key)));
    opened.collect::<String>() + last + &"\n}".repeat(others.len())
}
