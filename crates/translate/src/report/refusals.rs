//! Why a program cannot be written in a language.

use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};

use super::Languages;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Refusal {
    Arrays,
    Floats,
    Input,
    Recursion,
    MutualRecursion,
    ArrayResults,
    /// The length of an array that grows, or that a recursive function returns.
    Lengths,
    Strings,
    StringWidths,
    Words,
    WideCharacters,
    LargeNumbers,
    /// Something that only MIR text has.
    Operation(&'static str),
    TooLarge,
    DoesNotCompile(Text),
    /// A trial has found a difference that nothing warns of.
    Mistranslated,
    /// The verifier has found this fault in what a pass made.
    Broken(&'static str, String),
}

impl Refusal {
    pub(super) fn describe(&self, languages: Languages<'_>, place: Span) -> Diagnostic {
        let to = languages.to.title();
        let beyond_limits = |message: Text| Diagnostic::error(codes::BEYOND_LIMITS, place, message);
        let [message, label] = match self {
            Self::Arrays => {
                [text!("{to} has no arrays", "{to} não tem arrays"), text!("an array", "um array")]
            }
            Self::Floats => [
                text!("{to} has no floats", "{to} não tem números reais"),
                text!("a float", "um número real"),
            ],
            Self::Input => [
                text!("{to} has no input", "{to} não tem entrada"),
                text!("this reads", "isto lê da entrada"),
            ],
            Self::Recursion => [
                text!(
                    "{to} has no functions, and so no recursion",
                    "{to} não tem funções, e portanto não tem recursão"
                ),
                text!("a recursive call", "uma chamada recursiva"),
            ],
            Self::MutualRecursion => [
                text!("{to} has no mutual recursion", "{to} não tem recursão mútua"),
                text!(
                    "each function would have to be above the other",
                    "cada função teria de ficar acima da outra"
                ),
            ],
            Self::ArrayResults => [
                text!(
                    "{to} has no functions that return arrays",
                    "{to} não tem funções que retornam arrays"
                ),
                text!(
                    "a recursive one cannot be written in place",
                    "uma função recursiva não pode ser escrita no lugar da chamada"
                ),
            ],
            Self::Lengths => [
                text!(
                    "{to} has no way to tell the length of this array",
                    "{to} não tem como saber o tamanho deste array"
                ),
                text!("its length is needed", "o tamanho dele é necessário"),
            ],
            Self::Strings => [
                text!(
                    "{to} has no strings that are built or read as the program runs",
                    "{to} não tem textos montados ou lidos durante a execução"
                ),
                text!("this string has to be kept", "este texto precisa ser guardado"),
            ],
            Self::StringWidths => [
                text!("{to} has no way to measure a string", "{to} não tem como medir um texto"),
                text!("this is padded to a width", "isto é completado até uma largura"),
            ],
            Self::Words => [
                text!("{to} has no way to read a word", "{to} não tem como ler uma palavra"),
                text!("this skips one", "isto pula uma"),
            ],
            Self::WideCharacters => [
                text!(
                    "{to} has no characters above U+00FF",
                    "{to} não tem caracteres acima de U+00FF"
                ),
                text!("this text has one", "este texto tem um"),
            ],
            Self::LargeNumbers => [
                text!(
                    "{to} has no type that holds this number",
                    "{to} não tem um tipo em que este número caiba"
                ),
                text!("too large", "grande demais"),
            ],
            Self::Operation(name) => [
                text!("{to} has no `{name}`", "{to} não tem `{name}`"),
                text!("used here", "usado aqui"),
            ],
            Self::TooLarge => {
                return beyond_limits(text!(
                    "this program would be too large in {to}",
                    "este programa ficaria grande demais em {to}"
                ));
            }
            Self::Mistranslated => {
                return beyond_limits(text!(
                    "this program would not do the same in {to}",
                    "este programa não faria o mesmo em {to}"
                ));
            }
            Self::DoesNotCompile(cause) => {
                return beyond_limits(text!(
                    "{to} would not accept this program: {cause}",
                    "{to} não aceitaria este programa: {cause}";
                    cause
                ));
            }
            Self::Broken(pass, fault) => {
                return beyond_limits(text!(
                    "polyc has a fault in its pass `{pass}`: {fault}",
                    "o polyc tem um defeito na etapa `{pass}`: {fault}"
                ));
            }
        };
        Diagnostic::error(codes::MISSING_FEATURE, place, message).with_label(label)
    }
}
