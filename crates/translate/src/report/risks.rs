//! Why a translation's results can differ from the original's.

use polyc_diagnostics::{Diagnostic, Span, Text, codes, text};
use polyc_mir::Scalar;

use super::Languages;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Risk {
    /// A number type, and the one that stands in for it.
    Width(Scalar, Scalar),
    LastLine,
    Prompt,
    EarlyOutput,
    Status,
    Capacity(i128),
    ShortestDigits,
    Decimals,
    Power,
    Null,
    CharacterTable,
}

impl Risk {
    pub(super) fn describe(self, languages: Languages<'_>, place: Span) -> Diagnostic {
        let to = languages.to.title();
        let (code, message, label) = match self {
            Self::Width(old, new) if old.is_float() => (
                codes::FLOAT_WIDTH,
                languages.widths(old, new),
                text!("this can be rounded differently", "isto pode ser arredondado de outro modo"),
            ),
            Self::Width(old, new) if old.size() < new.size() => (
                codes::INTEGER_WIDTH,
                languages.widths(old, new),
                text!(
                    "if this overflows, it will not wrap round in {to}",
                    "se isto estourar, não dará a volta em {to}"
                ),
            ),
            Self::Width(old, new) => (
                codes::INTEGER_WIDTH,
                languages.widths(old, new),
                text!("this may not fit in {to}", "isto pode não caber em {to}"),
            ),
            Self::LastLine => (
                codes::LAST_LINE,
                text!("{to} ends every line that it prints", "{to} termina toda linha que imprime"),
                text!(
                    "if the output stops here, it gets one more line end",
                    "se a saída parar aqui, ganha mais uma quebra de linha"
                ),
            ),
            Self::Prompt => (
                codes::PROMPT,
                text!("{to} ends every line that it prints", "{to} termina toda linha que imprime"),
                text!(
                    "the line ends here, so that it is shown before the read",
                    "a linha termina aqui, para que apareça antes da leitura"
                ),
            ),
            Self::EarlyOutput => (
                codes::PROMPT,
                text!(
                    "{to} has no strings to build a line in",
                    "{to} não tem textos em que montar uma linha"
                ),
                text!(
                    "the start of a line is printed before this read, and not after it",
                    "o começo de uma linha é impresso antes desta leitura, e não depois"
                ),
            ),
            Self::Status => (
                codes::LOST_STATUS,
                text!("{to} has no exit status", "{to} não tem código de saída"),
                text!("the translation ends with 0", "a tradução termina com 0"),
            ),
            Self::Capacity(room) => (
                codes::ARRAY_CAPACITY,
                text!("arrays do not grow in {to}", "os arrays não crescem em {to}"),
                text!(
                    "this one gets {room} elements, and fails beyond them",
                    "este recebe {room} elementos, e falha além deles"
                ),
            ),
            Self::ShortestDigits => (
                codes::FLOAT_DIGITS,
                text!(
                    "{to} cannot print a float in this form",
                    "{to} não imprime um número real nesta forma"
                ),
                text!(
                    "this is printed in the usual form of {to}",
                    "isto é impresso na forma usual de {to}"
                ),
            ),
            Self::Decimals => (
                codes::FLOAT_DIGITS,
                text!(
                    "{to} cannot round a float to these decimals by itself",
                    "{to} não arredonda sozinha um número real para estas casas"
                ),
                text!(
                    "a helper does, and can differ on a near tie or a huge value",
                    "uma função auxiliar o faz, e pode diferir num quase empate ou num valor enorme"
                ),
            ),
            Self::Power => (
                codes::FLOAT_DIGITS,
                text!("{to} has no power of floats", "{to} não tem potência de números reais"),
                text!(
                    "a helper computes this, and its last digits can differ",
                    "uma função auxiliar calcula isto, e os últimos dígitos podem diferir"
                ),
            ),
            Self::Null => (
                codes::NULL_STRING,
                text!("{to} has no null string", "{to} não tem texto nulo"),
                text!("null and `\"\"` are alike here", "nulo e `\"\"` ficam iguais aqui"),
            ),
            Self::CharacterTable => (
                codes::CHARACTER_TABLE,
                text!(
                    "{to} does not convert between characters and numbers",
                    "{to} não converte entre caracteres e números"
                ),
                text!(
                    "a table does, which lacks most control characters",
                    "uma tabela o faz, e nela falta a maioria dos caracteres de controle"
                ),
            ),
        };
        Diagnostic::warning(code, place, message).with_label(label)
    }
}

impl Languages<'_> {
    /// Says how a number type differs from the one that stands in for it.
    pub(super) fn widths(self, old: Scalar, new: Scalar) -> Text {
        let (from, to) = (self.from.title(), self.to.title());
        let (old_name, new_name) = (self.from.type_name(old.into()), self.to.type_name(new.into()));
        let [old, new] = [old, new].map(|ty| match ty.size() * 8 {
            bits if ty.is_float() || ty.is_signed() => text!("{bits} bits", "{bits} bits"),
            bits => text!("{bits} bits and no sign", "{bits} bits sem sinal"),
        });
        text!(
            "{from}'s `{old_name}` has {old}, and {to}'s `{new_name}` has {new}",
            "o `{old_name}` de {from} tem {old}, e o `{new_name}` de {to} tem {new}";
            old, new
        )
    }
}
