//! Rewrites a program until it has only what the target language has.
//!
//! Each pass takes away one kind of thing, and may leave the passes after it more to do. None knows
//! a language. `tests/passes/` shows each one before and after.
//!
//! A pass may leave statements inside expressions, and `Nothing` where it deletes a statement. Both
//! are cleared away before the next pass.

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
mod sequence;
mod strings;
mod truths;
mod widths;
mod words;

use constructs::Construct;
use polyc_frontend::{Language, MAX_BLOCK_NESTING};
use polyc_mir::{CallGraph, Interval, Padding};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::flow::{Flow, States, Transfer};
use crate::analysis::{self, Group, Groups, Later, Ranges, Summaries, mentions};
use crate::helpers::{self, Helper, Texts};
use crate::ir::*;
use crate::report::{Change, Refusal, Report, Risk};
use crate::trial::Trial;
use crate::{Conversion, Feature, Writer};

struct Pass {
    name: &'static str,
    run: fn(&mut Program, &mut Context<'_>),
    /// What earlier passes must have removed.
    needs_gone: &'static [Construct],
    /// What it removes for good, unless it refuses the program.
    removes: &'static [Construct],
}

/// Each row has a pass, what it needs gone, and what it removes.
macro_rules! passes {
    ($($module:ident::$run:ident, [$($need:ident),*], [$($removed:ident),*];)*) => {
        &[$(Pass {
            name: stringify!($run),
            run: $module::$run,
            needs_gone: &[$(Construct::$need),*],
            removes: &[$(Construct::$removed),*],
        }),*]
    };
}

const TO_ANOTHER_LANGUAGE: &[Pass] = passes! {
    sequence::sequence,              [],                           [];
    truths::use_truth_variables,     [],                           [];
    idioms::use_idioms,              [],                           [];
    loops::count_characters,         [],                           [CharacterLoops];
    counters::count_c_loops,         [],                           [];
    counters::localise_counters,     [],                           [];
    entry::adapt_entry,              [],                           [Statuses];
    words::use_strings_for_words,    [],                           [];
    words::spell_out_arrays,         [],                           [PrintedArrays];
    functions::inline_functions,     [Statuses],                   [ArrayResults];
    lengths::inline_varying_results, [PrintedArrays],              [];
    missing::refuse_what_is_missing, [],                           [Irreplaceable];
    buffers::print_buffers_at_once,  [],                           [];
    strings::substitute_strings,     [],                           [];
    strings::remove_strings,         [],                           [Strings];
    widths::adapt_widths,            [],                           [OtherWidths];
    codes::use_integers_for_codes,   [Irreplaceable, OtherWidths], [];
    elements::gather_elements,       [Strings],                    [];
    arrays::name_arrays,             [ArrayResults],               [];
    lengths::keep_lengths,           [PrintedArrays],              [Lengths];
    arrays::declare_arrays,          [Lengths],                    [ArrayValues];
    elements::drop_needless_stores,  [ArrayValues],                [];
    nulls::remove_nulls,             [ArrayValues],                [Nulls];
    prints::regroup_prints,          [PrintedArrays],              [LongPrints];
    lines::build_lines,              [LongPrints],                 [OpenLines];
    formats::adapt_formats,          [OpenLines, Nulls],           [Formats];
    operators::adapt_operators,      [Formats, CharacterLoops],    [];
    conversions::adapt_conversions,  [OtherWidths],                [Conversions];
    // The helpers that convert have operators of their own.
    operators::adapt_operators,      [Conversions],                [Operators];
    functions::inline_helpers,       [Operators],                  [Calls];
    prints::print_by_character,      [Calls, LongPrints],          [PrintedText];
    loops::adapt_loops,              [Calls],                      [Loops];
    breaks::remove_breaks,           [Loops],                      [Breaks];
    chains::shorten_chains,          [Breaks],                     [];
    declarations::open_blocks,       [Loops, Breaks],              [Blocks];
    functions::complete_returns,     [Breaks],                     [];
    counters::declare_counters,      [Loops],                      [];
    declarations::reuse_variables,   [Blocks],                     [];
    declarations::declare_first,     [Blocks],                     [LateDeclarations];
    functions::order_functions,      [Calls],                      [];
    names::choose_names,             [LateDeclarations],           [];
};

const TO_ITS_OWN_LANGUAGE: &[Pass] = passes! {
    sequence::sequence,        [], [];
    declarations::open_blocks, [], [Blocks];
    names::choose_names,       [], [];
};

/// What the passes share, apart from the program.
pub(crate) struct Context<'a> {
    pub target: &'a dyn Writer,
    pub report: Report<'a>,
    pub trial: Option<&'a Trial<'a>>,
    pub assumptions: Assumptions,
    pub helpers: FxHashMap<helpers::Key, FuncId>,
    passes: &'static [Pass],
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
        let (report, helpers) = (Report::new(source, target), FxHashMap::default());
        Self { target, report, trial: None, assumptions: Assumptions::Forbidden, helpers, passes }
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
            None => (pass.run)(program, cx),
        }
        clear_up(program, cx);
        observe(pass.name, program);
        if cx.report.refusal_count() == refusals {
            removed.extend(pass.removes);
        }
        if (cfg!(debug_assertions) || position + 1 == cx.passes.len())
            && cx.report.refusal_count() == 0
            && let Err(fault) =
                verify(program).and(constructs::verify_gone(program, cx.target, &removed))
        {
            return cx.report.refuse(broken(fault), None);
        }
    }
}

fn clear_up(program: &mut Program, cx: &mut Context<'_>) {
    let is_text = |piece: &Piece| match piece {
        Piece::Value(value, Format::PLAIN) => matches!(value.kind, ExprKind::Text(_)),
        _ => false,
    };
    let joins_text =
        |expr: &Expr| matches!(&expr.kind, ExprKind::Join(pieces) if pieces.iter().any(is_text));
    // Most passes leave nothing, and a walk that only reads can tell. It need not go into the
    // expressions unless the pass has made a node.
    let has_new_nodes = std::mem::replace(&mut program.cleared_at, Id::count()) != Id::count();
    let has_left_overs = std::mem::take(&mut program.is_edited)
        && program.statements().any(|stmt| {
            matches!(stmt.kind, StmtKind::Nothing)
                || stmt.pieces().iter().any(is_text)
                || has_new_nodes && (sequence::is_needed_for(stmt) || stmt.parts().any(joins_text))
        });
    if !has_left_overs {
        return;
    }
    if program.statements().any(sequence::is_needed_for) {
        sequence::sequence(program, cx);
    }
    program.edit_blocks(|_, block| Comments::close_gaps(block));
    program.edit_pieces(|_, piece, _| {
        if let Piece::Value(value, format) = piece
            && value.is_constant()
        {
            *piece = Piece::new(value.take(), *format);
        }
    });
}
