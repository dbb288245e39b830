//! Run-time errors, and their wording in English and Portuguese.

use alloc::string::String;
use core::fmt;

use crate::Wanted;
use crate::abi::Kind;

/// A run-time error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant says what its fields are")]
pub enum Fault {
    /// An `index` outside an array of this `length`.
    IndexOutOfRange { index: i128, length: u64 },
    /// A `dividend` divided by zero, for the quotient or for the remainder.
    DivisionByZero { dividend: i128 },
    /// Zero raised to a negative `exponent`.
    ZeroToNegativePower { exponent: i128 },
    /// The text `found` in the input is not what was `wanted`.
    BadInput { wanted: Wanted, found: String },
    /// The integer `found` in the input is not from `min` to `max`.
    IntegerOutOfRange { found: String, min: i128, max: i128 },
    /// The float `found` in the input is too large for its type.
    FloatOutOfRange { found: String },
    /// A `character` of the input is above U+00FF.
    CharacterOutOfRange { character: char },
    /// The input ended before what was `wanted`.
    EndOfInput { wanted: Wanted },
    /// Too many calls were under way at once.
    StackOverflow,
    /// There was no room for this many more `bytes`.
    OutOfMemory { bytes: u128 },
    /// An array was declared with a negative `length`.
    NegativeLength { length: i128 },
    /// An array has the length `found`, where the length `wanted` is needed.
    LengthMismatch { wanted: i128, found: u64 },
    /// A counted loop has a step of zero.
    ZeroStep,
    /// The result of `left operator right` is not from `min` to `max`.
    Overflow { left: i128, operator: Operator, right: i128, min: i128, max: i128 },
    /// The system refused a write, for this `cause`.
    CannotWrite { cause: String },
    /// The system refused a read, for this `cause`.
    CannotRead { cause: String },
    /// The program did not start, because the verifier refuses it.
    InvalidProgram,
}

/// A likely cause of a [`Fault`].
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hint {
    /// What was read as a number is the rest of a line that began with a string.
    StringIsOneWord,
}

impl Hint {
    /// The hint as a sentence.
    pub const fn text(self, wording: Wording) -> &'static str {
        wording.pick(
            "a string is one word: the read before this one left the rest of its line",
            "a leitura anterior pegou só uma palavra e deixou o resto da linha",
        )
    }
}

/// An integer operation that can fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    Pow,
    /// The negative of the left operand.
    Neg,
}

/// The human language of a run-time error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wording {
    /// English.
    English,
    /// Brazilian Portuguese.
    Portuguese,
}

impl Wording {
    pub(crate) const fn pick<'a>(self, english: &'a str, portuguese: &'a str) -> &'a str {
        match self {
            Self::English => english,
            Self::Portuguese => portuguese,
        }
    }
}

impl Fault {
    /// The fault of an integer operation that cannot be carried out.
    #[doc(hidden)]
    pub const fn arithmetic(kind: Kind, left: i128, operator: Operator, right: i128) -> Self {
        let (min, max) = kind.limits();
        match operator {
            Operator::Div | Operator::Rem if right == 0 => Self::DivisionByZero { dividend: left },
            _ => Self::Overflow { left, operator, right, min, max },
        }
    }

