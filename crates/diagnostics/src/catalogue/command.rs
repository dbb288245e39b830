//! Faults outside the program: the command line, files and the linker.

use super::example;

catalogue! {
    WRONG_USE = "E801" {
        title: "wrong use of the command line", "uso incorreto da linha de comando",
        cause: "An option, a command or a value is unknown or missing, or two options cannot go together. `polyc --help` lists them all.",
            "Uma opção, um comando ou um valor é desconhecido ou está faltando, ou duas opções não podem ser usadas juntas. `polyc --help` lista tudo.",
    }
    UNKNOWN_LANGUAGE = "E802" {
        title: "an unknown language", "uma linguagem desconhecida",
        cause: "The extension gives the language: `.ng`, `.cgv`, `.val`, `.pog` or `.nome`. For any other file, and for standard input, give `--lang`. Windows may have saved `prog.val` as `prog.val.txt`.",
            "A extensão indica a linguagem: `.ng`, `.cgv`, `.val`, `.pog` ou `.nome`. Para qualquer outro arquivo, e para a entrada padrão, use `--lang`. O Windows pode ter salvo `prog.val` como `prog.val.txt`.",
    }
    UNREADABLE_FILE = "E803" {
        title: "a file that cannot be read", "um arquivo que não pode ser lido",
        cause: "The file does not exist, is a folder, or belongs to someone else. A path with spaces needs quotes around it.",
            "O arquivo não existe, é uma pasta ou pertence a outra pessoa. Um caminho com espaços precisa ficar entre aspas.",
    }
    NOT_SOURCE_TEXT = "E804" {
        title: "a file that is not source text", "um arquivo que não é código-fonte",
        cause: "A source is plain text of at most 64 MB, in UTF-8, UTF-16 with a byte-order mark, or Windows-1252. A PDF, a web page, RTF, a word processor's document or an executable is not, whatever its name. Copy the program into a text editor, and save it from there.",
            "O código-fonte é texto simples de até 64 MB, em UTF-8, UTF-16 com BOM ou Windows-1252. Um PDF, uma página da web, um RTF, um documento de processador de texto ou um executável não é, qualquer que seja o nome. Copie o programa para um editor de texto simples, e salve-o de lá.",
        example: example("pog", "{\\rtf1\\ansi print(7);\\par}", "print(7);"),
    }
    UNWRITABLE_FILE = "E805" {
        title: "an output that cannot be written", "uma saída que não pode ser gravada",
        cause: "The folder does not exist or is not yours, the disk is full, or the output would replace a source file. Choose another path with `-o`.",
            "A pasta não existe ou não é sua, o disco está cheio, ou a saída substituiria um arquivo-fonte. Escolha outro caminho com `-o`.",
    }
    NO_LINKER = "E806" {
        title: "no linker", "falta o ligador",
        cause: "Where the variable `CC` is set, polyc links through the C compiler that it names, and that one could not be started. With no `CC`, polyc links by itself and needs no other tool: `unset CC`.",
            "Quando a variável `CC` está definida, o polyc liga por meio do compilador C que ela indica, e não foi possível executá-lo. Sem `CC`, o polyc liga sozinho e não precisa de outra ferramenta: `unset CC`.",
    }
    LINK_FAILED = "E807" {
        title: "linking failed", "a ligação falhou",
        cause: "The C compiler that `CC` names could not link the program, or the temporary folder could not be used. The C library's development files (`libc6-dev`) may be missing. With no `CC`, polyc links by itself.",
            "O compilador C que `CC` indica não conseguiu ligar o programa, ou a pasta temporária não pôde ser usada. Podem estar faltando os arquivos de desenvolvimento da biblioteca C (`libc6-dev`). Sem `CC`, o polyc liga sozinho.",
    }
    CANNOT_GENERATE = "E808" {
        title: "code that cannot be generated", "código que não pode ser gerado",
        cause: "The program is valid, but too large for its target. Split its longest function, or keep many variables in one array. The example is too large for `--target wasm32-wasip1 -O0`.",
            "O programa é válido, mas grande demais para o alvo. Divida a sua função mais longa, ou guarde muitas variáveis em um único vetor. O exemplo é grande demais para `--target wasm32-wasip1 -O0`.",
        example: example("pog", "int v1;\n⋮\nint v50001;", "int[50001] v;"),
    }
    COMPILER_OUT_OF_MEMORY = "E809" {
        title: "no memory left for polyc", "faltou memória para o polyc",
        cause: "polyc itself needed more memory than the system would give. Every command works in 128 MB, unless the program is very large. Raise the limit that `ulimit -v` or `ulimit -d` has set.",
            "O próprio polyc precisou de mais memória do que o sistema pôde dar. Todo comando funciona com 128 MB, a menos que o programa seja muito grande. Aumente o limite definido por `ulimit -v` ou `ulimit -d`.",
    }
    UNSUPPORTED_HOST = "E810" {
        title: "this system cannot build that", "este sistema não pode gerar isso",
        cause: "C libraries, executables for Linux and executables with `-g` are built only on x86-64 Linux. On x86-64 Windows, `polyc FILE` builds an executable for Windows. On any system, `polyc run FILE` runs the program, with the same results, and `--target x86_64-pc-windows-gnu` or `--target wasm32-wasip1` builds a file to hand out.",
            "Bibliotecas para C, executáveis para Linux e executáveis com `-g` só são gerados no Linux x86-64. No Windows x86-64, `polyc ARQUIVO` gera um executável para Windows. Em qualquer sistema, `polyc run ARQUIVO` executa o programa, com os mesmos resultados, e `--target x86_64-pc-windows-gnu` ou `--target wasm32-wasip1` gera um arquivo para distribuir.",
    }
    BAD_CASES = "E811" {
        title: "test cases that cannot be used", "casos de teste que não podem ser usados",
        cause: "`polyc test` needs a folder in which each `NAME.in` has one answer: `NAME.out`, `NAME.ans` or `NAME.sol`. The folders `input/` and `output/` do as well. `--record` writes the missing answers, from a solution that finishes every case.",
            "`polyc test` precisa de uma pasta em que cada `NOME.in` tenha uma resposta: `NOME.out`, `NOME.ans` ou `NOME.sol`. As pastas `input/` e `output/` também servem. `--record` grava as respostas que faltam, a partir de uma solução que chegue ao fim em todos os casos.",
    }
    CANNOT_RUN = "E812" {
        title: "native code that cannot be started", "código nativo que não pode ser executado",
        cause: "`polyc test --time-limit` builds each program in the temporary folder, and runs it there. That needs x86-64 Linux or Windows, and a folder in which programs may run: `TMPDIR`, or `TMP` on Windows, chooses another. Without `--time-limit`, programs are interpreted on any system.",
            "`polyc test --time-limit` compila cada programa na pasta temporária e o executa lá. Para isso é preciso Linux ou Windows x86-64, e uma pasta em que se possam executar programas: `TMPDIR`, ou `TMP` no Windows, escolhe outra. Sem `--time-limit`, os programas são interpretados em qualquer sistema.",
    }
    CANNOT_DRAW = "E813" {
        title: "a stage that cannot be drawn", "uma etapa que não pode ser desenhada",
        cause: "A picture holds at most 3,000 nodes of a tree, or as many instructions of a graph: a larger one could not be read. Draw a smaller program, or use `--format text` or `--format json`, which have no limit. A `.mir` file has no syntax tree.",
            "Uma figura comporta até 3.000 nós de uma árvore, ou o mesmo número de instruções de um grafo: maior que isso, ficaria ilegível. Desenhe um programa menor, ou use `--format text` ou `--format json`, que não têm limite. Um arquivo `.mir` não tem árvore sintática.",
    }
}
