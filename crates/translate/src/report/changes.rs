//! The steps of a translation: each difference of design, and what is written because of it.

use polyc_mir::Scalar;

worded! {
    #[derive(Clone, Copy, PartialEq)] Change;
    Width(Scalar, Scalar):
        "{detail}", "{detail}", "The one stands in for the other", "Um fica no lugar do outro";
    Inlined:
        "{to} has no functions", "{to} não tem funções",
        "The function's body stands in place of each call",
        "O corpo da função fica no lugar de cada chamada";
    Unused:
        "{to} has no functions", "{to} não tem funções",
        "A function that is never called is left out",
        "Uma função que nunca é chamada fica de fora";
    InlinedResult:
        "{to} cannot return an array with its length",
        "{to} não retorna um array com o seu tamanho",
        "The function's body stands in place of each call",
        "O corpo da função fica no lugar de cada chamada";
    InlinedCycle:
        "In {to} two functions cannot call each other",
        "Em {to} duas funções não podem chamar uma à outra",
        "One's body stands in place of each call of it",
        "O corpo de uma fica no lugar de cada chamada dela";
    Reordered:
        "{to} has a rule for the order of functions", "{to} tem uma regra para a ordem das funções",
        "The function moves below those that it calls",
        "A função desce para baixo das que ela chama";
    Flag:
        "{to} cannot jump out of the middle of a block",
        "{to} não salta para fora do meio de um bloco",
        "An `else` or a flag skips the rest", "Um `else` ou uma variável lógica pula o resto";
    Sequenced:
        "In {to} this takes statements, which cannot stand in an expression",
        "Em {to} isto exige comandos, que não cabem numa expressão",
        "They come first, and a variable holds what must wait",
        "Eles vêm antes, e uma variável guarda o que precisa esperar";
    Status:
        "{to} has no exit status", "{to} não tem código de saída",
        "The program just ends", "O programa apenas termina";
    CalledEntry:
        "In {to} the start of the program has a rule of its own",
        "Em {to} o início do programa tem uma regra própria",
        "The entry that the program calls becomes a function like any other",
        "A função inicial que o programa chama vira uma função como as outras";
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
        "A helper multiplies in a loop", "Uma função auxiliar multiplica num laço";
    Negative:
        "{to} has no `-` before an unsigned number",
        "{to} não tem `-` antes de um número sem sinal",
        "It is subtracted from 0", "Ele é subtraído de 0";
    CharacterCodes:
        "{to} does not compute with characters", "{to} não faz contas com caracteres",
        "Their codes are used", "Usam-se os códigos deles";
    CodeVariable:
        "In {to} a character is not a number", "Em {to} um caractere não é um número",
        "A variable that is used as one becomes an integer",
        "Uma variável usada como número vira um inteiro";
    CharacterTable:
        "{to} does not convert between characters and numbers",
        "{to} não converte entre caracteres e números",
        "A table gives one from the other", "Uma tabela dá um a partir do outro";
    Conversion:
        "{to} has no conversion between these number types",
        "{to} não tem conversão entre estes tipos numéricos",
        "A helper builds the number a bit at a time",
        "Uma função auxiliar monta o número bit a bit";
    Stored:
        "{to} narrows a number only by storing it", "{to} só estreita um número ao guardá-lo",
        "It goes through a variable", "Ele passa por uma variável";
    Clamped:
        "{to} has no unsigned type to convert a float to",
        "{to} não tem um tipo sem sinal para o qual converter um real",
        "A test makes a negative result 0", "Um teste transforma em 0 um resultado negativo";
    Truth:
        "{from} has no truth values, and {to} has", "{from} não tem valores lógicos, e {to} tem",
        "A number that is only a condition becomes one",
        "Um número que só serve de condição vira um";
    TruthAsNumber:
        "In {to} a truth value is not a number", "Em {to} um valor lógico não é um número",
        "An `if` chooses 1 or 0", "Um `if` escolhe 1 ou 0";
    TruthAsWord:
        "{to} has no truth values", "{to} não tem valores lógicos",
        "`true` and `false` are spelt out by the program",
        "O próprio programa soletra `true` e `false`";
    SkippedWord:
        "{to} reads only into a variable", "{to} só lê para uma variável",
        "The word goes into one that is never used", "A palavra vai para uma que nunca é usada";
    NoCountedLoop:
        "{to} has no counted loop", "{to} não tem laço contado",
        "The counter is set, tested and stepped by the program itself",
        "O contador é iniciado, testado e avançado pelo próprio programa";
    NoCountdown:
        "{to}'s `for` cannot count down", "O `for` de {to} não conta para trás",
        "It becomes a `while`", "Ele vira um `while`";
    NoStep:
        "{to}'s `for` goes up only by 1", "O `for` de {to} só avança de 1 em 1",
        "It becomes a `while`", "Ele vira um `while`";
    FixedCounter:
        "In {to} a `for` owns its counter, which is read-only",
        "Em {to} o contador pertence ao `for`, e é somente leitura",
        "It becomes a `while`", "Ele vira um `while`";
    LeftEarly:
        "{to} cannot leave a counted loop early", "{to} não sai de um laço contado antes do fim",
        "It becomes a loop that also tests a flag",
        "Ele vira um laço que também testa uma variável lógica";
    OtherTest:
        "{to}'s counted loop tests its end in another way",
        "O laço contado de {to} testa o fim de outro modo",
        "It becomes a `while`", "Ele vira um `while`";
    ExclusiveEnd:
        "{to}'s counted loop stops short of its end", "O laço contado de {to} para antes do fim",
        "The end moves by 1", "O fim se desloca em 1";
    HeldBound:
        "{from} computes a loop's bounds once, before it starts",
        "{from} calcula os limites de um laço uma só vez, antes de começar",
        "A variable holds the bound", "Uma variável guarda o limite";
    OverflowGuard:
        "{from}'s counted loop ends before its counter overflows",
        "O laço contado de {from} termina antes de o contador estourar",
        "The loop tests for that too", "O laço também testa isso";
    Counted:
        "{to} has a counted loop, and not C's `for`",
        "{to} tem um laço contado, e não o `for` de C",
        "The test and the step become its bounds", "O teste e o passo viram os limites dele";
    NoCFor:
        "{to} has no `for` like C's", "{to} não tem um `for` como o de C",
        "It becomes a `while`, with the step at its end", "Ele vira um `while`, com o passo no fim";
    NoDoWhile:
        "{to} has no loop that tests last", "{to} não tem laço que testa no fim",
        "A `while` tests a flag that starts true",
        "Um `while` testa uma variável lógica que começa verdadeira";
    NoSwitch:
        "{to} has no `switch`", "{to} não tem `switch`",
        "Each case is a test in a chain", "Cada caso é um teste de uma cadeia";
    LongChain:
        "In {to} each further test stands one block deeper",
        "Em {to} cada novo teste fica um bloco mais fundo",
        "A flag links the parts of a long chain",
        "Uma variável lógica liga as partes de uma cadeia longa";
    NoBlocks:
        "{to} has no block that stands by itself", "{to} não tem bloco avulso",
        "Its statements join those around it", "Os comandos dele se juntam aos que estão em volta";
    DeclaredCounter:
        "{to}'s `for` does not declare its counter", "O `for` de {to} não declara o contador",
        "It is declared above", "Ele é declarado acima";
    OwnCounter:
        "In {to} a loop declares its counter", "Em {to} o laço declara o contador",
        "The declaration moves into the loop", "A declaração passa para o laço";
    DeclaredFirst:
        "In {to} declarations come first in a block",
        "Em {to} as declarações vêm no começo do bloco",
        "The declaration moves up, or starts a block", "A declaração sobe, ou abre um bloco";
    Reserved:
        "{to} does not allow this name", "{to} não permite este nome",
        "It is changed a little", "Ele muda um pouco";
    Clash:
        "In {to} these two names would be in one scope",
        "Em {to} estes dois nomes ficariam no mesmo escopo",
        "The later one gets a number", "O segundo ganha um número";
    Comments:
        "{to} has no comments", "{to} não tem comentários",
        "They are left out", "Eles ficam de fora";
    Length:
        "{to}'s arrays do not know their length", "Os arrays de {to} não sabem o próprio tamanho",
        "The length is kept beside the array, and passed as a parameter",
        "O tamanho é guardado ao lado do array, e passado como parâmetro";
    Grown:
        "{to}'s arrays start empty, and grow", "Os arrays de {to} começam vazios, e crescem",
        "Stores give the array its length", "As atribuições dão ao array o seu tamanho";
    Capacity:
        "{to}'s arrays do not grow", "Os arrays de {to} não crescem",
        "The array is declared with all the room that it will need",
        "O array é declarado com todo o espaço de que vai precisar";
    Filled:
        "{to}'s arrays start as zeros", "Os arrays de {to} começam com zeros",
        "A loop fills the array", "Um laço preenche o array";
    Listed:
        "{to} has no array literals", "{to} não tem literais de array",
        "Each element is stored in turn", "Cada elemento é guardado por vez";
    Gathered:
        "{to} has array literals", "{to} tem literais de array",
        "The stores that fill the array become one",
        "As atribuições que preenchem o array viram um";
    Copied:
        "{to} cannot assign an array", "{to} não atribui um array",
        "A loop copies it", "Um laço o copia";
    Spelt:
        "{to} does not print an array of characters", "{to} não imprime um array de caracteres",
        "A loop prints each one", "Um laço imprime cada um";
    AsString:
        "In {to} text is a string, and not an array of characters",
        "Em {to} um texto tem tipo próprio, e não é um array de caracteres",
        "An array that is only printed becomes a string",
        "Um array que só é impresso vira um texto";
    AsCharacters:
        "{to} has no string type", "{to} não tem um tipo para textos",
        "The text is an array of characters", "O texto é um array de caracteres";
    Unbuffered:
        "{to} has no strings to build a line in", "{to} não tem textos em que montar uma linha",
        "Each piece is printed when it would have been added",
        "Cada pedaço é impresso quando seria acrescentado";
    Substituted:
        "{to} has no string variables", "{to} não tem variáveis de texto",
        "The text stands where the variable was used", "O texto fica onde a variável era usada";
    Numbered:
        "{to} has no string variables", "{to} não tem variáveis de texto",
        "A number stands for each text, and a chain of tests prints it",
        "Um número representa cada texto, e uma cadeia de testes o imprime";
    Null:
        "{to} has no null", "{to} não tem valor nulo",
        "An ordinary value stands for it", "Um valor comum o representa";
    NullCharacter:
        "{from} and {to} print character 0 differently",
        "{from} e {to} imprimem o caractere 0 de modos diferentes",
        "A helper tests for it", "Uma função auxiliar o testa";
    Merged:
        "One print takes several values in {to}", "Uma impressão aceita vários valores em {to}",
        "Neighbouring prints become one", "Impressões vizinhas viram uma só";
    Unjoined:
        "{from} prints one string, and {to} takes each value by itself",
        "{from} imprime um só texto, e {to} recebe cada valor separado",
        "The values are printed without being joined",
        "Os valores são impressos sem ser concatenados";
    JoinedDecimals:
        "{from} gives a float fixed decimals when it joins one to a string",
        "{from} fixa as casas decimais de um real ao concatená-lo a um texto",
        "The decimals are asked for", "As casas decimais são pedidas";
    LineEnd:
        "{from}'s `print` ends the line, and {to}'s does not",
        "O `print` de {from} termina a linha, e o de {to} não",
        "The line end is written out", "A quebra de linha é escrita por extenso";
    Split:
        "One print takes one value in {to}", "Uma impressão aceita um só valor em {to}",
        "Each piece has a print of its own", "Cada pedaço tem a sua própria impressão";
    AsText:
        "{to} prints a string literal", "{to} imprime um texto entre aspas",
        "Neighbouring characters become one", "Caracteres vizinhos viram um só";
    ByCharacter:
        "{to} has no strings", "{to} não tem textos",
        "Text is printed a character at a time", "O texto é impresso um caractere por vez";
    Line:
        "{to}'s `print` always ends the line", "O `print` de {to} sempre termina a linha",
        "The line is built in a string, and printed when it is whole",
        "A linha é montada num texto, e impressa quando está completa";
    Ended:
        "{to}'s `print` always ends the line", "O `print` de {to} sempre termina a linha",
        "An unfinished line is ended before a read, and at the end",
        "Uma linha inacabada é terminada antes de uma leitura, e no fim";
    SharedLine:
        "{to}'s `print` always ends the line, and there are no globals",
        "O `print` de {to} sempre termina a linha, e não há variáveis globais",
        "The unfinished line is passed in an array of one string",
        "A linha inacabada é passada num array de um só texto";
    Padded:
        "{to} cannot pad this value to a width", "{to} não completa este valor até uma largura",
        "The program works out the padding", "O programa calcula o preenchimento";
    Decimals:
        "{to} cannot give this float a number of decimals",
        "{to} não fixa as casas decimais deste número real",
        "A helper rounds it, and writes its two parts",
        "Uma função auxiliar o arredonda, e escreve as duas partes";
}
