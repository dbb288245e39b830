//! Whether outputs agree, and where they first differ.

use serde_json::{Value, json};

use crate::document::shortened;
use crate::run::{Ending, Run};

/// How many characters of a line are shown on each side of a difference.
const CONTEXT: usize = 24;

/// Runs are named by their place in the comparison.
pub(super) enum Agreement {
    /// These runs, at least two, came to an end with the same output.
    Same(Vec<usize>),
    Different(Difference),
    /// Fewer than two runs came to an end, and no other printed anything that differs.
    Unknown,
}

pub(super) struct Difference {
    pub line: usize,
    pub column: usize,
    /// What each run has around that place. It is empty where the output ends before the line.
    pub excerpts: Vec<(usize, String)>,
}

impl Agreement {
    /// A run that was stopped counts for as far as it got: it might have printed more.
    pub(super) fn among(runs: &[Run]) -> Self {
        let has_ended = |run: &Run| matches!(run.ending, Ending::Finished(_) | Ending::Failed(_));
        let speaks_at = |run: &Run, offset| has_ended(run) || offset < run.output.len();
        // Two outputs that differ cannot both match the longest one that far.
        let longest = runs
            .iter()
            .map(|run| &*run.output)
            .max_by_key(|output| output.len())
            .unwrap_or_default();
        let departure = |run: &Run| {
            let shared = run
                .output
                .bytes()
                .zip(longest.bytes())
                .take_while(|(own, other)| own == other)
                .count();
            (shared < longest.len() && speaks_at(run, shared))
                .then(|| longest.floor_char_boundary(shared))
        };
        let Some(offset) = runs.iter().filter_map(departure).min() else {
            let ended: Vec<_> = (0..runs.len()).filter(|&at| has_ended(&runs[at])).collect();
            return if ended.len() < 2 { Self::Unknown } else { Self::Same(ended) };
        };
        let shared = &longest[..offset];
        let lead = shared.rsplit('\n').next().unwrap_or_default();
        let speaking = runs.iter().enumerate().filter(|(_, run)| speaks_at(run, offset));
        Self::Different(Difference {
            line: shared.matches('\n').count() + 1,
            column: lead.chars().count() + 1,
            excerpts: speaking
                .map(|(at, run)| (at, excerpt(lead, &run.output[offset..])))
                .collect(),
        })
    }

    /// The runs that the verdict speaks of.
    pub(super) fn compared(&self) -> Vec<usize> {
        match self {
            Self::Same(runs) => runs.clone(),
            Self::Different(difference) => {
                difference.excerpts.iter().map(|&(run, _)| run).collect()
            }
            Self::Unknown => Vec::new(),
        }
    }

    pub(super) fn to_json(&self) -> Value {
        let (agree, difference) = match self {
            Self::Same(_) => (Some(true), None),
            Self::Different(Difference { line, column, excerpts }) => {
                let excerpts: Value = excerpts.iter().map(|(_, text)| &**text).collect();
                (Some(false), Some(json!({ "line": line, "column": column, "excerpts": excerpts })))
            }
            Self::Unknown => (None, None),
        };
        json!({ "agree": agree, "compared": self.compared(), "first_difference": difference })
    }
}

/// The end of `lead` and the start of `rest`, as far as the line's end.
fn excerpt(lead: &str, rest: &str) -> String {
    let start = lead.char_indices().rev().take(CONTEXT).last().map_or(0, |(start, _)| start);
    let rest = rest.split_inclusive('\n').next().unwrap_or_default();
    format!("{}{}{}", if start > 0 { "…" } else { "" }, &lead[start..], shortened(rest, CONTEXT))
}
