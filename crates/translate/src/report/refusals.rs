//! Why a program cannot be written in a language: a message, and a label for the place.
//!
//! A refusal with no label is of the whole program, and is polyc's limit, not the language's.

use polyc_diagnostics::{Diagnostic, Locale, Span, Text, codes};

use super::Languages;

worded! {
    #[derive(Clone, PartialEq)] Refusal;
    Arrays: "{to} has no arrays", "{to} não tem vetores", "an array", "um vetor";
    Floats: "{to} has no floats", "{to} não tem números reais", "a float", "um número real";
    Input: "{to} has no input", "{to} não tem comando de leitura", "this reads", "uma leitura";
    Reading:
        "{to} has no way to read a value of this type", "{to} não tem como ler um valor deste tipo",
        "this reads one", "isto lê um";
    Recursion:
        "{to} has no functions, and so no recursion",
        "{to} não tem funções nem, portanto, recursão",
        "a recursive call", "uma chamada recursiva";
    MutualRecursion:
        "{to} has no mutual recursion", "{to} não tem recursão mútua",
        "each function would have to be above the other",
        "cada função teria de ficar acima da outra";
    ArrayResults:
        "{to} has no functions that return arrays", "{to} não tem funções que retornam vetores",
        "a recursive one cannot be written in place",
        "uma função recursiva não pode ser escrita no lugar da chamada";
    ArrayParameters:
        "{to} has no functions that take arrays", "{to} não tem funções que recebem vetores",
        "a recursive one cannot be written in place",
        "uma função recursiva não pode ser escrita no lugar da chamada";
    Lengths:
        "{to} has no way to tell the length of this array",
        "{to} não tem como saber o tamanho deste vetor",
        "its length is needed", "o tamanho dele é necessário";
    Strings:
        "{to} has no strings that are built or read as the program runs",
        "{to} não tem strings montadas ou lidas durante a execução",
        "this string has to be kept", "esta string precisa ser guardada";
    NumbersAsText:
        "{to} has no way to make a string of this number",
        "{to} não tem como transformar este número em string",
        "this is joined to a string", "isto é concatenado a uma string";
    StringWidths:
        "{to} has no way to measure a string", "{to} não tem como saber o tamanho de uma string",
        "this is padded to a width", "este valor é impresso com largura mínima";
    Words:
        "{to} has no way to read a word", "{to} não tem como ler uma palavra",
        "this skips one", "aqui uma palavra é descartada";
    WideCharacters:
        "{to} has no characters above U+00FF", "{to} não tem caracteres acima de U+00FF",
        "this text has one", "este texto tem um deles";
    LargeNumbers:
        "{to} has no type that holds this number", "{to} não tem um tipo em que este número caiba",
        "too large", "grande demais";
    Operation(&'static str):
        "{to} has no `{detail}`", "{to} não tem `{detail}`", "used here", "usado aqui";
    TooLarge:
        "this program would be too large in {to}", "este programa ficaria grande demais em {to}",
        "", "";
    DoesNotCompile(Text):
        "{to} would not accept this program: {detail}",
        "{to} não aceitaria este programa: {detail}", "", "";
    Mistranslated:
        "this program would not do the same in {to}",
        "este programa teria outro comportamento em {to}",
        "", "";
    Broken(String):
        "polyc has a fault in its pass {detail}", "o polyc tem um defeito na etapa {detail}",
        "", "";
}

impl Refusal {
    pub(super) fn describe(&self, languages: Languages<'_>, place: Span) -> Diagnostic {
        let detail = match self {
            Self::Operation(name) => Some(Text::fixed(name, name)),
            Self::DoesNotCompile(cause) => Some(cause.clone()),
            Self::Broken(fault) => Some(Text::new(fault.clone(), fault.clone())),
            _ => None,
        };
        let [message, label] = languages.fill_in(self.words(), detail, "");
        if label.get(Locale::English).is_empty() {
            return Diagnostic::error(codes::BEYOND_LIMITS, place, message);
        }
        Diagnostic::error(codes::MISSING_FEATURE, place, message).with_label(label)
    }
}
