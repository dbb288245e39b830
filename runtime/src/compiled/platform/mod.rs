//! What differs between the systems that compiled code runs on.

#[cfg(any(freestanding, target_arch = "wasm32", windows, test))]
mod allocator;
#[cfg(any(windows, test))]
mod encoding;
#[cfg(any(freestanding, all(test, target_arch = "x86_64")))]
mod intrinsics;
#[cfg(not(any(target_arch = "wasm32", windows)))]
mod linux;
#[cfg(target_arch = "wasm32")]
mod wasi;
#[cfg(windows)]
mod windows;

#[cfg(not(windows))]
use alloc::{format, string::String};

#[cfg(not(any(target_arch = "wasm32", windows)))]
pub(super) use linux::*;
#[cfg(target_arch = "wasm32")]
pub(super) use wasi::*;
#[cfg(windows)]
pub(super) use windows::*;

#[derive(Clone, Copy)]
pub(super) enum Stream {
    Output = 1,
    Error = 2,
    /// Only the host of a resumable module has this one.
    #[cfg(target_arch = "wasm32")]
    Calls = 3,
}

/// The system's number for a failed call.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Error(pub i32);

/// Why a read or a write may fail: the number on Linux, the number under WASI, and the usual words.
#[cfg(not(windows))]
const CAUSES: [(i32, i32, &str); 15] = [
    (1, 63, "Operation not permitted"),
    (5, 29, "Input/output error"),
    (6, 60, "No such device or address"),
    (9, 8, "Bad file descriptor"),
    // A stream that lacks the right, because it is open the other way.
    (9, 76, "Bad file descriptor"),
    (12, 48, "Cannot allocate memory"),
    (13, 2, "Permission denied"),
    (21, 31, "Is a directory"),
    (22, 28, "Invalid argument"),
    (27, 22, "File too large"),
    (28, 51, "No space left on device"),
    (104, 15, "Connection reset by peer"),
    (107, 53, "Transport endpoint is not connected"),
    (110, 73, "Connection timed out"),
    (122, 19, "Disk quota exceeded"),
];

#[cfg(not(windows))]
impl Error {
    pub(super) fn cause(self) -> String {
        let number = |linux, wasi| if cfg!(target_arch = "wasm32") { wasi } else { linux };
        let known = CAUSES.iter().find(|&&(linux, wasi, _)| number(linux, wasi) == self.0);
        known.map_or_else(|| format!("Unknown error {}", self.0), |&(.., words)| words.into())
    }
}

/// The language where no variable of the environment gives one.
#[cfg(not(windows))]
pub(super) const fn system_wording() -> crate::Wording {
    crate::Wording::English
}

/// What a block of `bytes` takes: every allocator here adds a word, and rounds up.
#[inline]
pub(super) fn footprint(bytes: u64) -> u64 {
    bytes.max(24).saturating_add(8 + 15) & !15
}

#[test]
#[cfg(all(unix, target_env = "gnu"))]
fn a_cause_has_the_words_that_the_interpreter_gives() {
    for (number, ..) in CAUSES {
        let words = format!("{} (os error {number})", Error(number).cause());
        assert_eq!(format!("{}", std::io::Error::from_raw_os_error(number)), words);
    }
}
