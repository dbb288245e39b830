//! What students write in N.O.M.E, and how it is mended.

use polyc_diagnostics::codes;
use polyc_frontend::Rewrite;

pub(crate) static REWRITES: &[Rewrite] = &[
    Rewrite::new(&[("$start $type $items ;", "$type $item;")])
        .of(&[codes::FOREIGN_HABIT])
        .because("N.O.M.E declares one name at a time", "N.O.M.E declara um nome de cada vez")
        .in_short("one per declaration", "uma por declaração"),
    Rewrite::new(&[
        ("$start read ( $format , $items ) ;", "$item = read();"),
        ("$start read ( $items ) ;", "$item = read();"),
    ])
    .because(
        "`read()` takes nothing: its result is assigned to a variable",
        "`read()` não recebe nada: o resultado dele é atribuído a uma variável",
    ),
    Rewrite::new(&[("printf ( $pieces ) ;", "printf($item);")])
        .of(&[codes::FOREIGN_HABIT])
        .because(
            "`printf` takes one value, and no format",
            "`printf` recebe um só valor, e não aceita formato",
        ),
    Rewrite::new(&[
        ("println|escreval|writeln|puts ( )", "printf(\"\\n\")"),
        ("println|escreval|writeln|puts ( $list )", "printf($list); printf(\"\\n\")"),
        (
            "(|@and|@or|=|+|-|$comparison ‹ $operand %|mod $operand2 ›",
            "($operand - $operand / $operand2 * $operand2)",
        ),
        ("‹ default › :", "case (1 == 1)"),
        ("case $value ‹ ; ›", ":"),
        ("read ‹ › ;", "()"),
        ("switch ‹ $name › {", "($name)"),
    ]),
    Rewrite::new(&[("$start ‹ @declare › $name =", "$guess")]).guessed(),
    Rewrite::new(&[("$start ‹ $name › =", "$guess $name")])
        .of(&[codes::UNKNOWN_VARIABLE])
        .guessed(),
];
