//! What the runtime takes from `kernel32.dll`. It is compiled alone, so without `windows-sys`.

use alloc::format;
use alloc::string::String;
use core::ffi::{c_char, c_void};
use core::ptr::{null, null_mut};
use core::sync::atomic::AtomicUsize;

use super::super::Error;

pub(super) type Handle = *mut c_void;
pub(super) type Bool = i32;
pub(super) type ThreadMain = unsafe extern "system" fn(*mut c_void) -> u32;

pub(super) const INFINITE: u32 = u32::MAX;

pub(crate) const CLOSED_PIPE: Error = Error(109);
pub(super) const END_OF_FILE: Error = Error(38);
/// To a writer, the pipe is closing. To a reader, it is non-blocking and empty.
pub(super) const NO_DATA: Error = Error(232);
pub(super) const PIPE_NOT_CONNECTED: Error = Error(233);
/// A read has taken part of a message from a pipe.
pub(super) const MORE_DATA: Error = Error(234);
pub(super) const ABORTED: Error = Error(995);

/// `CONSOLE_READCONSOLE_CONTROL`.
#[repr(C)]
pub(super) struct ReadControl {
    pub size: u32,
    pub initial_units: u32,
    /// A bit for each control character that ends the read.
    pub wakeup_mask: u32,
    pub key_state: u32,
}

/// `FILE_NAME_INFO`, with room for the name of a pipe.
#[repr(C)]
pub(super) struct FileName {
    pub bytes: u32,
    pub units: [u16; 260],
}

/// `MEMORYSTATUSEX`.
#[derive(Default)]
#[repr(C)]
pub(super) struct MemoryStatus {
    pub size: u32,
    pub load: u32,
    pub total_physical: u64,
    pub available_physical: u64,
    pub total_commit: u64,
    pub available_commit: u64,
    pub address_space: [u64; 3],
}

/// `MEMORY_BASIC_INFORMATION`: a run of pages that are all in one state.
#[derive(Default)]
#[repr(C)]
pub(super) struct Region {
    pub start: usize,
    pub reservation: usize,
    pub first_protection: u32,
    pub size: usize,
    pub state: u32,
    pub protection: u32,
    pub kind: u32,
}

// The prebuilt image is linked with no Windows SDK, so rustc makes its import library.
#[cfg_attr(standalone, link(name = "kernel32", kind = "raw-dylib"))]
#[cfg_attr(not(standalone), link(name = "kernel32"))]
unsafe extern "system" {
    pub(super) safe fn ExitProcess(status: u32) -> !;
    pub(super) fn GetEnvironmentVariableA(name: *const c_char, value: *mut u8, room: u32) -> u32;
    pub(super) safe fn GetUserDefaultUILanguage() -> u16;
    pub(super) safe fn Sleep(milliseconds: u32);
    pub(super) safe fn SetLastError(number: u32);
    safe fn GetLastError() -> u32;
    fn FormatMessageW(
        flags: u32,
        source: *const c_void,
        number: u32,
        language: u32,
        into: *mut u16,
        room: u32,
        arguments: *const c_void,
    ) -> u32;

    safe fn GetStdHandle(which: u32) -> Handle;
    fn GetFileType(file: Handle) -> u32;
    fn GetConsoleMode(console: Handle, mode: &mut u32) -> Bool;
    pub(super) safe fn GetConsoleOutputCP() -> u32;
    pub(super) fn GetFileInformationByHandleEx(
        file: Handle,
        class: i32,
        into: &mut FileName,
        room: u32,
    ) -> Bool;
    pub(super) fn ReadFile(
        file: Handle,
        into: *mut u8,
        room: u32,
        done: &mut u32,
        overlapped: *mut c_void,
    ) -> Bool;
    pub(super) fn WriteFile(
        file: Handle,
        bytes: *const u8,
        count: u32,
        done: &mut u32,
        overlapped: *mut c_void,
    ) -> Bool;
    pub(super) fn ReadConsoleW(
        console: Handle,
        into: *mut u16,
        room: u32,
        done: &mut u32,
        control: &mut ReadControl,
    ) -> Bool;
    pub(super) fn WriteConsoleW(
        console: Handle,
        units: *const u16,
        count: u32,
        done: &mut u32,
        reserved: *mut c_void,
    ) -> Bool;
    pub(super) fn MultiByteToWideChar(
        code_page: u32,
        flags: u32,
        bytes: *const u8,
        count: i32,
        into: *mut u16,
        room: i32,
    ) -> i32;
    pub(super) fn SetConsoleCtrlHandler(
        handler: extern "system" fn(u32) -> Bool,
        add: Bool,
    ) -> Bool;

    pub(super) fn GlobalMemoryStatusEx(status: &mut MemoryStatus) -> Bool;
    pub(super) fn VirtualAlloc(start: usize, bytes: usize, action: u32, protection: u32) -> usize;
    pub(super) fn VirtualFree(start: usize, bytes: usize, action: u32) -> Bool;
    pub(super) fn VirtualQuery(address: usize, region: &mut Region, room: usize) -> usize;

    fn CreateThread(
        security: *const c_void,
        committed_stack: usize,
        main: ThreadMain,
        argument: *mut c_void,
        flags: u32,
        id: *mut u32,
    ) -> Handle;
    pub(super) fn ResumeThread(thread: Handle) -> u32;
    pub(super) fn ExitThread(status: u32) -> !;
    pub(super) fn GetExitCodeThread(thread: Handle, status: &mut u32) -> Bool;
    pub(super) safe fn GetCurrentThreadStackLimits(low: &mut usize, high: &mut usize);
    pub(super) fn WaitForSingleObject(object: Handle, milliseconds: u32) -> u32;
    pub(super) fn CloseHandle(object: Handle) -> Bool;
    fn AcquireSRWLockExclusive(lock: &Lock);
    fn ReleaseSRWLockExclusive(lock: &Lock);
}

