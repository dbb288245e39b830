//! Faults in types.

use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};
use polyc_mir::{Scalar, Type};

use super::conversions::{Quoted, with_conversion};
use super::names::{DECLARED_HERE, DEFINED_HERE};
use super::{alternatives, brief, sample_for, write};
use crate::check::{Arrays, Demand};
use crate::syntax::{Infix, Name, Node, Number, Prefix};
use crate::{Lexicon, Role};

/// The language's types that pass `test`, as alternatives.
pub(super) fn type_list(test: impl Fn(Scalar) -> bool, lexicon: &Lexicon) -> Text {
    alternatives(lexicon.types.iter().filter(|&&(_, ty)| test(ty)).map(|(name, _)| name))
}

pub(crate) fn mismatch(
    value: Quoted<'_>,
    wanted: Type,
    why: Demand<'_>,
    lexicon: &Lexicon,
) -> Diagnostic {
    let expected = lexicon.type_name(wanted);
    let found = lexicon.type_name(value.ty);
    let message = text!(
        "expected `{expected}`, found `{found}`",
        "esperava-se `{expected}`, mas o valor é `{found}`"
    );
    let mut error =
        Diagnostic::error(codes::TYPE_MISMATCH, value.span, message).with_label(value.is(lexicon));
    let reason = match why {
        Demand::Variable(Name { text, span }) => Some((
            span,
            text!(
                "`{text}` is declared as `{expected}`",
                "`{text}` foi declarada como `{expected}`"
            ),
        )),
        Demand::ElementOf(Name { text, span }) => Some((
            span,
            text!(
                "the elements of `{text}` are `{expected}`",
                "os elementos de `{text}` são `{expected}`"
            ),
        )),
        Demand::Parameter(Name { text, span }) => Some((
            span,
            text!("the parameter `{text}` is `{expected}`", "o parâmetro `{text}` é `{expected}`"),
        )),
        Demand::Result(Name { text, span }) => {
            Some((span, text!("`{text}` returns `{expected}`", "`{text}` retorna `{expected}`")))
        }
        Demand::Neighbours => None,
    };
    if let Some((span, text)) = reason {
        error = error.with_related(span, text);
    }
    with_conversion(error, value, wanted, lexicon)
}

