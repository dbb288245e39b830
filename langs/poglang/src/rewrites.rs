//! What students write in PogLang, and how it is mended.

use polyc_diagnostics::codes;
use polyc_frontend::Rewrite;

const ONE_VALUE: &str = "`print` takes one value, and no format";
const UM_VALOR: &str = "`print` recebe um só valor, e não aceita formato";

pub(crate) static REWRITES: &[Rewrite] = &[
    Rewrite::new(&[
        ("$start ‹ $type $name ( $list ) › {", "fn $name($list) -> $type"),
        ("$start ‹ void › $name ( $list ) {", "fn"),
        ("fn ‹ $type $name ( $list ) › {", "$name($list) -> $type"),
        ("fn ‹ void › $name", ""),
        ("fn $name ( $list ) ‹ : › $type|void", " ->"),
    ])
    .because(
        "a function's header is `fn`, its name, its parameters, and any result type after `->`",
        "o cabeçalho de uma função é `fn`, o nome, os parâmetros e, se houver, `->` e o tipo de retorno",
    ),
    Rewrite::new(&[
        ("fn $name ( $list ) ‹ › {", " -> $guess"),
        ("fn $name ( $list ) -> ‹ void ›", "$guess"),
    ])
    .of(&[codes::RETURN_MISMATCH])
    .guessed(),
    Rewrite::new(&[("$start let $items ;", "let $item;")])
        .because("`let` declares one name at a time", "`let` declara um nome de cada vez"),
    Rewrite::new(&[("$start ‹ $name › =", "let $name")]).of(&[codes::UNKNOWN_VARIABLE]).guessed(),
    Rewrite::new(&[
        ("let ‹ mut ›", ""),
        ("‹ const › $name =", "let"),
        ("‹ string|str|cadeia › $name", "char[]"),
        ("$type $name [ $list ]", "$type[$list] $name"),
        ("$name . ‹ len|size|length ( ) ›", "len()"),
        ("$name . ‹ len|size|length ›", "len()"),
        ("print ( ‹ › )", "\"\\n\""),
        ("println|escreval|writeln|puts ( )", "print(\"\\n\")"),
        ("println|escreval|writeln|puts ( $list )", "print($list); print(\"\\n\")"),
    ]),
    Rewrite::new(&[("len|size|length|tamanho ( $name )", "$name.len()")])
        .of(&[codes::UNKNOWN_FUNCTION]),
    Rewrite::new(&[("‹ char › $name = $string", "char[]")]).of(&[codes::TYPE_MISMATCH]),
    Rewrite::new(&[("$number ‹ ›", "lf"), ("$number ‹ ›", "f")])
        .of(&[codes::MALFORMED_NUMBER])
        .guessed(),
    Rewrite::new(&[("print ( $pieces ) ;|$end", "print($item);")])
        .of(&[codes::UNEXPECTED_TOKEN, codes::OPERAND_TYPES])
        .because(ONE_VALUE, UM_VALOR),
    Rewrite::new(&[
        (
            "for ‹ (| int| $name = $value ; $name < $value2 ; $increment )| › {",
            "$name in $value..$value2",
        ),
        (
            "for ‹ (| int| $name = $value ; $name <= $value2 ; $increment )| › {",
            "$name in $value..=$value2",
        ),
        ("‹ para $name de $value ate $value2 › faca|{", "for $name in $value..=$value2"),
        ("for $name in ‹ $value to|ate $value2 › {", "$value..=$value2"),
        ("for $name in ‹ range ( $value ) ›", "0..$value"),
        ("for $name in ‹ range ( $value , $value2 ) ›", "$value..$value2"),
        ("for ‹ $type › $name in", ""),
        ("for $name ‹ :|= › $value {", " in"),
    ])
    .because(
        "a `for` in PogLang is a name, `in`, and a range such as `0..n` or `1..=n`",
        "o `for` de PogLang leva um nome, `in` e um intervalo, como `0..n` ou `1..=n`",
    ),
    Rewrite::new(&[
        ("‹ repita|repeat › {", "do"),
        ("} ‹ until|ate $value › $end", "while !$(value)"),
    ])
    .because(
        "a loop that tests last is `do`, a block, and `while` with the condition for going on",
        "o laço com teste no final é `do`, um bloco e `while`, com a condição para continuar",
    ),
    Rewrite::refusing(&["‹ for ( $list ; ›"])
        .because(
            "PogLang has no `for` like C's: its loop only counts",
            "PogLang não tem o `for` de C: o laço só conta",
        )
        .in_short("counted loops only", "só laço com contador"),
    Rewrite::refusing(&["for $name in $operand ..|..= $value ‹ ,|step|passo ›"])
        .because(
            "a `for` in PogLang has no step: use `while`",
            "o `for` de PogLang não tem passo: use `while`",
        )
        .in_short("no loop step", "laço sem passo"),
    Rewrite::refusing(&["for $name in $operand ‹ ,|{ ›"])
        .because(
            "a `for` in PogLang goes only through a range, such as `0..n` or `0..v.len()`",
            "o `for` de PogLang só percorre um intervalo, como `0..n` ou `0..v.len()`",
        )
        .in_short("ranges only", "só intervalos"),
    Rewrite::refusing(&["print ( $string ‹ , ›"])
        .because(ONE_VALUE, UM_VALOR)
        .in_short("no formats", "sem formatos"),
];
