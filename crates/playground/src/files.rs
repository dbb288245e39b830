//! The files that a student opens.

use polyc::diagnostics::text;
use polyc::{Compiler, Language, Locale, Source};
use serde::Serialize;

#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(untagged)]
pub(crate) enum Decoded {
    Source {
        text: String,
        language: Option<&'static str>,
        format: FileFormat,
        // Why the page gives the file another name.
        #[serde(skip_serializing_if = "Option::is_none")]
        #[cfg_attr(test, ts(optional))]
        note: Option<String>,
    },
    Refused {
        refusal: String,
    },
}

/// What the page needs to save a text as its file was saved.
#[derive(Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "camelCase")]
pub(crate) struct FileFormat {
    encoding: &'static str,
    has_byte_order_mark: bool,
    line_end: &'static str,
}

/// A file's text, language and format, or why it is not a source.
pub(crate) fn decode(compiler: &Compiler, name: &str, bytes: &[u8], locale: Locale) -> Decoded {
    let source = match Source::decode(name, bytes) {
        Ok(source) => source,
        Err(error) => return Decoded::Refused { refusal: error.text().get(locale).to_owned() },
    };
    let format = FileFormat {
        encoding: source.encoding().label(),
        has_byte_order_mark: source.file_offset(0) > 0,
        line_end: usual_line_end(&source, bytes),
    };
    let language = language_of(compiler, &source).map(|language| language.name());
    let note = notepad_note(compiler, name, locale);
    Decoded::Source { text: source.text().to_owned(), language, format, note }
}

/// The note for `nota.val.txt`, which is how Notepad saves `nota.val`.
fn notepad_note(compiler: &Compiler, name: &str, locale: Locale) -> Option<String> {
    let language = compiler.language_of(name)?;
    let (_, last) = name.rsplit_once('.')?;
    if last.eq_ignore_ascii_case(language.extension()) {
        return None;
    }
    let title = language.title();
    let note = text!(
        "{name} was opened as {title}, without the `.txt` that Notepad adds.",
        "{name} foi aberto como {title}, sem o `.txt` que o Bloco de Notas acrescenta."
    );
    Some(note.get(locale).to_owned())
}

/// The language of the name's extension, or else the first in which the text is valid.
fn language_of(compiler: &Compiler, source: &Source) -> Option<&'static dyn Language> {
    let compiler = compiler.clone().without_advice().without_language_guess();
    if let Some(language) = compiler.language_of(source.name()) {
        return Some(language);
    }
    if source.text().trim().is_empty() {
        return None;
    }
    compiler.languages().iter().copied().find(|&language| compiler.check(source, language).is_ok())
}

/// The line end that most of the file's lines have.
fn usual_line_end(source: &Source, file: &[u8]) -> &'static str {
    let mut counts = [("\r", 0), ("\r\n", 0), ("\n", 0)];
    for (offset, _) in source.text().match_indices('\n') {
        let start = source.file_offset(offset as u32);
        let end = source.file_offset(offset as u32 + 1);
        // UTF-16 adds a zero byte to each character.
        let written = file[start..end].iter().copied().filter(|&byte| byte != 0);
        for (line_end, count) in &mut counts {
            if written.clone().eq(line_end.bytes()) {
                *count += 1;
            }
        }
    }
    // The last wins a tie.
    counts.into_iter().max_by_key(|&(_, count)| count).map_or("\n", |(line_end, _)| line_end)
}