/// The error of a call that has just given `succeeded`.
pub(super) fn checked(succeeded: Bool) -> Result<(), Error> {
    if succeeded == 0 { Err(last_error()) } else { Ok(()) }
}

pub(super) fn last_error() -> Error {
    Error(GetLastError() as i32)
}

impl Error {
    /// The system's own words, which are those that the interpreter gets from `std`.
    pub(in crate::compiled) fn cause(self) -> String {
        const FROM_SYSTEM_WITHOUT_INSERTS: u32 = 0x1000 | 0x200;
        let mut units = [0; 512];
        // SAFETY: the call is told how much room there is.
        let length = unsafe {
            let (into, room) = (units.as_mut_ptr(), units.len() as u32);
            FormatMessageW(
                FROM_SYSTEM_WITHOUT_INSERTS,
                null(),
                self.0 as u32,
                0,
                into,
                room,
                null(),
            )
        };
        match String::from_utf16_lossy(&units[..length as usize]).trim_ascii_end() {
            "" => format!("Unknown error {}", self.0),
            words => words.into(),
        }
    }
}

/// What a standard stream leads to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Console,
    Pipe,
    /// A file, `NUL`, or nothing that is open.
    Other,
}

/// The standard stream that is `number` under POSIX.
pub(super) fn standard_stream(number: u32) -> (Handle, Kind) {
    const STANDARD_INPUT: u32 = -10i32 as u32;
    const CHARACTER_DEVICE: u32 = 2;
    const PIPE: u32 = 3;
    let handle = GetStdHandle(STANDARD_INPUT - number);
    // SAFETY: these only ask, and fail if the handle is not open.
    let kind = unsafe {
        match GetFileType(handle) {
            CHARACTER_DEVICE if GetConsoleMode(handle, &mut 0) != 0 => Kind::Console,
            PIPE => Kind::Pipe,
            _ => Kind::Other,
        }
    };
    (handle, kind)
}

/// A thread that waits for `ResumeThread`. With a `committed_stack` of 0, it has the usual stack.
pub(super) fn suspended_thread(committed_stack: usize, main: ThreadMain) -> Option<Handle> {
    const SUSPENDED: u32 = 4;
    // SAFETY: the thread runs nothing yet.
    let thread =
        unsafe { CreateThread(null(), committed_stack, main, null_mut(), SUSPENDED, null_mut()) };
    (!thread.is_null()).then_some(thread)
}

/// `SRWLOCK`.
#[repr(transparent)]
pub(super) struct Lock(AtomicUsize);

impl Lock {
    pub(super) const fn new() -> Self {
        Self(AtomicUsize::new(0))
    }

    /// Calls `work` once no other thread is in here.
    pub(super) fn hold<T>(&self, work: impl FnOnce() -> T) -> T {
        // SAFETY: a zero is a lock that is free, and the borrow keeps it in place.
        unsafe { AcquireSRWLockExclusive(self) };
        let result = work();
        // SAFETY: this thread holds it.
        unsafe { ReleaseSRWLockExclusive(self) };
        result
    }
}
