//! Windows 10 and later, through `kernel32.dll` alone.

#[cfg(freestanding)]
mod freestanding;
mod input;
mod memory;
mod output;
pub(crate) mod signals;
pub(crate) mod stack;
mod system;

use core::ffi::CStr;

pub(crate) use input::read;
#[cfg(not(standalone))]
pub(crate) use input::read_verbatim;
pub(crate) use memory::{allocate, allocate_zeroed, available_memory, free, reallocate};
pub(crate) use output::{output_is_terminal, write};
pub(crate) use signals::uninterrupted;
pub(crate) use stack::leave;
pub(crate) use system::CLOSED_PIPE;

use crate::Wording;

/// Gives `inspect` the value of an environment variable, or nothing.
pub(crate) fn variable<T>(name: &CStr, inspect: impl FnOnce(&[u8]) -> T) -> T {
    let mut value = [0; 256];
    // SAFETY: the call is told how much room there is.
    let length = unsafe {
        system::GetEnvironmentVariableA(name.as_ptr(), value.as_mut_ptr(), value.len() as u32)
    };
    // A value that does not fit is too long to name a locale.
    inspect(value.get(..length as usize).unwrap_or_default())
}

/// The language where no variable of the environment gives one.
pub(crate) fn system_wording() -> Wording {
    const PRIMARY_LANGUAGE: u16 = 0x3FF;
    const PORTUGUESE: u16 = 0x16;
    match system::GetUserDefaultUILanguage() & PRIMARY_LANGUAGE {
        PORTUGUESE => Wording::Portuguese,
        _ => Wording::English,
    }
}

pub(crate) fn exit(status: u8) -> ! {
    system::ExitProcess(status.into())
}

pub(crate) fn pause() {
    system::Sleep(1);
}

/// There are no libraries here, so no C program shares the streams.
pub(crate) const fn flush_c_streams() {}
