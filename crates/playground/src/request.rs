//! What the page can ask.

use polyc::{Compiler, Language, Source};
use serde::Deserialize;

use crate::marking::Exercise;

#[derive(Deserialize)]
pub(crate) struct Message {
    /// The page's language, such as `pt-BR`.
    #[serde(default)]
    pub(crate) locale: String,
    #[serde(flatten)]
    pub(crate) request: Request,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
pub(crate) enum Request {
    Catalogue,
    Decode {
        name: String,
        bytes: Vec<u8>,
    },
    Explain {
        code: String,
        language: String,
    },
    Check {
        file: ProgramFile,
    },
    Hover {
        file: ProgramFile,
        offset: usize,
    },
    Complete {
        file: ProgramFile,
        offset: usize,
    },
    Format {
        file: ProgramFile,
    },
    Cases {
        subject: Subject,
        exercise: Exercise,
    },
    Record {
        subject: Subject,
        exercise: Exercise,
    },
    Start(Subject),
    Resume {
        #[serde(default)]
        typed: String,
        #[serde(default)]
        ends_input: bool,
    },
    /// What the report of a compiled run says. The span counts bytes.
    Failure {
        file: ProgramFile,
        report: String,
        span: [u32; 2],
        #[serde(default)]
        calls: String,
    },
    Steps(Subject),
    Desk(Subject),
    Compiled(Subject),
    Translations(Subject),
    Matrix,
}

#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub(crate) struct ProgramFile {
    name: String,
    language: String,
    text: String,
    /// What it reads before anything is typed.
    #[serde(default)]
    pub(crate) input: String,
}

/// A program to compile or to run.
#[derive(Deserialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Subject {
    pub(crate) file: ProgramFile,
    #[serde(default)]
    checks_overflow: bool,
    /// Whether the file's input is all that there will be.
    #[serde(default)]
    pub(crate) ends_input: bool,
}

impl ProgramFile {
    pub(crate) fn source(&self) -> Source {
        Source::new(&self.name, &self.text)
    }

    pub(crate) fn language(&self, compiler: &Compiler) -> Option<&'static dyn Language> {
        compiler.language(&self.language)
    }
}

impl Subject {
    /// Advice, and the guess at another language, are left to the editor's list of problems.
    pub(crate) fn configure(&self, compiler: &Compiler) -> Compiler {
        let compiler = compiler.clone().without_advice().without_language_guess();
        if self.checks_overflow { compiler.with_overflow_checks() } else { compiler }
    }
}
