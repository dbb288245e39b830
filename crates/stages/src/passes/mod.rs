//! What each pass of the optimiser changed.

mod purpose;

use std::collections::HashMap;

use polyc::diagnostics::text;
use polyc::mir::{self, LocalNames, Program};
use polyc::{Locale, Mir, Pass, Source};
pub use purpose::purpose;
use serde::Serialize;
use similar::{Algorithm, ChangeTag, DiffOp};

use crate::stage::{Line, Stage, line_of, to_json};

/// The unchanged lines that are shown around a change.
const CONTEXT: usize = 2;
/// A longer function is shown as replaced whole, since a difference can take quadratic time.
const MAX_COMPARED_LINES: usize = 10_000;

/// The optimiser's work on a program, step by step.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Passes {
    /// Each run of a pass that changed the program, in order.
    pub steps: Vec<Step>,
}

/// One run of a pass.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The pass.
    pub pass: Pass,
    /// The other passes that it called on, whose changes are among its own.
    pub with: Vec<Pass>,
    /// The difference in the MIR's text. A local keeps its name from step to step, and a line that
    /// is only indented differently counts as unchanged.
    pub changes: Vec<Change>,
}

/// One line of a difference.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Change {
    /// What became of it.
    pub change: ChangeKind,
    /// Its text.
    pub text: String,
    /// The source line that it comes from.
    pub line: Option<u32>,
}

/// What became of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ChangeKind {
    /// It is new.
    Added,
    /// It is gone.
    Removed,
    /// It stands near a change.
    Kept,
    /// It stands for unchanged lines that are left out.
    Skipped,
}

/// Each function's name and text.
type Snapshot = Vec<(Box<str>, Vec<mir::Line>)>;

impl Passes {
    /// Optimises a program with these passes. One that is optimised already has no steps.
    pub fn new(mir: &Mir, passes: &[Pass]) -> Self {
        let mut steps = Vec::new();
        if mir.program().is_optimised {
            return Self { steps };
        }
        let mut program = mir.verified().program().clone();
        let mut names = HashMap::new();
        let mut before = snapshot(&program, &mut names);
        polyc_opt::optimise_observed(&mut program, passes, &mut |involved, program| {
            let after = snapshot(program, &mut names);
            let changes = difference(&before, &after, mir.source());
            if !changes.is_empty() {
                steps.push(Step { pass: involved[0], with: involved[1..].to_vec(), changes });
            }
            before = after;
        });
        Self { steps }
    }
}

fn snapshot(program: &Program, names: &mut HashMap<Box<str>, LocalNames>) -> Snapshot {
    mir::with_deep_stack(|| {
        let functions = program.iter().map(|(id, function)| {
            let names = names.entry(function.name.clone()).or_default();
            (function.name.clone(), names.listing(program, id))
        });
        functions.collect()
    })
}

/// No pass adds or renames a function, but one may be dropped.
fn difference(before: &Snapshot, after: &Snapshot, source: &Source) -> Vec<Change> {
    let after: HashMap<_, _> = after.iter().map(|(name, lines)| (name, &lines[..])).collect();
    let mut changes = Vec::new();
    for (name, old) in before {
        let new = after.get(name).copied().unwrap_or_default();
        add_difference(old, new, source, &mut changes);
    }
    changes
}

fn add_difference(old: &[mir::Line], new: &[mir::Line], source: &Source, out: &mut Vec<Change>) {
    let change = |change, shown: &mir::Line| Change {
        change,
        text: shown.text.clone(),
        line: shown.span.and_then(|span| line_of(span, source)),
    };
    let old_text: Vec<_> = old.iter().map(|line| line.text.trim_start()).collect();
    let new_text: Vec<_> = new.iter().map(|line| line.text.trim_start()).collect();
    if old_text == new_text {
        return;
    }
    let operations = if old.len().max(new.len()) > MAX_COMPARED_LINES {
        vec![DiffOp::Replace { old_index: 0, old_len: old.len(), new_index: 0, new_len: new.len() }]
    } else {
        similar::capture_diff_slices(Algorithm::Patience, &old_text, &new_text)
    };
    for (position, hunk) in similar::group_diff_ops(operations, CONTEXT).iter().enumerate() {
        // The function's heading says where the changes are.
        let mut skipped = hunk[0].old_range().start;
        if position == 0 && skipped > 0 {
            out.push(change(ChangeKind::Kept, &new[0]));
            skipped -= 1;
        }
        if skipped > 0 {
            out.push(Change {
                change: ChangeKind::Skipped, text: "    …".to_owned(), line: None
            });
        }
        for each in hunk.iter().flat_map(|operation| operation.iter_changes(&old_text, &new_text)) {
            out.push(match (each.tag(), each.old_index(), each.new_index()) {
                (ChangeTag::Equal, _, Some(index)) => change(ChangeKind::Kept, &new[index]),
                (_, _, Some(index)) => change(ChangeKind::Added, &new[index]),
                (_, index, None) => change(ChangeKind::Removed, &old[index.unwrap_or(0)]),
            });
        }
    }
}

#[derive(Serialize)]
struct JsonPasses<'a> {
    passes: Vec<JsonStep<'a>>,
}

#[derive(Serialize)]
struct JsonStep<'a> {
    name: &'static str,
    why: String,
    with: Vec<&'static str>,
    lines: &'a [Change],
}

impl Stage for Passes {
    fn lines(&self, locale: Locale) -> Vec<Line> {
        if self.steps.is_empty() {
            let none =
                text!("No pass changed the program.", "Nenhuma otimização mudou o programa.");
            return vec![Line::new(none.get(locale), None)];
        }
        let mut lines = Vec::new();
        for (step, number) in self.steps.iter().zip(1..) {
            if number > 1 {
                lines.push(Line::default());
            }
            let why = purpose(step.pass);
            lines.push(Line::new(
                format!("{number}. {}: {}", step.pass.name(), why.get(locale)),
                None,
            ));
            for &other in &step.with {
                let (name, why) = (other.name(), purpose(other));
                let with = text!("   with {name}: {why}", "   com {name}: {why}"; why);
                lines.push(Line::new(with.get(locale), None));
            }
            for Change { change, text, line } in &step.changes {
                let sign = match change {
                    ChangeKind::Added => '+',
                    ChangeKind::Removed => '-',
                    ChangeKind::Kept | ChangeKind::Skipped => ' ',
                };
                lines.push(Line::new(format!("{sign} {text}"), *line));
            }
        }
        lines
    }

    fn json(&self, locale: Locale) -> String {
        let steps = self.steps.iter().map(|step| JsonStep {
            name: step.pass.name(),
            why: purpose(step.pass).get(locale).to_owned(),
            with: step.with.iter().map(|pass| pass.name()).collect(),
            lines: &step.changes,
        });
        to_json(&JsonPasses { passes: steps.collect() })
    }
}
