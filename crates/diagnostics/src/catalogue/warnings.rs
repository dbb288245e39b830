//! What a specification forbids, but its authors' own programs do.

use super::example;

catalogue! {
    PASTED_PUNCTUATION = "W001" {
        title: "punctuation pasted from a document", "pontuação colada de um documento",
        cause: "Word processors and PDFs turn quotes, `>=`, `<=`, `!=` and `-` into typographic signs. polyc reads them as the plain ones, but other tools will not.",
            "Editores de texto e PDFs trocam aspas, `>=`, `<=`, `!=` e `-` por sinais tipográficos. O polyc os lê como os sinais comuns, mas outras ferramentas não.",
        example: example("pog", "print(“oi”);", "print(\"oi\");"),
    }
    OMITTED_SEMICOLON = "W002" {
        title: "a `;` left out at the end of a line", "um `;` omitido no fim da linha",
        cause: "Valcode and PogLang end a statement with `;`. At the end of a line or before `}` the meaning is clear without it, so the program still compiles.",
            "Valcode e PogLang terminam um comando com `;`. No fim de uma linha ou antes de `}` o sentido é claro sem ele, então o programa ainda compila.",
        example: example("pog", "print(1)", "print(1);"),
    }
    LATE_DECLARATION = "W003" {
        title: "a declaration after a statement", "uma declaração depois de um comando",
        cause: "neo-gorm declares variables at the start of their block, before its first statement.",
            "neo-gorm declara as variáveis no início do bloco, antes do primeiro comando.",
        example: example(
            "ng",
            "fn i32 main() {\n    printf(\"oi\");\n    i32 n;\n}",
            "fn i32 main() {\n    i32 n;\n    printf(\"oi\");\n}",
        ),
    }
    SINGLE_EQUALS = "W004" {
        title: "`=` used to compare", "`=` usado para comparar",
        cause: "In the condition of a PogLang `if` or `while`, a single `=` is read as `==`. Everywhere else it assigns.",
            "Na condição de um `if` ou `while` de PogLang, um único `=` é lido como `==`. Em qualquer outro lugar ele atribui.",
        example: example(
            "pog",
            "int n;\nif n = 0 { print(n); }",
            "int n;\nif n == 0 { print(n); }",
        ),
    }
    NARROWING = "W005" {
        title: "a value stored in a smaller type", "um valor guardado em um tipo menor",
        cause: "CGVLang converts a value to the type of its variable. A `real` loses its fraction in an `int`, and a `byte` keeps only the remainder by 256.",
            "CGVLang converte um valor para o tipo da variável. Um `real` perde a parte fracionária em um `int`, e um `byte` guarda só o resto da divisão por 256.",
        example: example("cgv", "int n = 2.5", "real n = 2.5"),
    }
    PUT_NUMBER = "W006" {
        title: "`put` of a number", "`put` de um número",
        cause: "CGVLang's `put` is defined for a `byte`, which it prints as a character. polyc also prints an `int` or a `real`, in digits, as the authors' compiler does.",
            "O `put` de CGVLang é definido para um `byte`, que ele imprime como caractere. O polyc também imprime um `int` ou um `real`, em dígitos, como faz o compilador dos autores.",
        example: example("cgv", "put(7)", "put('7')"),
    }
    BARE_NAME = "W007" {
        title: "a name without its `#`", "um nome sem o `#`",
        cause: "Every N.O.M.E name starts with `#`. A bare `a` is read as `#a`.",
            "Todo nome em N.O.M.E começa com `#`. Um `a` sozinho é lido como `#a`.",
        example: example("nome", "int a = 1;", "int #a = 1;"),
    }
    NEGATIVE_STEP = "W008" {
        title: "a `for` that cannot count down", "um `for` com passo negativo",
        cause: "Valcode's `for` runs while the counter is less than the stop value, whatever the step. Count down with `while`.",
            "O `for` de Valcode se repete enquanto o contador é menor que o limite, qualquer que seja o passo. Para uma contagem regressiva, use `while`.",
        example: example(
            "val",
            "function init(): void {\n    var i: int = 3;\n    for i, ung 1, 0 { print(\"%d\", i); }\n}",
            "function init(): void {\n    var i: int = 3;\n    while i > 0 { print(\"%d\", i); i = i - 1; }\n}",
        ),
    }
}
