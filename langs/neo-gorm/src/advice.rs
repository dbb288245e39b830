//! Where a valid neo-gorm program is almost surely wrong.

use polyc_frontend::check::Checker;
use polyc_frontend::syntax::Node;

use crate::ast::Expr;

/// `if (done = true)`. With a call on the right, or in parentheses of its own, it is meant.
pub(crate) fn condition<'a>(condition: &Node<Expr<'a>>, checker: &mut Checker<'a>) {
    if let Expr::Assign(assignment) = &condition.kind
        && matches!(assignment.value.kind, Expr::Literal(_) | Expr::Variable(_) | Expr::Unary(_))
    {
        checker.advise_on_assigning_condition(assignment);
    }
}
