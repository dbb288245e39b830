//! Where a valid N.O.M.E program is almost surely wrong.

use polyc_diagnostics::wording::quoted;
use polyc_diagnostics::{Diagnostic, Span, codes, text};
use polyc_frontend::check::Checker;
use polyc_frontend::syntax::{Binary, Infix, Literal, Name, Node};

use crate::ast::{Case, Expr, For, Stmt, Value};

/// `case 1: case 2: …`, as C has it.
pub(crate) fn empty_cases<'a>(
    subject: Name<'a>,
    cases: &[Node<Case<'a>>],
    checker: &mut Checker<'a>,
) {
    let is_bare = |case: &Node<Case<'_>>| {
        case.kind.body.kind.is_empty() && checker.text(case.span).ends_with(':')
    };
    let runs: Vec<_> = cases
        .split_inclusive(|case| !is_bare(case))
        .filter(|run| run.len() > 1 && !run.iter().all(is_bare))
        .collect();
    for run in runs {
        let test = |case: &Node<Case<'a>>| match case.kind.condition {
            label if matches!(label.ungrouped().kind, Expr::Literal(_) | Expr::Variable(_)) => {
                format!("{} == {}", subject.text, checker.text(label.span))
            }
            label if matches!(label.kind, Expr::Group(_)) => checker.text(label.span).to_owned(),
            label => format!("({})", checker.text(label.span)),
        };
        let joined = format!("({})", run.iter().map(test).collect::<Vec<_>>().join(" or "));
        let labels = run[0].kind.condition.span.to(run[run.len() - 1].kind.condition.span);
        let message = text!(
            "this case does nothing, and does not go on to the next",
            "este caso não faz nada, e não continua no seguinte"
        );
        let advice = Diagnostic::advice(codes::EMPTY_CASE, run[0].span, message).with_label(text!(
            "only the first case that matches runs",
            "só é executado o primeiro caso que corresponde ao valor"
        ));
        checker.advise(if joined.contains('\n') || joined.len() > 200 {
            advice
        } else {
            advice
                .with_hint(text!(
                    "write one case: `case {joined}:`",
                    "escreva um único caso: `case {joined}:`"
                ))
                .with_replacement(labels, joined)
        });
    }
}

/// A printed string that is nearly a variable's name, or that ends in one after `:` or `=`.
pub(crate) fn printed_name(text: &str, literal: Span, checker: &mut Checker<'_>) {
    let Some((before, letters)) = text.trim_end().rsplit_once('#') else { return };
    let is_name = letters.chars().all(|c| c.is_alphanumeric() || c == '_');
    let is_value = before.trim().is_empty() || before.trim_end().ends_with([':', '=']);
    if !is_name || !is_value || !checker.is_advising() {
        return;
    }
    let written = format!("#{letters}");
    let is_near = |name: &Name<'_>| {
        name.text.eq_ignore_ascii_case(&written)
            || letters.len() > 2 && !letters.starts_with(|c: char| c.is_ascii_digit())
    };
    let Some(Name { text: name, span }) = checker.nearest_variable(&written).filter(is_near) else {
        return;
    };
    let message = text!(
        "this prints the text `{written}`, not a value",
        "isto imprime o texto `{written}`, não um valor"
    );
    let advice = Diagnostic::advice(codes::NAME_PRINTED_AS_TEXT, literal, message)
        .with_related(span, text!("declared here", "declarada aqui"));
    checker.advise(if text == written {
        advice
            .with_label(text!("did you mean `{name}`?", "você quis dizer `{name}`?"))
            .with_replacement(literal, name)
    } else {
        let after = &text[before.len() + written.len()..];
        let pieces = [quoted(before, '"'), name.into(), quoted(after, '"')];
        let pieces: Vec<_> = pieces.into_iter().filter(|piece| piece != "\"\"").collect();
        advice
            .with_label(text!(
                "print the variable by itself: `printf({name});`",
                "imprima a variável sozinha: `printf({name});`"
            ))
            .with_replacement(literal, pieces.join("); printf("))
    });
}

/// `for (int #i = 10; #i < 0; …)`
pub(crate) fn never_runs(c_style: &For<'_>) -> Option<Diagnostic> {
    let integer = |expr: &Node<Expr<'_>>| match expr.kind {
        Expr::Literal(Literal::Integer(number)) => Some(number.integer()),
        _ => None,
    };
    let (Stmt::Declaration(_, counter, Some(Value::Expr(start)))
    | Stmt::Assign(counter, Value::Expr(start))) = c_style.first.kind
    else {
        return None;
    };
    let Expr::Binary(Binary { left: Node { kind: Expr::Variable(tested), .. }, operator, right }) =
        c_style.condition.kind
    else {
        return None;
    };
    let name = counter.text;
    let start = integer(start)?;
    let end = integer(right)?;
    let runs = match operator.kind {
        Infix::Less => start < end,
        Infix::LessOrEqual => start <= end,
        Infix::Greater => start > end,
        Infix::GreaterOrEqual => start >= end,
        Infix::Equal => start == end,
        _ => true,
    };
    if runs || tested.text != name {
        return None;
    }
    let message = text!("this loop never runs", "este laço nunca é executado");
    let sample = if start > end {
        format!("for (int {name} = {start}; {name} > {end}; {name} = {name} - 1)")
    } else {
        format!("for (int {name} = {start}; {name} <= {end}; {name} = {name} + 1)")
    };
    let advice = Diagnostic::advice(codes::LOOP_NEVER_RUNS, c_style.condition.span, message)
        .with_label(text!(
            "this is false from the start, when `{name}` is {start}",
            "isto é falso desde o início, quando `{name}` é {start}"
        ))
        .with_hint(text!(
            "the condition says when to go on, not when to stop: `{sample}`",
            "a condição diz quando continuar, não quando parar: `{sample}`"
        ));
    Some(advice)
}
