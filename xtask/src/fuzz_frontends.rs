//! `cargo xtask fuzz frontends`: mutated test programs against every front end.

use std::sync::Mutex;

use harness::mutation::Fuzzer;
use polyc::languages::BUILT_IN;

use crate::Outcome;

const DEFAULT_INPUTS: u64 = 200_000;

/// Tries `[COUNT [FIRST_SEED]]` inputs for each language.
pub(crate) fn run(arguments: &[&str]) -> Outcome {
    let (count, first) = crate::count_and_seed(arguments, DEFAULT_INPUTS)?;

    // A release build aborts on a panic, so the seed has to be told before that.
    static CURRENT: Mutex<(&str, u64)> = Mutex::new(("", 0));
    std::panic::set_hook(Box::new(|panic| {
        let (name, seed) = CURRENT.lock().map(|current| *current).unwrap_or_default();
        eprintln!("{name}, seed {seed}: {panic}");
    }));

    for &language in BUILT_IN {
        let (fuzzer, mut accepted) = (Fuzzer::new(language), 0);
        for seed in first..first + count {
            *CURRENT.lock()? = (language.name(), seed);
            accepted += fuzzer.run(seed..seed + 1)?.accepted;
        }
        println!("{}: {count} inputs, {accepted} of them valid, and no fault", language.name());
    }
    Ok(())
}
