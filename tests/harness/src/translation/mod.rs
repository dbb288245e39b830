//! Checks that a translation does what its original does, warns that it may not, or is refused.

pub(crate) mod comments;
mod probes;
mod runs;
pub mod shapes;

use std::collections::BTreeMap;

use polyc::diagnostics::{Code, codes};
use polyc::interpreter::{End, Interpreter, Limits, Outcome};
use polyc::languages::WRITERS;
use polyc::translate::Feature;
use polyc::{Compiler, Locale, Mir, Rejected, Translation, Writer};

use crate::engines::Job;
use crate::require;

/// A helper may take many steps where the original took one.
const MAX_SLOWDOWN: u64 = 1000;

/// What became of a program in one language.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fate {
    /// It was translated, with these warnings, and did the same.
    Same(Vec<Code>),
    /// It was translated, and did something else, which one of these warnings excuses.
    Differs(Vec<Code>),
    /// It was refused, with this first message.
    Refused(String),
}

/// How often each fate was met, by the titles of the two languages.
pub type Tally = BTreeMap<(&'static str, &'static str, Fate), usize>;

/// Translates a program into every language, and counts the results. A program that does not
/// compile is skipped. One that takes more than `steps` is translated, but its output is not
/// compared.
pub fn check_everywhere(job: &Job, steps: u64, tally: &mut Tally) -> Result<(), String> {
    let Ok(mir) = Job { checks_overflow: false, ..job.clone() }.check() else { return Ok(()) };
    check_into(job, &mir, WRITERS, steps, tally)
}

/// As [`check_everywhere`], for a job that has been checked, and these languages.
pub fn check_into(
    job: &Job,
    mir: &Mir,
    writers: &[&'static dyn Writer],
    steps: u64,
    tally: &mut Tally,
) -> Result<(), String> {
    let outcome = run(mir, &job.input, steps);
    let is_promised =
        matches!(outcome.end, End::Finished(_)) && is_well_typed(&job.input, mir, steps);
    let expected = is_promised.then_some(&outcome);
    for &writer in writers {
        let fate = Original { job, mir, expected }.check(writer);
        let fate =
            fate.map_err(|fault| format!("{} into {}: {fault}", job.name, writer.title()))?;
        *tally.entry((mir.language().title(), writer.title(), fate)).or_default() += 1;
    }
    Ok(())
}

fn run(mir: &Mir, input: &[u8], steps: u64) -> Outcome {
    mir.interpret(input, Limits::default().with_steps(steps))
}

/// Whether a run that finishes is given no float for an integer, which neo-gorm alone accepts.
fn is_well_typed(input: &[u8], mir: &Mir, steps: u64) -> bool {
    let text = mir.to_string();
    if !text.contains("read truncated") {
        return true;
    }
    let strict = Job::new("strict.mir", text.replace("read truncated", "read"));
    let strict = strict.check().expect("MIR text reads back");
    !matches!(run(&strict, input, steps).end, End::Failed(_))
}

/// A program to translate.
struct Original<'a> {
    job: &'a Job,
    mir: &'a Mir,
    /// Its run, if the promise covers that.
    expected: Option<&'a Outcome>,
}

impl Original<'_> {
    fn is_in(&self, writer: &dyn Writer) -> bool {
        self.mir.language().name() == writer.name()
    }

    fn check(&self, writer: &'static dyn Writer) -> Result<Fate, String> {
        match self.mir.translate(writer) {
            Ok(translation) => self
                .judge(&translation, writer)
                .map_err(|fault| format!("{fault}\n{}", translation.source.text())),
            Err(rejected) => self.judge_refusal(&rejected, writer),
        }
    }

    fn judge_refusal(&self, rejected: &Rejected, writer: &dyn Writer) -> Result<Fate, String> {
        let message = rejected.diagnostics()[0].message.get(Locale::English).to_owned();
        let is_for_a_reason =
            rejected.diagnostics().iter().all(|error| error.code == codes::MISSING_FEATURE);
        if is_for_a_reason && !self.is_in(writer) {
            Ok(Fate::Refused(message))
        } else {
            Err(message)
        }
    }

    fn judge(
        &self,
        translation: &Translation,
        writer: &'static dyn Writer,
    ) -> Result<Fate, String> {
        let mut warnings: Vec<_> =
            translation.warnings.iter().map(|warning| warning.code).collect();
        warnings.sort_unstable();
        warnings.dedup();
        require(
            !self.is_in(writer) || warnings.is_empty(),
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
        let translated = Compiler::new().check(&translation.source, writer);
        let translated = translated.map_err(|rejected| rejected.to_string())?;
        comments::check(self.mir, &translated)?;
        let Some(plain) = self.expected else { return Ok(Fate::Same(warnings)) };

        let limits =
            Limits::default().with_steps((plain.steps + 1000).saturating_mul(MAX_SLOWDOWN));
        let run = |mir: &Mir, warnings: &[Code]| {
            let probed = probes::with_probes(mir.program(), writer, warnings);
            Interpreter::new(&probed).run(&self.job.input, limits)
        };
        let ends_lines = !writer.features().contains(&Feature::PartialLines);
        let found = run(&translated, &[]);
        if runs::agree(&run(self.mir, &[]), &found, &[], ends_lines) {
            return Ok(Fate::Same(warnings));
        }
        let expected = run(self.mir, &warnings);
        if !runs::agree(&expected, &found, &warnings, ends_lines) {
            let found = (&found.output, &found.end);
            let expected = (&expected.output, &expected.end);
            return Err(format!(
                "with {warnings:?} it gives {found:?}, and the original {expected:?}"
            ));
        }
        Ok(Fate::Differs(warnings))
    }
}
