//! Where a valid CGVLang program is almost surely wrong. Any value is a statement and a condition
//! here, so much compiles that the other languages refuse.

use polyc_diagnostics::{Diagnostic, Span, codes, text};
use polyc_frontend::check::Checker;
use polyc_frontend::syntax::{Binary, Infix, Literal, Node};

use crate::ast::{Expr, Stmt};

/// `p = 2(a + 1)`, which is two statements.
pub(crate) fn implicit_products<'a>(statements: &[Node<Stmt<'a>>], checker: &mut Checker<'a>) {
    for pair in statements.windows(2) {
        let (Stmt::Declaration(.., Some(_)) | Stmt::Expr(_), Stmt::Expr(factor)) =
            (pair[0].kind, pair[1].kind)
        else {
            continue;
        };
        let gap = Span::new(pair[0].span.end, factor.span.start);
        let is_factor = || {
            gap.start == gap.end
                || checker.text(gap) == " " && checker.text(factor.span).starts_with('(')
        };
        if !matches!(factor.ungrouped().kind, Expr::Assign(_)) && is_factor() {
            let message = text!(
                "this is a statement of its own, not a factor",
                "isto é um comando à parte, não um fator"
            );
            let advice = Diagnostic::advice(codes::IMPLICIT_PRODUCT, factor.span, message)
                .with_label(text!(
                    "a product needs a `*` before this",
                    "falta o `*` da multiplicação antes disto"
                ));
            checker.advise(advice.with_replacement(gap, " * "));
        }
    }
}

/// `doif(n = 5)`. A second pair of parentheses says that the assignment is meant.
pub(crate) fn branch<'a>(condition: &Node<Expr<'a>>, checker: &mut Checker<'a>) {
    if let Expr::Assign(assignment) = &condition.kind {
        checker.advise_on_assigning_condition(assignment);
    }
}

/// A loop may well compute its next value in its condition: `do_it_again(n = n - 1)`.
pub(crate) fn repetition<'a>(condition: &Node<Expr<'a>>, checker: &mut Checker<'a>) {
    let computes = |value: &Node<Expr<'_>>| match value.kind {
        Expr::Binary(binary) => binary.operator.kind.is_arithmetic(),
        _ => false,
    };
    if !matches!(condition.kind, Expr::Assign(assignment) if computes(assignment.value)) {
        branch(condition, checker);
    }
}

/// Looks at each operation of a chain.
pub(crate) fn operations<'a>(chain: &Binary<'a, Expr<'a>>, checker: &mut Checker<'a>) {
    for binary in chain.chain() {
        let advice = match binary.operator.kind {
            Infix::And | Infix::Or => alternative(binary, checker),
            operator if is_comparison(operator) => chained(binary, checker),
            _ => None,
        };
        if let Some(advice) = advice {
            checker.advise(advice);
        }
    }
}

const fn is_comparison(operator: Infix) -> bool {
    operator.is_ordering() || matches!(operator, Infix::Equal)
}

fn as_comparison<'a>(expr: &Node<Expr<'a>>) -> Option<Binary<'a, Expr<'a>>> {
    let Expr::Binary(binary) = expr.kind else { return None };
    is_comparison(binary.operator.kind).then_some(binary)
}

/// `0 < n < 10`
fn chained<'a>(outer: &Binary<'a, Expr<'a>>, checker: &Checker<'a>) -> Option<Diagnostic> {
    let (inner, middle, ends) = match (as_comparison(outer.left), as_comparison(outer.right)) {
        (Some(inner), _) => (inner, inner.right, [inner.left, outer.right]),
        (_, Some(inner)) => (inner, inner.left, [outer.left, inner.right]),
        _ => return None,
    };
    let whole = outer.left.span.to(outer.right.span);
    let part = inner.left.span.to(inner.right.span);
    let message = text!("comparisons do not chain", "não se pode encadear comparações");
    let advice = Diagnostic::advice(codes::CHAINED_COMPARISON, whole, message).with_label(text!(
        "join two tests with `&&`, as in `a < b && b < c`",
        "ligue duas comparações com `&&`, como em `a < b && b < c`"
    ));
    let part = checker.text(part).lines().next().filter(|part| part.len() < 60).unwrap_or("…");
    let advice = advice.with_hint(text!(
        "`{part}` gives 0 or 1, and that is what is compared next",
        "`{part}` dá 0 ou 1, e é isso que é comparado em seguida"
    ));
    let direction = |operator| match operator {
        Infix::Less | Infix::LessOrEqual => -1,
        Infix::Equal => 0,
        _ => 1,
    };
    let is_sure = direction(inner.operator.kind) == direction(outer.operator.kind)
        && matches!(middle.kind, Expr::Variable(_))
        && ends.iter().all(|end| as_comparison(end).is_none());
    if !is_sure {
        return Some(advice);
    }
    let repeated = format!(" && {}", checker.text(middle.span));
    Some(advice.with_replacement(middle.span.after(), repeated))
}

/// `n == 1 || 2`, and `(a = 1) && (b = 2)`.
fn alternative<'a>(logic: &Binary<'a, Expr<'a>>, checker: &mut Checker<'a>) -> Option<Diagnostic> {
    for side in [logic.left, logic.right] {
        if let Expr::Group(Node { kind: Expr::Assign(assignment), .. }) = side.kind
            && matches!(assignment.value.kind, Expr::Literal(_))
            && as_comparison(logic.left.ungrouped())
                .or(as_comparison(logic.right.ungrouped()))
                .is_some()
        {
            checker.advise_on_assigning_condition(assignment);
        }
    }
    let test = as_comparison(logic.left)?;
    let is_value = match logic.right.kind {
        Expr::Literal(Literal::Integer(number)) => {
            number.integer() > 1
                || test.operator.kind == Infix::Equal && matches!(test.left.kind, Expr::Variable(_))
        }
        Expr::Literal(_) => true,
        _ => false,
    };
    if !is_value {
        return None;
    }
    let message =
        text!("this value is a condition by itself", "este valor é uma condição por si só");
    let advice = Diagnostic::advice(codes::VALUE_AS_ALTERNATIVE, logic.right.span, message)
        .with_hint(text!(
            "any value but 0 is true, whatever stands before it",
            "qualquer valor diferente de 0 é verdadeiro, não importa o que venha antes"
        ));
    Some(match (test.left.kind, test.operator.kind, logic.operator.kind) {
        (Expr::Variable(name), Infix::Equal, Infix::Or) => {
            let start = format!("{} == ", name.text);
            let value = checker.text(logic.right.span);
            advice
                .with_label(text!("write `{start}{value}`", "escreva `{start}{value}`"))
                .with_replacement(logic.right.span.before(), start)
        }
        _ => {
            advice.with_label(text!("write a whole comparison", "escreva uma comparação completa"))
        }
    })
}
