//! The steps of a translation: each difference of design, and what is written because of it.

use polyc_diagnostics::{Text, text};
use polyc_mir::Scalar;

use super::Languages;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Change {
    /// A number type, and the one that stands in for it.
    Width(Scalar, Scalar),
    Inlined,
    Unused,
    InlinedResult,
    InlinedCycle,
    Reordered,
    Flag,
    Sequenced,
    Status,
    Remainder,
    FloatRemainder,
    UsesRemainder,
    NotEqual,
    Product,
    Power,
    Negative,
    CharacterCodes,
    CodeVariable,
    CharacterTable,
    Conversion,
    Stored,
    Truth,
    TruthAsNumber,
    TruthAsWord,
    SkippedWord,
    NoCountedLoop,
    NoCountdown,
    NoStep,
    FixedCounter,
    LeftEarly,
    OtherTest,
    ExclusiveEnd,
    HeldBound,
    OverflowGuard,
    Counted,
    NoCFor,
    NoDoWhile,
    NoSwitch,
    DeclaredCounter,
    OwnCounter,
    DeclaredFirst,
    Reserved,
    Clash,
    Comments,
    Length,
    Grown,
    Capacity,
    Filled,
    Listed,
    Gathered,
    Copied,
    Spelt,
    AsString,
    AsCharacters,
    Unbuffered,
    Substituted,
    Numbered,
    Null,
    NullCharacter,
    Merged,
    Split,
    AsText,
    ByCharacter,
    Line,
    SharedLine,
    Padded,
    Decimals,
}

