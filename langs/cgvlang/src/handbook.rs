//! What an editor says of CGVLang, and how it lays a program out.

use polyc_frontend::{Handbook, Style, Term};

pub(crate) static HANDBOOK: Handbook = Handbook::new(TERMS)
    .with_style(Style::USUAL.with_indent(2).with_lone_braces().with_short_blocks());

const TERMS: &[Term] = &[
    Term::statement("int", "int ‹total› = ‹0›"),
    Term::statement("doif", "doif(‹n > 0›) { … }").meaning(
        "Runs its block only if the condition is true. Any value other than zero is true.",
        "Executa o bloco só se a condição for verdadeira. Todo valor diferente de zero é verdadeiro.",
    ),
    Term::statement("doif maybe_not", "doif(‹n > 0›) { … } maybe_not { … }"),
    Term::statement("do_it_again", "do_it_again(‹n > 0›) { … }"),
    Term::statement("do_it_again_until", "do_it_again_until(‹i›, ‹0›, ‹n›, ‹1›) { … }").meaning(
        "Takes a counter, a start, an end and a step. It stops short of the end, and a negative step counts down.",
        "Recebe o contador, o início, o fim e o passo. O fim não é incluído. Com passo negativo, a contagem é regressiva.",
    ),
    Term::statement("get", "get(‹n›)").meaning(
        "Reads a character into a `byte`, or a number into an `int` or a `real`.",
        "Lê um caractere, se a variável for `byte`, ou um número, se for `int` ou `real`.",
    ),
    Term::statement("put", "put(‹'A'›)").meaning(
        "Prints a `byte` as one character. It prints a number too, with a warning.",
        "Imprime um `byte` como um caractere. Também imprime um número, com um aviso.",
    ),
    Term::word("real", "real x = 7.5"),
    Term::word("byte", "byte c = 'A'").meaning(
        "A character, which is also a number from 0 to 255: `'A'` is `65b`.",
        "Um caractere, que também é um número de 0 a 255: `'A'` é `65b`.",
    ),
    Term::word("not", "doif(not (a == b)) { … }").meaning(
        "1 if the value is zero, and otherwise 0. It is also written `!`, and binds tightest of all.",
        "Vale 1 se o operando for zero; senão, 0. Também se escreve `!` e tem a maior precedência.",
    ),
    Term::word("and", "doif(a > 0 and b > 0) { … }").meaning(
        "1 if both sides are true, and otherwise 0. It is also written `&&`.",
        "Vale 1 se os dois operandos forem verdadeiros; senão, 0. Também se escreve `&&`.",
    ),
    Term::word("or", "doif(a > 0 or b > 0) { … }").meaning(
        "1 if either side is true, and otherwise 0. It is also written `||`.",
        "Vale 1 se pelo menos um operando for verdadeiro; senão, 0. Também se escreve `||`.",
    ),
    Term::word("**", "int n = 2 ** 10")
        .meaning("A power. It groups to the right.", "Potenciação. É associativa à direita."),
];
