//! A short run of the mutation fuzzer. `cargo xtask fuzz frontends` runs a long one.

use harness::mutation::Fuzzer;

use crate::support::ALL;

#[test]
fn mutated_programs_get_diagnostics_or_valid_mir() {
    for lang in ALL {
        let tally =
            Fuzzer::new(lang.language()).run(0..1000).unwrap_or_else(|finding| panic!("{finding}"));
        assert!(tally.accepted > 20 && tally.rejected > 20, "{lang:?}: {tally:?}");
    }
}
