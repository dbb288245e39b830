//! The advice that more than one language gives.

use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};
use polyc_mir::{Function, Scalar, Stmt, Type};

use super::names::{DECLARED_HERE, DEFINED_HERE};
use super::{alternatives, brief, sample_for, write};
use crate::syntax::{Name, Node};
use crate::{Lexicon, Role};

pub(crate) fn does_nothing(
    entry: &Function,
    other: Option<&Function>,
    lexicon: &Lexicon,
) -> Diagnostic {
    let message = text!("this program does nothing", "este programa não faz nada");
    let name = &entry.name;
    let is_script = entry.span.start == entry.span.end;
    let label = match other {
        Some(_) if is_script => {
            text!("nothing here calls a function", "nada aqui chama uma função")
        }
        Some(_) => text!(
            "only `{name}` runs, and it calls no function",
            "só `{name}` é executada, e ela não chama nenhuma função"
        ),
        None if is_script => {
            text!("there is no statement to run", "não há nenhum comando para executar")
        }
        None => text!("`{name}` has no statement", "`{name}` não tem nenhum comando"),
    };
    let advice = Diagnostic::advice(codes::DOES_NOTHING, entry.span, message).with_label(label);
    match other {
        Some(other) => {
            advice.with_related(other.span, text!("this is never called", "isto nunca é chamado"))
        }
        None if is_script => advice.with_hint(text!(
            "if the editor shows a program, save the file",
            "se o editor mostra um programa, salve o arquivo"
        )),
        None => advice.with_hint(sample_for(Role::Print, lexicon)),
    }
}

pub(crate) fn dropped_value(span: Span) -> Diagnostic {
    let message = text!(
        "this value is computed and then dropped",
        "este valor é calculado e depois descartado"
    );
    Diagnostic::advice(codes::DROPPED_VALUE, span, message).with_label(text!(
        "store it in a variable, or print it",
        "guarde-o em uma variável, ou imprima-o"
    ))
}

pub(crate) fn dropped_comparison(span: Span, equals: Span, assign: &str) -> Diagnostic {
    dropped_value(span)
        .with_label(text!(
            "`==` compares; to assign, write `{assign}`",
            "`==` compara; para atribuir, escreva `{assign}`"
        ))
        .with_replacement(equals, assign)
}

pub(crate) fn arrow_assignment(arrow: Span, assign: &str) -> Diagnostic {
    let message = text!("`<-` does not assign", "`<-` não atribui");
    Diagnostic::advice(codes::ARROW_ASSIGNMENT, arrow, message)
        .with_label(write(assign))
        .with_hint(text!(
            "this is `<` and `-`: it compares with a negative value, and drops the result",
            "isto é `<` e `-`: compara com um valor negativo, e descarta o resultado"
        ))
        .with_replacement(arrow, assign)
}

pub(crate) fn idle_call(call: &Stmt, callee: &Function) -> Diagnostic {
    let name = brief(&callee.name);
    let (message, label) = match callee.result {
        Some(_) => (
            text!("the result of `{name}` is dropped", "o resultado de `{name}` é descartado"),
            text!("store it in a variable, or print it", "guarde-o em uma variável, ou imprima-o"),
        ),
        None => (
            text!(
                "this call of `{name}` changes nothing",
                "esta chamada de `{name}` não muda nada"
            ),
            text!("have it return a value, and store that", "faça-a retornar um valor, e guarde-o"),
        ),
    };
    Diagnostic::advice(codes::DROPPED_VALUE, call.site, message)
        .with_label(label)
        .with_related(callee.span, DEFINED_HERE)
        .with_hint(text!(
            "`{name}` changes only its own variables, and its parameters are copies",
            "`{name}` só muda as próprias variáveis, e os seus parâmetros são cópias"
        ))
}

/// `comparison` is what would compare in place of the `sign`, if that is sure.
pub(crate) fn assignment_as_condition(sign: Span, comparison: Option<&str>) -> Diagnostic {
    let message = text!(
        "this condition assigns, and does not compare",
        "esta condição atribui, e não compara"
    );
    let advice = Diagnostic::advice(codes::ASSIGNMENT_AS_CONDITION, sign, message);
    match comparison {
        Some(comparison) => advice
            .with_label(text!(
                "to compare, write `{comparison}`",
                "para comparar, escreva `{comparison}`"
            ))
            .with_replacement(sign, comparison),
        None => advice.with_label(text!(
            "to test for a difference, write `!(a == b)`",
            "para testar se são diferentes, escreva `!(a == b)`"
        )),
    }
}

