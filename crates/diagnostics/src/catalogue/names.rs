//! Faults in declarations and their use.

use super::example;

catalogue! {
    UNKNOWN_VARIABLE = "E201" {
        title: "an unknown variable", "uma variável desconhecida",
        cause: "A variable is visible from its declaration to the end of the block that holds it. Check the spelling, upper and lower case included, and where it is declared.",
            "Uma variável é visível da sua declaração até o fim do bloco que a contém. Confira a grafia, inclusive maiúsculas e minúsculas, e onde ela é declarada.",
        example: example("pog", "let total = 3;\nprint(totl);", "let total = 3;\nprint(total);"),
    }
    UNKNOWN_FUNCTION = "E202" {
        title: "an unknown function", "uma função desconhecida",
        cause: "A program can call only the functions that it defines: there is no library. CGVLang and N.O.M.E have no functions at all.",
            "Um programa só pode chamar as funções que ele mesmo define: não há biblioteca. CGVLang e N.O.M.E não têm funções.",
        example: example(
            "pog",
            "print(dobro(2));",
            "fn dobro(int n) -> int { return 2 * n; }\nprint(dobro(2));",
        ),
    }
    DUPLICATE_NAME = "E203" {
        title: "a name declared twice", "um nome declarado duas vezes",
        cause: "A block declares each name once, and a function's parameters count as part of its outermost block. Two functions cannot share a name. To change a variable, assign to it without repeating its type.",
            "Um bloco declara cada nome uma só vez, e os parâmetros de uma função fazem parte do seu bloco mais externo. Duas funções não podem ter o mesmo nome. Para mudar uma variável, atribua a ela sem repetir o tipo.",
        example: example("pog", "int n = 1;\nint n = 2;", "int n = 1;\nn = 2;"),
    }
    CALL_BEFORE_DEFINITION = "E204" {
        title: "a call to a function further down", "uma chamada a uma função definida mais abaixo",
        cause: "A Valcode function can call itself and the functions above it. Move the one that is called above its caller.",
            "Uma função de Valcode pode chamar a si mesma e as funções acima dela. Mova a função chamada para antes de quem a chama.",
        example: example(
            "val",
            "function a(): void { b(); }\nfunction b(): void { }\nfunction init(): void { a(); }",
            "function b(): void { }\nfunction a(): void { b(); }\nfunction init(): void { a(); }",
        ),
    }
    MISSING_ENTRY = "E205" {
        title: "no entry function", "falta a função principal",
        cause: "A program starts at `init` in Valcode, and at `main` in neo-gorm. PogLang starts at `main`, or else at the statements outside functions. A library, built with `--lib`, needs none.",
            "Um programa começa em `init` em Valcode, e em `main` em neo-gorm. PogLang começa em `main`, ou então nos comandos fora de funções. Uma biblioteca, compilada com `--lib`, não precisa dela.",
        example: example(
            "val",
            "function inicio(): void { print(\"oi\"); }",
            "function init(): void { print(\"oi\"); }",
        ),
    }
    ENTRY_SIGNATURE = "E206" {
        title: "an entry function of the wrong form", "uma função principal com o cabeçalho errado",
        cause: "The entry function has no parameters. Its result, if it has one, is the integer that becomes the program's exit status.",
            "A função principal não tem parâmetros. O seu resultado, se houver, é o inteiro que se torna o código de saída do programa.",
        example: example(
            "ng",
            "fn main() { printf(\"oi\"); }",
            "fn i32 main() { printf(\"oi\"); }",
        ),
    }
    FUNCTION_AFTER_ENTRY = "E207" {
        title: "a function after the entry function", "uma função depois da função principal",
        cause: "In Valcode and neo-gorm the entry function is the last in the file.",
            "Em Valcode e neo-gorm a função principal é a última do arquivo.",
        example: example(
            "ng",
            "fn i32 main() { oi(); }\nfn oi() { printf(\"oi\"); }",
            "fn oi() { printf(\"oi\"); }\nfn i32 main() { oi(); }",
        ),
    }
    STATEMENT_BESIDE_MAIN = "E208" {
        title: "statements outside functions, beside a `main`",
            "comandos fora de funções, junto com uma `main`",
        cause: "A PogLang program has either a `main` or statements outside functions. With both, it would have two places to start.",
            "Um programa PogLang tem ou uma `main` ou comandos fora de funções. Com os dois, ele teria dois lugares por onde começar.",
        example: example(
            "pog",
            "let n = 1;\nfn main() {\n    print(2);\n}",
            "fn main() {\n    let n = 1;\n    print(2);\n}",
        ),
    }
    READ_ONLY_COUNTER = "E209" {
        title: "a change to a loop's counter", "uma alteração no contador de um laço",
        cause: "In neo-gorm and PogLang only the `for` changes its counter. Use `while` to decide the steps yourself.",
            "Em neo-gorm e PogLang só o `for` altera o seu contador. Para controlar o contador por conta própria, use `while`.",
        example: example(
            "pog",
            "for i in 0..6 {\n    i = i + 2;\n}",
            "int i;\nwhile i < 6 {\n    i = i + 2;\n}",
        ),
    }
}
