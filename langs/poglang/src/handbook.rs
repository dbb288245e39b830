//! What an editor says of PogLang, and how it lays a program out.

use polyc_frontend::{Handbook, Style, Term};

pub(crate) static HANDBOOK: Handbook =
    Handbook::new(TERMS).with_style(Style::USUAL.with_tight_signs(&["..", "..="]));

const TERMS: &[Term] = &[
    Term::statement("fn", "fn ‹f›(‹int n›) -> ‹int› { … }").meaning(
        "Defines a function. Its result's type, if it has one, follows `->`.",
        "Define uma função. O tipo de retorno, se houver, vem depois de `->`.",
    ),
    Term::statement("fn main", "fn main() { … }"),
    Term::statement("return", "return ‹0›;"),
    Term::statement("let", "let ‹total› = ‹0›;").meaning(
        "Declares a variable with the type of its value. An array is copied.",
        "Declara uma variável com o tipo do valor inicial. Se ele for um vetor, é copiado.",
    ),
    Term::statement("int", "int ‹total› = ‹0›;"),
    Term::statement("int[]", "int[‹10›] ‹v›;"),
    Term::statement("if", "if ‹n > 0› { … }"),
    Term::statement("if else", "if ‹n > 0› { … } else { … }"),
    Term::statement("while", "while ‹n > 0› { … }"),
    Term::statement("do", "do { … } while ‹n > 0›;").meaning(
        "Runs its block once, and again while the condition is true.",
        "Executa o bloco uma vez e o repete enquanto a condição for verdadeira.",
    ),
    Term::statement("for", "for ‹i› in ‹0›..‹n› { … }").meaning(
        "Counts up by one through a range. The counter cannot be assigned to.",
        "Percorre um intervalo, de um em um. O contador não pode ser alterado.",
    ),
    Term::statement("print", "print(‹n›);").meaning(
        "Prints one value, or an array of `char` as text. It adds no line end.",
        "Imprime um valor, sem pular linha. Um vetor de `char` é impresso como texto.",
    ),
    Term::word("uint", "uint n = 5u;"),
    Term::word("float", "float x = 2.5f;"),
    Term::word("double", "double x = 7.5lf;"),
    Term::word("char", "char c = 'a';"),
    Term::word("bool", "bool ok = false;"),
    Term::word("void", "fn f() -> void { … }"),
    Term::word("true", "bool ok = true;"),
    Term::word("false", "bool ok = false;"),
    Term::word("in", "for i in 0..n { … }").meaning(
        "Stands between a loop's counter and its range.",
        "Fica entre o contador de um laço e o intervalo.",
    ),
    Term::word("..", "for i in 0..n { … }")
        .meaning("A range that leaves out its end.", "Um intervalo que não inclui o fim."),
    Term::word("..=", "for i in 1..=n { … }")
        .meaning("A range that includes its end.", "Um intervalo que inclui o fim."),
    Term::word("len", "let n = v.len();")
        .meaning("The length of an array, as an `int`.", "O tamanho de um vetor, do tipo `int`."),
];
