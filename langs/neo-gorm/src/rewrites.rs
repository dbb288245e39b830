//! What students write in neo-gorm, and how it is mended.

use polyc_diagnostics::codes;
use polyc_frontend::Rewrite;

pub(crate) static REWRITES: &[Rewrite] = &[
    Rewrite::new(&[
        ("$start ‹ $type $name › ( $list ) {", "fn $type $name"),
        ("$start ‹ void › $name ( $list ) {", "fn"),
        ("fn ‹ $name ( $list ) ->|: $type ›", "$type $name($list)"),
        ("fn $name ( $list ) ‹ ->|: void ›", ""),
    ])
    .because(
        "a function's header is `fn`, any result type, its name and its parameters",
        "o cabeçalho de uma função é `fn`, o tipo de retorno (se houver), o nome e os parâmetros",
    ),
    Rewrite::new(&[("fn ‹ void ›", ""), ("$type [ $list ] $name", "$type $name[$list]")]),
    Rewrite::new(&[("fn ‹ main › ( )", "i32 main")]).of(&[codes::ENTRY_SIGNATURE]),
    Rewrite::new(&[("fn ‹ $name › (", "$guess $name")]).of(&[codes::RETURN_MISMATCH]).guessed(),
    Rewrite::new(&[("$start ‹ @declare › $name =", "$guess")]).guessed(),
    Rewrite::new(&[("for ( ‹ $name › :", "$guess $name")])
        .guessed()
        .because(
            "a `for` declares its counter, with a type",
            "o `for` declara o contador, e falta o tipo dele",
        )
        .in_short("counter needs a type", "contador exige tipo"),
    Rewrite::new(&[("$start ‹ $name › =", "$guess $name")])
        .of(&[codes::UNKNOWN_VARIABLE])
        .guessed(),
    Rewrite::new(&[
        ("for ( $type $name ‹ = $value ; $name < $value2 ; $increment › )", ": $value, $value2"),
        (
            "for ( $type $name ‹ = $value ; $name <= $value2 ; $increment › )",
            ": $value, $value2 + 1",
        ),
        (
            "for ( $type $name ‹ = $value ; $name > $value2 ; $decrement › )",
            ": $value, $value2, -1",
        ),
        (
            "for ( $type $name ‹ = $value ; $name >= $value2 ; $decrement › )",
            ": $value, $value2 - 1, -1",
        ),
        ("for ( $type $name ‹ = › $value ,", ":"),
        ("for ( ‹ $name › =", "i32 $name"),
        ("para $name de $value ate $value2 faca|$end", "for (i32 $name : $value, $value2 + 1)"),
        ("for $name in range ( $value )", "for (i32 $name : 0, $value)"),
        ("for $name in range ( $value , $list )", "for (i32 $name : $value, $list)"),
    ])
    .because(
        "a `for` in neo-gorm takes a counter, a start, and an end that is left out",
        "o `for` de neo-gorm recebe o contador, o início e o fim, que fica de fora",
    ),
    Rewrite::new(&[
        ("println|escreval|writeln|puts ( )", "printf(\"\\n\")"),
        ("println|escreval|writeln|puts ( $list )", "printf($list); printf(\"\\n\")"),
    ]),
    Rewrite::new(&[
        ("( $type ) $operand", "$operand as $type"),
        ("$type ( $value )", "$(value) as $type"),
    ])
    .because("a conversion is written with `as`", "uma conversão se escreve com `as`"),
    Rewrite::new(&[
        ("$name . len|size|length ( )", "$name^"),
        ("$name . len|size|length", "$name^"),
    ]),
    Rewrite::new(&[("len|size|length|tamanho ( $name )", "$name^")]).of(&[codes::UNKNOWN_FUNCTION]),
    Rewrite::refusing(&["‹ for ( $list ; ›"])
        .because(
            "neo-gorm has no `for` like C's: its loop only counts",
            "neo-gorm não tem o `for` de C: o laço só conta",
        )
        .in_short("counted loops only", "só laço com contador"),
    Rewrite::refusing(&["fn ‹ $type › $name ("])
        .of(&[codes::UNEXPECTED_TOKEN])
        .because(
            "a function cannot return an array: pass it one to fill",
            "uma função não pode retornar um vetor: passe a ela um vetor para preencher",
        )
        .in_short("no array results", "não retorna vetores"),
    Rewrite::refusing(&["= ‹ [|{ ›"])
        .because(
            "neo-gorm has no lists of values: store the elements one by one",
            "neo-gorm não tem listas de valores: guarde os elementos um a um",
        )
        .in_short("no array literals", "sem literais de vetor"),
];
