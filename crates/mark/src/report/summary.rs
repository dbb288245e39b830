//! What a class failed most.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use polyc::Locale;
use polyc::diagnostics::{Code, explain};

use crate::{Marked, Verdict};

/// Each list has the commonest first, with its number of programs.
pub(super) struct Summary<'a> {
    /// The cases that were failed. A rejected program says nothing about any, and is not counted.
    pub cases: Vec<(&'a str, usize)>,
    /// A program counts once for each code, however many of its lines or cases have it.
    pub codes: Vec<(Code, usize)>,
}

impl<'a> Summary<'a> {
    pub(super) fn new(programs: &'a [Marked]) -> Self {
        let names = programs.first().into_iter().flat_map(|program| &program.cases);
        let mut cases: Vec<_> = names.map(|result| (result.name.as_str(), 0)).collect();
        let mut codes = BTreeMap::new();
        for program in programs {
            let mut own: BTreeSet<_> =
                program.errors.iter().filter_map(|error| error.code).collect();
            for (result, (_, count)) in program.cases.iter().zip(&mut cases) {
                if !matches!(result.verdict, Verdict::Accepted | Verdict::Rejected) {
                    *count += 1;
                    own.extend(result.code);
                }
            }
            for code in own {
                *codes.entry(code).or_default() += 1;
            }
        }
        cases.retain(|&(_, count)| count > 0);
        cases.sort_by_key(|&(_, count)| Reverse(count));
        let mut codes: Vec<_> = codes.into_iter().collect();
        codes.sort_by_key(|&(_, count)| Reverse(count));
        Self { cases, codes }
    }

    /// What a code means, if it is one of polyc's own.
    pub(super) fn title(code: Code, locale: Locale) -> Option<&'static str> {
        explain(code.as_str()).map(|explanation| explanation.title.get(locale))
    }
}
