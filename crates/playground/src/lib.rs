//! polyc for the playground. The page asks in JSON, and is answered in JSON.
//!
//! `request.rs` has what can be asked, and each answer's type stands beside the function that makes
//! it. The page's TypeScript types are generated from both. Places count UTF-16 units, as a browser
//! does.

mod catalogue;
#[cfg(test)]
mod declarations;
mod editing;
mod explaining;
#[cfg(target_arch = "wasm32")]
mod exports;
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

/// What is kept from one request to the next.
#[derive(Default)]
pub struct Playground {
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
    /// Answers a request. One that makes no sense gets `null`.
    pub fn answer(&mut self, request: &[u8]) -> String {
        let message = serde_json::from_slice(request).ok();
        message.and_then(|message| self.dispatch(message)).unwrap_or_else(|| "null".to_owned())
    }

    /// The resumable WebAssembly module for a request to start. It is empty if there can be none.
    pub fn module(request: &[u8]) -> Vec<u8> {
        let build = || {
            let subject = serde_json::from_slice(request).ok()?;
            let mir = compile(&subject, Locale::default())?.ok()?.optimise();
            polyc_backend_wasm::compile_resumable(mir.verified(), mir.source()).ok()
        };
        build().unwrap_or_default()
    }

    fn dispatch(&mut self, Message { locale, request }: Message) -> Option<String> {
        let locale = Locale::from_tag(&locale).unwrap_or_default();
        match request {
            Request::Catalogue => json(&catalogue::catalogue(locale)),
            Request::Decode { name, bytes } => json(&files::decode(&name, &bytes, locale)),
            Request::Explain { code, language } => {
                json(&explaining::explain(&code, &language, locale))
            }
            Request::Check { file } => json(&editing::check(self.document(&file)?, locale)),
            Request::Hover { file, offset } => {
                json(&editing::hover(self.document(&file)?, offset, locale))
            }
            Request::Complete { file, offset } => {
                json(&editing::complete(self.document(&file)?, offset, locale))
            }
            Request::Format { file } => json(&editing::format(self.document(&file)?)),
            Request::Cases { subject, exercise } => json(&exercise.mark(&subject, locale)?),
            Request::Record { subject, exercise } => json(&exercise.record(&subject, locale)?),
            Request::Start(subject) => match compile(&subject, locale)? {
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
            Request::Steps(subject) => view(&subject, locale, |mir| {
                embedded::steps(mir, subject.file.input.as_bytes(), subject.ends_input, locale)
            }),
            Request::Desk(subject) => view(&subject, locale, |mir| {
                embedded::desk_check(mir, subject.file.input.as_bytes(), subject.ends_input, locale)
            }),
            Request::Compiled(subject) => {
                view(&subject, locale, |mir| embedded::compiled(mir, locale))
            }
            Request::Translations(subject) => view(&subject, locale, |mir| {
                embedded::translations(mir, &Setup::new(subject.compiler()), locale)
            }),
            Request::Matrix => json(&embedded::matrix(locale)),
        }
    }

    /// The analysis of a file, which is made again only if its text or its language has changed.
    fn document(&mut self, file: &ProgramFile) -> Option<&Document> {
        let language = file.language()?;
        let source = file.source();
        let is_current = self.document.as_ref().is_some_and(|known| {
            known.source().text() == source.text() && known.language().name() == language.name()
        });
        if !is_current {
            self.document = Some(Document::new(&Compiler::new(), source, language));
        }
        self.document.as_ref()
    }
}

/// There is no result for a language that does not exist.
fn compile(subject: &Subject, locale: Locale) -> Option<Result<Mir, Rejected>> {
    let checked = subject.compiler().check(&subject.file.source(), subject.file.language()?);
    Some(checked.map_err(|errors| Rejected { rejected: errors.render(locale, Color::Never) }))
}

fn view<Data: Serialize>(
    subject: &Subject,
    locale: Locale,
    make: impl FnOnce(&Mir) -> Data,
) -> Option<String> {
    match compile(subject, locale)? {
        Ok(mir) => json(&make(&mir)),
        Err(rejected) => json(&rejected),
    }
}

fn json(answer: &impl Serialize) -> Option<String> {
    serde_json::to_string(answer).ok()
}
