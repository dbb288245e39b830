//! Where a translation can differ from its original, and why one is refused.

use super::{Example, example};

/// Two programs in the language of `extension`, to be translated into `target`.
const fn into(
    target: &'static str,
    extension: &'static str,
    wrong: &'static str,
    corrected: &'static str,
) -> Example {
    Example { target, ..example(extension, wrong, corrected) }
}

catalogue! {
    INTEGER_WIDTH = "T001" {
        title: "an integer type of another width", "um tipo inteiro de outro tamanho",
        cause: "The other language has no integer type with the same range. The two programs agree as long as every value fits in both types. polyc warns only where it cannot show that, so a test that bounds the value takes the warning away.",
            "A outra linguagem não tem um tipo inteiro com o mesmo intervalo. Os dois programas coincidem enquanto todo valor couber nos dois tipos. O polyc só avisa onde não consegue mostrar isso, então um teste que limite o valor elimina o aviso.",
        example: Example {
            input: "7",
            ..into(
                "cgvlang",
                "nome",
                "int #n = read();\nprintf(#n * #n);",
                "int #n = read();\nif (#n >= 0 and #n < 1000) { printf(#n * #n); }",
            )
        },
    }
    FLOAT_WIDTH = "T002" {
        title: "a float type of another width", "um tipo real de outro tamanho",
        cause: "A 32-bit float keeps about 7 digits and a 64-bit one about 16, so they round differently. Start from a type that both languages have.",
            "Um real de 32 bits guarda cerca de 7 dígitos e um de 64 bits cerca de 16, então eles arredondam de modos diferentes. Parta de um tipo que as duas linguagens tenham.",
        example: into(
            "valcode",
            "ng",
            "fn i32 main() {\n    f64 x = 1.0;\n    printf(\"%.9f\\n\", x / 3.0);\n}",
            "fn i32 main() {\n    f32 x = 1.0;\n    printf(\"%.9f\\n\", x / 3.0);\n}",
        ),
    }
    LAST_LINE = "T003" {
        title: "a last line that must be ended", "uma última linha que precisa ser terminada",
        cause: "Valcode's `print` always ends the line. If the original stops in the middle of one, the translation prints one more line end.",
            "O `print` de Valcode sempre termina a linha. Se o original para no meio de uma, a tradução imprime uma quebra de linha a mais.",
        example: into("valcode", "pog", "print(7);", "print(7);\nprint('\\n');"),
    }
    LOST_STATUS = "T004" {
        title: "an exit status that is lost", "um código de saída que se perde",
        cause: "A program in CGVLang or N.O.M.E always ends with status 0. Print what the status was meant to say.",
            "Um programa em CGVLang ou N.O.M.E sempre termina com o código 0. Imprima o que o código deveria dizer.",
        example: into("nome", "pog", "fn main() -> int { return 3; }", "fn main() { print(3); }"),
    }
    ARRAY_CAPACITY = "T005" {
        title: "an array that grows with no known limit",
            "um vetor que cresce sem limite conhecido",
        cause: "Only Valcode's arrays grow. Elsewhere such an array is declared with room for 100,000 elements, and a store beyond them is a run-time error. Where a test bounds the index, the array gets just the room that it needs.",
            "Só os vetores de Valcode crescem. Nas outras linguagens um vetor assim é declarado com espaço para 100.000 elementos, e guardar além deles é um erro de execução. Onde um teste limita o índice, o vetor recebe só o espaço necessário.",
        example: Example {
            input: "7",
            ..into(
                "neo-gorm",
                "val",
                "function init(): void {\n    var v: int[];\n    var i: int;\n    input(i);\n    v[i] = 1;\n}",
                "function init(): void {\n    var v: int[];\n    var i: int;\n    input(i);\n    if i < 50 { v[i] = 1; }\n}",
            )
        },
    }
    FLOAT_DIGITS = "T006" {
        title: "a float whose digits can differ", "um número real cujos dígitos podem diferir",
        cause: "Valcode prints a float only with a fixed number of decimals, and CGVLang and PogLang only with the fewest digits that tell it apart. Only CGVLang has a power. Where a helper stands in for rounding or for a power, it can be off in the last digit, and wrong for a value that is huge, infinite or not a number. With 32-bit integers it works out 9 decimals, and any more are zeros.",
            "Valcode só imprime um real com um número fixo de casas, e CGVLang e PogLang só com o mínimo de dígitos que o distinguem. Só CGVLang tem potência. Onde uma função auxiliar faz o arredondamento ou a potência, ela pode errar no último dígito, e num valor enorme, infinito ou que não é um número. Com inteiros de 32 bits ela calcula 9 casas, e as demais são zeros.",
        example: into(
            "valcode",
            "ng",
            "fn i32 main() { printf(\"%f\\n\", 2.5 as f32); }",
            "fn i32 main() { printf(\"%.1f\\n\", 2.5 as f32); }",
        ),
    }
    NULL_STRING = "T007" {
        title: "null and the empty string become one", "nulo e a string vazia se confundem",
        cause: "neo-gorm has no null, so the empty string stands for it. A program that has both, and compares strings, can no longer tell them apart.",
            "neo-gorm não tem valor nulo, então a string vazia o representa. Um programa que usa os dois, e compara strings, deixa de distingui-los.",
        example: into(
            "neo-gorm",
            "val",
            "function init(): void {\n    var s: string;\n    print(\"%b\", s == \"\");\n}",
            "function init(): void {\n    var s: string = \"\";\n    print(\"%b\", s == \"\");\n}",
        ),
    }
    CHARACTER_TABLE = "T008" {
        title: "a control character that a table lacks",
            "um caractere de controle que falta numa tabela",
        cause: "Valcode, PogLang and N.O.M.E do not convert between characters and numbers, so the translation looks them up in a table. It has only the characters that a literal can show. Where a test keeps the value among those, there is no warning.",
            "Valcode, PogLang e N.O.M.E não convertem entre caracteres e números, então a tradução os procura numa tabela. Ela só tem os caracteres que um literal consegue mostrar. Onde um teste mantém o valor entre eles, não há aviso.",
        example: Example {
            input: "7",
            ..into(
                "nome",
                "ng",
                "fn i32 main() {\n    i32 n;\n    read(n);\n    printf(\"%c\", n as char);\n}",
                "fn i32 main() {\n    i32 n;\n    read(n);\n    if (n >= 65 && n <= 90) { printf(\"%c\", n as char); }\n}",
            )
        },
    }
    PROMPT = "T009" {
        title: "an unfinished line at a read", "uma linha inacabada no momento de uma leitura",
        cause: "Valcode's `print` always ends the line, so a prompt gets a line end in order to be shown before its read. In a language with no strings, a line that is built in one is printed piece by piece, so its start is shown before a read that comes in the middle.",
            "O `print` de Valcode sempre termina a linha, então uma pergunta ganha uma quebra de linha para aparecer antes da leitura. Em uma linguagem sem strings, uma linha que seria montada em uma string é impressa aos pedaços, então o começo dela aparece antes de uma leitura feita no meio.",
        example: Example {
            input: "7",
            ..into(
                "valcode",
                "nome",
                "printf(\"Idade: \");\nint #n = read();",
                "printf(\"Idade:\\n\");\nint #n = read();",
            )
        },
    }
    MISSING_FEATURE = "T101" {
        title: "something that the other language lacks", "algo que falta na outra linguagem",
        cause: "The program needs something that the other language's design leaves out, and that nothing else in it can stand for: arrays, floats, input, recursion, or strings made as it runs. Nothing is written.",
            "O programa precisa de algo que a outra linguagem não tem, e que nada nela pode substituir: vetores, números reais, entrada, recursão ou strings montadas durante a execução. Nenhum arquivo é gerado.",
        example: into(
            "nome",
            "pog",
            "let sides = [3, 4];\nprint(sides[0] * sides[1]);",
            "let width = 3;\nlet height = 4;\nprint(width * height);",
        ),
    }
    BEYOND_LIMITS = "T102" {
        title: "a translation beyond polyc's limits", "uma tradução além dos limites do polyc",
        cause: "Where the other language has no functions, each call is replaced by the function's body, and where it has no strings, each string by its value. Either may add at most 2,000,000 statements, operations and characters. The result must also keep to the limits on nesting. Nothing is written.",
            "Onde a outra linguagem não tem funções, cada chamada é trocada pelo corpo da função, e onde não tem strings, cada string é trocada pelo seu valor. Cada troca pode acrescentar no máximo 2.000.000 de comandos, operações e caracteres. O resultado também precisa respeitar os limites de aninhamento. Nenhum arquivo é gerado.",
    }
}
