//! Linux, macOS and their like.

#![allow(unsafe_code)]

use std::ffi::OsString;
use std::fs;
use std::io::{self, IsTerminal};
use std::os::unix::fs::MetadataExt;
use std::path::Path;

use polyc::Locale;
use polyc::diagnostics::{Text, text};

/// The keys that end typed input.
pub(crate) const END_OF_INPUT: &str = "Ctrl-D";

/// What must be done before Rust's own start-up code runs.
#[used]
// SAFETY: the section holds functions that the C library calls before `main`.
#[cfg_attr(target_vendor = "apple", unsafe(link_section = "__DATA,__mod_init_func"))]
#[cfg_attr(not(target_vendor = "apple"), unsafe(link_section = ".init_array"))]
static BEFORE_MAIN: extern "C" fn() = before_main;

extern "C" fn before_main() {
    // SAFETY: there is one thread, which holds no file.
    unsafe {
        // A file that outgrows `ulimit -f` is then a failed write.
        libc::signal(libc::SIGXFSZ, libc::SIG_IGN);
        // Rust would put `/dev/null` in the place of a closed stream, and the output would be lost
        // in silence. Opened for the other direction, it fails as the closed stream would.
        for (stream, wrong_way) in [(0, libc::O_WRONLY), (1, libc::O_RDONLY)] {
            if libc::fcntl(stream, libc::F_GETFD) < 0 {
                libc::open(c"/dev/null".as_ptr(), wrong_way);
            }
        }
    }
}

pub(crate) fn arguments() -> impl Iterator<Item = OsString> {
    std::env::args_os()
}

/// The language where no variable of the environment gives one.
pub(crate) fn system_locale() -> Locale {
    Locale::default()
}

/// Standard output or standard error.
pub(crate) trait Stream: IsTerminal {}
impl<T: IsTerminal> Stream for T {}

/// Has a terminal obey the codes for colours, and says whether it will.
pub(crate) const fn enable_colors(_terminal: &impl Stream) -> bool {
    true
}

/// Whether the terminal closes when this process ends.
pub(crate) const fn owns_terminal() -> bool {
    false
}

/// What every name of one file has in common.
pub(crate) fn file_identity(path: &Path) -> Option<(u64, u64)> {
    fs::metadata(path).ok().map(|file| (file.dev(), file.ino()))
}

/// Words for an error that `io::ErrorKind` does not tell apart, or that means more on this system.
pub(crate) fn describe(error: &io::Error) -> Option<Text> {
    match error.raw_os_error()? {
        libc::ELOOP => Some(text!("its links form a loop", "os links simbólicos formam um ciclo")),
        libc::EBADF => {
            Some(text!("it is not open for that", "o arquivo não foi aberto para essa operação"))
        }
        _ => None,
    }
}

/// Ends the process, and runs no handler that may allocate.
pub(crate) fn exit_at_once(status: u8) -> ! {
    // SAFETY: this only ends the process.
    unsafe { libc::_exit(status.into()) }
}
