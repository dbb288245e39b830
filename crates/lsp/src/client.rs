//! What a client says that it can do.

use polyc::Locale;
use polyc::diagnostics::ColumnUnit;

use crate::params::Params;

const ENCODINGS: [(&str, ColumnUnit); 3] =
    [("utf-16", ColumnUnit::Utf16), ("utf-8", ColumnUnit::Utf8), ("utf-32", ColumnUnit::Character)];

#[derive(Clone, Copy)]
pub(crate) struct Client {
    pub locale: Locale,
    /// What the protocol calls its columns, and what they count.
    pub encoding: (&'static str, ColumnUnit),
    pub has_markdown_hovers: bool,
    pub has_markdown_completions: bool,
    pub has_markdown_signatures: bool,
    pub has_snippets: bool,
    pub has_nested_symbols: bool,
    pub has_label_offsets: bool,
}

impl Client {
    /// From the parameters of `initialize`. What is not there, or is not understood, it cannot do.
    pub(crate) fn new(params: Params<'_>, locale: Locale) -> Self {
        let mut offered = params.texts("/capabilities/general/positionEncodings");
        let known = |name| ENCODINGS.into_iter().find(|&(own, _)| own == name);
        let can =
            params.object("/capabilities/textDocument").unwrap_or(Params(&serde_json::Value::Null));
        let has_markdown = |path| can.texts(path).any(|format| format == "markdown");
        Self {
            locale,
            encoding: offered.find_map(known).unwrap_or(ENCODINGS[0]),
            has_markdown_hovers: has_markdown("/hover/contentFormat"),
            has_markdown_completions: has_markdown(
                "/completion/completionItem/documentationFormat",
            ),
            has_markdown_signatures: has_markdown(
                "/signatureHelp/signatureInformation/documentationFormat",
            ),
            has_snippets: can.is_true("/completion/completionItem/snippetSupport"),
            has_nested_symbols: can.is_true("/documentSymbol/hierarchicalDocumentSymbolSupport"),
            has_label_offsets: can.is_true(
                "/signatureHelp/signatureInformation/parameterInformation/labelOffsetSupport",
            ),
        }
    }
}
