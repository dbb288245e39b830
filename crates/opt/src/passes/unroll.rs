//! Repeats the small body of a loop's fast copy, so that the loop branches back less often.

use polyc_mir::{BinaryOp, Block, Function, Range, Scalar, Schedule, Stmt, StmtKind};

use crate::copy::Copier;
use crate::edit::{Edit, assignment};
use crate::effects::Effects;
use crate::{Context, Pass};

const COPIES: i128 = 4;
const LARGEST_BODY: usize = 40;

pub(crate) fn run(function: &mut Function, context: &mut Context<'_>) {
    function.rewrite(&mut |function, mut stmt, out| {
        if let StmtKind::For(counted) = &mut stmt.kind
            && let Some(step @ (1 | -1)) = function[counted.step].as_int()
            && (counted.declares_counter, counted.range, counted.schedule)
                == (true, Range::Until, Schedule::Sequential)
            && function[counted.start].as_int() == Some(0)
            && function.scalar(counted.start) == Scalar::I64
            && !function.can_fail(counted.end)
            && function.size(&counted.body) <= LARGEST_BODY
            && !stmt.is_rare
            && let Effects { has_call: false, has_loop: false, .. } =
                Effects::of(function, &counted.body, &context.resizing)
            && !function.assigns_counter(counted)
        {
            context.fired(Pass::Unroll);
            let span = stmt.span;
            let (next, end) = (
                function.declare_zero(Scalar::I64, out, span),
                function.keep(counted.end, out, span),
            );
            let mut body = Block::new();
            for copy in 0..COPIES {
                let (mut copier, base) = (Copier::default(), function.add_load(next));
                copier.substitute(
                    counted.counter,
                    function.with_int(BinaryOp::Add, base, copy * step),
                );
                body.extend(copier.block(function, &counted.body));
            }
            let [tested, stepped, rest] = [(); 3].map(|()| function.add_load(next));
            body.push(assignment(
                next,
                function.with_int(BinaryOp::Add, stepped, COPIES * step),
                span,
            ));
            let (farthest, limit) = (
                function.with_int(BinaryOp::Add, tested, (COPIES - 1) * step),
                function.duplicate(end),
            );
            let goes_on = function.binary(
                if step > 0 { BinaryOp::Lt } else { BinaryOp::Gt },
                farthest,
                limit,
            );
            out.push(Stmt::new(StmtKind::While(goes_on, body), span));
            (counted.start, counted.end) = (rest, end);
        }
        out.push(stmt);
    });
}
