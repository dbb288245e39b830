//! What students write in Valcode, and how it is mended.

use polyc_diagnostics::codes;
use polyc_frontend::Rewrite;

pub(crate) static REWRITES: &[Rewrite] = &[
    Rewrite::new(&[
        ("$start ‹ $type $name ( $list ) › {", "function $name($list): $type"),
        ("$start ‹ void $name ( $list ) › {", "function $name($list): void"),
        ("$start ‹ $name ( $list ) › {", "function $name($list): void"),
        ("function ‹ $type $name ( $list ) › {", "$name($list): $type"),
        ("function $name ( $list ) ‹ -> ›", ":"),
    ])
    .because(
        "a function's header is `function`, its name, its parameters, `:` and its result type",
        "o cabeçalho de uma função é `function`, o nome, os parâmetros, `:` e o tipo de retorno",
    ),
    Rewrite::new(&[
        ("function $name ( $list ) ‹ › {", ": void"),
        ("function $name ( $list ) ‹ › {", ": $guess"),
    ])
    .guessed(),
    Rewrite::new(&[("function $name ( $list ) : ‹ void ›", "$guess")])
        .of(&[codes::RETURN_MISMATCH])
        .guessed(),
    Rewrite::new(&[
        ("$start var $items : $type ;", "var $item: $type;"),
        ("$start var $name : $type $list ‹ , › $name2 :", "; var"),
        ("$start var $name : $type $list ‹ , $name2 ›", "; var $name2: $type"),
    ])
    .because("Valcode declares one name at a time", "Valcode declara um nome de cada vez")
    .in_short("one per declaration", "uma por declaração"),
    Rewrite::new(&[("(|, ‹ $name › , $list : $type", "$name: $type")])
        .because("each parameter has its own type", "cada parâmetro leva o seu próprio tipo"),
    Rewrite::new(&[("$start ‹ $name : $type ›", "var $name: $type")]).because(
        "a declaration in Valcode starts with `var`",
        "uma declaração em Valcode começa com `var`",
    ),
    Rewrite::new(&[
        ("$start $type $name [ $value ]", "var $name: $type[]"),
        ("$start $type $name", "var $name: $type"),
    ])
    .of(&[codes::FOREIGN_HABIT]),
    Rewrite::new(&[
        ("var|(|, ‹ $type $name [ ] ›", "$name: $type[]"),
        ("var|(|, ‹ $type $name ›", "$name: $type"),
        ("var $name ‹ › $type", ":"),
    ])
    .because("a type goes after its name and a `:`", "o tipo vem depois do nome, separado por `:`"),
    Rewrite::new(&[("var $name ‹ › =", ": $guess")])
        .guessed()
        .because("a variable needs its type", "falta o tipo da variável")
        .in_short("no type inference", "sem inferência de tipos"),
    Rewrite::new(&[("$start ‹ $name › =", "var $name: $guess")])
        .of(&[codes::UNKNOWN_VARIABLE])
        .guessed(),
    Rewrite::new(&[("‹ for $name › =", "var $name: int; for $name")])
        .of(&[codes::UNKNOWN_VARIABLE])
        .guessed(),
    Rewrite::new(&[
        (": $type [ ‹ $value › ]", ""),
        ("var ‹ $name [ $value ] : $type ›", "$name: $type[]"),
        ("print|output ( ‹ › )", "\"\""),
    ]),
    Rewrite::new(&[
        ("$start var $name : $type ‹ = input ( ) ›", "; input($name)"),
        ("$start var $name : $type ‹ = $type2 ( input ( ) ) ›", "; input($name)"),
        ("$start var $name : $type ‹ = input ( $string ) ›", "; print($string); input($name)"),
        (
            "$start var $name : $type ‹ = $type2 ( input ( $string ) ) ›",
            "; print($string); input($name)",
        ),
    ])
    .because(
        "`input` gives no value: it stores in the variable between its parentheses",
        "`input` não retorna valor: ele guarda na variável que vai entre os parênteses",
    ),
    Rewrite::refusing(&["‹ $type › ( input ("]).because(
        "`input` needs no conversion: declare the variable with its type, and pass it to `input`",
        "`input` não precisa de conversão: declare a variável com o tipo dela e passe-a para `input`",
    ),
    Rewrite::new(&[
        ("for ‹ ( $name = $value ; $name < $value2 ; $increment ) ›", "$name = $value, 1, $value2"),
        (
            "for ‹ ( $name = $value ; $name <= $value2 ; $increment ) ›",
            "$name = $value, 1, $value2 + 1",
        ),
        (
            "‹ for ( int $name = $value ; $name < $value2 ; $increment ) ›",
            "var $name: int; for $name = $value, 1, $value2",
        ),
        (
            "‹ for ( int $name = $value ; $name <= $value2 ; $increment ) ›",
            "var $name: int; for $name = $value, 1, $value2 + 1",
        ),
        ("‹ para $name de $value ate $value2 › faca|{", "for $name = $value, 1, $value2 + 1"),
        ("for $name ‹ in range ( $value ) ›", "= 0, 1, $value"),
        ("for $name ‹ in range ( $value , $value2 ) ›", "= $value, 1, $value2"),
        ("for $name = $value , ‹ $value2 › {", "1, $value2"),
    ])
    .because(
        "a `for` in Valcode takes a start, a step and a stop, which is left out",
        "o `for` de Valcode recebe o início, o passo e o limite, que fica de fora",
    ),
    Rewrite::new(&[("float ( $value )", "($(value) / 1.0)")]).because(
        "Valcode has no casts: only a division converts",
        "Valcode não tem conversão explícita: só a divisão converte",
    ),
    Rewrite::refusing(&["‹ for ( $list ; ›"])
        .because(
            "Valcode has no `for` like C's: its loop only counts",
            "Valcode não tem o `for` de C: o laço só conta",
        )
        .in_short("counted loops only", "só laço com contador"),
];
