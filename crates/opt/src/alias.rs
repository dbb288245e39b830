//! Which elements a block touches, and whether two of them can be one.
//!
//! Only parameters can share an array. Where two could, a pass tests at run time that they do not.

use polyc_mir::{Expr, ExprKind, Function, Local, Scalar, Stmt, StmtKind, walk};

use crate::edit::Edit;

/// A load or a store of one element.
#[derive(Clone, Copy)]
pub(crate) struct Access {
    pub array: Local,
    pub index: Expr,
    /// The expression that loads. A store has none.
    pub load: Option<Expr>,
}

impl Access {
    pub(crate) const fn is_store(&self) -> bool {
        self.load.is_none()
    }

    /// Whether the two are written alike.
    pub(crate) fn is_like(&self, function: &Function, other: &Self) -> bool {
        self.array == other.array && function.same(self.index, other.index)
    }
}

/// Every access in `block`, in the order of evaluation.
pub(crate) fn accesses(function: &Function, block: &[Stmt]) -> Vec<Access> {
    let mut found = Vec::new();
    walk(block, &mut |stmt| {
        stmt.each_expr(|&expr| {
            function.each_node(expr, &mut |node| {
                if let ExprKind::Index(array, index) = function[node].kind {
                    found.push(Access { array, index, load: Some(node) });
                }
            });
        });
        if let StmtKind::Store { array, index, .. } = stmt.kind {
            found.push(Access { array, index, load: None });
        }
    });
    found
}

/// The tests that arrays are not one another, each made once.
#[derive(Default)]
pub(crate) struct Separation(Vec<[Local; 2]>);

impl Separation {
    /// Tests that none of `others` reaches the elements of `array` under another name.
    pub(crate) fn tests(
        &mut self,
        function: &mut Function,
        array: Local,
        others: impl IntoIterator<Item = Access>,
    ) -> Vec<Expr> {
        let mut tests = Vec::new();
        for other in others {
            let pair = [array.min(other.array), array.max(other.array)];
            let may_be_one = function.aliases(array).skip(1).any(|alias| alias == other.array);
            if may_be_one && !self.0.contains(&pair) {
                self.0.push(pair);
                let overlap = function.build(ExprKind::Overlap(pair[0], pair[1]), Scalar::Bool);
                tests.push(function.not(overlap));
            }
        }
        tests
    }
}
