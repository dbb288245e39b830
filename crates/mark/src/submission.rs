//! A program that was handed in.

use polyc::diagnostics::{Text, codes, text};
use polyc::{Language, Source};

use crate::Fault;

/// A program to mark, or a file that should have been one.
#[derive(Clone)]
pub struct Submission {
    pub(crate) name: String,
    pub(crate) language: &'static dyn Language,
    pub(crate) source: Result<Source, Fault>,
}

impl Submission {
    /// The size of the largest file that is compiled. It bounds the compiler's time and memory.
    pub const MAX_BYTES: usize = 4 << 20;

    /// A program whose text is already decoded.
    pub fn new(source: Source, language: &'static dyn Language) -> Self {
        Self { name: source.name().to_owned(), language, source: Ok(source) }
    }

    /// A program from its file's bytes. One that is too large, or is not text, will be rejected.
    pub fn decode(name: &str, bytes: &[u8], language: &'static dyn Language) -> Self {
        let megabytes = Self::MAX_BYTES >> 20;
        let source = if bytes.len() > Self::MAX_BYTES {
            Err(text!(
                "the file is larger than the limit of {megabytes} MB",
                "o arquivo é maior que o limite de {megabytes} MB"
            ))
        } else {
            Source::decode(name, bytes).map_err(|error| error.text())
        };
        let source = source.map_err(|cause| Fault::of_file(codes::NOT_SOURCE_TEXT, cause));
        Self { name: name.to_owned(), language, source }
    }

    /// A file that could not be read, and will be rejected for this cause.
    pub fn unreadable(name: &str, cause: Text, language: &'static dyn Language) -> Self {
        let source = Err(Fault::of_file(codes::UNREADABLE_FILE, cause));
        Self { name: name.to_owned(), language, source }
    }

    /// Its text, if it has any.
    pub fn source(&self) -> Option<&Source> {
        self.source.as_ref().ok()
    }
}
