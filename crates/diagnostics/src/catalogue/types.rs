//! Faults in types, in format strings, and in MIR text.

use super::example;

catalogue! {
    TYPE_MISMATCH = "E301" {
        title: "a value of the wrong type", "um valor do tipo errado",
        cause: "A variable, a parameter and a result each take one type. Only CGVLang converts by itself: in the other languages even `1` and `1.0` are of different types.",
            "Uma variável, um parâmetro e um resultado aceitam um único tipo. Só CGVLang converte sozinha: nas outras linguagens até `1` e `1.0` são de tipos diferentes.",
        example: example("pog", "float x = 1;", "float x = 1.0f;"),
    }
    OPERAND_TYPES = "E302" {
        title: "an operator on the wrong types", "um operador com os tipos errados",
        cause: "Each operator takes certain types, and as a rule both of its operands have the same one.",
            "Cada operador aceita certos tipos, e em geral os dois operandos são do mesmo tipo.",
        example: example("pog", "print(1.5f + 2);", "print(1.5f + 2.0f);"),
    }
    CONDITION_TYPE = "E303" {
        title: "a condition that is not a `bool`", "uma condição que não é `bool`",
        cause: "Outside CGVLang a number is neither true nor false. Compare it with something.",
            "Fora de CGVLang um número não é verdadeiro nem falso. Compare-o com algum valor.",
        example: example(
            "pog",
            "int n = 1;\nif n { print(n); }",
            "int n = 1;\nif n != 0 { print(n); }",
        ),
    }
    LITERAL_OUT_OF_RANGE = "E304" {
        title: "a number that does not fit its type", "um número que não cabe no seu tipo",
        cause: "Each numeric type has a range, and a literal must be inside it. Unsigned types have no negative values.",
            "Cada tipo numérico tem um intervalo, e um literal precisa estar dentro dele. Tipos sem sinal não têm valores negativos.",
        example: example("pog", "int n = 3000000000;", "uint n = 3000000000;"),
    }
    ARGUMENT_COUNT = "E305" {
        title: "the wrong number of arguments", "o número errado de argumentos",
        cause: "A call gives one argument for each of the function's parameters, in the same order.",
            "Uma chamada passa um argumento para cada parâmetro da função, na mesma ordem.",
        example: example(
            "pog",
            "fn soma(int a, int b) -> int { return a + b; }\nprint(soma(1));",
            "fn soma(int a, int b) -> int { return a + b; }\nprint(soma(1, 2));",
        ),
    }
    NO_VALUE = "E306" {
        title: "the result of a function that has none",
            "o uso do valor de uma função que não retorna nada",
        cause: "A function with no result type can be called as a statement, but gives nothing to store, print or compute with.",
            "Uma função sem tipo de retorno pode ser chamada como um comando, mas não produz nada para guardar, imprimir ou calcular.",
        example: example(
            "pog",
            "fn oi() { print(1); }\nlet n = oi();",
            "fn oi() { print(1); }\noi();",
        ),
    }
    MISSING_RETURN = "E307" {
        title: "a path with no `return`", "um caminho sem `return`",
        cause: "In neo-gorm and PogLang a function with a result returns one on every path. An `if` with no `else` may be skipped, and so may any loop but `while true`.",
            "Em neo-gorm e PogLang uma função com tipo de retorno precisa retornar um valor em todos os caminhos. Um `if` sem `else` pode não ser executado, assim como qualquer laço que não seja `while true`.",
        example: example(
            "pog",
            "fn sinal(int n) -> int {\n    if n > 0 { return 1; }\n}\nprint(sinal(2));",
            "fn sinal(int n) -> int {\n    if n > 0 { return 1; }\n    return 0;\n}\nprint(sinal(2));",
        ),
    }
    RETURN_MISMATCH = "E308" {
        title: "a `return` that disagrees with its function",
            "um `return` que não combina com a sua função",
        cause: "`return` has a value if the function declares a result type, and none otherwise. Valcode alone lets a bare `return;` stand for the type's default.",
            "`return` tem um valor se a função declara um tipo de retorno, e nenhum caso contrário. Só em Valcode `return;` retorna o valor padrão do tipo.",
        example: example(
            "pog",
            "fn um() { return 1; }\nprint(um());",
            "fn um() -> int { return 1; }\nprint(um());",
        ),
    }
    NOT_AN_ARRAY = "E309" {
        title: "an index or a length of something that is not an array",
            "um índice ou tamanho de algo que não é um vetor",
        cause: "Only arrays have elements and a length. The strings of Valcode and neo-gorm are not arrays.",
            "Só vetores têm elementos e tamanho. As strings de Valcode e neo-gorm não são vetores.",
        example: example("pog", "int v;\nv[0] = 1;", "int[3] v;\nv[0] = 1;"),
    }
    WHOLE_ARRAY = "E310" {
        title: "a whole array where one value is needed",
            "um vetor onde se espera um único valor",
        cause: "An array cannot be printed, read or put inside another, and in neo-gorm it cannot be assigned. Go through its elements with a loop.",
            "Um vetor não pode ser impresso, lido nem posto dentro de outro, e em neo-gorm não pode ser atribuído. Percorra os seus elementos com um laço.",
        example: example(
            "pog",
            "let v = [1, 2];\nprint(v);",
            "let v = [1, 2];\nfor i in 0..v.len() { print(v[i]); }",
        ),
    }
    ARRAY_LENGTH = "E311" {
        title: "an array of another length", "um vetor de outro tamanho",
        cause: "In PogLang and neo-gorm an array's length never changes, so an array with a stated length takes only another of that length.",
            "Em PogLang e neo-gorm o tamanho de um vetor nunca muda, então um vetor de tamanho declarado só aceita outro do mesmo tamanho.",
        example: example("pog", "int[2] v = [1, 2, 3];", "int[3] v = [1, 2, 3];"),
    }
    BAD_CAST = "E312" {
        title: "a conversion that `as` does not make", "uma conversão que `as` não faz",
        cause: "neo-gorm's `as` converts between numbers, between `char` and the integers, from `bool` to the integers, and from any scalar to `str`.",
            "O `as` de neo-gorm converte entre números, entre `char` e os inteiros, de `bool` para os inteiros, e de qualquer escalar para `str`.",
        example: example(
            "ng",
            "fn i32 main() {\n    bool b = 2 as bool;\n}",
            "fn i32 main() {\n    bool b = 2 != 0;\n}",
        ),
    }
    UNKNOWN_ARRAY_SHAPE = "E313" {
        title: "an array with no known length or element type",
            "um vetor sem tamanho ou tipo de elemento conhecido",
        cause: "A PogLang array takes its length from its declaration or from its first value, and an array expression has at least one element. Valcode's `[]` stands only where an array type is expected.",
            "Um vetor de PogLang recebe o tamanho da declaração ou do valor inicial, e uma lista de valores tem pelo menos um elemento. O `[]` de Valcode só vale onde se espera um tipo de vetor.",
        example: example("pog", "int[] v;", "int[4] v;"),
    }
    FORMAT_NOT_LITERAL = "E401" {
        title: "a format that is not a string literal", "um formato que não é uma string literal",
        cause: "The first argument of Valcode's `print` and neo-gorm's `printf` is a string. When values follow, it is written there between quotes, so that it can be checked against them.",
            "O primeiro argumento do `print` de Valcode e do `printf` de neo-gorm é uma string. Quando há valores depois, ela é escrita ali mesmo entre aspas, para poder ser conferida com eles.",
        example: example(
            "val",
            "function init(): void {\n    print(42);\n}",
            "function init(): void {\n    print(\"%d\", 42);\n}",
        ),
    }
    UNKNOWN_DIRECTIVE = "E402" {
        title: "an unknown format directive", "um especificador de formato desconhecido",
        cause: "In a format, `%` starts a directive such as `%d`, which stands for a value. A percent sign is written `%%`.",
            "Em um formato, `%` inicia um especificador, como `%d`, que representa um valor. O sinal de porcentagem se escreve `%%`.",
        example: example(
            "val",
            "function init(): void {\n    print(\"100%\");\n}",
            "function init(): void {\n    print(\"100%%\");\n}",
        ),
    }
    FORMAT_COUNT = "E403" {
        title: "directives and values that do not pair up",
            "especificadores e valores em quantidades diferentes",
        cause: "A format has one directive for each value after it.",
            "Um formato tem um especificador para cada valor que vem depois dele.",
        example: example(
            "val",
            "function init(): void {\n    print(\"total: \", 3);\n}",
            "function init(): void {\n    print(\"total: %d\", 3);\n}",
        ),
    }
    FORMAT_TYPE = "E404" {
        title: "a directive for another type", "um especificador de outro tipo",
        cause: "`%d` prints an integer, `%f` a number with a fraction, `%c` a character and `%s` a string. A `bool` takes `%b` in Valcode, and `%d` in neo-gorm.",
            "`%d` imprime um inteiro, `%f` um número com parte fracionária, `%c` um caractere e `%s` uma string. Um `bool` usa `%b` em Valcode, e `%d` em neo-gorm.",
        example: example(
            "val",
            "function init(): void {\n    print(\"%d\", 2.5);\n}",
            "function init(): void {\n    print(\"%f\", 2.5);\n}",
        ),
    }
    MALFORMED_MIR = "E901" {
        title: "MIR text that does not parse", "texto MIR que não pode ser lido",
        cause: "A `.mir` file is in the form that `--emit mir` prints and `docs/mir.md` defines. Its first line gives the version of that form.",
            "Um arquivo `.mir` segue a forma que `--emit mir` imprime e que `docs/mir.md` define. A primeira linha dá a versão dessa forma.",
        example: example(
            "mir",
            "entry fn @main() { print(7) }",
            "polyc-mir 1\nentry fn @main() { print(7) }",
        ),
    }
    ILL_TYPED_MIR = "E902" {
        title: "MIR that breaks a rule", "MIR que viola uma regra",
        cause: "All MIR is verified before it runs, against the rules of `docs/mir.md`. If it came from a program and not from a `.mir` file, the fault is in that language's front end.",
            "Toda MIR é verificada antes de ser executada, segundo as regras de `docs/mir.md`. Se ela veio de um programa e não de um arquivo `.mir`, a falha é do compilador dessa linguagem.",
        example: example(
            "mir",
            "polyc-mir 1\nentry fn @main() { print(7 + 1_i64) }",
            "polyc-mir 1\nentry fn @main() { print(7_i64 + 1_i64) }",
        ),
    }
}
