//! What students write in CGVLang, and how it is mended.

use polyc_diagnostics::codes;
use polyc_frontend::Rewrite;

pub(crate) static REWRITES: &[Rewrite] = &[
    Rewrite::new(&[("$start $type $items $end", "$type $item")])
        .of(&[codes::UNEXPECTED_TOKEN])
        .because("CGVLang declares one name at a time", "CGVLang declara um nome de cada vez")
        .in_short("one per declaration", "uma por declaração"),
    Rewrite::new(&[("get ( $items )", "get($item)")])
        .of(&[codes::UNEXPECTED_TOKEN])
        .because("`get` reads one variable at a time", "`get` lê uma variável de cada vez"),
    Rewrite::new(&[("put ( $letters )", "put($item)")])
        .of(&[codes::FOREIGN_HABIT, codes::BAD_CHARACTER]),
    Rewrite::new(&[("put ( $letters )", "put($item)")])
        .of(&[codes::UNEXPECTED_TOKEN])
        .because("`put` prints one thing at a time", "`put` imprime um valor de cada vez"),
    Rewrite::new(&[
        ("println|escreval|writeln|puts ( )", "put('\\n')"),
        ("println|escreval|writeln|puts ( $list )", "put($list) put('\\n')"),
        ("maybe not", "maybe_not"),
        ("do if", "doif"),
        ("true|verdadeiro", "1"),
        ("false|falso", "0"),
        ("bool|boolean|logico", "int"),
        ("(|@and|@or|= ‹ $operand !=|<> $operand2 › $end|@and|@or", "!($operand == $operand2)"),
        ("( ‹ $operand %|mod $operand2 !=|<> $number › )", "!($operand % $operand2 == $number)"),
        (
            "(|@and|@or|=|+|-|$comparison ‹ $operand %|mod $operand2 ›",
            "($operand - $operand / $operand2 * $operand2)",
        ),
    ]),
    Rewrite::new(&[
        ("sqrt|raizq ( $value )", "($(value) ** 0.5)"),
        ("pow ( $value , $value2 )", "($(value) ** $(value2))"),
    ])
    .of(&[codes::UNKNOWN_VARIABLE, codes::UNEXPECTED_TOKEN])
    .because(
        "CGVLang has no functions: a power or a root is written with `**`",
        "CGVLang não tem funções: potência e raiz se escrevem com `**`",
    ),
    Rewrite::new(&[
        (
            "for ( int| $name = $value ; $name < $value2 ; $increment )",
            "do_it_again_until($name, $value, $value2, 1)",
        ),
        (
            "for ( int| $name = $value ; $name <= $value2 ; $increment )",
            "do_it_again_until($name, $value, $value2 + 1, 1)",
        ),
        ("do_it_again_until ( $name , $value , $value2 ‹ › )", ", 1"),
    ])
    .because(
        "`do_it_again_until` takes a counter, a start, an end that is left out, and a step",
        "`do_it_again_until` recebe o contador, o início, o fim (que fica de fora) e o passo",
    ),
    Rewrite::new(&[("‹ do_it_again_until ( $value ) › {", "do_it_again(!$(value))")]).because(
        "`do_it_again_until` counts; the loop with a condition is `do_it_again`",
        "`do_it_again_until` é o laço com contador; o laço com condição é `do_it_again`",
    ),
    Rewrite::refusing(&["‹ for ( $list ; ›"])
        .because(
            "CGVLang has no `for` like C's: its loop only counts",
            "CGVLang não tem o `for` de C: o laço só conta",
        )
        .in_short("counted loops only", "só laço com contador"),
    Rewrite::refusing(&["put ( $string ‹ , ›"])
        .because(
            "`put` takes one value, and no format",
            "`put` recebe um só valor, e não aceita formato",
        )
        .in_short("no formats", "sem formatos"),
];
