//! Valid programs that almost surely do not do what their authors meant.

use super::{Example, example};

catalogue! {
    DOES_NOTHING = "A001" {
        title: "a program that does nothing", "um programa que não faz nada",
        cause: "A program runs only its entry, and the functions that are called from there. In PogLang the entry is `main`, in lower case, or else the statements outside functions.",
            "Um programa só executa a função principal e as funções chamadas a partir dela. Em PogLang a principal é `main`, em minúsculas; na falta dela, valem os comandos fora de funções.",
        example: example("pog", "fn Main() { print(\"oi\"); }", "fn main() { print(\"oi\"); }"),
    }
    DROPPED_VALUE = "A002" {
        title: "a value that is computed and dropped", "um valor calculado e descartado",
        cause: "A statement that only computes changes nothing. Store the value with `=`, or print it. A function gets copies of the numbers that it is given, so it changes a variable of its caller only by returning the new value.",
            "Um comando que só calcula não muda nada. Guarde o valor com `=`, ou imprima-o. Uma função recebe cópias dos números que lhe são passados, então só muda uma variável de quem a chama retornando o novo valor.",
        example: example("cgv", "int s = 1\ns == s + 5", "int s = 1\ns = s + 5"),
    }
    ARROW_ASSIGNMENT = "A003" {
        title: "`<-` used to assign", "`<-` usado para atribuir",
        cause: "`x <- 5` is `x < -5`, a comparison whose result is dropped. Assignment is `=`.",
            "`x <- 5` é `x < -5`, uma comparação cujo resultado é descartado. A atribuição é `=`.",
        example: example("cgv", "int x\nx <- 5", "int x\nx = 5"),
    }
    IMPLICIT_PRODUCT = "A004" {
        title: "a product with no `*`", "uma multiplicação sem `*`",
        cause: "CGVLang needs nothing between two statements, so `p = 2(a + 1)` is `p = 2` and then `(a + 1)`. A product always has its `*`.",
            "CGVLang não exige nada entre dois comandos, então `p = 2(a + 1)` é `p = 2` e depois `(a + 1)`. A multiplicação sempre leva o `*`.",
        example: example("cgv", "int a = 3\nint p = 2(a + 1)", "int a = 3\nint p = 2 * (a + 1)"),
    }
    ASSIGNMENT_AS_CONDITION = "A005" {
        title: "an assignment as a condition", "uma atribuição como condição",
        cause: "`=` changes the variable, and the condition then tests its new value. `==` compares. If the assignment is meant, put it in a second pair of parentheses.",
            "`=` muda a variável, e a condição então testa o novo valor dela. `==` compara. Se a atribuição é proposital, ponha-a em um segundo par de parênteses.",
        example: example(
            "cgv",
            "int n = 3\ndoif(n = 5) { put('s') }",
            "int n = 3\ndoif(n == 5) { put('s') }",
        ),
    }
    CHAINED_COMPARISON = "A006" {
        title: "comparisons in a chain", "comparações encadeadas",
        cause: "In CGVLang a comparison gives 0 or 1, so `0 < n < 10` compares that with 10, and always holds. Join two tests with `&&`.",
            "Em CGVLang uma comparação dá 0 ou 1, então `0 < n < 10` compara isso com 10, e é sempre verdadeiro. Ligue duas comparações com `&&`.",
        example: example(
            "cgv",
            "int n = 50\ndoif(0 < n < 10) { put('s') }",
            "int n = 50\ndoif(0 < n && n < 10) { put('s') }",
        ),
    }
    LOOP_NEVER_RUNS = "A007" {
        title: "a loop that never runs", "um laço que nunca é executado",
        cause: "The counter starts at or past the end, so the body is skipped. A loop does not turn round by itself to count down.",
            "O contador já começa no fim ou depois dele, então o corpo não é executado. Um laço não passa sozinho a fazer contagem regressiva.",
        example: example(
            "ng",
            "fn i32 main() {\n    for (i32 i : 10, 0) { printf(\"%d\", i); }\n}",
            "fn i32 main() {\n    for (i32 i : 10, 0, -1) { printf(\"%d\", i); }\n}",
        ),
    }
    STEP_AND_END_SWAPPED = "A008" {
        title: "a loop's step and end in each other's place", "o passo e o fim de um laço trocados",
        cause: "Valcode's `for` takes the start, the step and then the end. neo-gorm and CGVLang take the step last. With the two swapped, the first step passes the end.",
            "O `for` de Valcode recebe o início, o passo e depois o fim. neo-gorm e CGVLang recebem o passo por último. Com os dois trocados, o primeiro passo já ultrapassa o fim.",
        example: example(
            "val",
            "function init(): void {\n    var i: int;\n    for i = 0, 10, 1 { print(\"%d\", i); }\n}",
            "function init(): void {\n    var i: int;\n    for i = 0, 1, 10 { print(\"%d\", i); }\n}",
        ),
    }
    EMPTY_CASE = "A009" {
        title: "a case that does not fall through", "um caso que não continua no seguinte",
        cause: "In N.O.M.E only the first case that matches runs, even if it is empty. For several values to share statements, give one case a condition. A case that is to do nothing ends in `break;`.",
            "Em N.O.M.E só é executado o primeiro caso que corresponde ao valor, mesmo que esteja vazio. Para vários valores terem os mesmos comandos, dê uma condição a um único caso. Um caso que não deve fazer nada termina em `break;`.",
        example: example(
            "nome",
            "int #d = 1;\nswitch (#d) { case 1: case 2: printf(\"util\"); }",
            "int #d = 1;\nswitch (#d) { case (#d == 1 or #d == 2): printf(\"util\"); }",
        ),
    }
    NAME_PRINTED_AS_TEXT = "A010" {
        title: "a variable's name printed as text", "o nome de uma variável impresso como texto",
        cause: "A string is printed as it is, and no value is filled into it by name. Only in N.O.M.E does a string stand for a variable, and only if it is exactly that variable's name.",
            "Uma string é impressa como está, e nenhum valor é inserido nela pelo nome. Só em N.O.M.E uma string representa uma variável, e só se for exatamente o nome dela.",
        example: example(
            "nome",
            "int #soma = 5;\nprintf(\"#Soma\");",
            "int #soma = 5;\nprintf(\"#soma\");",
        ),
    }
    NO_RETURN = "A011" {
        title: "a function with a result and no `return`",
            "uma função com tipo de retorno e sem `return`",
        cause: "A Valcode function that reaches its end gives its type's default: 0, `false`, `null` or an empty array. One with no `return` at all always does.",
            "Uma função de Valcode que chega ao fim retorna o valor padrão do seu tipo: 0, `false`, `null` ou um vetor vazio. Uma que não tem nenhum `return` faz sempre isso.",
        example: example(
            "val",
            "function dobro(n: int): int { var r: int = n * 2; }\nfunction init(): void { print(\"%d\", dobro(4)); }",
            "function dobro(n: int): int { return n * 2; }\nfunction init(): void { print(\"%d\", dobro(4)); }",
        ),
    }
    ENDLESS_LOOP = "A012" {
        title: "a loop that never changes its condition", "um laço cuja condição nunca muda",
        cause: "Nothing in the loop changes what the condition reads, so once the loop starts it never ends. A loop that is meant to be endless has a constant condition, such as `true`.",
            "Nada no laço altera as variáveis da condição, então, se o programa entrar no laço, nunca sairá dele. Um laço infinito de propósito tem uma condição constante, como `true`.",
        example: example(
            "pog",
            "let i = 0;\nwhile i < 3 { print(i); }",
            "let i = 0;\nwhile i < 3 { print(i); i = i + 1; }",
        ),
    }
    TRUNCATED_DIVISION = "A013" {
        title: "a fraction dropped before a conversion",
            "uma divisão inteira antes de uma conversão",
        cause: "A division of two integers gives an integer, wherever the result goes. For the fraction to be kept, one side must have a fraction's type before the division.",
            "A divisão de dois inteiros dá um inteiro, não importa para onde vá o resultado. Para manter a parte fracionária, um dos operandos precisa ser real antes da divisão.",
        example: example(
            "cgv",
            "int total = 7\nreal mean = total / 2",
            "int total = 7\nreal mean = total / 2.0",
        ),
    }
    VALUE_AS_ALTERNATIVE = "A014" {
        title: "a value where a second test was meant", "um valor no lugar de um segundo teste",
        cause: "In CGVLang any value but zero is true, so `n == 1 || 2` always holds. Each side of `||` or `&&` is a whole test.",
            "Em CGVLang qualquer valor diferente de zero é verdadeiro, então `n == 1 || 2` é sempre verdadeiro. Cada lado de `||` ou `&&` é um teste completo.",
        example: example(
            "cgv",
            "int n = 3\ndoif(n == 1 || 2) { put('s') }",
            "int n = 3\ndoif(n == 1 || n == 2) { put('s') }",
        ),
    }
    PRODUCT_FROM_ZERO = "A015" {
        title: "a product that starts at 0", "um produto que começa em 0",
        cause: "A variable that is declared with no value starts at 0, which suits a counter or a sum. A product that starts at 0 stays 0, so it must start at 1.",
            "Uma variável declarada sem valor começa em 0, o que serve para um contador ou uma soma. Um produto que começa em 0 fica sempre em 0, e por isso deve começar em 1.",
        example: example(
            "pog",
            "int fat;\nfor i in 1..=5 { fat = fat * i; }\nprint(fat);",
            "int fat = 1;\nfor i in 1..=5 { fat = fat * i; }\nprint(fat);",
        ),
    }
    COMPUTED_TOO_EARLY = "A016" {
        title: "a value computed before its operands are read",
            "uma conta feita antes da leitura dos dados",
        cause: "Statements run from top to bottom, and an assignment stores the value that its right side has at that moment. The variable does not follow later changes, as a spreadsheet's cell would. Read first, and then compute.",
            "Os comandos são executados de cima para baixo, e uma atribuição guarda o valor que o lado direito tem naquele momento. A variável não acompanha as mudanças seguintes, como faria a célula de uma planilha. Primeiro leia, depois calcule.",
        example: Example {
            input: "7",
            ..example(
                "nome",
                "int #n;\nint #dobro = 2 * #n;\n#n = read();\nprintf(#dobro);",
                "int #n;\n#n = read();\nint #dobro = 2 * #n;\nprintf(#dobro);",
            )
        },
    }
    NEVER_GIVEN_A_VALUE = "A017" {
        title: "a variable that is never given a value", "uma variável que nunca recebe valor",
        cause: "The variable is 0 throughout, and is used where that makes no sense: as a loop's end, an array's length or a factor, or in a comparison. Most likely the statement that reads it is missing.",
            "A variável vale 0 o tempo todo, e é usada onde isso não faz sentido: como limite de um laço, tamanho de um vetor ou fator, ou em uma comparação. Provavelmente falta o comando que faz a leitura dela.",
        example: Example {
            input: "7",
            ..example(
                "nome",
                "int #idade;\nif (#idade >= 18) { printf(\"maior\"); }",
                "int #idade = read();\nif (#idade >= 18) { printf(\"maior\"); }",
            )
        },
    }
    DECOMPOSED_ACCENT = "A018" {
        title: "an accent apart from its letter", "um acento separado da letra",
        cause: "Text copied from some PDFs, or from macOS, has `ã` as two characters: `a` and a combining tilde. It looks the same, but never equals the `ã` of a keyboard. Type the word again.",
            "O texto copiado de alguns PDFs, ou do macOS, traz o `ã` como dois caracteres: o `a` e um til avulso. A aparência é a mesma, mas ele nunca é igual ao `ã` do teclado. Digite a palavra de novo.",
        example: example("pog", "print(\"na\u{303}o\");", "print(\"não\");"),
    }
}
