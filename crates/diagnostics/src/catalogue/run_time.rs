//! What stops a running program. The messages themselves are the runtime's.

use super::{Example, example};

catalogue! {
    INDEX_OUT_OF_RANGE = "R001" {
        title: "an index out of range", "um índice fora dos limites",
        cause: "The elements of an array of length n are numbered from 0 to n - 1.",
            "Os elementos de um vetor de tamanho n são numerados de 0 a n - 1.",
        example: example(
            "pog",
            "let v = [5, 6, 7];\nprint(v[3]);",
            "let v = [5, 6, 7];\nprint(v[2]);",
        ),
    }
    DIVISION_BY_ZERO = "R002" {
        title: "a division by zero", "uma divisão por zero",
        cause: "An integer cannot be divided by zero, and has no remainder by zero. Test the divisor first.",
            "Um inteiro não pode ser dividido por zero, nem para calcular o resto. Teste o divisor antes.",
        example: example("pog", "int n;\nprint(10 / n);", "int n;\nif n != 0 { print(10 / n); }"),
    }
    BAD_INPUT = "R003" {
        title: "input that is not a value of the type", "uma entrada que não é um valor do tipo",
        cause: "Each read takes the next word of the input. The whole word must be a value of the variable's type, and inside that type's range.",
            "Cada leitura pega a próxima palavra da entrada. A palavra toda precisa ser um valor do tipo da variável, e dentro do intervalo desse tipo.",
        example: Example {
            input: "7,5",
            ..example("cgv", "int nota\nget(nota)", "real nota\nget(nota)")
        },
    }
    END_OF_INPUT = "R004" {
        title: "the end of the input", "o fim da entrada",
        cause: "The program tried to read more values than it was given.",
            "O programa tentou ler mais valores do que recebeu.",
        example: Example {
            input: "7",
            ..example("nome", "int #a = read();\nint #b = read();", "int #a = read();")
        },
    }
    STACK_OVERFLOW = "R005" {
        title: "a stack overflow", "um estouro de pilha",
        cause: "Too many calls were under way at once. Nearly always a recursive function lacks the case that stops it, or never reaches it.",
            "Havia chamadas demais em andamento ao mesmo tempo. Quase sempre uma função recursiva não tem o caso base, ou nunca chega a ele.",
        example: example(
            "pog",
            "fn soma(int n) -> int {\n    return n + soma(n - 1);\n}\nprint(soma(4));",
            "fn soma(int n) -> int {\n    if n == 0 { return 0; }\n    return n + soma(n - 1);\n}\nprint(soma(4));",
        ),
    }
    OUT_OF_MEMORY = "R006" {
        title: "no memory left", "a memória acabou",
        cause: "An array or a string needed more memory than the machine would give. Look for a wrong length, or for a loop that makes one grow without end.",
            "Um vetor ou uma string precisou de mais memória do que a máquina pôde dar. Procure um tamanho errado, ou um laço que os faça crescer sem fim.",
        example: example(
            "ng",
            "fn i32 main() {\n    f64 v[1000000000000000000];\n}",
            "fn i32 main() {\n    f64 v[1000];\n}",
        ),
    }
    NEGATIVE_LENGTH = "R007" {
        title: "an array of negative length", "um vetor de tamanho negativo",
        cause: "An array's length is computed when its declaration runs, and must be zero or more.",
            "O tamanho de um vetor é calculado quando a declaração é executada, e precisa ser zero ou mais.",
        example: example("pog", "int n = 0;\nint[n - 1] v;", "int n = 5;\nint[n - 1] v;"),
    }
    LENGTH_MISMATCH = "R008" {
        title: "arrays of different lengths", "vetores de tamanhos diferentes",
        cause: "A PogLang array, and a neo-gorm parameter with a stated length, take only an array of the same length.",
            "Um vetor de PogLang, e um parâmetro de neo-gorm com tamanho declarado, só aceitam um vetor do mesmo tamanho.",
        example: example(
            "pog",
            "int n = 2;\nint[n] v = [1, 2, 3];",
            "int n = 3;\nint[n] v = [1, 2, 3];",
        ),
    }
    ZERO_STEP = "R009" {
        title: "a loop with a step of zero", "um laço com passo zero",
        cause: "A counter that moves by zero would never reach the end.",
            "Com passo zero, o contador nunca chegaria ao fim.",
        example: example(
            "cgv",
            "do_it_again_until(i, 0, 3, 0) { put('.') }",
            "do_it_again_until(i, 0, 3, 1) { put('.') }",
        ),
    }
    INTEGER_OVERFLOW = "R010" {
        title: "an integer overflow", "um estouro de inteiro",
        cause: "The result does not fit its type. Integers normally wrap around in silence; `--check-overflow` makes that an error. Use a wider type.",
            "O resultado não cabe no seu tipo. Normalmente o estouro passa sem aviso, e o valor recomeça no outro extremo do intervalo; com `--check-overflow` ele é um erro. Use um tipo maior.",
        example: example(
            "pog",
            "int n = 2000000000;\nprint(n + n);",
            "uint n = 2000000000;\nprint(n + n);",
        ),
    }
    IO_FAILURE = "R011" {
        title: "output or input that failed", "uma falha na saída ou na entrada",
        cause: "The system refused to write the program's output or to read its input, for instance because the disk is full. The fault is not in the program's text.",
            "O sistema se recusou a escrever a saída do programa ou a ler a sua entrada, por exemplo porque o disco está cheio. A falha não está no texto do programa.",
    }
    STEP_LIMIT = "R012" {
        title: "a program that does not end in time", "um programa que não termina a tempo",
        cause: "The program used all the steps, or all the time, that `polyc test` or `--max-steps` gave it. Nearly always a loop's condition never becomes false, because nothing in the loop changes the variable that it tests. Otherwise the method is too slow for this input.",
            "O programa gastou todos os passos, ou todo o tempo, que `polyc test` ou `--max-steps` lhe deu. Quase sempre a condição de um laço nunca se torna falsa, porque nada dentro dele altera a variável testada. Se não for isso, o algoritmo é lento demais para essa entrada.",
    }
    OUTPUT_LIMIT = "R013" {
        title: "too much output", "uma saída longa demais",
        cause: "The program printed far more than the answer that `polyc test` expects. Look for a print inside a loop that never ends.",
            "O programa imprimiu muito mais do que a resposta que `polyc test` espera. Procure um comando de saída dentro de um laço que nunca termina.",
    }
}