impl Change {
    pub(super) fn describe(self, languages: Languages<'_>) -> [Text; 2] {
        let (from, to) = (languages.from.title(), languages.to.title());
        let sentences = match self {
            Self::Width(old, new) => [
                languages.widths(old, new),
                text!("The one stands in for the other", "Um fica no lugar do outro"),
            ],
            Self::Inlined => [
                text!("{to} has no functions", "{to} não tem funções"),
                text!(
                    "The function's body stands in place of each call",
                    "O corpo da função fica no lugar de cada chamada"
                ),
            ],
            Self::Unused => [
                text!("{to} has no functions", "{to} não tem funções"),
                text!(
                    "A function that is never called is left out",
                    "Uma função que nunca é chamada fica de fora"
                ),
            ],
            Self::InlinedResult => [
                text!(
                    "{to} cannot return an array with its length",
                    "{to} não retorna um array com o seu tamanho"
                ),
                text!(
                    "The function's body stands in place of each call",
                    "O corpo da função fica no lugar de cada chamada"
                ),
            ],
            Self::InlinedCycle => [
                text!(
                    "In {to} two functions cannot call each other",
                    "Em {to} duas funções não podem chamar uma à outra"
                ),
                text!(
                    "One's body stands in place of each call of it",
                    "O corpo de uma fica no lugar de cada chamada dela"
                ),
            ],
            Self::Reordered => [
                text!(
                    "{to} has a rule for the order of functions",
                    "{to} tem uma regra para a ordem das funções"
                ),
                text!(
                    "The function moves below those that it calls",
                    "A função desce para baixo das que ela chama"
                ),
            ],
            Self::Flag => [
                text!(
                    "{to} cannot jump out of the middle of a block",
                    "{to} não salta para fora do meio de um bloco"
                ),
                text!(
                    "An `else` or a flag skips the rest",
                    "Um `else` ou uma variável lógica pula o resto"
                ),
            ],
            Self::Sequenced => [
                text!(
                    "In {to} this takes statements, which cannot stand in an expression",
                    "Em {to} isto exige comandos, que não cabem numa expressão"
                ),
                text!(
                    "They come first, and a variable holds what must wait",
                    "Eles vêm antes, e uma variável guarda o que precisa esperar"
                ),
            ],
            Self::Status => [
                text!("{to} has no exit status", "{to} não tem código de saída"),
                text!("The program just ends", "O programa apenas termina"),
            ],
            Self::Remainder => [
                text!("{to} has no `%`", "{to} não tem `%`"),
                text!("The remainder is `a - a / b * b`", "O resto é `a - a / b * b`"),
            ],
            Self::FloatRemainder => [
                text!("{to} has no `%` for floats", "{to} não tem `%` para números reais"),
                text!(
                    "A helper subtracts multiples of the divisor",
                    "Uma função auxiliar subtrai múltiplos do divisor"
                ),
            ],
            Self::UsesRemainder => [
                text!("{from} has no `%`, and {to} has", "{from} não tem `%`, e {to} tem"),
                text!("`a - a / b * b` becomes `a % b`", "`a - a / b * b` vira `a % b`"),
            ],
            Self::NotEqual => [
                text!("{to} has no `!=`", "{to} não tem `!=`"),
                text!("It is written `!(a == b)`", "Escreve-se `!(a == b)`"),
            ],
            Self::Product => [
                text!("{to} has no power operator", "{to} não tem operador de potência"),
                text!("A small power is a product", "Uma potência pequena vira um produto"),
            ],
            Self::Power => [
                text!("{to} has no power operator", "{to} não tem operador de potência"),
                text!("A helper multiplies in a loop", "Uma função auxiliar multiplica num laço"),
            ],
            Self::Negative => [
                text!(
                    "{to} has no `-` before an unsigned number",
                    "{to} não tem `-` antes de um número sem sinal"
                ),
                text!("It is subtracted from 0", "Ele é subtraído de 0"),
            ],
            Self::CharacterCodes => [
                text!(
                    "{to} does not compute with characters",
                    "{to} não faz contas com caracteres"
                ),
                text!("Their codes are used", "Usam-se os códigos deles"),
            ],
            Self::CodeVariable => [
                text!(
                    "In {to} a character is not a number",
                    "Em {to} um caractere não é um número"
                ),
                text!(
                    "A variable that is used as one becomes an integer",
                    "Uma variável usada como número vira um inteiro"
                ),
            ],
            Self::CharacterTable => [
                text!(
                    "{to} does not convert between characters and numbers",
                    "{to} não converte entre caracteres e números"
                ),
                text!("A table gives one from the other", "Uma tabela dá um a partir do outro"),
            ],
            Self::Conversion => [
                text!(
                    "{to} has no conversion between these number types",
                    "{to} não tem conversão entre estes tipos numéricos"
                ),
                text!(
                    "A helper builds the number a bit at a time",
                    "Uma função auxiliar monta o número bit a bit"
                ),
            ],
            Self::Stored => [
                text!(
                    "{to} narrows a number only by storing it",
                    "{to} só estreita um número ao guardá-lo"
                ),
                text!("It goes through a variable", "Ele passa por uma variável"),
            ],
            Self::Truth => [
                text!(
                    "{from} has no truth values, and {to} has",
                    "{from} não tem valores lógicos, e {to} tem"
                ),
                text!(
                    "A number that is only a condition becomes one",
                    "Um número que só serve de condição vira um"
                ),
            ],
            Self::TruthAsNumber => [
                text!(
                    "In {to} a truth value is not a number",
                    "Em {to} um valor lógico não é um número"
                ),
                text!("An `if` chooses 1 or 0", "Um `if` escolhe 1 ou 0"),
            ],
            Self::TruthAsWord => [
                text!("{to} has no truth values", "{to} não tem valores lógicos"),
                text!(
                    "`true` and `false` are spelt out by the program",
                    "O próprio programa soletra `true` e `false`"
                ),
            ],
            Self::SkippedWord => [
                text!("{to} reads only into a variable", "{to} só lê para uma variável"),
                text!(
                    "The word goes into one that is never used",
                    "A palavra vai para uma que nunca é usada"
                ),
            ],
            Self::NoCountedLoop => [
                text!("{to} has no counted loop", "{to} não tem laço contado"),
                text!(
                    "The counter is set, tested and stepped by the program itself",
                    "O contador é iniciado, testado e avançado pelo próprio programa"
                ),
            ],
            Self::NoCountdown => [
                text!("{to}'s `for` cannot count down", "O `for` de {to} não conta para trás"),
                text!("It becomes a `while`", "Ele vira um `while`"),
            ],
            Self::NoStep => [
                text!("{to}'s `for` goes up only by 1", "O `for` de {to} só avança de 1 em 1"),
                text!("It becomes a `while`", "Ele vira um `while`"),
            ],
            Self::FixedCounter => [
                text!(
                    "In {to} a `for` owns its counter, which is read-only",
                    "Em {to} o contador pertence ao `for`, e é somente leitura"
                ),
                text!("It becomes a `while`", "Ele vira um `while`"),
            ],
            Self::LeftEarly => [
                text!(
                    "{to} cannot leave a counted loop early",
                    "{to} não sai de um laço contado antes do fim"
                ),
                text!(
                    "It becomes a loop that also tests a flag",
                    "Ele vira um laço que também testa uma variável lógica"
                ),
            ],
            Self::OtherTest => [
                text!(
                    "{to}'s counted loop tests its end in another way",
                    "O laço contado de {to} testa o fim de outro modo"
                ),
                text!("It becomes a `while`", "Ele vira um `while`"),
            ],
            Self::ExclusiveEnd => [
                text!(
                    "{to}'s counted loop stops short of its end",
                    "O laço contado de {to} para antes do fim"
                ),
                text!("The end moves by 1", "O fim se desloca em 1"),
            ],
            Self::HeldBound => [
                text!(
                    "{from} computes a loop's bounds once, before it starts",
                    "{from} calcula os limites de um laço uma só vez, antes de começar"
                ),
                text!("A variable holds the bound", "Uma variável guarda o limite"),
            ],
            Self::OverflowGuard => [
                text!(
                    "{from}'s counted loop ends before its counter overflows",
                    "O laço contado de {from} termina antes de o contador estourar"
                ),
                text!("The loop tests for that too", "O laço também testa isso"),
            ],
            Self::Counted => [
                text!(
                    "{to} has a counted loop, and not C's `for`",
                    "{to} tem um laço contado, e não o `for` de C"
                ),
                text!(
                    "The test and the step become its bounds",
                    "O teste e o passo viram os limites dele"
                ),
            ],
            Self::NoCFor => [
                text!("{to} has no `for` like C's", "{to} não tem um `for` como o de C"),
                text!(
                    "It becomes a `while`, with the step at its end",
                    "Ele vira um `while`, com o passo no fim"
                ),
            ],
            Self::NoDoWhile => [
                text!("{to} has no loop that tests last", "{to} não tem laço que testa no fim"),
                text!(
                    "A `while` tests a flag that starts true",
                    "Um `while` testa uma variável lógica que começa verdadeira"
                ),
            ],
            Self::NoSwitch => [
                text!("{to} has no `switch`", "{to} não tem `switch`"),
                text!("Each case is a test in a chain", "Cada caso é um teste de uma cadeia"),
            ],
            Self::DeclaredCounter => [
                text!(
                    "{to}'s `for` does not declare its counter",
                    "O `for` de {to} não declara o contador"
                ),
                text!("It is declared above", "Ele é declarado acima"),
            ],
            Self::OwnCounter => [
                text!("In {to} a loop declares its counter", "Em {to} o laço declara o contador"),
                text!("The declaration moves into the loop", "A declaração passa para o laço"),
            ],
            Self::DeclaredFirst => [
                text!(
                    "In {to} declarations come first in a block",
                    "Em {to} as declarações vêm no começo do bloco"
                ),
                text!(
                    "The declaration moves up, or starts a block",
                    "A declaração sobe, ou abre um bloco"
                ),
            ],
            Self::Reserved => [
                text!("{to} does not allow this name", "{to} não permite este nome"),
                text!("It is changed a little", "Ele muda um pouco"),
            ],
            Self::Clash => [
                text!(
                    "In {to} these two names would be in one scope",
                    "Em {to} estes dois nomes ficariam no mesmo escopo"
                ),
                text!("The later one gets a number", "O segundo ganha um número"),
            ],
            Self::Comments => [
                text!("{to} has no comments", "{to} não tem comentários"),
                text!("They are left out", "Eles ficam de fora"),
            ],
            Self::Length => [
                text!(
                    "{to}'s arrays do not know their length",
                    "Os arrays de {to} não sabem o próprio tamanho"
                ),
                text!(
                    "The length is kept beside the array, and passed as a parameter",
                    "O tamanho é guardado ao lado do array, e passado como parâmetro"
                ),
            ],
            Self::Grown => [
                text!(
                    "{to}'s arrays start empty, and grow",
                    "Os arrays de {to} começam vazios, e crescem"
                ),
                text!(
                    "Stores give the array its length",
                    "As atribuições dão ao array o seu tamanho"
                ),
            ],
            Self::Capacity => [
                text!("{to}'s arrays do not grow", "Os arrays de {to} não crescem"),
                text!(
                    "The array is declared with all the room that it will need",
                    "O array é declarado com todo o espaço de que vai precisar"
                ),
            ],
            Self::Filled => [
                text!("{to}'s arrays start as zeros", "Os arrays de {to} começam com zeros"),
                text!("A loop fills the array", "Um laço preenche o array"),
            ],
            Self::Listed => [
                text!("{to} has no array literals", "{to} não tem literais de array"),
                text!("Each element is stored in turn", "Cada elemento é guardado por vez"),
            ],
            Self::Gathered => [
                text!("{to} has array literals", "{to} tem literais de array"),
                text!(
                    "The stores that fill the array become one",
                    "As atribuições que preenchem o array viram um"
                ),
            ],
            Self::Copied => [
                text!("{to} cannot assign an array", "{to} não atribui um array"),
                text!("A loop copies it", "Um laço o copia"),
            ],
            Self::Spelt => [
                text!(
                    "{to} does not print an array of characters",
                    "{to} não imprime um array de caracteres"
                ),
                text!("A loop prints each one", "Um laço imprime cada um"),
            ],
            Self::AsString => [
                text!(
                    "In {to} text is a string, and not an array of characters",
                    "Em {to} um texto tem tipo próprio, e não é um array de caracteres"
                ),
                text!(
                    "An array that is only printed becomes a string",
                    "Um array que só é impresso vira um texto"
                ),
            ],
            Self::AsCharacters => [
                text!("{to} has no string type", "{to} não tem um tipo para textos"),
                text!("The text is an array of characters", "O texto é um array de caracteres"),
            ],
            Self::Unbuffered => [
                text!(
                    "{to} has no strings to build a line in",
                    "{to} não tem textos em que montar uma linha"
                ),
                text!(
                    "Each piece is printed when it would have been added",
                    "Cada pedaço é impresso quando seria acrescentado"
                ),
            ],
            Self::Substituted => [
                text!("{to} has no string variables", "{to} não tem variáveis de texto"),
                text!(
                    "The text stands where the variable was used",
                    "O texto fica onde a variável era usada"
                ),
            ],
            Self::Numbered => [
                text!("{to} has no string variables", "{to} não tem variáveis de texto"),
                text!(
                    "A number stands for each text, and a chain of tests prints it",
                    "Um número representa cada texto, e uma cadeia de testes o imprime"
                ),
            ],
            Self::Null => [
                text!("{to} has no null", "{to} não tem valor nulo"),
                text!("An ordinary value stands for it", "Um valor comum o representa"),
            ],
            Self::NullCharacter => [
                text!(
                    "{from} and {to} print character 0 differently",
                    "{from} e {to} imprimem o caractere 0 de modos diferentes"
                ),
                text!("A helper tests for it", "Uma função auxiliar o testa"),
            ],
            Self::Merged => [
                text!(
                    "One print takes several values in {to}",
                    "Uma impressão aceita vários valores em {to}"
                ),
                text!("Neighbouring prints become one", "Impressões vizinhas viram uma só"),
            ],
            Self::Split => [
                text!(
                    "One print takes one value in {to}",
                    "Uma impressão aceita um só valor em {to}"
                ),
                text!(
                    "Each piece has a print of its own",
                    "Cada pedaço tem a sua própria impressão"
                ),
            ],
            Self::AsText => [
                text!("{to} prints a string literal", "{to} imprime um texto entre aspas"),
                text!("Neighbouring characters become one", "Caracteres vizinhos viram um só"),
            ],
            Self::ByCharacter => [
                text!("{to} has no strings", "{to} não tem textos"),
                text!(
                    "Text is printed a character at a time",
                    "O texto é impresso um caractere por vez"
                ),
            ],
            Self::Line => [
                text!(
                    "{to}'s `print` always ends the line",
                    "O `print` de {to} sempre termina a linha"
                ),
                text!(
                    "The line is built in a string, and printed when it is whole",
                    "A linha é montada num texto, e impressa quando está completa"
                ),
            ],
            Self::SharedLine => [
                text!(
                    "{to}'s `print` always ends the line, and there are no globals",
                    "O `print` de {to} sempre termina a linha, e não há variáveis globais"
                ),
                text!(
                    "The unfinished line is passed in an array of one string",
                    "A linha inacabada é passada num array de um só texto"
                ),
            ],
            Self::Padded => [
                text!(
                    "{to} cannot pad this value to a width",
                    "{to} não completa este valor até uma largura"
                ),
                text!("The program works out the padding", "O programa calcula o preenchimento"),
            ],
            Self::Decimals => [
                text!(
                    "{to} cannot give this float a number of decimals",
                    "{to} não fixa as casas decimais deste número real"
                ),
                text!(
                    "A helper rounds it, and writes its two parts",
                    "Uma função auxiliar o arredonda, e escreve as duas partes"
                ),
            ],
        };
        sentences.map(|words| text!("{words}.", "{words}."; words))
    }
}
