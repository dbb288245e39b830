//! The server's life, and where each message goes.

use std::collections::BTreeSet;
use std::io::{self, Read, Write};

use polyc::{Compiler, Language, Locale};
use serde_json::{Value, json};

use crate::client::Client;
use crate::error::{Answer, Error};
use crate::files::Files;
use crate::params::Params;
use crate::requests::{self, Context};
use crate::{diagnostics, transport};

const DID_CHANGE: &str = "textDocument/didChange";
/// The type of a message for the user or the log that tells of an error.
const ERROR: u8 = 1;

/// A language server for one client.
pub struct Server {
    files: Files,
    client: Client,
    /// The locale, if it is not up to the client.
    chosen_locale: Option<Locale>,
    stage: Stage,
    /// The files whose diagnostics are out of date.
    stale: BTreeSet<String>,
    outgoing: Vec<Value>,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    New,
    Running,
    ShutDown,
}

impl Server {
    /// A server for the languages that `compiler` knows, with its settings.
    pub fn new(compiler: Compiler) -> Self {
        let (files, client) =
            (Files::new(compiler), Client::new(Params(&Value::Null), Locale::default()));
        let (chosen_locale, stale, outgoing) = Default::default();
        Self { files, client, chosen_locale, stage: Stage::New, stale, outgoing }
    }

    /// Speaks `locale`, whatever the client's is.
    #[must_use]
    pub fn with_locale(self, locale: Locale) -> Self {
        Self { chosen_locale: Some(locale), ..self }.with_default_locale(locale)
    }

    /// Speaks `locale` to a client that does not name its own.
    #[must_use]
    pub fn with_default_locale(mut self, locale: Locale) -> Self {
        self.client.locale = self.chosen_locale.unwrap_or(locale);
        self
    }

    /// Takes a file to be in `language` if neither the client nor its extension gives one.
    #[must_use]
    pub fn with_default_language(mut self, language: &'static dyn Language) -> Self {
        self.files.default_language = Some(language);
        self
    }

    /// Serves until `exit` or the end of the input, and gives the status that the protocol asks
    /// for: 0 after `shutdown`, and otherwise 1. Only a stream that fails is an error.
    ///
    /// `input` is read on another thread, which lasts until that ends.
    pub fn serve(
        mut self,
        input: impl Read + Send + 'static,
        mut output: impl Write,
    ) -> io::Result<u8> {
        let incoming = transport::incoming(input)?;
        let mut next = incoming.recv().ok();
        while let Some(message) = next.transpose()? {
            match message {
                Ok(message) if message["method"] == "exit" => break,
                Ok(message) => self.handle(&message),
                Err(error) => self.respond(Value::Null, Err(error)),
            }
            // Someone who types faster than a text is checked gets the diagnostics of the last one.
            next = incoming.try_recv().ok();
            if !matches!(&next, Some(Ok(Ok(next))) if next["method"] == DID_CHANGE) {
                self.publish();
            }
            self.outgoing
                .drain(..)
                .try_for_each(|message| transport::write(&mut output, &message))?;
            next = next.or_else(|| incoming.recv().ok());
        }
        Ok(u8::from(self.stage != Stage::ShutDown))
    }

    fn handle(&mut self, message: &Value) {
        let params = Params(&message["params"]);
        let id = message.get("id").filter(|id| id.is_string() || id.is_number()).cloned();
        let is_response = ["result", "error"].iter().any(|key| message.get(key).is_some());
        match (message["method"].as_str(), id) {
            (Some(method), Some(id)) => {
                let answer = self.request(method, params);
                self.respond(id, answer);
            }
            (Some(method), None) if message.get("id").is_none() => {
                if let Err(error) = self.notification(method, params) {
                    self.report("window/logMessage", &error);
                }
            }
            (None, _) if is_response => {}
            (_, id) => self.respond(id.unwrap_or_default(), Err(Error::NotAMessage)),
        }
    }

    fn request(&mut self, method: &str, params: Params<'_>) -> Answer {
        match (self.stage, method) {
            (Stage::New, "initialize") => Ok(self.initialise(params)),
            (Stage::New, _) => Err(Error::NotInitialised),
            (Stage::ShutDown, _) => Err(Error::ShutDown),
            (_, "initialize") => Err(Error::InitialisedTwice),
            (_, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            _ => {
                let handler = requests::handler(method)?;
                handler(
                    &Context::new(&self.files, params.text("/textDocument/uri")?, self.client)?,
                    params,
                )
            }
        }
    }

    fn initialise(&mut self, params: Params<'_>) -> Value {
        let own = params.text("/locale").ok().map(|tag| Locale::from_tag(tag).unwrap_or_default());
        let locale = self.chosen_locale.or(own).unwrap_or(self.client.locale);
        (self.client, self.stage) = (Client::new(params, locale), Stage::Running);
        json!({
            "capabilities": requests::capabilities(self.client),
            "serverInfo": { "name": "polyc", "version": env!("CARGO_PKG_VERSION") },
        })
    }

    fn notification(&mut self, method: &str, params: Params<'_>) -> Answer<()> {
        let uri = || params.text("/textDocument/uri");
        match method {
            _ if self.stage != Stage::Running => {}
            "textDocument/didOpen" => {
                self.files.open(uri()?, params)?;
                match self.files.checked(uri()?) {
                    Ok(_) => _ = self.stale.insert(uri()?.into()),
                    Err(error) => self.report("window/showMessage", &error),
                }
            }
            DID_CHANGE => {
                self.files.change(uri()?, params, self.client.encoding.1)?;
                self.stale.insert(uri()?.into());
            }
            "textDocument/didClose" => {
                self.files.close(uri()?)?;
                let none = json!({ "uri": uri()?, "diagnostics": [] });
                self.notify("textDocument/publishDiagnostics", none);
            }
            _ => {}
        }
        Ok(())
    }

    fn publish(&mut self) {
        for uri in std::mem::take(&mut self.stale) {
            if let Ok(context) = Context::new(&self.files, &uri, self.client) {
                self.notify("textDocument/publishDiagnostics", diagnostics::publication(&context));
            }
        }
    }

    fn respond(&mut self, id: Value, answer: Answer) {
        let mut response = json!({ "jsonrpc": "2.0", "id": id });
        match answer {
            Ok(result) => response["result"] = result,
            Err(error) => {
                let text = error.text();
                response["error"] =
                    json!({ "code": error.code(), "message": text.get(self.client.locale) });
            }
        }
        self.outgoing.push(response);
    }

    /// Tells of an error in a notification, which has no response.
    fn report(&mut self, method: &str, error: &Error) {
        self.notify(
            method,
            json!({ "type": ERROR, "message": error.text().get(self.client.locale) }),
        );
    }

    fn notify(&mut self, method: &str, params: Value) {
        self.outgoing.push(json!({ "jsonrpc": "2.0", "method": method, "params": params }));
    }
}
