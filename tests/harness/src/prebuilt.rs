//! The runtime's prebuilt WebAssembly module and Windows image, and the sources of both.

use std::path::{Path, PathBuf};

use crate::corpus::entries;

/// The module.
pub fn module_path() -> PathBuf {
    crate::root().join("crates/backend-wasm/runtime.wasm")
}

/// The file that holds the [`fingerprint`] that the sources had when the module was built.
pub fn fingerprint_path() -> PathBuf {
    module_path().with_extension("fingerprint")
}

/// The image that executables for Windows are made of.
pub fn windows_image_path() -> PathBuf {
    crate::root().join("crates/polyc/runtime.dll")
}

/// As [`fingerprint_path`], for that image.
pub fn windows_fingerprint_path() -> PathBuf {
    windows_image_path().with_extension("fingerprint")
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
