//! What an editor says of Valcode.

use polyc_frontend::{Declared, Handbook, SymbolKind, Term};

pub(crate) static HANDBOOK: Handbook =
    Handbook::new(TERMS).with_declaration(|Declared { name, kind, scalar, brackets, .. }| {
        let word = if kind == SymbolKind::Parameter { "" } else { "var " };
        format!("{word}{name}: {scalar}{brackets}")
    });

const TERMS: &[Term] = &[
    Term::statement("function", "function ‹f›(‹n: int›): ‹int› { … }").meaning(
        "Defines a function. It may call itself and the functions above it.",
        "Define uma função. Ela pode chamar a si mesma e as funções acima dela.",
    ),
    Term::statement("init", "function init(): ‹void› { … }").meaning(
        "The function where the program starts. It is the last of the file.",
        "A função principal: a execução começa por ela. É a última do arquivo.",
    ),
    Term::statement("return", "return ‹0›;"),
    Term::statement("var", "var ‹total›: ‹int› = ‹0›;").meaning(
        "Declares a variable. With no value, it starts as zero, `false`, `null` or an empty array.",
        "Declara uma variável. Sem valor inicial, ela começa com zero, `false`, `null` ou um vetor vazio.",
    ),
    Term::statement("if", "if ‹n > 0› { … }"),
    Term::statement("if else", "if ‹n > 0› { … } else { … }"),
    Term::statement("while", "while ‹n > 0› { … }"),
    Term::statement("for", "for ‹i› = ‹0›, ‹1›, ‹n› { … }").meaning(
        "Takes a start, a step and a stop, in that order. It runs while the counter, an `int` declared before, is less than the stop.",
        "Recebe o início, o passo e o fim, nessa ordem. Repete enquanto o contador, um `int` já declarado, for menor que o fim.",
    ),
    Term::statement("input", "input(‹n›);").meaning(
        "Reads a value from the input into each variable or element, in turn.",
        "Lê da entrada um valor para cada variável ou elemento, em ordem.",
    ),
    Term::statement("print", "print(\"‹%d›\", ‹n›);").meaning(
        "Prints its format, with a value for each `%d`, `%f`, `%c`, `%s` and `%b`, and ends the line.",
        "Imprime o formato, com um valor para cada `%d`, `%f`, `%c`, `%s` e `%b`, e pula a linha.",
    ),
    Term::statement("output", "output(\"‹%d›\", ‹n›);")
        .meaning("Another name for `print`.", "Outro nome de `print`."),
    Term::word("int", "var total: int = 0;"),
    Term::word("float", "var x: float = 7.5;"),
    Term::word("char", "var c: char = 'a';"),
    Term::word("string", "var s: string = \"Ana\";"),
    Term::word("bool", "var ok: bool = false;"),
    Term::word("void", "function f(): void { … }"),
    Term::word("true", "var ok: bool = true;"),
    Term::word("false", "var ok: bool = false;"),
    Term::word("null", "if s == null { … }").meaning(
        "A `string` or a `char` with no value. It differs from `\"\"`.",
        "Uma `string` ou um `char` sem valor. É diferente de `\"\"`.",
    ),
    Term::word("ung", "var n: int = ung 5;").meaning(
        "The negative of a number. Valcode has no `-` before a value.",
        "O oposto de um número. Valcode não usa `-` antes de um valor.",
    ),
    Term::word("ups", "var n: int = ups 5;").meaning(
        "The number itself, as `+` before a value.",
        "O próprio número, como `+` antes de um valor.",
    ),
    Term::word("not", "if not ok { … }")
        .meaning("True if its operand is false.", "Verdadeiro se o operando for falso."),
    Term::word("and", "if a > 0 and b > 0 { … }").meaning(
        "True if both sides are. It binds no tighter than `or`.",
        "Verdadeiro se os dois operandos forem verdadeiros. Tem a mesma precedência de `or`.",
    ),
    Term::word("or", "if a > 0 or b > 0 { … }").meaning(
        "True if either side is. It binds as tightly as `and`.",
        "Verdadeiro se pelo menos um operando for verdadeiro. Tem a mesma precedência de `and`.",
    ),
    Term::word("%", "var r: int = n % 2;").meaning(
        "The remainder of a division. It binds less tightly than `*` and `/`.",
        "O resto de uma divisão. Tem precedência menor que `*` e `/`.",
    ),
];
