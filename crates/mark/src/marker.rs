//! Compiling, running and judging.

use std::cmp::Reverse;
use std::num::NonZero;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use polyc::interpreter::Limits;
use polyc::{Compiler, Mir};
use rayon::prelude::*;

use crate::engine::Ending;
use crate::matching::{self, Difference, Tolerance};
use crate::prompts::{self, Kept};
use crate::{Case, CaseResult, Detail, Engine, Fault, Interpreted, Marked, Submission, Verdict};

const MEGABYTE: u64 = 1 << 20;
/// A run may have one call under way for this many bytes of its memory. Small calls then take about
/// a quarter of it, as a compiled program's stack does, and an endless recursion is soon stopped.
const BYTES_PER_CALL: u64 = 256;
/// About what a compiled program reaches.
const MAX_CALLS: u64 = 4_000_000;

/// How programs are compiled, run and judged.
#[derive(Clone)]
pub struct Marker<E = Interpreted> {
    pub(crate) engine: E,
    pub(crate) rules: Rules,
}

#[derive(Clone)]
pub(crate) struct Rules {
    compiler: Compiler,
    max_steps: u64,
    max_memory: u64,
    max_output: Option<u64>,
    tolerance: Tolerance,
    pub ignores_prompts: bool,
    threads: Option<NonZero<usize>>,
}

/// A program that is ready to run, or the errors that reject it.
pub(crate) type Built<E> = Result<(Mir, <E as Engine>::Program), Vec<Fault>>;

/// A case's result, and what went wrong if it was not accepted.
type Judged = (CaseResult, Option<Box<Detail>>);

impl Marker {
    /// The steps that a run may take, unless [`with_max_steps`](Self::with_max_steps) is called.
    pub const DEFAULT_STEPS: u64 = 10_000_000;
    /// Likewise, its bytes of memory.
    pub const DEFAULT_MEMORY: u64 = 64 * MEGABYTE;

    /// A marker that interprets, under the default limits, and compares outputs exactly.
    pub fn new(compiler: Compiler) -> Self {
        let rules = Rules {
            // A report shows neither, and both take time.
            compiler: compiler.without_advice().without_language_guess(),
            max_steps: Self::DEFAULT_STEPS,
            max_memory: Self::DEFAULT_MEMORY,
            max_output: None,
            tolerance: Tolerance::default(),
            ignores_prompts: false,
            threads: None,
        };
        Self { engine: Interpreted, rules }
    }
}

impl<E: Engine> Marker<E> {
    /// Runs the programs in another engine.
    pub fn with_engine<Other: Engine>(self, engine: Other) -> Marker<Other> {
        Marker { engine, rules: self.rules }
    }

    /// Stops a run after this many of the interpreter's [steps](Limits::steps).
    #[must_use]
    pub const fn with_max_steps(mut self, steps: u64) -> Self {
        self.rules.max_steps = steps;
        self
    }

    /// Stops a run whose strings, arrays and calls need more than this many bytes.
    #[must_use]
    pub const fn with_max_memory(mut self, bytes: u64) -> Self {
        self.rules.max_memory = bytes;
        self
    }

    /// Stops a run that prints more than this many bytes. By default that is 1 MB more than twice
    /// the answer, in whole megabytes.
    #[must_use]
    pub const fn with_max_output(mut self, bytes: u64) -> Self {
        self.rules.max_output = Some(bytes);
        self
    }

    /// Accepts a float that is at most this far from the answer's.
    #[must_use]
    pub const fn with_tolerance(mut self, tolerance: f64) -> Self {
        self.rules.tolerance.absolute = Some(tolerance);
        self
    }

    /// Accepts a float that is off by at most this fraction of the answer's.
    #[must_use]
    pub const fn with_relative_tolerance(mut self, tolerance: f64) -> Self {
        self.rules.tolerance.relative = Some(tolerance);
        self
    }

    /// Leaves out what a program prints before a read, unless that is what the answer has next.
    #[must_use]
    pub const fn ignoring_prompts(mut self) -> Self {
        self.rules.ignores_prompts = true;
        self
    }

    /// Makes [`mark_all`](Self::mark_all) use this many threads, and not one for each core.
    #[must_use]
    pub const fn with_threads(mut self, threads: NonZero<usize>) -> Self {
        self.rules.threads = Some(threads);
        self
    }

    /// Marks one program, on this thread. Only an [`Engine`] of the host's can fail.
    pub fn mark(&self, submission: &Submission, cases: &[Case]) -> Result<Marked, E::Error> {
        self.mark_by(submission, cases, |judge| cases.iter().map(judge).collect())
    }

    /// Marks a class on every core, and gives the results in the order of `class`.
    ///
    /// `load` is called when a program's turn comes, so only a few are in memory at once.
    /// `progress` is told how many have been marked.
    pub fn mark_all<Item: Sync>(
        &self,
        class: &[Item],
        cases: &[Case],
        load: impl Fn(&Item) -> Submission + Sync,
        progress: impl Fn(usize) + Sync,
    ) -> Result<Vec<Marked>, E::Error> {
        let done = AtomicUsize::new(0);
        let count = |marked| {
            progress(done.fetch_add(1, Relaxed) + 1);
            marked
        };
        let Some(pool) = self.thread_pool() else {
            return class.iter().map(|item| count(self.mark(&load(item), cases))).collect();
        };
        // One endless loop takes as long as a thousand right answers, so every run is its own job.
        let mark = |item| {
            count(self.mark_by(&load(item), cases, |judge| {
                cases.par_iter().with_max_len(1).map(judge).collect()
            }))
        };
        pool.install(|| class.par_iter().with_max_len(1).map(mark).collect())
    }

