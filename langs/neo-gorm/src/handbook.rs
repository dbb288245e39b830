//! What an editor says of neo-gorm, and how it lays a program out.

use polyc_frontend::{Declared, Handbook, Style, Term};

pub(crate) static HANDBOOK: Handbook =
    Handbook::new(TERMS).with_style(Style::USUAL.with_spaced_colon()).with_declaration(
        |Declared { name, scalar, brackets, .. }| format!("{scalar} {name}{brackets}"),
    );

const TERMS: &[Term] = &[
    Term::statement("fn", "fn ‹i32› ‹f›(‹i32 n›) { … }").meaning(
        "Defines a function. Its result's type, if it has one, comes before its name.",
        "Define uma função. O tipo de retorno, se houver, vem antes do nome.",
    ),
    Term::statement("fn main", "fn i32 main() { … }"),
    Term::statement("return", "return ‹0›;"),
    Term::statement("i32", "i32 ‹total› = ‹0›;"),
    Term::statement("i32[]", "i32 ‹v›[‹10›];"),
    Term::statement("if", "if (‹n > 0›) { … }"),
    Term::statement("if else", "if (‹n > 0›) { … } else { … }"),
    Term::statement("while", "while (‹n > 0›) { … }"),
    Term::statement("for", "for (i32 ‹i› : ‹0›, ‹n›) { … }").meaning(
        "Counts from the start up to the end, which it leaves out. A third value is the step, and may be negative. The counter cannot be assigned to.",
        "Conta do início até o fim, sem incluí-lo. Um terceiro valor é o passo, que pode ser negativo. O contador não pode ser alterado.",
    ),
    Term::statement("read", "read(‹n›);").meaning(
        "Reads a value from the input into each variable or element, in turn.",
        "Lê da entrada um valor para cada variável ou elemento, em ordem.",
    ),
    Term::statement("printf", "printf(\"‹%d›\\n\", ‹n›);").meaning(
        "Prints its format, with a value for each `%d`, `%f`, `%c` and `%s`. It adds no line end.",
        "Imprime o formato, com um valor para cada `%d`, `%f`, `%c` e `%s`. Para pular a linha, use `\\n`.",
    ),
    Term::word("u32", "u32 n = 0;"),
    Term::word("i64", "i64 total = 5000000000;"),
    Term::word("u64", "u64 n = v^;"),
    Term::word("f32", "f32 x = 2.5;"),
    Term::word("f64", "f64 x = 7.5;"),
    Term::word("char", "char c = 'a';"),
    Term::word("str", "str s = \"Ana\";"),
    Term::word("bool", "bool ok = false;"),
    Term::word("true", "bool ok = true;"),
    Term::word("false", "bool ok = false;"),
    Term::word("as", "f64 x = n as f64 / 2.0;").meaning(
        "Converts a value to another type. Nothing converts without it.",
        "Converte um valor para outro tipo. Não há conversão implícita.",
    ),
    Term::word("array", "i32 v[10];").meaning(
        "Reserved, with no use. An array is declared with its length after its name.",
        "Palavra reservada, sem uso. Um vetor é declarado com o tamanho depois do nome.",
    ),
    Term::word("^", "u64 n = v^;")
        .meaning("The length of an array, as a `u64`.", "O tamanho de um vetor, do tipo `u64`."),
    Term::word("..", "str s = \"n = \" .. n as str;"),
];
