//! The optimiser: passes from MIR to MIR.
//!
//! No pass changes what a program prints, which run-time error it makes, or where. None reorders
//! float arithmetic, and a runaway recursion still fills the stack.
//!
//! ```
//! use polyc_opt::{Pass, optimise};
//!
//! let mut program = polyc_mir::parse("polyc-mir 1\nentry fn @main() { print(6 * 7) }")?;
//! let report = optimise(&mut program, Pass::ALL);
//! assert!(program.to_string().contains("print(42)"));
//! assert_eq!(report.count(Pass::Simplify), 1);
//! # Ok::<(), polyc_mir::Error>(())
//! ```

mod affine;
mod alias;
mod copy;
mod edit;
mod effects;
mod facts;
mod fold;
mod passes;
mod shape;
mod trend;

use std::collections::BTreeSet;

use passes::{
    dead_code, flatten, hoist, inline, lengths, loads, ranges, reuse, select, simplify, specialise,
    thread, unroll, vectorise, version,
};
use polyc_mir::{CallGraph, Function, Program, Resizing, Verified};

type FunctionPass = fn(&mut Function, &mut Context<'_>);

/// The passes that tidy inlined code. Each makes work for the others.
const CLEAN_UP: [(Pass, FunctionPass); 3] = [
    (Pass::Simplify, simplify::run),
    (Pass::DeadCode, dead_code::run),
    (Pass::Thread, thread::run),
];
const MAX_CLEAN_UP_ROUNDS: usize = 6;

/// One of the optimiser's passes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pass {
    /// Folds constants, propagates copies and straightens branches.
    Simplify,
    /// Turns a parameter that always has one value, or one length, into a constant.
    Specialise,
    /// Replaces calls with the bodies that they call.
    Inline,
    /// Eliminates repeated calls of a pure function with the same arguments.
    Reuse,
    /// Loop versioning: gives an innermost loop a copy without bounds checks, behind one test.
    Version,
    /// In such a copy, keeps an element with a loop-invariant index in a local.
    Hoist,
    /// In such a copy, forwards a store to the next iteration's load of that element.
    Carry,
    /// If-conversion: turns a small branch into a `select`.
    Select,
    /// Range analysis: removes the checks that cannot fail, and makes divisions unsigned.
    Ranges,
    /// Drops unused values and functions.
    DeadCode,
    /// Marks the loops that may run several iterations at once.
    Vectorise,
    /// Unrolls a loop with a small body.
    Unroll,
    /// Fully unrolls a short loop with constant bounds.
    Flatten,
    /// Jump threading: jumps from where a flag is set to where its test would lead.
    Thread,
    /// Redundant load elimination: reuses an element that has just been loaded or stored.
    Loads,
}

impl Pass {
    /// Every pass.
    pub const ALL: &[Self] = {
        use Pass::*;
        &[
            Simplify, Specialise, Inline, Reuse, Version, Hoist, Carry, Select, Ranges, DeadCode,
            Vectorise, Unroll, Flatten, Thread, Loads,
        ]
    };

    /// What `--passes` calls it.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Simplify => "simplify",
            Self::Specialise => "specialise",
            Self::Inline => "inline",
            Self::Reuse => "reuse",
            Self::Version => "version",
            Self::Hoist => "hoist",
            Self::Carry => "carry",
            Self::Select => "select",
            Self::Ranges => "ranges",
            Self::DeadCode => "dead-code",
            Self::Vectorise => "vectorise",
            Self::Unroll => "unroll",
            Self::Flatten => "flatten",
            Self::Thread => "thread",
            Self::Loads => "loads",
        }
    }
}

/// How often each pass changed something.
#[derive(Clone, Debug, Default)]
pub struct Report([usize; Pass::ALL.len()]);

impl Report {
    /// The changes that `pass` made.
    pub const fn count(&self, pass: Pass) -> usize {
        self.0[pass as usize]
    }
}

/// The program after [`optimise`], which engines may still trust.
#[allow(unsafe_code, reason = "this is the one place that vouches for the passes")]
pub fn optimised(program: Verified, passes: &[Pass]) -> Verified {
    // SAFETY: given verified MIR, each pass keeps it so, and marks only what it has proven.
    unsafe { program.transformed(|program| _ = optimise(program, passes)) }
}

/// Runs the chosen `passes`, in the optimiser's own order, over a verified program in which nothing
/// is marked as proven. A program with no entry keeps every function as it is declared.
pub fn optimise(program: &mut Program, passes: &[Pass]) -> Report {
    optimise_observed(program, passes, &mut |_, _| {})
}