pub(crate) fn never_runs(
    bounds: Span,
    [start, end, step]: [i128; 3],
    lexicon: &Lexicon,
) -> Diagnostic {
    let message = text!("this loop never runs", "este laço nunca é executado");
    let label = match step {
        _ if start == end => text!(
            "it starts at its end, {end}, which is left out",
            "ele já começa no limite, {end}, que fica de fora"
        ),
        ..0 => text!(
            "it counts down from {start}, which is already below {end}",
            "a contagem é regressiva e começa em {start}, que já é menor que {end}"
        ),
        _ => text!(
            "it counts up from {start}, which is already past {end}",
            "a contagem é crescente e começa em {start}, que já passou de {end}"
        ),
    };
    let advice = Diagnostic::advice(codes::LOOP_NEVER_RUNS, bounds, message).with_label(label);
    let title = lexicon.title;
    match lexicon.roles.countdown {
        Some(sample) if start > end => advice.with_hint(text!(
            "in {title} counting down goes like this: `{sample}`",
            "em {title} a contagem regressiva se escreve assim: `{sample}`"
        )),
        _ => advice,
    }
}

/// `end` and `step` are as the source writes them.
pub(crate) fn step_and_end_swapped(end: Node<&str>, step: Node<&str>) -> Diagnostic {
    let message = text!("this loop runs once at most", "este laço é executado no máximo uma vez");
    let (first, second, hint) = if step.span < end.span {
        (step, end, text!("the order is start, step, end", "a ordem é início, passo, fim"))
    } else {
        (end, step, text!("the order is start, end, step", "a ordem é início, fim, passo"))
    };
    let advice = Diagnostic::advice(codes::STEP_AND_END_SWAPPED, step.span, message)
        .with_label(text!("this is the step", "isto é o passo"))
        .with_related(end.span, text!("this is the end", "isto é o fim"))
        .with_hint(hint);
    if first.kind.contains('\n') || second.kind.contains('\n') {
        return advice;
    }
    advice.with_replacement(first.span, second.kind).with_replacement(second.span, first.kind)
}

pub(crate) fn name_in_text(
    literal: Span,
    written: &str,
    variable: Name<'_>,
    lexicon: &Lexicon,
) -> Diagnostic {
    let written = brief(written);
    let name = brief(variable.text);
    let message = text!("`{written}` is printed as it is", "`{written}` é impresso como está");
    Diagnostic::advice(codes::NAME_PRINTED_AS_TEXT, literal, message)
        .with_label(text!(
            "the value of `{name}` is not filled in",
            "o valor de `{name}` não é inserido aqui"
        ))
        .with_related(variable.span, DECLARED_HERE)
        .with_hint(sample_for(Role::Print, lexicon))
}

pub(crate) fn no_return(function: &Function, result: Type, lexicon: &Lexicon) -> Diagnostic {
    let name = brief(&function.name);
    let word = lexicon.word(Role::Return).unwrap_or("return");
    let default = match result {
        Type::Scalar(Scalar::Bool) => lexicon.word(Role::False).unwrap_or("0"),
        Type::Scalar(Scalar::Str | Scalar::Char) => lexicon.word(Role::Null).unwrap_or("\"\""),
        _ if result.is_array() => "[]",
        _ => "0",
    };
    let message = text!(
        "`{name}` has no `{word}`, so it always gives `{default}`",
        "`{name}` não tem `{word}`, então sempre retorna `{default}`"
    );
    let result = lexicon.type_name(result);
    Diagnostic::advice(codes::NO_RETURN, function.span, message)
        .with_label(text!("it is to return `{result}`", "ela deveria retornar `{result}`"))
        .with_related(
            function.end,
            text!("add a `{word}` before this", "acrescente um `{word}` antes disto"),
        )
}

/// `shadow` is a declaration inside the loop that shadows one of the condition's `variables`.
pub(crate) fn endless_loop(
    condition: Span,
    variables: &[&str],
    shadow: Option<Span>,
) -> Diagnostic {
    let mut names = variables.to_vec();
    names.sort_unstable();
    names.dedup();
    let names = alternatives(names.into_iter().take(4).map(brief));
    let message = text!(
        "once this loop starts, it never ends",
        "se o programa entrar neste laço, nunca sairá dele"
    );
    let advice = Diagnostic::advice(codes::ENDLESS_LOOP, condition, message).with_label(
        text!("nothing in the loop changes {names}", "nada no laço muda {names}"; names),
    );
    const SHADOWS: Text = Text::fixed(
        "this declares another variable of that name",
        "isto declara outra variável com esse nome",
    );
    match shadow {
        Some(span) => advice.with_related(span, SHADOWS),
        None => advice,
    }
}

/// `better` is the edit that keeps the fraction.
pub(crate) fn truncated_division(
    operator: Span,
    to: &str,
    better: Option<(Span, String)>,
) -> Diagnostic {
    let message = text!(
        "the fraction is dropped before the value becomes `{to}`",
        "a parte fracionária é descartada antes da conversão para `{to}`"
    );
    let advice = Diagnostic::advice(codes::TRUNCATED_DIVISION, operator, message).with_label(
        text!("this divides two integers: 7 / 2 is 3", "isto divide dois inteiros: 7 / 2 é 3"),
    );
    match better {
        Some((span, code)) => advice.with_hint(write(&code)).with_replacement(span, code),
        None => advice.with_hint(text!(
            "make both sides `{to}` before dividing",
            "converta os dois operandos para `{to}` antes de dividir"
        )),
    }
}
