//! Rewrites a program until it has only what the target language has.
//!
//! Each pass takes away one kind of thing, and may leave the passes after it more to do. None knows
//! a language. `tests/passes/` shows each one before and after.
//!
//! A pass may leave statements inside expressions, and `Nothing` where it deletes a statement. Both
//! are cleared away before the next pass. A [`Census`] then finds what the program has, and a pass
//! runs only if it has work. So a pass need not ask again whether the target lacks its construct.

mod arrays;
mod breaks;
mod buffers;
mod chains;
mod codes;
mod constructs;
mod conversions;
mod counters;
mod declarations;
mod elements;
mod entry;
mod formats;
mod functions;
mod idioms;
mod inline;
mod lengths;
mod lines;
mod loops;
mod missing;
mod names;
mod nulls;
mod operators;
mod prints;
mod sections;
mod sequence;
mod strings;
mod truths;
mod widths;
mod words;

use constructs::{Census, Construct};
use polyc_frontend::{Language, MAX_BLOCK_NESTING};
use polyc_mir::{CallGraph, Interval, Padding};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::flow::{Flow, States, Transfer};
use crate::analysis::{self, Group, Groups, Later, Outline, Ranges, Summaries, mentions};
use crate::helpers::{self, Helper, Texts};
use crate::ir::*;
use crate::report::{Change, Refusal, Report, Risk};
use crate::trial::Trial;
use crate::{Conversion, Feature, Writer};

struct Pass {
    name: &'static str,
    run: fn(&mut Program, &mut Context<'_>),
    /// It is skipped unless the program has one of these. With none, it always runs.
    runs_on: &'static [Construct],
    /// What earlier passes must have removed.
    needs_gone: &'static [Construct],
    /// What it removes for good, unless it refuses the program.
    removes: &'static [Construct],
}

/// Each row has a pass, and those of its three lists that are not empty.
macro_rules! passes {
    ($(
        $module:ident::$run:ident
        $(on [$($on:ident),*])? $(needs [$($need:ident),*])? $(removes [$($removed:ident),*])?;
    )*) => {
        &[$(Pass {
            name: stringify!($run),
            run: $module::$run,
            runs_on: &[$($(Construct::$on),*)?],
            needs_gone: &[$($(Construct::$need),*)?],
            removes: &[$($(Construct::$removed),*)?],
        }),*]
    };
}

const TO_ANOTHER_LANGUAGE: &[Pass] = passes! {
    sequence::sequence;
    truths::use_truth_variables     on [NumericConditions];
    idioms::use_idioms;
    loops::count_characters         on [CharacterLoops] removes [CharacterLoops];
    counters::count_c_loops         on [CLoops];
    counters::localise_counters     on [OuterCounters];
    entry::adapt_entry              removes [Statuses];
    words::use_strings_for_words    on [Words];
    words::spell_out_arrays         on [PrintedArrays] removes [PrintedArrays];
    functions::inline_functions     on [Functions] needs [Statuses] removes [ArrayResults];
    lengths::inline_varying_results on [Lengths] needs [PrintedArrays];
    missing::refuse_what_is_missing on [Irreplaceable, Arrays, Reads] removes [Irreplaceable];
    buffers::print_buffers_at_once  on [Strings];
    strings::substitute_strings     on [Strings];
    strings::remove_strings         on [Strings, SeveralPieces] removes [Strings];
    widths::adapt_widths            on [OtherWidths, Casts] removes [OtherWidths];
    codes::use_integers_for_codes   on [Codes] needs [Irreplaceable, OtherWidths];
    elements::gather_elements       on [Arrays] needs [Strings];
    arrays::name_arrays             on [Arrays] needs [ArrayResults];
    lengths::keep_lengths           on [Lengths] needs [PrintedArrays];
    arrays::declare_arrays          on [Arrays] removes [ArrayValues];
    // A loop that copies an array measures it.
    lengths::keep_lengths           on [Lengths] needs [ArrayValues] removes [Lengths];
    elements::drop_needless_stores  on [Arrays] needs [ArrayValues];
    nulls::remove_nulls             on [Nulls] needs [ArrayValues] removes [Nulls];
    sections::fix_lengths           on [Arrays] needs [ArrayValues, Nulls];
    prints::regroup_prints          on [ShortPrints, LongPrints]
                                    needs [PrintedArrays] removes [LongPrints];
    lines::build_lines              on [FreePrints] needs [LongPrints] removes [OpenLines];
    formats::adapt_formats          on [Formats] needs [OpenLines, Nulls] removes [Formats];
    operators::adapt_operators      on [Operators] needs [Formats, CharacterLoops];
    conversions::adapt_conversions  on [Casts, Reads] needs [OtherWidths] removes [Conversions];
    // The helpers that convert have operators of their own.
    operators::adapt_operators      on [Operators] needs [Conversions] removes [Operators];
    functions::inline_helpers       on [Calls] needs [Operators] removes [Calls];
    prints::print_by_character      on [PrintedText]
                                    needs [Calls, LongPrints] removes [PrintedText];
    loops::adapt_loops              on [Loops, CLoops, CountedLoops] needs [Calls] removes [Loops];
    breaks::remove_breaks           on [Breaks] needs [Loops] removes [Breaks];
    chains::shorten_chains          on [LongChains] needs [Breaks];
    declarations::open_blocks       on [Scopes] needs [Loops, Breaks] removes [Blocks];
    functions::complete_returns     on [Results] needs [Breaks];
    counters::declare_counters      on [CountedLoops] needs [Loops];
    declarations::reuse_variables   needs [Blocks];
    sections::gather_variables      needs [Blocks];
    declarations::declare_first     on [LateDeclarations] needs [Blocks] removes [LateDeclarations];
    functions::order_functions      on [Functions] needs [Calls];
    names::choose_names             needs [LateDeclarations];
};

const TO_ITS_OWN_LANGUAGE: &[Pass] = passes! {
    sequence::sequence;
    declarations::open_blocks on [Scopes] removes [Blocks];
    sections::gather_variables;
    names::choose_names;
};

/// What the passes share, apart from the program.
pub(crate) struct Context<'a> {
    pub target: &'a dyn Writer,
    pub report: Report<'a>,
    pub trial: Option<&'a Trial<'a>>,
    pub assumptions: Assumptions,
    pub helpers: FxHashMap<helpers::Key, FuncId>,
    passes: &'static [Pass],
    /// What the program had when it was last cleared up.
    census: Census,
}

