//! How `build.rs` has the command linked.

use crate::Folder;

#[test]
fn only_a_dynamic_binary_is_linked_at_a_fixed_address() {
    let folder = Folder::with(&[("build.rs", include_str!("../../build.rs"))]);
    folder.output("${RUSTC:-rustc} --edition 2024 build.rs");
    let asks_for_it = |features| {
        let setting =
            format!("TARGET=x86_64-unknown-linux-gnu CARGO_CFG_TARGET_FEATURE={features}");
        folder.output(&format!("{setting} ./build")).contains("-no-pie")
    };
    assert!(asks_for_it("fxsr,sse,sse2") && !asks_for_it("crt-static,fxsr,sse,sse2"));
}
