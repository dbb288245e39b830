//! The steps of a translation: each difference of design, and what is written because of it.

use polyc_mir::Scalar;

worded! {
    #[derive(Clone, Copy, PartialEq)] Change;
    Width(Scalar, Scalar):
        "{detail}", "Os tipos diferem: {detail}",
        "The one stands in for the other", "Um substitui o outro";
    Inlined:
        "{to} has no functions", "{to} não tem funções",
        "The function's body stands in place of each call",
        "Cada chamada é substituída pelo corpo da função";
    Unused:
        "{to} has no functions", "{to} não tem funções",
        "A function that is never called is left out",
        "A função que nunca é chamada é omitida";
    InlinedResult:
        "{to} cannot return an array with its length",
        "Em {to} uma função não retorna um vetor junto com o tamanho dele",
        "The function's body stands in place of each call",
        "Cada chamada é substituída pelo corpo da função";
    InlinedParameter:
        "{to} cannot pass an array to a function", "Em {to} uma função não recebe vetores",
        "The function's body stands in place of each call",
        "Cada chamada é substituída pelo corpo da função";
    InlinedCycle:
        "In {to} two functions cannot call each other",
        "Em {to} duas funções não podem chamar uma à outra",
        "One's body stands in place of each call of it",
        "As chamadas de uma delas são substituídas pelo seu corpo";
    Reordered:
        "{to} has a rule for the order of functions", "Em {to} a ordem das funções importa",
        "The function moves below those that it calls",
        "A função passa para depois das que ela chama";
    Flag:
        "{to} cannot jump out of the middle of a block",
        "{to} não permite sair no meio de um bloco",
        "An `else` or a flag skips the rest", "Um `else` ou uma variável lógica pula o resto";
    Sequenced:
        "In {to} this takes statements, which cannot stand in an expression",
        "Em {to} este trecho exige comandos, que não podem ficar dentro de uma expressão",
        "They come first, and a variable holds what must wait",
        "Eles vêm antes, e uma variável auxiliar guarda o valor já calculado";
    Status:
        "{to} has no exit status", "{to} não tem código de saída",
        "The program just ends", "O programa apenas termina";
    CalledEntry:
        "In {to} the start of the program has a rule of its own",
        "Em {to} a função principal segue regras próprias",
        "The entry that the program calls becomes a function like any other",
        "Como o próprio programa a chama, ela vira uma função comum";
    Remainder:
        "{to} has no `%`", "{to} não tem `%`",
        "The remainder is `a - a / b * b`", "O resto é `a - a / b * b`";
    FloatRemainder:
        "{to} has no `%` for floats", "{to} não tem `%` para números reais",
        "A helper subtracts multiples of the divisor",
        "Uma função auxiliar subtrai múltiplos do divisor";
    UsesRemainder:
        "{from} has no `%`, and {to} has", "{from} não tem `%`, e {to} tem",
        "`a - a / b * b` becomes `a % b`", "`a - a / b * b` vira `a % b`";
    NotEqual:
        "{to} has no `!=`", "{to} não tem `!=`",
        "It is written `!(a == b)`", "Escreve-se `!(a == b)`";
    Product:
        "{to} has no power operator", "{to} não tem operador de potência",
        "A small power is a product", "Uma potência pequena vira um produto";
    Power:
        "{to} has no power operator", "{to} não tem operador de potência",
        "A helper multiplies in a loop", "Uma função auxiliar faz multiplicações sucessivas";
    Negative:
        "{to} has no `-` before an unsigned number",
        "{to} não tem `-` antes de um número sem sinal",
        "It is subtracted from 0", "Ele é subtraído de 0";
    CharacterCodes:
        "{to} does not compute with characters", "{to} não faz contas com caracteres",
        "Their codes are used", "As contas usam os códigos deles";
    CodeVariable:
        "In {to} a character is not a number", "Em {to} um caractere não é um número",
        "A variable that is used as one becomes an integer",
        "A variável usada como número passa a ser inteira";
    CharacterTable:
        "{to} does not convert between characters and numbers",
        "{to} não converte entre caracteres e números",
        "A table gives one from the other", "Uma tabela faz a conversão";
    Conversion:
        "{to} has no conversion between these number types",
        "{to} não tem conversão entre estes tipos numéricos",
        "A helper builds the number a bit at a time",
        "Uma função auxiliar monta o número bit a bit";
    Stored:
        "{to} narrows a number only by storing it",
        "{to} só converte um número para um tipo menor na atribuição",
        "It goes through a variable", "O valor passa por uma variável auxiliar";
    Clamped:
        "{to} has no unsigned type to convert a float to",
        "{to} não tem um tipo sem sinal para o qual converter um real",
        "A test makes a negative result 0", "Um teste troca por 0 o resultado negativo";
    Truth:
        "{from} has no truth values, and {to} has", "{from} não tem valores lógicos, e {to} tem",
        "A number that is only a condition becomes one",
        "O número que só serve de condição vira um valor lógico";
    TruthAsNumber:
        "In {to} a truth value is not a number", "Em {to} um valor lógico não é um número",
        "An `if` chooses 1 or 0", "Um `if` escolhe 1 ou 0";
    TruthAsWord:
        "{to} has no truth values", "{to} não tem valores lógicos",
        "`true` and `false` are spelt out by the program",
        "O próprio programa trata as palavras `true` e `false`";
    SkippedWord:
        "{to} reads only into a variable", "Em {to} toda leitura precisa de uma variável",
        "The word goes into one that is never used",
        "A palavra descartada vai para uma variável que não é usada";
    NoCountedLoop:
        "{to} has no counted loop", "{to} não tem laço contado",
        "The counter is set, tested and stepped by the program itself",
        "O próprio programa inicializa, testa e incrementa o contador";
    NoCountdown:
        "{to}'s `for` cannot count down", "O `for` de {to} não faz contagem regressiva",
        "It becomes a `while`", "Ele vira um `while`";
    NoStep:
        "{to}'s `for` goes up only by 1", "O `for` de {to} só avança de 1 em 1",
        "It becomes a `while`", "Ele vira um `while`";
    FixedCounter:
        "In {to} a `for` owns its counter, which is read-only",
        "Em {to} o contador pertence ao `for` e não pode ser alterado",
        "It becomes a `while`", "Ele vira um `while`";
    LeftEarly:
        "{to} cannot leave a counted loop early", "{to} não permite interromper um laço contado",
        "It becomes a loop that also tests a flag",
        "Ele vira um laço que também testa uma variável lógica";
    OtherTest:
        "{to}'s counted loop tests its end in another way",
        "O laço contado de {to} tem outra condição de parada",
        "It becomes a `while`", "Ele vira um `while`";
    ExclusiveEnd:
        "{to}'s counted loop stops short of its end",
        "O laço contado de {to} não inclui o valor final",
        "The end moves by 1", "O limite é ajustado em uma unidade";
    InclusiveEnd:
        "{to}'s counted loop includes its end", "O laço contado de {to} inclui o valor final",
        "The end moves by 1", "O limite é ajustado em uma unidade";
    HeldBound:
        "{from} computes a loop's bounds once, before it starts",
        "{from} calcula os limites de um laço uma só vez, antes de começar",
        "A variable holds the bound", "Uma variável guarda o limite";
    OverflowGuard:
        "{from}'s counted loop ends before its counter overflows",
        "O laço contado de {from} termina antes de o contador estourar",
        "The loop tests for that too", "O laço ganha um teste de estouro";
    Counted:
        "{to} has a counted loop, and not C's `for`",
        "{to} tem um laço contado, e não o `for` de C",
        "The test and the step become its bounds", "O teste e o passo viram os limites dele";
    NoCFor:
        "{to} has no `for` like C's", "{to} não tem um `for` como o de C",
        "It becomes a `while`, with the step at its end", "Ele vira um `while`, com o passo no fim";
    NoDoWhile:
        "{to} has no loop that tests last", "{to} não tem laço com teste no final",
        "A `while` tests a flag that starts true",
        "Usa-se um `while` com uma variável lógica que começa verdadeira";
    NoSwitch:
        "{to} has no `switch`", "{to} não tem `switch`",
        "Each case is a test in a chain", "Os casos viram condicionais encadeados";
    LongChain:
        "In {to} each further test stands one block deeper",
        "Em {to} cada novo teste exige mais um nível de aninhamento",
        "A flag links the parts of a long chain",
        "Uma variável lógica divide a sequência de testes em partes";
    NoBlocks:
        "{to} has no block that stands by itself", "{to} não tem bloco avulso",
        "Its statements join those around it", "Os comandos dele passam para o bloco externo";
    DeclaredCounter:
        "{to}'s `for` does not declare its counter", "O `for` de {to} não declara o contador",
        "It is declared above", "Ele é declarado antes do laço";
    OwnCounter:
        "In {to} a loop declares its counter", "Em {to} o laço declara o contador",
        "The declaration moves into the loop", "A declaração passa para o laço";
    DeclaredFirst:
        "In {to} declarations come first in a block",
        "Em {to} as declarações vêm no começo do bloco",
        "The declaration moves up, or starts a block",
        "A declaração é antecipada ou abre um novo bloco";
    Section:
        "In {to} a function's variables are declared before its statements, with no values",
        "Em {to} as variáveis de uma função são declaradas antes dos comandos, sem valor inicial",
        "The declaration moves up, and an assignment stays",
        "A declaração é antecipada, e no lugar dela fica uma atribuição";
    ConstantLength:
        "In {to} an array's length is a constant", "Em {to} o tamanho de um vetor é constante",
        "The array is declared with room to spare", "O vetor é declarado com espaço de sobra";
    Reserved:
        "{to} does not allow this name", "{to} não permite este nome",
        "It is changed a little", "Usa-se um nome parecido";
    Clash:
        "In {to} these two names would be in one scope",
        "Em {to} estes dois nomes ficariam no mesmo escopo",
        "The later one gets a number", "O segundo ganha um número";
    Comments:
        "{to} has no comments", "{to} não tem comentários",
        "They are left out", "Eles são omitidos";
    Length:
        "{to}'s arrays do not know their length",
        "{to} não tem como consultar o tamanho de um vetor",
        "The length is kept beside the array, and passed as a parameter",
        "O tamanho é guardado à parte e passado como parâmetro";
    Grown:
        "{to}'s arrays start empty, and grow", "Os vetores de {to} começam vazios e crescem",
        "Stores give the array its length",
        "O vetor chega ao tamanho certo por meio de atribuições";
    Capacity:
        "{to}'s arrays do not grow", "Os vetores de {to} têm tamanho fixo",
        "The array is declared with all the room that it will need",
        "O vetor já é declarado com o tamanho máximo";
    Filled:
        "{to}'s arrays start as zeros", "Os vetores de {to} começam zerados",
        "A loop fills the array", "Um laço preenche o vetor";
    Listed:
        "{to} has no array literals", "{to} não inicializa um vetor com uma lista de valores",
        "Each element is stored in turn", "Os elementos são atribuídos um a um";
    Gathered:
        "{to} has array literals", "{to} inicializa um vetor com uma lista de valores",
        "The stores that fill the array become one",
        "As atribuições que preenchem o vetor viram uma lista";
    Copied:
        "{to} cannot assign an array", "{to} não permite atribuir um vetor a outro",
        "A loop copies it", "Um laço copia os elementos";
    Spelt:
        "{to} does not print an array of characters", "{to} não imprime um vetor de caracteres",
        "A loop prints each one", "Um laço os imprime um a um";
    AsString:
        "In {to} text is a string, and not an array of characters",
        "Em {to} uma string tem tipo próprio: não é um vetor de caracteres",
        "An array that is only printed becomes a string",
        "O vetor que só é impresso vira uma string";
    AsCharacters:
        "{to} has no string type", "{to} não tem o tipo string",
        "The text is an array of characters", "O texto vira um vetor de caracteres";
    Unbuffered:
        "{to} has no strings to build a line in", "{to} não tem strings para montar a linha",
        "Each piece is printed when it would have been added",
        "Cada trecho é impresso no momento em que seria concatenado";
    Substituted:
        "{to} has no string variables", "{to} não tem variáveis do tipo string",
        "The text stands where the variable was used",
        "Cada uso da variável é substituído pelo texto";
    Numbered:
        "{to} has no string variables", "{to} não tem variáveis do tipo string",
        "A number stands for each text, and a chain of tests prints it",
        "Cada texto é representado por um número, e condicionais encadeados o imprimem";
    Null:
        "{to} has no null", "{to} não tem valor nulo",
        "An ordinary value stands for it", "Um valor comum faz o papel dele";
    NullCharacter:
        "{from} and {to} print character 0 differently",
        "{from} e {to} imprimem o caractere 0 de modos diferentes",
        "A helper tests for it", "Uma função auxiliar trata esse caso";
    Merged:
        "One print takes several values in {to}",
        "O comando de saída de {to} aceita vários valores",
        "Neighbouring prints become one", "Comandos de saída consecutivos viram um só";
    Unjoined:
        "{from} prints one string, and {to} takes each value by itself",
        "{from} imprime uma única string, e {to} recebe os valores separadamente",
        "The values are printed without being joined",
        "Os valores são impressos sem concatenação";
    JoinedDecimals:
        "{from} gives a float fixed decimals when it joins one to a string",
        "{from} fixa as casas decimais de um real ao concatená-lo a uma string",
        "The decimals are asked for", "O número de casas decimais passa a ser explícito";
    LineEnd:
        "{from}'s `print` ends the line, and {to}'s does not",
        "O `print` de {from} pula a linha, e o comando de saída de {to} não",
        "The line end is written out", "A quebra de linha passa a ser explícita";
    Split:
        "One print takes one value in {to}", "O comando de saída de {to} aceita um só valor",
        "Each piece has a print of its own", "Cada trecho é impresso por um comando";
    AsText:
        "{to} prints a string literal", "{to} imprime um texto entre aspas",
        "Neighbouring characters become one", "Caracteres consecutivos viram um só texto";
    ByCharacter:
        "{to} has no strings", "{to} não tem strings",
        "Text is printed a character at a time", "O texto é impresso um caractere por vez";
    Line:
        "{to}'s `print` always ends the line", "O `print` de {to} sempre pula a linha",
        "The line is built in a string, and printed when it is whole",
        "A linha é montada em uma string e só é impressa quando está completa";
    Ended:
        "{to}'s `print` always ends the line", "O `print` de {to} sempre pula a linha",
        "An unfinished line is ended before a read, and at the end",
        "A linha incompleta é impressa antes de cada leitura e no fim do programa";
    SharedLine:
        "{to}'s `print` always ends the line, and there are no globals",
        "O `print` de {to} sempre pula a linha, e não há variáveis globais",
        "The unfinished line is passed in an array of one string",
        "A linha incompleta é passada às funções em um vetor de uma só string";
    Padded:
        "{to} cannot pad this value to a width", "{to} não imprime este valor com largura mínima",
        "The program works out the padding", "O programa calcula o preenchimento";
    Decimals:
        "{to} cannot give this float a number of decimals",
        "{to} não fixa as casas decimais deste número real",
        "A helper rounds it, and writes its two parts",
        "Uma função auxiliar o arredonda e escreve a parte inteira e a fracionária";
}