    /// The stable code that `polyc explain` takes.
    pub const fn code(&self) -> &'static str {
        match self {
            Self::IndexOutOfRange { .. } => "R001",
            Self::DivisionByZero { .. } | Self::ZeroToNegativePower { .. } => "R002",
            Self::BadInput { .. }
            | Self::IntegerOutOfRange { .. }
            | Self::FloatOutOfRange { .. }
            | Self::CharacterOutOfRange { .. } => "R003",
            Self::EndOfInput { .. } => "R004",
            Self::StackOverflow => "R005",
            Self::OutOfMemory { .. } => "R006",
            Self::NegativeLength { .. } => "R007",
            Self::LengthMismatch { .. } => "R008",
            Self::ZeroStep => "R009",
            Self::Overflow { .. } => "R010",
            Self::CannotWrite { .. } | Self::CannotRead { .. } => "R011",
            Self::InvalidProgram => "E902",
        }
    }

    /// What went wrong, with the values involved.
    pub fn message(&self, wording: Wording) -> impl fmt::Display {
        fmt::from_fn(move |f| self.describe(f, wording))
    }

    fn describe(&self, f: &mut fmt::Formatter<'_>, wording: Wording) -> fmt::Result {
        macro_rules! say {
            ($english:literal, $portuguese:literal) => {
                match wording {
                    Wording::English => write!(f, $english),
                    Wording::Portuguese => write!(f, $portuguese),
                }
            };
        }
        match self {
            Self::IndexOutOfRange { index, length } => say!(
                "index {index} is out of range for an array of length {length}",
                "o índice {index} está fora dos limites de um vetor de tamanho {length}"
            ),
            Self::DivisionByZero { dividend } => say!(
                "division by zero: {dividend} cannot be divided by 0",
                "divisão por zero: não se pode dividir {dividend} por 0"
            ),
            Self::ZeroToNegativePower { exponent } => {
                say!("division by zero: 0 ** {exponent}", "divisão por zero: 0 ** {exponent}")
            }
            Self::BadInput { wanted, found } => {
                let wanted = wanted.phrase(wording);
                say!(
                    "expected {wanted} in the input, found `{found}`",
                    "esperava-se {wanted} na entrada, mas veio `{found}`"
                )
            }
            Self::IntegerOutOfRange { found, min, max } => say!(
                "the input `{found}` is out of range: this variable holds {min} to {max}",
                "a entrada `{found}` está fora do intervalo: esta variável aceita de {min} a {max}"
            ),
            Self::FloatOutOfRange { found } => say!(
                "the input `{found}` is too large for this variable",
                "a entrada `{found}` é grande demais para esta variável"
            ),
            Self::CharacterOutOfRange { character } => say!(
                "the input `{character}` is out of range: a character is from U+0000 to U+00FF",
                "a entrada `{character}` está fora do intervalo: um caractere vai de U+0000 a U+00FF"
            ),
            Self::EndOfInput { wanted } => {
                let wanted = wanted.phrase(wording);
                say!(
                    "expected {wanted}, but the input has ended",
                    "esperava-se {wanted}, mas a entrada acabou"
                )
            }
            Self::StackOverflow => say!(
                "stack overflow: too many calls are under way; does this recursion ever stop?",
                "estouro de pilha: há chamadas demais em andamento; a recursão chega ao caso base?"
            ),
            Self::OutOfMemory { bytes } => say!(
                "out of memory: there is no room for {bytes} bytes",
                "memória esgotada: não há espaço para {bytes} bytes"
            ),
            Self::NegativeLength { length } => say!(
                "an array cannot have the negative length {length}",
                "um vetor não pode ter tamanho negativo: {length}"
            ),
            Self::LengthMismatch { wanted, found } => say!(
                "expected an array of length {wanted}, found one of length {found}",
                "esperava-se um vetor de tamanho {wanted}, mas veio um de tamanho {found}"
            ),
            Self::ZeroStep => say!(
                "the step of this loop is 0, so it would never end",
                "o passo deste laço é 0, então ele nunca terminaria"
            ),
            Self::Overflow { left, operator, right, min, max } => {
                let operation = operator.applied(*left, *right);
                say!(
                    "integer overflow: {operation} is outside the range {min} to {max}",
                    "estouro de inteiro: {operation} fica fora do intervalo de {min} a {max}"
                )
            }
            Self::InvalidProgram => {
                say!("the program is not valid MIR", "o programa não é MIR válida")
            }
            Self::CannotWrite { cause } => {
                let cause = wording.pick(cause, in_portuguese(cause));
                say!(
                    "cannot write the output: {cause}",
                    "não foi possível escrever a saída: {cause}"
                )
            }
            Self::CannotRead { cause } => {
                let cause = wording.pick(cause, in_portuguese(cause));
                say!("cannot read the input: {cause}", "não foi possível ler a entrada: {cause}")
            }
        }
    }
}

/// The system words its errors in English. These are the ones that a stream is likely to meet.
fn in_portuguese(cause: &str) -> &str {
    match cause {
        "No space left on device" => "não há espaço no dispositivo",
        "Disk quota exceeded" => "a cota de disco acabou",
        "File too large" => "o arquivo é grande demais",
        "Bad file descriptor" => "o arquivo não está aberto para isso",
        "Is a directory" => "é uma pasta, não um arquivo",
        "Input/output error" => "falha no dispositivo",
        "Permission denied" | "Operation not permitted" => "permissão negada",
        "Connection reset by peer" => "o outro lado encerrou a conexão",
        other => other,
    }
}

impl Operator {
    fn applied(self, left: i128, right: i128) -> impl fmt::Display {
        fmt::from_fn(move |f| {
            let symbol = match self {
                Self::Add => "+",
                Self::Sub => "-",
                Self::Mul => "*",
                Self::Div => "/",
                Self::Rem => "%",
                Self::Pow if left < 0 => return write!(f, "({left}) ** {right}"),
                Self::Pow => "**",
                Self::Neg => return write!(f, "-({left})"),
            };
            write!(f, "{left} {symbol} {right}")
        })
    }
}

impl Wanted {
    const fn phrase(self, wording: Wording) -> &'static str {
        match self {
            Self::Integer => wording.pick("an integer", "um número inteiro"),
            Self::Number => wording.pick("a number", "um número"),
            Self::Truth => {
                wording.pick("`true`, `false`, `1` or `0`", "`true`, `false`, `1` ou `0`")
            }
            Self::Character => wording.pick("a character", "um caractere"),
            Self::Word => wording.pick("a word", "uma palavra"),
        }
    }
}
