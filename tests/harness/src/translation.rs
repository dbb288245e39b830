//! Holds a translation to its promise.

use std::collections::BTreeMap;

use polyc::diagnostics::{Code, codes};
use polyc::interpreter::{End, Limits};
use polyc::languages::WRITERS;
use polyc::{Compiler, Locale, Mir, Translation, Writer};

use crate::engines::Job;
use crate::require;

/// A helper may take many steps where the original took one.
const MOST_SLOWDOWN: u64 = 1000;

/// What became of a program in one language.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    /// It was translated, with these warnings, and did the same.
    Same(Vec<Code>),
    /// It was translated, and did something else, as these warnings said that it might.
    Differs(Vec<Code>),
    /// It was refused, with this first message.
    Refused(String),
}

/// How often each fate was met, by the titles of the two languages.
pub type Tally = BTreeMap<(&'static str, &'static str, Fate), usize>;

/// Sends a program into every language, and counts what becomes of it. One that does not compile
/// counts for nothing. One that takes more than `steps` is translated, but its results are not compared.
pub fn check_everywhere(job: &Job, steps: u64, tally: &mut Tally) -> Result<(), String> {
    let Ok(mir) = Job { checks_overflow: false, ..job.clone() }.check() else { return Ok(()) };
    let expected = run(&mir, &job.input, steps);
    for &writer in WRITERS {
        let fate = check(&mir, writer, &job.input, expected.as_ref());
        let fate =
            fate.map_err(|fault| format!("{} into {}: {fault}", job.name, writer.title()))?;
        *tally.entry((mir.language().title(), writer.title(), fate)).or_default() += 1;
    }
    Ok(())
}

/// The output, the exit status and the steps of a run that finishes.
fn run(mir: &Mir, input: &[u8], steps: u64) -> Option<(String, u8, u64)> {
    let outcome = mir.interpret(input, Limits::default().with_steps(steps));
    let End::Finished(status) = outcome.end else { return None };
    Some((outcome.output, status, outcome.steps))
}

fn check(
    mir: &Mir,
    writer: &'static dyn Writer,
    input: &[u8],
    expected: Option<&(String, u8, u64)>,
) -> Result<Fate, String> {
    let is_own = mir.language().name() == writer.name();
    let translation = match mir.translate(writer) {
        Ok(translation) => translation,
        Err(rejected) => {
            let message = rejected.diagnostics()[0].message.get(Locale::English).to_owned();
            let is_for_a_reason =
                rejected.diagnostics().iter().all(|error| error.code == codes::MISSING_FEATURE)
                    || message.contains("too large");
            return if is_for_a_reason && !is_own {
                Ok(Fate::Refused(message))
            } else {
                Err(message)
            };
        }
    };
    judge(&translation, writer, is_own, input, expected)
        .map_err(|fault| format!("{fault}\n{}", translation.source.text()))
}

fn judge(
    translation: &Translation,
    writer: &'static dyn Writer,
    is_own: bool,
    input: &[u8],
    expected: Option<&(String, u8, u64)>,
) -> Result<Fate, String> {
    let mut warnings: Vec<_> = translation.warnings.iter().map(|warning| warning.code).collect();
    warnings.sort_unstable();
    warnings.dedup();
    require(
        !is_own || warnings.is_empty(),
        "a program goes into its own language with no warning",
    )?;
    require(
        translation.warnings.iter().all(|warning| !warning.span.range().is_empty()),
        "a warning has a place",
    )?;
    require(
        polyc_ide::format(&translation.source, writer).is_ok_and(|edits| edits.is_empty()),
        "it is laid out",
    )?;
    let translated = Compiler::new()
        .check(&translation.source, writer)
        .map_err(|rejected| rejected.to_string())?;
    let Some((output, status, steps)) = expected else { return Ok(Fate::Same(warnings)) };

    let found = run(&translated, input, (steps + 1000).saturating_mul(MOST_SLOWDOWN));
    let (same_output, one_more_line, same_status) =
        found.as_ref().map_or((false, false, false), |(own, own_status, _)| {
            (own == output, own.strip_suffix('\n') == Some(output), own_status == status)
        });
    let excuses = |code| warnings.contains(&code);
    let excuses_anything =
        warnings.iter().any(|&code| code != codes::LAST_LINE && code != codes::LOST_STATUS);
    if same_output && same_status {
        Ok(Fate::Same(warnings))
    } else if excuses_anything
        || (same_output || one_more_line && excuses(codes::LAST_LINE))
            && (same_status || excuses(codes::LOST_STATUS))
    {
        let explains = |code: &Code| {
            if same_output || one_more_line {
                [codes::LAST_LINE, codes::LOST_STATUS].contains(code)
            } else {
                true
            }
        };
        Ok(Fate::Differs(warnings.iter().copied().filter(explains).collect()))
    } else {
        Err(format!("it gives {found:?}, and the original {output:?} and {status}"))
    }
}
