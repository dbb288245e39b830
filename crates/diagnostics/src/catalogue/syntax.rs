//! Faults in the text and the grammar.

use super::example;

macro_rules! times_ten {
    ($text:expr) => {
        concat!($text, $text, $text, $text, $text, $text, $text, $text, $text, $text)
    };
}

catalogue! {
    STRAY_CHARACTER = "E001" {
        title: "a character that the language does not use", "um caractere que a linguagem não usa",
        cause: "Outside strings, characters and comments, a program holds only names, numbers and the language's own symbols. Text copied from a document can bring other signs along, some of them invisible.",
            "Fora de strings, caracteres e comentários, um programa só contém nomes, números e os símbolos da própria linguagem. Texto copiado de um documento pode trazer outros sinais, alguns invisíveis.",
        example: example("pog", "let total = 3 @ 4;", "let total = 3 * 4;"),
    }
    NON_ASCII_NAME = "E002" {
        title: "an accented name", "um nome com acento",
        cause: "Names are made of the letters a to z and A to Z, digits and `_`. Accents and `ç` are welcome in strings, characters and comments.",
            "Nomes são feitos das letras de a a z e de A a Z, dígitos e `_`. Acentos e `ç` só podem ser usados em strings, caracteres e comentários.",
        example: example("pog", "let média = 7;", "let media = 7;"),
    }
    UNTERMINATED_LITERAL = "E003" {
        title: "a missing closing quote", "faltam as aspas de fechamento",
        cause: "A string or a character ends on the line where it starts. Write `\\n` for a line break inside it, and `\\\"` for a quote.",
            "Uma string ou um caractere termina na linha em que começa. Escreva `\\n` para uma quebra de linha dentro do texto, e `\\\"` para aspas.",
        example: example("pog", "print(\"oi);", "print(\"oi\");"),
    }
    UNKNOWN_ESCAPE = "E004" {
        title: "an unknown escape", "uma sequência de escape desconhecida",
        cause: "A backslash starts an escape, and the escapes are `\\n`, `\\t`, `\\r`, `\\0`, `\\\\`, `\\'` and `\\\"`. A backslash that stands for itself is written twice.",
            "Uma barra invertida começa uma sequência de escape, e as sequências são `\\n`, `\\t`, `\\r`, `\\0`, `\\\\`, `\\'` e `\\\"`. Para a própria barra, escreva-a duas vezes.",
        example: example("pog", "print(\"C:\\dados\");", "print(\"C:\\\\dados\");"),
    }
    BAD_CHARACTER = "E005" {
        title: "not a single character", "não é um único caractere",
        cause: "Single quotes hold exactly one character, from U+0000 to U+00FF: `'a'` and `'ã'` fit, and `'€'` does not. Longer text goes between double quotes.",
            "Aspas simples guardam exatamente um caractere, de U+0000 a U+00FF: `'a'` e `'ã'` cabem, e `'€'` não. Textos maiores ficam entre aspas duplas.",
        example: example("pog", "print('oi');", "print(\"oi\");"),
    }
    MALFORMED_NUMBER = "E006" {
        title: "a malformed number", "um número inválido",
        cause: "An integer is decimal digits. A number with a fraction has digits on both sides of the point, and no exponent. In PogLang it also ends in `f` or `lf`.",
            "Um inteiro é feito de dígitos decimais. Um número com parte fracionária tem dígitos dos dois lados do ponto, e não tem expoente. Em PogLang ele também termina em `f` ou `lf`.",
        example: example("cgv", "real x = .5", "real x = 0.5"),
    }
    MALFORMED_NAME = "E007" {
        title: "a malformed name", "um nome inválido",
        cause: "A name starts with a letter, or in PogLang also with `_`. In N.O.M.E it is `#` and then a letter or a digit, and has at most 50 characters.",
            "Um nome começa com uma letra, ou em PogLang também com `_`. Em N.O.M.E ele é `#` seguido de uma letra ou um dígito, e tem no máximo 50 caracteres.",
        example: example("cgv", "int _total", "int total"),
    }
    FOREIGN_COMMENT = "E008" {
        title: "a comment from another language", "um comentário de outra linguagem",
        cause: "Comments start with `#` in Valcode and CGVLang, and with `//` in neo-gorm and PogLang. They run to the end of the line. N.O.M.E has none.",
            "Comentários começam com `#` em Valcode e CGVLang, e com `//` em neo-gorm e PogLang. Eles vão até o fim da linha. N.O.M.E não tem comentários.",
        example: example("cgv", "int n // total", "int n # total"),
    }
    DECIMAL_COMMA = "E009" {
        title: "a decimal comma", "uma vírgula decimal",
        cause: "In a program the fraction follows a point, because the comma separates the items of a list. What a user types as input may have either.",
            "Em um programa a parte fracionária vem depois de um ponto, porque a vírgula separa os itens de uma lista. Na entrada digitada pelo usuário valem os dois.",
        example: example("cgv", "real nota = 7,5", "real nota = 7.5"),
    }
    SOURCE_TOO_LARGE = "E010" {
        title: "a source that is too large", "um código-fonte grande demais",
        cause: "A program's text is at most 64 MB. Let the program read large data as input.",
            "O texto de um programa tem no máximo 64 MB. Faça o programa ler os dados grandes da entrada.",
        example: example(
            "cgv",
            "int n\nn = n + 1\n⋮\nn = n + 5000000",
            "int n\ndo_it_again_until(i, 1, 5000001, 1) { n = n + i }",
        ),
    }
    MARKDOWN_FENCE = "E011" {
        title: "a Markdown fence", "uma marca de bloco de código",
        cause: "Chats and web pages put a program between two lines of three backticks. Those lines, and any text outside them, are not part of the program.",
            "Chats e páginas da web costumam pôr o programa entre duas linhas com três crases. Essas linhas, e o texto que houver fora delas, não fazem parte do programa.",
        example: example("pog", "```\nprint(\"oi\");\n```", "print(\"oi\");"),
    }
    LINE_NUMBERS = "E012" {
        title: "a listing's line numbers", "os números de linha de uma listagem",
        cause: "A book or a PDF numbers the lines of a listing, and copying it brings the numbers along. They are not part of the program.",
            "Um livro ou um PDF numera as linhas de uma listagem, e a cópia traz os números junto. Eles não fazem parte do programa.",
        example: example("pog", "1 let n = 7;\n2 print(n);", "let n = 7;\nprint(n);"),
    }
    UNEXPECTED_TOKEN = "E101" {
        title: "something is missing or out of place", "algo falta ou está fora do lugar",
        cause: "The grammar needs something else at this point. The message says what, and the cause is at the mark or just before it.",
            "A gramática pede outra coisa neste ponto. A mensagem diz o quê, e a causa está no trecho marcado ou logo antes dele.",
        example: example("pog", "print(2 + );", "print(2 + 3);"),
    }
    MISSING_SEMICOLON = "E102" {
        title: "a missing `;`", "falta um `;`",
        cause: "A statement that does not end in a block ends in `;`. CGVLang alone has no semicolons.",
            "Um comando que não termina em um bloco termina em `;`. Só CGVLang não tem ponto e vírgula.",
        example: example("nome", "int #a = 1\nprintf(#a);", "int #a = 1;\nprintf(#a);"),
    }
    UNCLOSED_BRACKET = "E103" {
        title: "a bracket that is never closed", "chave, parêntese ou colchete sem fechar",
        cause: "Each `{`, `(` and `[` needs its `}`, `)` or `]`. To tell which brace lacks its partner polyc goes by the indentation, so well-indented code gets the better message.",
            "Cada `{`, `(` e `[` precisa do seu `}`, `)` ou `]`. Para saber qual chave ficou sem par o polyc segue a indentação, então código bem indentado recebe uma mensagem melhor.",
        example: example("pog", "if 1 < 2 {\n    print(1);", "if 1 < 2 {\n    print(1);\n}"),
    }
    UNOPENED_BRACKET = "E104" {
        title: "a bracket that closes nothing", "chave, parêntese ou colchete a mais",
        cause: "There is a closing bracket too many, or its opening bracket is missing.",
            "Há um `}`, `)` ou `]` a mais, ou falta o `{`, `(` ou `[` correspondente.",
        example: example("pog", "print(1);\n}", "print(1);"),
    }
    RESERVED_WORD = "E105" {
        title: "a reserved word used as a name", "uma palavra reservada usada como nome",
        cause: "The words of the language itself cannot name a variable or a function.",
            "As palavras da própria linguagem não podem ser o nome de uma variável ou de uma função.",
        example: example("pog", "int do = 1;", "int done = 1;"),
    }
    MISSPELT_KEYWORD = "E106" {
        title: "a misspelt keyword", "uma palavra reservada com erro de grafia",
        cause: "The word is close to one of the language's own. Upper and lower case are different letters.",
            "A palavra é parecida com uma da própria linguagem. Maiúsculas e minúsculas são letras diferentes.",
        example: example("cgv", "doIf(1) { put('s') }", "doif(1) { put('s') }"),
    }
    FOREIGN_HABIT = "E107" {
        title: "a construct from another language", "uma construção de outra linguagem",
        cause: "This is how C, Python or another of polyc's languages would say it. The hint gives the way of this one.",
            "É assim que se escreve em C, em Python ou em outra linguagem do polyc. A sugestão mostra como se faz nesta.",
        example: example("pog", "int i;\ni++;", "int i;\ni = i + 1;"),
    }
    TOO_DEEP = "E108" {
        title: "nesting that is too deep", "aninhamento profundo demais",
        cause: "Blocks nest up to 300 deep, and the parts of one expression up to 1,000. Move the inner part to a function or a variable. Long sums and `else if` chains are not nesting.",
            "Blocos podem ser aninhados até 300 níveis, e as partes de uma expressão até 1.000. Leve a parte interna para uma função ou uma variável. Somas longas e cadeias de `else if` não são aninhamento.",
        example: example(
            "pog",
            concat!(
                times_ten!(concat!(times_ten!("{{{"), "\n")),
                "{ print(7); }",
                times_ten!(concat!("\n", times_ten!("}}}"))),
            ),
            "print(7);",
        ),
    }
    MISPLACED = "E109" {
        title: "a statement or a function in the wrong place",
            "um comando ou uma função no lugar errado",
        cause: "A function cannot be inside another. In Valcode and neo-gorm every statement and variable is inside a function: there are no globals.",
            "Uma função não pode ficar dentro de outra. Em Valcode e neo-gorm todo comando e toda variável ficam dentro de uma função: não há variáveis globais.",
        example: example(
            "ng",
            "i32 n = 1;\nfn i32 main() {\n    return 0;\n}",
            "fn i32 main() {\n    i32 n = 1;\n    return 0;\n}",
        ),
    }
    NOT_ASSIGNABLE = "E110" {
        title: "an assignment to something that is not a variable",
            "uma atribuição a algo que não é uma variável",
        cause: "The left of `=` is a variable or an element of an array, which receives the value on the right.",
            "À esquerda de `=` fica uma variável ou um elemento de um vetor, que recebe o valor da direita.",
        example: example("cgv", "int n\nn + 1 = n", "int n\nn = n + 1"),
    }
}