pub(crate) fn infix_operands(
    operator: Node<Infix>,
    spelling: &str,
    [left, right]: [Quoted<'_>; 2],
    takes: impl Fn(Scalar) -> bool,
    lexicon: &Lexicon,
) -> Diagnostic {
    let first = lexicon.type_name(left.ty);
    let second = lexicon.type_name(right.ty);
    let message = if left.ty == right.ty {
        text!("`{spelling}` does not work on `{first}`", "`{spelling}` não se aplica a `{first}`")
    } else {
        text!(
            "`{spelling}` cannot combine `{first}` and `{second}`",
            "`{spelling}` não pode ser usado entre `{first}` e `{second}`"
        )
    };
    let is_taken = |value: Quoted<'_>| !value.ty.is_array() && takes(value.ty.scalar());
    let list = type_list(&takes, lexicon);
    let label = if is_taken(left) && is_taken(right) {
        text!("both sides must have one type", "os dois lados precisam ter o mesmo tipo")
    } else {
        text!("it takes {list}", "aceita {list}"; list)
    };
    let gist = match [left, right].into_iter().find(|&side| !is_taken(side)) {
        Some(side) => not_on(&lexicon.type_name(side.ty)),
        None => text!("types must match", "exige tipos iguais"),
    };
    let error = Diagnostic::error(codes::OPERAND_TYPES, operator.span, message)
        .with_gist(gist)
        .with_label(label)
        .with_related(left.span, left.is(lexicon))
        .with_related(right.span, right.is(lexicon));
    let is_joining =
        operator.kind == Infix::Add && [left, right].iter().any(|side| side.ty == Scalar::Str);
    if operator.kind.is_ordering() && left.ty == Scalar::Bool && left.text.contains(['<', '>']) {
        let and = lexicon.choose("&& and e").unwrap_or_default();
        let [a, b, c] = ["a", "b", "c"].map(|name| lexicon.name(name));
        error.with_hint(text!(
            "comparisons do not chain: write `{a} < {b} {and} {b} < {c}`",
            "não se pode encadear comparações: escreva `{a} < {b} {and} {b} < {c}`"
        ))
    } else if is_joining && let Some(join) = lexicon.word(Role::Join) {
        let string = lexicon.type_name(Scalar::Str.into());
        let cast =
            lexicon.word(Role::Cast).map(|cast| format!(" {cast} {string}")).unwrap_or_default();
        error
            .with_hint(text!(
                "strings are joined with `{join}`, as in `\"n = \" {join} n{cast}`",
                "strings são concatenadas com `{join}`, como em `\"n = \" {join} n{cast}`"
            ))
            .with_replacement(operator.span, join)
    } else if is_taken(left) && right.respelt(left.ty, lexicon).is_some() && left.ty != right.ty {
        with_conversion(error, right, left.ty, lexicon)
    } else if is_taken(right) && left.respelt(right.ty, lexicon).is_some() && left.ty != right.ty {
        with_conversion(error, left, right.ty, lexicon)
    } else if operator.kind == Infix::Add
        && [left, right].iter().any(|side| side.text.starts_with('"'))
    {
        error.with_hint(text!(
            "strings cannot be joined: print each piece by itself",
            "não se pode concatenar strings: imprima cada parte separadamente"
        ))
    } else if left.ty.is_array() || right.ty.is_array() {
        error.with_hint(each_element())
    } else if is_taken(left) && (!is_taken(right) || left.ty.scalar() > right.ty.scalar()) {
        // The value to convert is the one that loses nothing by it.
        with_conversion(error, right, left.ty, lexicon)
    } else if is_taken(right) {
        with_conversion(error, left, right.ty, lexicon)
    } else {
        error
    }
}

pub(crate) fn prefix_operand(
    operator: Node<Prefix>,
    spelling: &str,
    operand: Quoted<'_>,
    takes: impl Fn(Scalar) -> bool,
    lexicon: &Lexicon,
) -> Diagnostic {
    let error =
        single_operand(operator.span, spelling, operand, type_list(takes, lexicon), lexicon);
    if operator.kind != Prefix::Not {
        return error;
    }
    let a = lexicon.name("a");
    let b = lexicon.name("b");
    error.with_hint(text!(
        "to negate a comparison, put it in parentheses: `{spelling} ({a} < {b})`",
        "para negar uma comparação, ponha-a entre parênteses: `{spelling} ({a} < {b})`"
    ))
}

pub(crate) fn logical_operand(
    span: Span,
    spelling: &str,
    operand: Quoted<'_>,
    lexicon: &Lexicon,
) -> Diagnostic {
    let x = lexicon.name("x");
    let equal = lexicon.equal();
    single_operand(
        span,
        spelling,
        operand,
        alternatives([lexicon.type_name(Scalar::Bool.into())]),
        lexicon,
    )
    .with_hint(text!(
        "each side is a whole condition, as in `{x} {equal} 1 {spelling} {x} {equal} 2`",
        "cada lado é uma condição completa, como em `{x} {equal} 1 {spelling} {x} {equal} 2`"
    ))
}

fn not_on(ty: &str) -> Text {
    text!("not on `{ty}`", "não aceita `{ty}`")
}

fn single_operand(
    span: Span,
    spelling: &str,
    operand: Quoted<'_>,
    takes: Text,
    lexicon: &Lexicon,
) -> Diagnostic {
    let found = lexicon.type_name(operand.ty);
    let message =
        text!("`{spelling}` does not work on `{found}`", "`{spelling}` não se aplica a `{found}`");
    Diagnostic::error(codes::OPERAND_TYPES, span, message)
        .with_gist(not_on(&found))
        .with_label(text!("it takes {takes}", "aceita {takes}"; takes))
        .with_related(operand.span, operand.is(lexicon))
}

/// `equals` is the `=` in the condition, if it has one.
pub(crate) fn condition(value: Quoted<'_>, equals: Option<Span>, lexicon: &Lexicon) -> Diagnostic {
    let found = lexicon.type_name(value.ty);
    let truth = lexicon.type_name(Scalar::Bool.into());
    let differs = lexicon.not_equal();
    let message = text!(
        "a condition must be `{truth}`, not `{found}`",
        "uma condição precisa ser `{truth}`, não `{found}`"
    );
    let error =
        Diagnostic::error(codes::CONDITION_TYPE, value.span, message).with_label(value.is(lexicon));
    let text = brief(value.text);
    match (equals, value.respelt(Scalar::Bool.into(), lexicon)) {
        (Some(equals), _) => error
            .with_hint(text!(
                "`=` assigns; to compare, write `==`",
                "`=` atribui; para comparar, escreva `==`"
            ))
            .with_replacement(equals, "=="),
        (None, Some(truth)) => error.with_hint(write(&truth)).with_replacement(value.span, truth),
        (None, None)
            if value.ty.is_array()
                || !value.ty.scalar().is_integer()
                || value.ty == Scalar::Char =>
        {
            error.with_hint(text!("compare it with something", "compare-o com algum valor"))
        }
        (None, None) => error
            .with_hint(text!(
                "compare it: `{text} {differs} 0`",
                "faça a comparação: `{text} {differs} 0`"
            ))
            .with_replacement(value.span.after(), format!(" {differs} 0")),
    }
}

pub(crate) fn out_of_range(
    span: Span,
    written: &str,
    number: Number<'_>,
    ty: Scalar,
    lexicon: &Lexicon,
) -> Diagnostic {
    let written = brief(written);
    let name = lexicon.type_name(ty.into());
    let message = text!("`{written}` does not fit in `{name}`", "`{written}` não cabe em `{name}`");
    let error = Diagnostic::error(codes::LITERAL_OUT_OF_RANGE, span, message);
    if ty.is_float() {
        let digits = if ty == Scalar::F32 { 39 } else { 309 };
        return error.with_label(text!(
            "the largest `{name}` has {digits} digits before the point",
            "o maior `{name}` tem {digits} dígitos antes do ponto"
        ));
    }
    let (least, most) = ty.range().into_inner();
    let holds = |other: Scalar| {
        other.is_integer() && other != ty && other.range().contains(&number.integer())
    };
    let others = lexicon.types.iter().any(|&(_, other)| holds(other)).then(|| {
        let others = type_list(holds, lexicon);
        text!("it fits in {others}", "ele cabe em {others}"; others)
    });
    error
        .with_label(text!(
            "`{name}` goes from {least} to {most}",
            "`{name}` vai de {least} a {most}"
        ))
        .with_hint(others)
}

pub(crate) fn counter_type(
    name: Name<'_>,
    declared: Span,
    wanted: &str,
    found: &str,
) -> Diagnostic {
    let message = text!(
        "a loop's counter must be `{wanted}`",
        "o contador de um laço precisa ser `{wanted}`"
    );
    Diagnostic::error(codes::TYPE_MISMATCH, name.span, message)
        .with_label(text!("this is `{found}`", "isto é `{found}`"))
        .with_related(declared, DECLARED_HERE)
}

fn each_element() -> Text {
    text!("work on its elements one by one, in a loop", "trate os elementos um a um, em um laço")
}

pub(crate) fn whole_array(value: Quoted<'_>, lexicon: &Lexicon) -> Diagnostic {
    let message = text!("a whole array cannot be used here", "aqui não se pode usar o vetor todo");
    let string = lexicon.types.iter().find(|&&(_, ty)| ty == Scalar::Str);
    let hint = match string {
        Some((string, _)) if value.ty == Type::Array(Scalar::Char) => text!(
            "to hold text, declare the variable as `{string}`",
            "para guardar um texto, declare a variável como `{string}`"
        ),
        _ => each_element(),
    };
    Diagnostic::error(codes::WHOLE_ARRAY, value.span, message)
        .with_label(value.is(lexicon))
        .with_hint(hint)
}

pub(crate) fn nested_array(span: Span, lexicon: &Lexicon) -> Diagnostic {
    let title = lexicon.title;
    let message = text!(
        "an array cannot hold arrays in {title}",
        "um vetor não pode conter vetores em {title}"
    );
    Diagnostic::error(codes::WHOLE_ARRAY, span, message)
        .with_label(text!("this is an array", "isto é um vetor"))
        .with_hint(matrix())
}

pub(super) fn matrix() -> Text {
    text!(
        "keep a matrix in one array, row after row: `m[row * columns + column]`",
        "guarde uma matriz em um único vetor, linha após linha: `m[linha * colunas + coluna]`"
    )
}

pub(crate) fn not_an_array(
    value: Quoted<'_>,
    declared: Option<Span>,
    lexicon: &Lexicon,
) -> Diagnostic {
    let title = lexicon.title;
    let text = brief(value.text);
    let message = text!("`{text}` is not an array", "`{text}` não é um vetor");
    let mut error =
        Diagnostic::error(codes::NOT_AN_ARRAY, value.span, message).with_label(value.is(lexicon));
    let hint = match value.ty.scalar() {
        Scalar::Str => Some(text!(
            "a string in {title} has no elements and no length",
            "uma string em {title} não tem elementos nem tamanho"
        )),
        _ if value.text.ends_with(']') => Some(matrix()),
        _ => None,
    };
    if value.ty == Scalar::Str {
        error = error.with_gist(text!("strings are not arrays", "string não é vetor"));
    }
    if let Some(span) = declared {
        error = error.with_related(span, DECLARED_HERE);
    }
    error.with_hint(hint)
}

pub(crate) fn index_type(value: Quoted<'_>, indices: &[Scalar], lexicon: &Lexicon) -> Diagnostic {
    let list = type_list(|ty| indices.contains(&ty), lexicon);
    let message = text!(
        "an index or a length must be {list}",
        "um índice ou um tamanho precisa ser {list}"; list
    );
    Diagnostic::error(codes::TYPE_MISMATCH, value.span, message).with_label(value.is(lexicon))
}

pub(crate) fn empty_array(span: Span, arrays: Arrays) -> Diagnostic {
    let (message, label) = match arrays {
        Arrays::Fixed => (
            text!(
                "an array expression needs at least one element",
                "uma lista de valores precisa de pelo menos um elemento"
            ),
            text!(
                "for an array of zeros, give its length in the type",
                "para um vetor de zeros, indique o tamanho no tipo"
            ),
        ),
        Arrays::Growable => (
            text!("an empty array makes no sense here", "um vetor vazio não faz sentido aqui"),
            text!("nothing here asks for an array", "nada aqui pede um vetor"),
        ),
    };
    Diagnostic::error(codes::UNKNOWN_ARRAY_SHAPE, span, message).with_label(label)
}

pub(crate) fn array_length(span: Span, found: i128, wanted: i128, declared: Span) -> Diagnostic {
    let message = text!(
        "expected an array of length {wanted}, found one of length {found}",
        "esperava-se um vetor de tamanho {wanted}, mas este tem tamanho {found}"
    );
    Diagnostic::error(codes::ARRAY_LENGTH, span, message)
        .with_label(text!("its length is {found}", "o tamanho é {found}"))
        .with_related(
            declared,
            text!("the length is set to {wanted} here", "o tamanho é fixado em {wanted} aqui"),
        )
}

pub(crate) fn argument_count(
    span: Span,
    given: usize,
    function: Name<'_>,
    parameters: &[&str],
) -> Diagnostic {
    let name = function.text;
    let list = parameters.join(", ");
    let takes = match parameters.len() {
        0 => text!("no arguments", "nenhum argumento"),
        1 => text!("1 argument", "1 argumento"),
        count => text!("{count} arguments", "{count} argumentos"),
    };
    let message = text!(
        "`{name}` takes {takes}, not {given}",
        "`{name}` espera {takes}, e recebeu {given}"; takes
    );
    let list = brief(&list);
    Diagnostic::error(codes::ARGUMENT_COUNT, span, message)
        .with_label(text!("call it as `{name}({list})`", "chame-a como `{name}({list})`"))
        .with_related(function.span, DEFINED_HERE)
}

pub(crate) fn no_value(span: Span, function: Name<'_>) -> Diagnostic {
    let name = function.text;
    let message = text!("`{name}` returns no value", "`{name}` não retorna valor");
    Diagnostic::error(codes::NO_VALUE, span, message)
        .with_label(text!("a value is needed here", "aqui é preciso um valor"))
        .with_related(
            function.span,
            text!("defined with no result", "definida sem tipo de retorno"),
        )
}

pub(crate) fn missing_return(
    function: Name<'_>,
    closing: Span,
    result: &str,
    lexicon: &Lexicon,
) -> Diagnostic {
    let word = lexicon.word(Role::Return).unwrap_or("return");
    let name = function.text;
    let message =
        text!("`{name}` can end without a `{word}`", "`{name}` pode terminar sem um `{word}`");
    Diagnostic::error(codes::MISSING_RETURN, function.span, message)
        .with_label(text!(
            "it must return `{result}` on every path",
            "ela precisa retornar `{result}` em todos os caminhos"
        ))
        .with_related(
            closing,
            text!("add a `{word}` before this", "acrescente um `{word}` antes disto"),
        )
}

pub(crate) fn needless_result(span: Span, function: Name<'_>, lexicon: &Lexicon) -> Diagnostic {
    let word = lexicon.word(Role::Return).unwrap_or("return");
    let message = text!("this `{word}` cannot have a value", "este `{word}` não pode ter um valor");
    let error = Diagnostic::error(codes::RETURN_MISMATCH, span, message)
        .with_label(text!(
            "remove it, or declare a result type",
            "remova-o, ou declare um tipo de retorno"
        ))
        .with_hint(sample_for(Role::Function, lexicon));
    // Statements outside functions have no header to point at.
    if function.span.start == function.span.end {
        return error;
    }
    error.with_related(
        function.span,
        text!("defined with no result", "definida sem tipo de retorno"),
    )
}

pub(crate) fn missing_result(
    span: Span,
    function: Name<'_>,
    result: &str,
    lexicon: &Lexicon,
) -> Diagnostic {
    let word = lexicon.word(Role::Return).unwrap_or("return");
    let name = function.text;
    let message = text!("this `{word}` needs a value", "este `{word}` precisa de um valor");
    Diagnostic::error(codes::RETURN_MISMATCH, span, message)
        .with_label(text!(
            "add a value of type `{result}`",
            "acrescente um valor do tipo `{result}`"
        ))
        .with_related(
            function.span,
            text!("`{name}` returns `{result}`", "`{name}` retorna `{result}`"),
        )
}
