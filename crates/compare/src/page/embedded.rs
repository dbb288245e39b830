//! The data of the page's components, for another page that has them.

use polyc::{Compiler, Locale, Mir};

use super::data::{Card, DeskColumn, Phrase, Pipeline, Recording};
pub use super::data::{
    Compiled, DeskCheck, GalleryFile, MatrixData, Probe, ProgramFile, Steps, Translations,
};
use super::{listing, recording};
use crate::{Matrix, Run, Setup, Task, Trace};

/// The most rows of a desk check.
const MAX_ROWS: usize = 1000;

/// A run for the stepper. Until `input_is_ended`, a program that wants more input waits for it.
pub fn steps(mir: &Mir, input: &[u8], input_is_ended: bool, locale: Locale) -> Steps {
    Steps {
        source: listing::source(mir.source(), mir.language(), &[], locale),
        record: Recording::new(mir, input, input_is_ended, locale),
    }
}

/// The table of `polyc trace` with nothing cut short. It waits for input as [`steps`] does.
pub fn desk_check(mir: &Mir, input: &[u8], input_is_ended: bool, locale: Locale) -> DeskCheck {
    let trace = Trace::record_within(mir, input, MAX_ROWS, recording::MAX_BYTES);
    let columns = trace.page_columns(locale).into_iter().map(|column| DeskColumn {
        kind: column.kind,
        title: Phrase::new(&column.title),
        cells: Phrase::list(&column.cells),
    });
    let needs_input = !input_is_ended && trace.ran_out_of_input();
    let conclusion = recording::conclusion(&trace, needs_input, locale);
    DeskCheck { columns: columns.collect(), conclusion, needs_input }
}

/// The source beside every stage of its compilation.
pub fn compiled(mir: &Mir, locale: Locale) -> Compiled {
    Compiled {
        source: listing::source(mir.source(), mir.language(), &[], locale),
        compiled: Pipeline::new(mir, locale),
    }
}

/// A program in every language that can express it.
pub fn translations(mir: &Mir, setup: &Setup, locale: Locale) -> Translations {
    // Only their text is shown, so they need not run.
    let setup = setup.clone().with_max_steps(1);
    let (runs, translated) = setup.versions(mir.source().clone(), mir.language(), locale);
    Translations {
        versions: super::versions(&runs, &translated, locale),
        files: runs.iter().map(file).collect(),
        refusals: Phrase::list(&translated.absences(locale)),
    }
}

/// The design matrix, with each probe's file.
pub fn matrix(locale: Locale) -> MatrixData<Probe> {
    matrix_of(&Compiler::new(), locale)
}

/// The same for a compiler's languages. It has no topics if none of them has probes.
pub fn matrix_of(compiler: &Compiler, locale: Locale) -> MatrixData<Probe> {
    Matrix::new(compiler.languages(), None).data(locale, |probe| Probe {
        card: Card::new(probe, probe.language.title(), locale),
        file: file(probe),
    })
}

/// The gallery's files.
pub fn gallery(locale: Locale) -> Vec<GalleryFile> {
    let mut files = Vec::new();
    for task in Task::all() {
        for &(name, text) in task.programs {
            files.push(GalleryFile {
                title: task.title().get(locale),
                name,
                text,
                input: task.input,
            });
        }
    }
    files
}

fn file(run: &Run) -> ProgramFile {
    ProgramFile {
        name: run.source.name().to_owned(),
        language: run.language.name(),
        text: run.source.text().to_owned(),
        input: String::from_utf8_lossy(&run.input).into_owned(),
    }
}
