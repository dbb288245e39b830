//! `--record`: writing the answers that are missing.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::Path;

use clap::ArgMatches;
use polyc::diagnostics::text;
use polyc_mark::{Case, Engine, Marker, Submission, Verdict};
use tempfile::TempPath;

use super::cases::CaseFolder;
use crate::console::Console;
use crate::failure::Failure;
use crate::input::Input;

/// Writes nothing unless the solution finishes every case that lacks an answer.
pub(crate) fn record<E>(
    marker: &Marker<E>,
    path: &Path,
    folder: &CaseFolder,
    matches: &ArgMatches,
    console: Console,
) -> Result<(), Failure>
where
    E: Engine<Error: Into<Failure>>,
{
    let input = Input::load(path, matches, console)?;
    input.check(matches, console)?;
    let solution = Submission::new(input.source, input.language);
    let (mut answered, mut lacking, mut targets) = (Vec::<Case>::new(), Vec::new(), Vec::new());
    for (files, case) in folder.cases.iter().zip(folder.read()?) {
        if files.has_answer {
            answered.push(case);
        } else {
            lacking.push(case);
            targets.push(folder.path.join(&files.answer));
        }
    }
    let answers = marker.record(&solution, &lacking).map_err(Into::into)?.map_err(|refusal| {
        if !console.is_json {
            console.print_error(refusal.report().get(console.locale));
        }
        Failure::BadSolution { path: path.into(), cause: refusal.text() }
    })?;

    // A full disk shows while the files still have other names.
    let mut staged = Vec::new();
    for (target, answer) in targets.iter().zip(&answers) {
        staged.push(stage(target, answer).map_err(|cause| unwritable(target, cause))?);
    }
    for (target, file) in targets.iter().zip(staged) {
        file.persist_noclobber(target).map_err(|failure| unwritable(target, failure.error))?;
    }

    let (written, kept) = (answers.len(), answered.len());
    let mut said = vec![text!(
        "Answers written: {written}. Already there, and kept: {kept}.\n",
        "Respostas gravadas: {written}. Já existiam, e foram mantidas: {kept}.\n"
    )];
    for result in marker.mark(&solution, &answered).map_err(Into::into)?.cases {
        if result.verdict != Verdict::Accepted {
            let (name, verdict) =
                (result.name.replace(char::is_control, "\u{FFFD}"), result.text());
            said.push(text!(
                "warning: the solution does not give the answer that case `{name}` has ({verdict})\n",
                "aviso: a saída da solução difere da resposta já gravada para o caso `{name}` ({verdict})\n";
                verdict
            ));
        }
    }
    for text in said {
        console.print_error(text.get(console.locale));
    }
    Ok(())
}

/// A temporary file beside `target` that holds the answer.
fn stage(target: &Path, answer: &str) -> io::Result<TempPath> {
    let folder = target.parent().unwrap_or(target);
    fs::create_dir_all(folder)?;
    // `tempfile` itself would make a file that only its owner can read.
    let create = |path: &Path| File::create_new(path);
    let mut file = tempfile::Builder::new().prefix(".polyc").make_in(folder, create)?;
    file.write_all(answer.as_bytes())?;
    Ok(file.into_temp_path())
}

fn unwritable(path: &Path, cause: io::Error) -> Failure {
    Failure::Unwritable { path: path.into(), cause }
}
