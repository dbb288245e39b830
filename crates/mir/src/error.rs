use std::fmt;

use polyc_diagnostics::{Locale, Span, Text};

/// Why some MIR was refused.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Error {
    /// The stage that refused it.
    pub kind: ErrorKind,
    /// Where the fault is.
    pub span: Span,
    /// What is wrong.
    pub text: Text,
}

/// The stage that refused some MIR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text is not MIR.
    Malformed,
    /// The program breaks a rule of the verifier.
    Invalid,
}

/// What the parser or the verifier can object to. Their wording is all here.
pub(crate) enum Problem<'a> {
    Header,
    NewerVersion(&'a str),
    Expected(&'a str),
    ExpectedExpression,
    ExpectedStatement,
    ExpectedType,
    BadLiteral,
    Unknown(&'a str),
    Duplicate(&'a str),
    TooDeep,
    BadHandle,
    SharedExpression,
    OutOfScope,
    DeclaredTwice,
    Mismatch { expected: crate::Type, found: crate::Type },
    BadOperand(crate::Type),
    BadCheck,
    ArgumentCount { expected: usize, found: usize },
    NoValue,
    BadReturn,
    MissingReturn,
    BadEntry,
    ExplicitOwnership,
}

impl Problem<'_> {
    pub(crate) fn at(self, span: Span, kind: ErrorKind) -> Error {
        Error { kind, span, text: self.text() }
    }

    fn text(self) -> Text {
        use polyc_diagnostics::text;
        match self {
            Self::Header => {
                text!(
                    "the first line must be `polyc-mir 1`",
                    "a primeira linha deve ser `polyc-mir 1`"
                )
            }
            Self::NewerVersion(version) => text!(
                "this polyc reads MIR version 1, not {version}",
                "este polyc lê a versão 1 da MIR, não a {version}"
            ),
            Self::Expected(token) => text!("expected `{token}`", "esperava-se `{token}`"),
            Self::ExpectedExpression => {
                text!("expected an expression", "esperava-se uma expressão")
            }
            Self::ExpectedStatement => text!("expected a statement", "esperava-se um comando"),
            Self::ExpectedType => text!("expected a type", "esperava-se um tipo"),
            Self::BadLiteral => text!(
                "this literal is malformed or does not fit its type",
                "este literal está malformado ou não cabe no seu tipo"
            ),
            Self::Unknown(name) => {
                text!("`{name}` is not declared here", "`{name}` não está declarado aqui")
            }
            Self::Duplicate(name) => {
                text!("`{name}` is declared twice", "`{name}` foi declarado duas vezes")
            }
            Self::TooDeep => text!("the nesting is too deep", "o aninhamento é profundo demais"),
            Self::BadHandle => {
                text!(
                    "a handle points outside its table",
                    "um índice aponta para fora da sua tabela"
                )
            }
            Self::SharedExpression => {
                text!("an expression is used twice", "uma expressão é usada duas vezes")
            }
            Self::OutOfScope => text!(
                "a local or a label is used outside its block",
                "uma variável ou um rótulo é usado fora do seu bloco"
            ),
            Self::DeclaredTwice => text!(
                "a local or a label is declared twice",
                "uma variável ou um rótulo é declarado duas vezes"
            ),
            Self::Mismatch { expected, found } => text!(
                "expected `{expected}`, found `{found}`",
                "esperava-se `{expected}`, mas veio `{found}`"
            ),
            Self::BadOperand(ty) => {
                text!("this operation does not take `{ty}`", "esta operação não aceita `{ty}`")
            }
            Self::BadCheck => text!(
                "this operation cannot be `checked` or `proven`",
                "esta operação não pode ser `checked` nem `proven`"
            ),
            Self::ArgumentCount { expected, found } => text!(
                "the number of arguments must be {expected}, not {found}",
                "o número de argumentos deve ser {expected}, não {found}"
            ),
            Self::NoValue => {
                text!("this function returns no value", "esta função não retorna valor")
            }
            Self::BadReturn => {
                text!("this `return` needs a value", "este `return` precisa de um valor")
            }
            Self::MissingReturn => text!(
                "this function can reach its end without a `return`",
                "esta função pode chegar ao fim sem um `return`"
            ),
            Self::BadEntry => text!(
                "a program has one entry, which takes nothing and returns `i32` or nothing",
                "um programa tem uma só função principal, sem parâmetros, que retorna `i32` ou nada"
            ),
            Self::ExplicitOwnership => text!(
                "references are taken and released by the engines",
                "a contagem de referências cabe ao ambiente de execução"
            ),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text.get(Locale::English))
    }
}

impl std::error::Error for Error {}
