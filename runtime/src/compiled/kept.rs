//! A run-time error as data, for a host that words it itself. No executable has this code.

use std::string::String;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::vec::Vec;

use super::backtrace;
use super::program::{NOWHERE, descriptor};
use crate::{Fault, Hint};

/// All that the report of a run-time error would have said.
pub struct KeptFault {
    /// What went wrong.
    pub fault: Fault,
    /// A likely cause.
    pub hint: Option<Hint>,
    /// Its offset in the excerpt of the source, if it has a place.
    pub site: Option<u32>,
    /// Each call under way, innermost first: its function, its line and its number of times.
    pub calls: Vec<(String, u32, Option<u64>)>,
    /// Whether some calls are left out.
    pub has_more_calls: bool,
}

struct Keeper {
    is_on: bool,
    kept: Option<KeptFault>,
}

/// On Windows a program has a thread of its own, so this cannot be thread-local.
static KEEPER: Mutex<Keeper> = Mutex::new(Keeper { is_on: false, kept: None });

fn keeper() -> MutexGuard<'static, Keeper> {
    KEEPER.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Calls `run`, which runs this process's only program, and gives that program's run-time error in
/// place of a report on standard error.
pub fn keeping_fault<T>(run: impl FnOnce() -> T) -> (T, Option<KeptFault>) {
    keeper().is_on = true;
    let result = run();
    let mut keeper = keeper();
    keeper.is_on = false;
    (result, keeper.kept.take())
}

pub(super) fn is_on() -> bool {
    keeper().is_on
}

pub(super) unsafe fn keep(fault: Fault, hint: Option<Hint>, site: u64) {
    let is_stack_overflow = matches!(fault, Fault::StackOverflow);
    let mut kept = KeptFault { fault, hint, site: None, calls: Vec::new(), has_more_calls: false };
    if site != NOWHERE {
        // SAFETY: the program has begun, and compiled code has passed this site.
        let (offset, chain) = unsafe {
            let program = descriptor();
            let table = backtrace::call_table(program.call_table);
            let [offset, inlined] = backtrace::resolve(table, program.excerpt, site);
            (offset, backtrace::chain(table, site, inlined, is_stack_overflow))
        };
        kept.site = Some(offset);
        kept.has_more_calls = chain.has_more();
        for call in chain.calls() {
            kept.calls.push((call.function.into(), call.line, call.times));
        }
    }
    keeper().kept = Some(kept);
}
