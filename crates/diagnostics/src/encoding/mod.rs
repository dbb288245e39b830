//! From a file's bytes to text.

mod documents;
mod legacy;

use std::borrow::Cow;
use std::fmt;

use crate::{Locale, Text, text};

/// The size of the largest source file that polyc accepts: 64 MB.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;

/// How a file spells its characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8, with or without a byte-order mark.
    Utf8,
    /// Little-endian UTF-16 with a byte-order mark, which Notepad calls "Unicode".
    Utf16Le,
    /// Big-endian UTF-16 with a byte-order mark.
    Utf16Be,
    /// Windows-1252, taken for whatever is none of the others.
    Windows1252,
    /// UTF-8 in some lines and Windows-1252 in others, as editing a file in two programs leaves it.
    Mixed,
}

impl Encoding {
    /// The encoding's label, as browsers, `iconv` and Python know it. `mixed` is polyc's own.
    pub const fn label(self) -> &'static str {
        match self {
            Self::Utf8 => "utf-8",
            Self::Utf16Le => "utf-16le",
            Self::Utf16Be => "utf-16be",
            Self::Windows1252 => "windows-1252",
            Self::Mixed => "mixed",
        }
    }
}

/// Why some bytes are not a source text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum SourceError {
    /// There are more than [`MAX_SOURCE_BYTES`].
    TooLarge,
    /// They are not text.
    Binary,
    /// They are text in UTF-32, or in UTF-16 without a byte-order mark.
    UnsupportedEncoding,
    /// They start as UTF-16 but are not valid UTF-16.
    BrokenUtf16,
    /// They are Rich Text Format, as WordPad and TextEdit save.
    Rtf,
    /// They are a web page.
    Html,
    /// They are a PDF.
    Pdf,
    /// They are a document of Word, LibreOffice or the like.
    WordProcessor,
    /// They are a ZIP archive.
    Archive,
}

impl SourceError {
    /// The cause, in one line that does not name the file.
    pub fn text(&self) -> Text {
        match self {
            Self::TooLarge => text!(
                "the file is larger than the limit of 64 MB",
                "o arquivo é maior que o limite de 64 MB"
            ),
            Self::Binary => text!(
                "this is a binary file, not the text of a program",
                "este é um arquivo binário, não o texto de um programa"
            ),
            Self::UnsupportedEncoding => text!(
                "the file is in UTF-32, or in UTF-16 without a byte-order mark; save it as UTF-8",
                "o arquivo está em UTF-32, ou em UTF-16 sem BOM; salve-o como UTF-8"
            ),
            Self::BrokenUtf16 => text!(
                "the file is damaged UTF-16; save it again as UTF-8",
                "o arquivo está em UTF-16 danificado; salve-o de novo como UTF-8"
            ),
            Self::Rtf => text!(
                "this is RTF, text with formatting; save it as plain text",
                "isto é RTF, texto com formatação; salve-o como texto simples"
            ),
            Self::Html => text!(
                "this is HTML, a web page; copy the program from it into a plain text file",
                "isto é HTML, uma página da web; copie o programa dela para um arquivo de texto simples"
            ),
            Self::Pdf => text!(
                "this is a PDF; copy the program from it into a plain text file",
                "isto é um PDF; copie o programa dele para um arquivo de texto simples"
            ),
            Self::WordProcessor => text!(
                "this is a word processor's document, such as Word's; save it as plain text",
                "isto é um documento de processador de texto, como o Word; salve-o como texto simples"
            ),
            Self::Archive => text!(
                "this is a ZIP archive; extract the program's plain text file from it",
                "isto é um arquivo ZIP; extraia dele o arquivo de texto simples do programa"
            ),
        }
    }
}

impl fmt::Display for SourceError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.text().get(Locale::English))
    }
}

impl std::error::Error for SourceError {}

/// A file's characters, with its line ends as they were.
pub(crate) struct Decoded<'a> {
    pub(crate) text: Cow<'a, str>,
    pub(crate) encoding: Encoding,
    /// The length of the byte-order mark, which is not in `text`.
    pub(crate) mark_len: usize,
    /// In a mixed file, the characters that decoding made longer, in order.
    pub(crate) widened: Vec<Widened>,
}

/// A character that is one byte in Windows-1252, and two or three in UTF-8.
pub(crate) struct Widened {
    /// Where it starts in the decoded text.
    pub(crate) offset: u32,
    /// The bytes gained by this character and by all those before it.
    pub(crate) total_added: u32,
}

impl<'a> Decoded<'a> {
    pub(crate) const fn new(text: Cow<'a, str>, encoding: Encoding, mark_len: usize) -> Self {
        Self { text, encoding, mark_len, widened: Vec::new() }
    }
}

pub(crate) fn decode(bytes: &[u8]) -> Result<Decoded<'_>, SourceError> {
    if bytes.len() > MAX_SOURCE_BYTES {
        return Err(SourceError::TooLarge);
    }
    if let Some(error) = documents::by_signature(bytes) {
        return Err(error);
    }
    let utf16 = |decoder: &'static encoding_rs::Encoding| {
        decoder
            .decode_without_bom_handling_and_without_replacement(&bytes[2..])
            .ok_or(SourceError::BrokenUtf16)
    };
    let decoded = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(SourceError::UnsupportedEncoding);
        }
        [0xFF, 0xFE, ..] => Decoded::new(utf16(encoding_rs::UTF_16LE)?, Encoding::Utf16Le, 2),
        [0xFE, 0xFF, ..] => Decoded::new(utf16(encoding_rs::UTF_16BE)?, Encoding::Utf16Be, 2),
        _ => {
            let body = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
            let mark_len = bytes.len() - body.len();
            match str::from_utf8(body) {
                Ok(text) => Decoded::new(text.into(), Encoding::Utf8, mark_len),
                Err(_) => legacy::decode(body, mark_len),
            }
        }
    };
    if let Some(error) = documents::by_markup(&decoded.text) {
        return Err(error);
    }
    if decoded.text.as_bytes().contains(&0) {
        let is_text = looks_like_utf16(bytes);
        return Err(if is_text { SourceError::UnsupportedEncoding } else { SourceError::Binary });
    }
    Ok(decoded)
}

/// Whether the file starts with Latin characters that each have a zero byte on the same side.
fn looks_like_utf16(bytes: &[u8]) -> bool {
    let is_latin = |byte: u8| byte >= b' ' || byte.is_ascii_whitespace();
    let start = || bytes.chunks_exact(2).take(8);
    bytes.len() >= 4
        && (start().all(|pair| is_latin(pair[0]) && pair[1] == 0)
            || start().all(|pair| pair[0] == 0 && is_latin(pair[1])))
}
