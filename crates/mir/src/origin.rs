//! What each statement of the MIR stands for in the source.

use std::num::NonZeroU32;
use std::ops::Index;

use polyc_diagnostics::Span;

use crate::{Function, Local, Program, Stmt, StmtKind, with_deep_stack};

/// A statement of the source, or the test of one of its branches or loops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StmtId(NonZeroU32);

impl StmtId {
    /// Its position in [`Program::statements`].
    pub const fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// What a program knows of one [`StmtId`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct SourceStmt {
    /// All of it.
    pub span: Span,
    /// What to quote for it: a loop without its body, or a test with its keyword.
    pub header: Span,
    /// For the test of a `switch`'s case, the variable that the `switch` is on.
    pub subject: Option<Local>,
    /// Whether the MIR tests the opposite of what the source has, as for a loop's `until`.
    pub is_negated: bool,
    /// Whether it is the step of a loop like C's `for`.
    pub(crate) is_step: bool,
}

/// The part that a statement plays in a construct that the MIR has no form for.
///
/// It changes no meaning. [`Program::shapes`] puts the constructs together again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Desugaring {
    /// The block of a long `else if` chain, which each arm leaves.
    IfChain,
    /// The `if` of an arm of such a block, or of an `else if` that is nested.
    Arm,
    /// The block around a `while` whose condition needs statements.
    While,
    /// The block around a loop that tests last.
    DoWhile,
    /// The block of a loop like C's `for`: its first statement, and then the loop.
    For,
    /// The `while true` inside a [`While`](Self::While) or a [`DoWhile`](Self::DoWhile).
    EndlessLoop,
    /// The `if` that leaves such a loop. Its condition is the opposite of the source's.
    LoopExit,
    /// The `if` that evaluates the right side of `&&` or `||`.
    ShortCircuit,
    /// A statement whose value is a list of characters that the source writes as a string.
    StringLiteral,
    /// The `if` that refuses an array's negative length.
    LengthCheck,
    /// The `return` at a function's end, where the source has none.
    ImplicitReturn,
    /// A declaration to which the source gives no value.
    DefaultValue,
    /// A print whose last piece is a line end that the source does not write.
    Line,
    /// Such a print, whose other pieces are one concatenation in the source.
    JoinedLine,
    // The rest are empty blocks. Lowering adds them only when it is asked to keep comments.
    /// The comment at this span, which is about the next statement, or ends its block.
    #[doc(hidden)]
    CommentAbove,
    /// The comment at this span, which is about the statement before, or else its block's header.
    #[doc(hidden)]
    CommentBeside,
    /// A blank line.
    #[doc(hidden)]
    BlankLine,
    /// The block that holds the comments above its function.
    #[doc(hidden)]
    AboveFunction,
    /// The block that holds the comment after its function's end.
    #[doc(hidden)]
    AfterFunction,
}

impl Program {
    /// The statements that a run can begin, in source order: the whole against which to measure
    /// coverage. The program must be verified, and not optimised.
    ///
    /// [`statements`](Self::statements) also has those that do nothing themselves, such as a block,
    /// a `break`, or an `if` apart from its test, and those after a `return` or an endless loop.
    pub fn runnable_statements(&self) -> Vec<StmtId> {
        let mut ids = Vec::new();
        with_deep_stack(|| {
            for function in &self.functions {
                add_runnable(function, &function.body, &mut ids);
            }
        });
        ids.sort_unstable_by_key(|&id| (self[id].span.start, id));
        ids.dedup();
        ids
    }

    pub(crate) fn add_statement(&mut self, span: Span) -> StmtId {
        let id = StmtId(NonZeroU32::MIN.saturating_add(self.statements.len() as u32));
        self.statements.push(SourceStmt {
            span,
            header: span,
            subject: None,
            is_negated: false,
            is_step: false,
        });
        id
    }
}

fn add_runnable(function: &Function, block: &[Stmt], ids: &mut Vec<StmtId>) {
    for stmt in block {
        if !matches!(stmt.kind, StmtKind::Block(..) | StmtKind::Break(_)) {
            ids.extend(stmt.id);
        }
        for inner in stmt.blocks() {
            add_runnable(function, inner, ids);
        }
        if !stmt.can_complete(function) {
            return;
        }
    }
}

impl Index<StmtId> for Program {
    type Output = SourceStmt;

    fn index(&self, id: StmtId) -> &SourceStmt {
        &self.statements[id.index()]
    }
}
