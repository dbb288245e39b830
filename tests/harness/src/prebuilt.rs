//! The runtime's prebuilt WebAssembly module and Windows image, and the sources of both.

use std::path::{Path, PathBuf};

use crate::corpus::entries;

/// The module.
pub fn module_path() -> PathBuf {
    crate::root().join("crates/backend-wasm/runtime.wasm")
}

/// The image that executables for Windows are made of.
pub fn windows_image_path() -> PathBuf {
    crate::root().join("crates/polyc/runtime.dll")
}

/// The file that holds the [`fingerprint`] that the sources had when `prebuilt` was made.
pub fn fingerprint_path(prebuilt: &Path) -> PathBuf {
    prebuilt.with_extension("fingerprint")
}

/// Checks a file that `cargo xtask CHORE` writes: it must be made of today's sources, and name no
/// folder of the machine that made it.
#[track_caller]
pub fn assert_is_current(prebuilt: &Path, chore: &str) {
    let built_from = std::fs::read_to_string(fingerprint_path(prebuilt)).unwrap_or_default();
    assert!(
        built_from == fingerprint(),
        "runtime/src has changed: run `cargo xtask {chore}`, and commit what it writes"
    );
    let bytes = std::fs::read(prebuilt).expect("the prebuilt file can be read");
    let text = String::from_utf8_lossy(&bytes).replace('\\', "/");
    for folder in ["/home/", "/root/", "/usr/", "/tmp/", "/Users/", ".cargo", ".rustup", "/target/"]
    {
        assert!(!text.contains(folder), "{folder}");
    }
}

/// Each source file of the runtime, with its path under `src`.
pub fn sources() -> Vec<(PathBuf, String)> {
    fn files(path: &Path) -> Vec<PathBuf> {
        if path.is_dir() {
            entries(path).iter().flat_map(|entry| files(entry)).collect()
        } else {
            vec![path.into()]
        }
    }
    let folder = crate::root().join("runtime/src");
    let rust = files(&folder)
        .into_iter()
        .filter(|path| path.extension().is_some_and(|extension| extension == "rs"));
    let read = |path: PathBuf| {
        Some((path.strip_prefix(&folder).ok()?.into(), std::fs::read_to_string(path).ok()?))
    };
    rust.map(|path| read(path).expect("the runtime's sources can be read")).collect()
}

/// An FNV-1a hash of the sources. A checkout does not keep files' times, so those cannot tell.
pub fn fingerprint() -> String {
    let bytes =
        sources().into_iter().flat_map(|(_, text)| text.into_bytes()).filter(|&byte| byte != b'\r');
    let hash = bytes.fold(0xCBF2_9CE4_8422_2325u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3)
    });
    format!("{hash:016x}\n")
}