/// Whether the passes may assume what nearly always holds, though they cannot prove it: that a
/// counter does not overflow, and that no character 0 is printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Assumptions {
    Forbidden,
    Allowed,
    /// A pass has made one, so the trial must confirm the result.
    Made,
}

impl<'a> Context<'a> {
    pub(crate) fn new(source: &'a dyn Language, target: &'a dyn Writer) -> Self {
        let is_own = source.name() == target.name();
        let passes = if is_own { TO_ITS_OWN_LANGUAGE } else { TO_ANOTHER_LANGUAGE };
        let (report, assumptions) = (Report::new(source, target), Assumptions::Forbidden);
        let (helpers, census) = Default::default();
        Self { target, report, trial: None, assumptions, helpers, passes, census }
    }

    /// Whether the target has a feature.
    pub(crate) fn has(&self, feature: Feature) -> bool {
        self.target.has(feature)
    }

    /// Makes an assumption, if that is allowed.
    fn assumes(&mut self) -> bool {
        if self.assumptions == Assumptions::Allowed {
            self.assumptions = Assumptions::Made;
        }
        self.assumptions == Assumptions::Made
    }
}

/// Runs the passes, and shows `observe` the program after each. After a refusal they go on as far
/// as their needs are met, so that the report has every reason.
///
/// A debug build verifies the program after every pass, and a release build after the last.
pub(crate) fn run(
    program: &mut Program,
    cx: &mut Context<'_>,
    observe: &mut dyn FnMut(&'static str, &Program),
) {
    let mut removed = Vec::new();
    for (position, pass) in cx.passes.iter().enumerate() {
        let refusals = cx.report.refusal_count();
        let broken = |fault| Refusal::Broken(format!("`{}`: {fault}", pass.name));
        match pass.needs_gone.iter().find(|need| !removed.contains(*need)) {
            Some(_) if refusals > 0 => return,
            Some(need) => return cx.report.refuse(broken(format!("{need:?} must be gone")), None),
            None => {}
        }
        if pass.runs_on.is_empty() || pass.runs_on.iter().any(|&work| cx.census.has(work)) {
            (pass.run)(program, cx);
            clear_up(program, cx);
        }
        observe(pass.name, program);
        if cx.report.refusal_count() == refusals {
            removed.extend(pass.removes);
        }
        if (cfg!(debug_assertions) || position + 1 == cx.passes.len())
            && cx.report.refusal_count() == 0
        {
            let back = removed.iter().find(|&&construct| cx.census.has(construct));
            let back = back.map(|construct| format!("{construct:?} is back"));
            if let Some(fault) = verify(program).err().or(back) {
                return cx.report.refuse(broken(fault), None);
            }
        }
    }
}

/// Takes away what a pass may leave behind, and brings the census up to date.
fn clear_up(program: &mut Program, cx: &mut Context<'_>) {
    cx.census = Census::new(program, cx.target);
    if cx.census.has(Construct::NestedStatements) {
        sequence::sequence(program, cx);
        cx.census = Census::new(program, cx.target);
    }
    if cx.census.has(Construct::TextValues) {
        program.edit_pieces(|_, piece, _| {
            if let Piece::Value(value, format) = piece {
                *piece = Piece::new(value.take(), *format);
            }
        });
        cx.census = Census::new(program, cx.target);
    }
    if cx.census.has(Construct::Gaps) {
        program.edit_blocks(|_, block| Comments::close_gaps(block));
    }
}