    /// There is none where one thread is wanted, or where the system gives no more.
    fn thread_pool(&self) -> Option<rayon::ThreadPool> {
        let threads = self.rules.threads.or_else(|| std::thread::available_parallelism().ok())?;
        if threads.get() == 1 {
            return None;
        }
        let builder = rayon::ThreadPoolBuilder::new().stack_size(polyc::mir::DEEP_STACK);
        builder.num_threads(threads.get()).build().ok()
    }

    /// `judge_all` applies the function that it is given to each case.
    fn mark_by(
        &self,
        submission: &Submission,
        cases: &[Case],
        judge_all: impl FnOnce(
            &(dyn Fn(&Case) -> Result<Judged, E::Error> + Sync),
        ) -> Result<Vec<Judged>, E::Error>,
    ) -> Result<Marked, E::Error> {
        let mut marked = Marked {
            file: submission.name.clone(),
            language: submission.language.name(),
            errors: Vec::new(),
            cases: Vec::with_capacity(cases.len()),
            first_failure: None,
        };
        let (mir, program) = match self.build(submission)? {
            Ok(built) => built,
            Err(errors) => {
                let code = errors.first().and_then(|error| error.code);
                for case in cases {
                    marked.cases.push(CaseResult {
                        code,
                        ..CaseResult::new(&case.name, Verdict::Rejected)
                    });
                }
                return Ok(Marked { errors, ..marked });
            }
        };
        let judged = judge_all(&|case| self.judge(&mir, &program, case))?;
        for (case, (result, detail)) in cases.iter().zip(judged) {
            if let (None, Some(mut detail)) = (&marked.first_failure, detail) {
                detail.find_print(&mir, &case.input, self.limits(0));
                marked.first_failure = Some(*detail);
            }
            marked.cases.push(result);
        }
        Ok(marked)
    }

    pub(crate) fn build(&self, submission: &Submission) -> Result<Built<E>, E::Error> {
        let source = match &submission.source {
            Ok(source) => source,
            Err(fault) => return Ok(Err(vec![fault.clone()])),
        };
        let mut mir = match self.rules.compiler.check(source, submission.language) {
            Ok(mir) => mir,
            Err(rejected) => {
                let errors = rejected.diagnostics().iter().filter(|found| found.is_error());
                return Ok(Err(errors.map(|error| Fault::of_diagnostic(error, source)).collect()));
            }
        };
        if self.rules.ignores_prompts {
            mir = prompts::with_marked_reads(&mir);
        }
        Ok(match self.engine.build(&mir)? {
            Ok(program) => Ok((mir, program)),
            Err(error) => Err(vec![Fault::of_file(error.code, error.message)]),
        })
    }

    /// The limits of a run that should print about `expected` bytes.
    pub(crate) fn limits(&self, expected: usize) -> Limits {
        let Rules { max_steps, max_memory, max_output, .. } = self.rules;
        let output = max_output.unwrap_or((2 * expected as u64 / MEGABYTE + 1) * MEGABYTE);
        limits(max_steps, max_memory).with_output(output)
    }

    fn judge(&self, mir: &Mir, program: &E::Program, case: &Case) -> Result<Judged, E::Error> {
        // Each value of the input may have a prompt, many times as long as itself.
        let prompts = if self.rules.ignores_prompts { 16 * case.input.len() } else { 0 };
        let limits = self.limits(case.answer.len() + prompts);
        let run = self.engine.run(program, &case.input, limits)?;
        let (output, difference) = self.compare(run.output, &case.answer);

        let verdict = difference.map_or(Verdict::Accepted, |difference| difference.verdict);
        let mut result = CaseResult { steps: run.steps, ..CaseResult::new(&case.name, verdict) };
        let fault = match run.ending {
            Ending::Finished(status) => {
                result.status = Some(status);
                None
            }
            Ending::Failed(fault) => {
                result.verdict = Verdict::RunTimeError;
                Some(*fault)
            }
            Ending::Stopped(limit, span) => {
                (result.verdict, result.limit) = (Verdict::Limit, Some(limit));
                Some(Fault::of_limit(limit, limits, span, mir.source()))
            }
        };
        result.code = fault.as_ref().and_then(|fault| fault.code);
        if result.verdict == Verdict::Accepted {
            return Ok((result, None));
        }
        Ok((result, Some(Detail::new(case, &output, difference, fault).into())))
    }

    /// The part of an output that is judged, and how it differs from the answer.
    fn compare(&self, output: String, answer: &str) -> (Kept, Option<Difference>) {
        let tolerance = self.rules.tolerance;
        let compared = |kept: Kept| {
            let difference = matching::difference(answer, &kept.text, tolerance);
            (kept, difference)
        };
        if !self.rules.ignores_prompts {
            return compared(Kept::whole(output));
        }
        let mut readings = prompts::readings(&output, answer, tolerance).map(compared);
        // The best has the mildest verdict, and then the latest difference.
        readings.sort_by_key(|(_, found)| found.map(|at| (at.verdict, Reverse(at.expected))));
        let [best, ..] = readings;
        best
    }
}

/// The limits under which a [`Marker`] interprets, other than that on output.
pub fn limits(max_steps: u64, max_memory: u64) -> Limits {
    let calls = (max_memory / BYTES_PER_CALL).clamp(1, MAX_CALLS);
    let limits = Limits::default().with_steps(max_steps).with_memory(max_memory);
    limits.with_depth(calls as usize).with_output(u64::MAX)
}
