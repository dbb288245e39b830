//! What can be wrong with a message.

use polyc::diagnostics::{Text, text};

pub(crate) type Answer<T = serde_json::Value> = Result<T, Error>;

pub(crate) enum Error {
    NoLength,
    TooLong,
    NotJson(serde_json::Error),
    NotAMessage,
    /// The parameter at this path is missing, or is of the wrong type.
    Parameter(&'static str),
    UnknownMethod(String),
    NotInitialised,
    InitialisedTwice,
    ShutDown,
    UnknownFile(String),
    UnknownLanguage(String),
    /// The request is valid, but cannot be carried out on this program.
    Refused(Text),
}

impl Error {
    /// The code that JSON-RPC or the protocol has for it.
    pub(crate) const fn code(&self) -> i32 {
        match self {
            Self::NoLength | Self::TooLong | Self::NotJson(_) => -32700,
            Self::NotAMessage | Self::InitialisedTwice | Self::ShutDown => -32600,
            Self::UnknownMethod(_) => -32601,
            Self::Parameter(_) | Self::UnknownFile(_) => -32602,
            Self::NotInitialised => -32002,
            Self::UnknownLanguage(_) | Self::Refused(_) => -32803,
        }
    }

    pub(crate) fn text(&self) -> Text {
        match self {
            Self::NoLength => text!(
                "a message has no valid `Content-Length`",
                "uma mensagem não tem um `Content-Length` válido"
            ),
            Self::TooLong => text!("a message is too long", "uma mensagem é longa demais"),
            Self::NotJson(cause) => {
                text!("a message is not JSON: {cause}", "uma mensagem não é JSON: {cause}")
            }
            Self::NotAMessage => text!(
                "a message is neither a request nor a notification",
                "uma mensagem não é requisição nem notificação"
            ),
            Self::Parameter(path) => text!(
                "the parameter `{path}` is missing or is not valid",
                "o parâmetro `{path}` está faltando ou não é válido"
            ),
            Self::UnknownMethod(method) => {
                text!("there is no method `{method}`", "não existe o método `{method}`")
            }
            Self::NotInitialised => {
                text!("`initialize` must come first", "`initialize` precisa vir primeiro")
            }
            Self::InitialisedTwice => {
                text!("`initialize` may come only once", "`initialize` só pode vir uma vez")
            }
            Self::ShutDown => text!("the server has shut down", "o servidor já foi encerrado"),
            Self::UnknownFile(uri) => text!("`{uri}` is not open", "`{uri}` não está aberto"),
            Self::UnknownLanguage(uri) => text!(
                "polyc cannot tell the language of `{uri}`; give the file its language's extension",
                "o polyc não reconhece a linguagem de `{uri}`; dê ao arquivo a extensão da linguagem"
            ),
            Self::Refused(reason) => reason.clone(),
        }
    }
}
