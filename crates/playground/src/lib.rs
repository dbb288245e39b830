//! polyc for the playground. The page asks in JSON, and is answered in JSON.
//!
//! A crate of type `cdylib` becomes the page's module with one [`export!`]:
//!
//! ```
//! # use polyc::languages::PogLang as Toy;
//! use polyc_playground::Playground;
//!
//! polyc_playground::export!(Playground::new(polyc::Compiler::empty().with_writer(&Toy)));
//! ```
//!
//! `request.rs` has what can be asked, and each answer's type stands beside the function that makes
//! it. The page's TypeScript types are generated from both. Places count UTF-16 units, as a browser
//! does.

mod blocks;
mod catalogue;
#[cfg(test)]
mod declarations;
mod editing;
mod explaining;
#[doc(hidden)]
pub mod exports;
mod files;
mod marking;
mod offsets;
mod portuguese;
mod request;
mod running;

use polyc::{Color, Compiler, Locale, Mir};
use polyc_compare::{Setup, embedded};
use polyc_ide::Document;
use request::{Message, ProgramFile, Request, Subject};
use running::{Run, RunState, Slice};
use serde::Serialize;

#[cfg(feature = "module")]
export!(Playground::default());

/// The page's compiler, and what is kept from one request to the next.
#[derive(Default)]
pub struct Playground {
    compiler: Compiler,
    /// The name and the text of each example that was added.
    examples: Vec<(&'static str, &'static str)>,
    /// The text that was last checked.
    document: Option<Document>,
    run: Option<Run>,
}

/// In place of a view, the program's errors as the command shows them.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
struct Rejected {
    rejected: String,
}

impl Playground {
    /// A playground with the languages and settings of `compiler`. A first visit starts in the
    /// language that was added last.
    pub fn new(compiler: Compiler) -> Self {
        Self { compiler, ..Self::default() }
    }

    /// Offers a program, in the language of its name's extension. In a language that was added, a
    /// new program starts as the first of these.
    #[must_use]
    pub fn with_example(mut self, name: &'static str, text: &'static str) -> Self {
        self.examples.push((name, text));
        self
    }

    /// Answers a request. One that makes no sense gets `null`.
    pub fn answer(&mut self, request: &[u8]) -> String {
        let message = serde_json::from_slice(request).ok();
        message.and_then(|message| self.dispatch(message)).unwrap_or_else(|| "null".to_owned())
    }

    /// The resumable WebAssembly module for a request to start. It is empty if there can be none.
    pub fn module_for(&self, request: &[u8]) -> Vec<u8> {
        let build = || {
            let subject = serde_json::from_slice(request).ok()?;
            let mir = self.compile(&subject, Locale::default())?.ok()?.optimise();
            polyc_backend_wasm::compile_resumable(mir.verified(), mir.source()).ok()
        };
        build().unwrap_or_default()
    }

    /// As [`module_for`](Self::module_for), in the built-in languages.
    pub fn module(request: &[u8]) -> Vec<u8> {
        Self::default().module_for(request)
    }

    fn dispatch(&mut self, Message { locale, request }: Message) -> Option<String> {
        let locale = Locale::from_tag(&locale).unwrap_or_default();
        match request {
            Request::Catalogue => {
                json(&catalogue::catalogue(&self.compiler, &self.examples, locale))
            }
            Request::Decode { name, bytes } => {
                json(&files::decode(&self.compiler, &name, &bytes, locale))
            }
            Request::Explain { code, language } => {
                json(&explaining::explain(&code, self.compiler.language(&language), locale))
            }
            Request::Check { file } => json(&editing::check(self.document(&file)?, locale)),
            Request::Hover { file, offset } => {
                json(&editing::hover(self.document(&file)?, offset, locale))
            }
            Request::Complete { file, offset } => {
                json(&editing::complete(self.document(&file)?, offset, locale))
            }
            Request::Format { file } => json(&editing::format(self.document(&file)?)),
            Request::Cases { subject, exercise } => {
                json(&exercise.mark(&self.compiler, &subject, locale)?)
            }
            Request::Record { subject, exercise } => {
                json(&exercise.record(&self.compiler, &subject, locale)?)
            }
            Request::Start(subject) => match self.compile(&subject, locale)? {
                Ok(mir) => {
                    let run = self.run.insert(Run::new(mir));
                    json(&run.resume(&subject.file.input, subject.ends_input, locale))
                }
                Err(Rejected { rejected }) => json(&Slice::rejected(rejected)),
            },
            Request::Resume { typed, ends_input } => {
                json(&self.run.as_mut()?.resume(&typed, ends_input, locale))
            }
            Request::Failure { file, report, span, calls } => {
                json(&RunState::reported(report, span, &calls, &file.source())?)
            }
            Request::Steps(subject) => self.view(&subject, locale, |mir| {
                embedded::steps(mir, subject.file.input.as_bytes(), subject.ends_input, locale)
            }),
            Request::Desk(subject) => self.view(&subject, locale, |mir| {
                embedded::desk_check(mir, subject.file.input.as_bytes(), subject.ends_input, locale)
            }),
            Request::Compiled(subject) => {
                self.view(&subject, locale, |mir| embedded::compiled(mir, locale))
            }
            Request::Translations(subject) => self.view(&subject, locale, |mir| {
                embedded::translations(mir, &Setup::new(subject.configure(&self.compiler)), locale)
            }),
            Request::Matrix => json(&embedded::matrix_of(&self.compiler, locale)),
        }
    }

    /// The analysis of a file, which is made again only if its text or its language has changed.
    fn document(&mut self, file: &ProgramFile) -> Option<&Document> {
        let language = file.language(&self.compiler)?;
        let source = file.source();
        let is_current = self.document.as_ref().is_some_and(|known| {
            known.source().text() == source.text() && known.language().name() == language.name()
        });
        if !is_current {
            self.document = Some(Document::new(&self.compiler, source, language));
        }
        self.document.as_ref()
    }

    /// There is no result for a language that does not exist.
    fn compile(&self, subject: &Subject, locale: Locale) -> Option<Result<Mir, Rejected>> {
        let checked = subject
            .configure(&self.compiler)
            .check(&subject.file.source(), subject.file.language(&self.compiler)?);
        Some(checked.map_err(|errors| Rejected { rejected: errors.render(locale, Color::Never) }))
    }

    fn view<Data: Serialize>(
        &self,
        subject: &Subject,
        locale: Locale,
        make: impl FnOnce(&Mir) -> Data,
    ) -> Option<String> {
        match self.compile(subject, locale)? {
            Ok(mir) => json(&make(&mir)),
            Err(rejected) => json(&rejected),
        }
    }
}

fn json(answer: &impl Serialize) -> Option<String> {
    serde_json::to_string(answer).ok()
}