/// As [`optimise`], and shows `observe` the program after each run of a pass. It is told that pass,
/// and then any others that the pass called on and that changed something.
pub fn optimise_observed(
    program: &mut Program,
    passes: &[Pass],
    observe: &mut dyn FnMut(&[Pass], &Program),
) -> Report {
    let resizing = Resizing::new(program, &CallGraph::new(program));
    for node in program.functions.iter_mut().flat_map(|function| &mut function.exprs) {
        node.is_in_range_throughout = false;
    }
    let is_library = program.entry.is_none();
    let report = Report::default();
    let context = &mut Context { enabled: passes, report, resizing, is_library, observe };
    polyc_mir::with_deep_stack(|| {
        context.on_functions(program, Pass::Simplify, simplify::run);
        context.on_program(program, Pass::Specialise, specialise::run);
        context.on_program(program, Pass::Inline, inline::run);
        context.on_program(program, Pass::Reuse, reuse::run_everywhere);
        context.on_program(program, Pass::DeadCode, dead_code::drop_functions);
        context.resizing = Resizing::new(program, &CallGraph::new(program));
        clean_up_program(program, context);
        context.on_program(program, Pass::Specialise, lengths::run);
        context.on_functions(program, Pass::Flatten, flatten::run);
        // `Hoist` and `Carry` work in the copies that `Version` makes, so the three run as one.
        let versioning = [Pass::Version, Pass::Hoist, Pass::Carry];
        if let Some(pass) = versioning.into_iter().find(|pass| passes.contains(pass)) {
            context.on_functions(program, pass, version::run);
        }
        context.on_functions(program, Pass::Hoist, hoist::swept::run);
        context.on_functions(program, Pass::Select, select::run);
        context.on_functions(program, Pass::Loads, loads::run);
        context.on_functions(program, Pass::Ranges, ranges::run);
        context.on_functions(program, Pass::Simplify, simplify::run);
        context.on_functions(program, Pass::DeadCode, dead_code::run);
        // Last, so that nothing disturbs the shape that a vector loop must have.
        context.on_functions(program, Pass::Vectorise, vectorise::run);
        context.on_functions(program, Pass::Unroll, unroll::run);
    });
    program.is_optimised = true;
    debug_assert!(
        polyc_mir::verify(program).is_ok(),
        "{:?} in\n{program}",
        polyc_mir::verify(program)
    );
    context.report.clone()
}

/// Repeats the [`CLEAN_UP`] passes until nothing changes.
fn clean_up(function: &mut Function, context: &mut Context<'_>) {
    for _ in 0..MAX_CLEAN_UP_ROUNDS {
        let before = context.report.0;
        for (pass, run) in CLEAN_UP {
            context.on_function(function, pass, run);
        }
        if context.report.0 == before {
            break;
        }
    }
}

/// As [`clean_up`] for every function, one pass at a time, so that an observer sees each pass.
fn clean_up_program(program: &mut Program, context: &mut Context<'_>) {
    let mut unsettled: BTreeSet<usize> = (0..program.functions.len()).collect();
    for _ in 0..MAX_CLEAN_UP_ROUNDS {
        let mut changed = BTreeSet::new();
        for (pass, run) in CLEAN_UP {
            context.on_program(program, pass, |program, context| {
                for &index in &unsettled {
                    let before = context.report.0;
                    run(&mut program.functions[index], context);
                    if context.report.0 != before {
                        changed.insert(index);
                    }
                }
            });
        }
        if changed.is_empty() {
            break;
        }
        unsettled = changed;
    }
}

/// What every pass is given.
struct Context<'a> {
    enabled: &'a [Pass],
    report: Report,
    resizing: Resizing,
    /// Whether parameters may be C's arrays. Those may be read-only or shared between threads, so
    /// no pass may store to an element that the source does not store to.
    is_library: bool,
    observe: &'a mut dyn FnMut(&[Pass], &Program),
}

impl Context<'_> {
    fn is_enabled(&self, pass: Pass) -> bool {
        self.enabled.contains(&pass)
    }

    const fn fired(&mut self, pass: Pass) {
        self.report.0[pass as usize] += 1;
    }

    fn on_program(
        &mut self,
        program: &mut Program,
        pass: Pass,
        run: impl FnOnce(&mut Program, &mut Context<'_>),
    ) {
        if !self.is_enabled(pass) {
            return;
        }
        let before = self.report.clone();
        run(program, self);
        let mut involved = vec![pass];
        for &other in self.enabled {
            if self.report.count(other) > before.count(other) && !involved.contains(&other) {
                involved.push(other);
            }
        }
        (self.observe)(&involved, program);
    }

    fn on_functions(&mut self, program: &mut Program, pass: Pass, run: FunctionPass) {
        self.on_program(program, pass, |program, context| {
            for function in &mut program.functions {
                run(function, context);
            }
        });
    }

    fn on_function(&mut self, function: &mut Function, pass: Pass, run: FunctionPass) {
        if self.is_enabled(pass) {
            run(function, self);
        }
    }
}
