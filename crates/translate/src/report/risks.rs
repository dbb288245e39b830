//! Why a translation's results can differ from the original's: a message and a label for each.

use polyc_diagnostics::{Code, Diagnostic, Span, Text, codes};
use polyc_mir::Scalar;

use super::Languages;

worded! {
    #[derive(Clone, Copy, PartialEq)] Risk;
    Rounding(Scalar, Scalar):
        "{detail}", "{detail}",
        "this can be rounded differently", "o arredondamento deste valor pode mudar";
    Wider(Scalar, Scalar):
        "{detail}", "{detail}",
        "if this overflows, it will not wrap round in {to}",
        "se houver estouro aqui, o resultado será outro em {to}";
    Narrower(Scalar, Scalar):
        "{detail}", "{detail}", "this may not fit in {to}", "este valor pode não caber em {to}";
    LastLine:
        "{to} ends every line that it prints", "{to} sempre pula a linha depois de imprimir",
        "if the output stops here, it gets one more line end",
        "se a saída parar aqui, ganha mais uma quebra de linha";
    Prompt:
        "{to} ends every line that it prints", "{to} sempre pula a linha depois de imprimir",
        "the line ends here, so that it is shown before the read",
        "a linha termina aqui, para que apareça antes da leitura";
    EarlyOutput:
        "{to} has no strings to build a line in", "{to} não tem strings para montar a linha",
        "the start of a line is printed before this read, and not after it",
        "o começo de uma linha é impresso antes desta leitura, e não depois";
    Status:
        "{to} has no exit status", "{to} não tem código de saída",
        "the translation ends with 0", "a tradução termina com 0";
    Capacity(i128):
        "arrays do not grow in {to}", "os vetores de {to} têm tamanho fixo",
        "this one gets {detail} elements, and fails beyond them",
        "este terá {detail} elementos, e usar mais que isso causa erro";
    ShortestDigits:
        "{to} cannot print a float in this form", "{to} não imprime um número real neste formato",
        "this is printed in the usual form of {to}",
        "este valor é impresso no formato padrão de {to}";
    Decimals:
        "{to} cannot round a float to these decimals by itself",
        "{to} não tem como imprimir um número real com estas casas decimais",
        "a helper does, and can differ in the last digits or on a huge value",
        "uma função auxiliar arredonda, e o resultado pode mudar nos últimos dígitos ou com valores enormes";
    Power:
        "{to} has no power of floats", "{to} não tem potência de números reais",
        "a helper computes this, and its last digits can differ",
        "uma função auxiliar faz a conta, e os últimos dígitos podem mudar";
    Null:
        "{to} has no null string", "{to} não tem string nula",
        "null and `\"\"` are alike here", "aqui, o valor nulo e `\"\"` passam a ser iguais";
    CharacterTable:
        "{to} does not convert between characters and numbers",
        "{to} não converte entre caracteres e números",
        "a table does, which lacks most control characters",
        "a conversão usa uma tabela, que não tem a maioria dos caracteres de controle";
}

impl Risk {
    /// The risk that comes of one number type standing in for another.
    pub(crate) const fn of_width(old: Scalar, new: Scalar) -> Self {
        match old {
            _ if old.is_float() => Self::Rounding(old, new),
            _ if old.size() < new.size() => Self::Wider(old, new),
            _ => Self::Narrower(old, new),
        }
    }

    pub(super) fn describe(&self, languages: Languages<'_>, place: Span) -> Diagnostic {
        let detail = match *self {
            Self::Rounding(old, new) | Self::Wider(old, new) | Self::Narrower(old, new) => {
                Some(languages.widths(old, new))
            }
            Self::Capacity(room) => Some(Text::new(room.to_string(), room.to_string())),
            _ => None,
        };
        let [message, label] = languages.fill_in(self.words(), detail, "");
        Diagnostic::warning(self.code(), place, message).with_label(label)
    }

    const fn code(&self) -> Code {
        match self {
            Self::Wider(..) | Self::Narrower(..) => codes::INTEGER_WIDTH,
            Self::Rounding(..) => codes::FLOAT_WIDTH,
            Self::LastLine => codes::LAST_LINE,
            Self::Status => codes::LOST_STATUS,
            Self::Capacity(_) => codes::ARRAY_CAPACITY,
            Self::ShortestDigits | Self::Decimals | Self::Power => codes::FLOAT_DIGITS,
            Self::Null => codes::NULL_STRING,
            Self::CharacterTable => codes::CHARACTER_TABLE,
            Self::Prompt | Self::EarlyOutput => codes::PROMPT,
        }
    }
}
