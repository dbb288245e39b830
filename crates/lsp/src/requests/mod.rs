//! The questions about a file, each answered by `polyc_ide`.

mod assist;
mod changes;
mod markup;
mod names;
mod view;

use polyc::Span;
use polyc::diagnostics::Text;
use polyc_ide::Document;
use serde_json::{Value, json};

use crate::client::Client;
use crate::error::{Answer, Error};
use crate::files::{File, Files};
use crate::params::Params;
use crate::positions::Positions;

type Handler = fn(&Context<'_>, Params<'_>) -> Answer;

pub(crate) fn handler(method: &str) -> Answer<Handler> {
    Ok(match method.strip_prefix("textDocument/").unwrap_or_default() {
        "hover" => assist::hover,
        "completion" => assist::completion,
        "signatureHelp" => assist::signature_help,
        "definition" => names::definition,
        "references" => names::references,
        "documentHighlight" => names::highlights,
        "documentSymbol" => names::symbols,
        "prepareRename" => changes::prepare_rename,
        "rename" => changes::rename,
        "codeAction" => changes::code_actions,
        "formatting" => changes::formatting,
        "semanticTokens/full" => view::semantic_tokens,
        "foldingRange" => view::folding_ranges,
        "inlayHint" => view::inlay_hints,
        _ => return Err(Error::UnknownMethod(method.into())),
    })
}

pub(crate) fn capabilities(client: Client) -> Value {
    /// A text is checked whole, so the client may as well send it whole.
    const WHOLE_TEXT: u8 = 1;
    json!({
        "positionEncoding": client.encoding.0,
        "textDocumentSync": { "openClose": true, "change": WHOLE_TEXT },
        "hoverProvider": true,
        "completionProvider": { "triggerCharacters": [".", "#"] },
        "signatureHelpProvider": { "triggerCharacters": ["(", ","] },
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "documentSymbolProvider": true,
        "renameProvider": { "prepareProvider": true },
        "codeActionProvider": { "codeActionKinds": [changes::QUICK_FIX] },
        "documentFormattingProvider": true,
        "semanticTokensProvider": { "legend": view::legend(), "full": true },
        "foldingRangeProvider": true,
        "inlayHintProvider": true,
    })
}

/// The file that a message is about, and the client that it is for.
pub(crate) struct Context<'a> {
    pub uri: &'a str,
    pub file: &'a File,
    pub document: &'a Document,
    pub positions: Positions<'a>,
    client: Client,
}

impl<'a> Context<'a> {
    pub(crate) fn new(files: &'a Files, uri: &'a str, client: Client) -> Answer<Self> {
        let (file, document) = files.checked(uri)?;
        let positions = Positions::new(document.source(), client.encoding.1);
        Ok(Self { uri, file, document, positions, client })
    }

    pub(crate) fn say<'t>(&self, text: &'t Text) -> &'t str {
        text.get(self.client.locale)
    }

    pub(crate) fn location(&self, span: Span) -> Value {
        json!({ "uri": self.uri, "range": self.positions.range(span) })
    }

    fn cursor(&self, params: Params<'_>) -> Answer<u32> {
        self.positions.offset(params.object("/position")?)
    }

    fn selection(&self, params: Params<'_>) -> Answer<Span> {
        self.positions.span(params.object("/range")?)
    }
}
