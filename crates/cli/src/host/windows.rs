//! Windows.

#![allow(unsafe_code)]

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::os::windows::io::AsRawHandle;
use std::path::{Path, PathBuf};
use std::{env, fs};

use polyc::Locale;
use polyc::diagnostics::{Text, text};
use polyc_runtime::Wording;
use windows_sys::Win32::Foundation::{ERROR_INVALID_NAME, ERROR_SHARING_VIOLATION};
use windows_sys::Win32::System::Console::{
    ENABLE_VIRTUAL_TERMINAL_PROCESSING, GetConsoleMode, GetConsoleProcessList, SetConsoleMode,
};
use windows_sys::Win32::System::Threading::ExitProcess;

/// The keys that end typed input.
pub(crate) const END_OF_INPUT: &str = "Ctrl-Z";

/// The shells here leave `*.val` for the program to expand.
pub(crate) fn arguments() -> impl Iterator<Item = OsString> {
    wild::args_os()
}

/// The language where no variable of the environment gives one.
pub(crate) fn system_locale() -> Locale {
    match polyc_runtime::process::system_wording() {
        Wording::Portuguese => Locale::Portuguese,
        _ => Locale::default(),
    }
}

/// Standard output or standard error.
pub(crate) trait Stream: IsTerminal + AsRawHandle {}
impl<T: IsTerminal + AsRawHandle> Stream for T {}

/// Has a terminal obey the codes for colours, and says whether it will.
pub(crate) fn enable_colors(terminal: &impl Stream) -> bool {
    let handle = terminal.as_raw_handle();
    let mut mode = 0;
    // SAFETY: the handle is open, and these calls fail if it is not a console's.
    unsafe {
        match GetConsoleMode(handle, &mut mode) {
            // Git Bash's terminal is a pipe, and obeys them.
            0 => env::var_os("TERM").is_some(),
            _ => SetConsoleMode(handle, mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0,
        }
    }
}

/// Whether the terminal closes when this process ends, as it does after a double click.
pub(crate) fn owns_terminal() -> bool {
    let mut processes = [0; 2];
    // SAFETY: the list has this much room.
    unsafe { GetConsoleProcessList(processes.as_mut_ptr(), 2) == 1 }
}

/// What every name of one file has in common. A hard link keeps its contents when another of the
/// file's names is replaced, so it may differ.
pub(crate) fn file_identity(path: &Path) -> Option<PathBuf> {
    fs::canonicalize(path).ok()
}

/// Words for an error that `io::ErrorKind` does not tell apart, or that means more on this system.
pub(crate) fn describe(error: &io::Error) -> Option<Text> {
    match error.raw_os_error()? as u32 {
        ERROR_INVALID_NAME => Some(text!(
            "no file has that name, which Windows does not allow",
            "o Windows não permite esse nome de arquivo"
        )),
        ERROR_SHARING_VIOLATION => {
            Some(text!("another program has it open", "o arquivo está aberto em outro programa"))
        }
        _ => None,
    }
}

/// Ends the process, and runs no handler that may allocate.
pub(crate) fn exit_at_once(status: u8) -> ! {
    // SAFETY: this only ends the process.
    unsafe { ExitProcess(status.into()) }
}
