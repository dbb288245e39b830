//! x86-64 Linux, through the C library.

use alloc::string::String;
use alloc::vec::Vec;
use core::arch::naked_asm;
use core::ffi::{CStr, c_char, c_int, c_void};

use super::Global;

#[cfg(not(all(target_arch = "x86_64", target_os = "linux")))]
compile_error!("native code is for x86-64 Linux: build polyc without its `cranelift` feature");

mod c {
    use super::{c_char, c_int, c_void};

    pub(super) const EINTR: c_int = 4;
    pub(super) const EAGAIN: c_int = 11;
    pub(super) const EPIPE: c_int = 32;
    pub(super) const SIGPIPE: c_int = 13;
    pub(super) const SIGXFSZ: c_int = 25;
    pub(super) const SIG_IGN: usize = 1;
    pub(super) const RLIMIT_AS: c_int = 9;
    pub(super) const MADV_HUGEPAGE: c_int = 14;
    pub(super) const PROT_READ_WRITE: c_int = 0x1 | 0x2;
    pub(super) const MAP_PRIVATE_ANONYMOUS_NORESERVE: c_int = 0x2 | 0x20 | 0x4000;

    unsafe extern "C" {
        pub(super) safe fn __errno_location() -> *mut c_int;
        pub(super) safe fn exit(status: c_int) -> !;
        pub(super) safe fn isatty(file: c_int) -> c_int;
        pub(super) safe fn usleep(microseconds: u32) -> c_int;
        pub(super) safe fn malloc(size: usize) -> *mut c_void;
        pub(super) safe fn calloc(count: usize, size: usize) -> *mut c_void;
        pub(super) safe fn strerror(code: c_int) -> *const c_char;
        pub(super) fn realloc(memory: *mut c_void, size: usize) -> *mut c_void;
        pub(super) fn free(memory: *mut c_void);
        pub(super) fn open(path: *const c_char, flags: c_int, ...) -> c_int;
        pub(super) fn close(file: c_int) -> c_int;
        pub(super) fn read(file: c_int, bytes: *mut c_void, count: usize) -> isize;
        pub(super) fn write(file: c_int, bytes: *const c_void, count: usize) -> isize;
        pub(super) fn fflush(stream: *mut c_void) -> c_int;
        pub(super) fn getenv(name: *const c_char) -> *const c_char;
        pub(super) fn getrlimit(resource: c_int, limits: *mut [u64; 2]) -> c_int;
        pub(super) fn signal(signal: c_int, handler: usize) -> usize;
        pub(super) fn mmap(
            at: usize,
            size: u64,
            access: c_int,
            flags: c_int,
            file: c_int,
            offset: i64,
        ) -> i64;
        pub(super) fn munmap(at: u64, size: u64) -> c_int;
        pub(super) fn madvise(at: usize, size: usize, advice: c_int) -> c_int;
    }
}

#[derive(Clone, Copy)]
pub(super) enum Stream {
    Output = 1,
    Error = 2,
}

pub(super) enum Refusal {
    ClosedPipe,
    Other(String),
}

/// Repeats a system call that was interrupted, or that found a non-blocking stream not ready.
fn persist(mut call: impl FnMut() -> isize) -> Result<usize, Refusal> {
    loop {
        if let Ok(count) = usize::try_from(call()) {
            return Ok(count);
        }
        // SAFETY: the C library gives this thread's error number, and a string for it.
        unsafe {
            match *c::__errno_location() {
                c::EINTR => {}
                c::EAGAIN => pause(),
                c::EPIPE => return Err(Refusal::ClosedPipe),
                code => {
                    return Err(Refusal::Other(
                        CStr::from_ptr(c::strerror(code)).to_string_lossy().into(),
                    ));
                }
            }
        }
    }
}

pub(super) fn write(stream: Stream, mut bytes: &[u8]) -> Result<(), Refusal> {
    while !bytes.is_empty() {
        // SAFETY: both take these arguments. What a calling C program has printed comes first.
        let count = persist(|| unsafe {
            c::fflush(core::ptr::null_mut());
            c::write(stream as c_int, bytes.as_ptr().cast(), bytes.len())
        })?;
        bytes = &bytes[count..];
    }
    Ok(())
}

pub(super) unsafe fn read(into: *mut u8, room: usize) -> Result<usize, Refusal> {
    // SAFETY: the caller has this much room.
    persist(|| unsafe { c::read(0, into.cast(), room) })
}

pub(super) fn output_is_terminal() -> bool {
    c::isatty(Stream::Output as c_int) == 1
}

/// Makes a failed write an error number, where it would be a signal.
pub(super) fn survive_failed_writes() {
    for signal in [c::SIGPIPE, c::SIGXFSZ] {
        // SAFETY: ignoring a signal runs no handler.
        unsafe { c::signal(signal, c::SIG_IGN) };
    }
}

/// The value of an environment variable, or nothing.
pub(super) fn variable(name: &CStr) -> Vec<u8> {
    // SAFETY: `getenv` gives null or a C string, which is copied at once.
    unsafe {
        let value = c::getenv(name.as_ptr());
        if value.is_null() { Vec::new() } else { CStr::from_ptr(value).to_bytes().to_vec() }
    }
}

pub(super) fn pause() {
    c::usleep(200);
}

pub(super) fn exit(status: u8) -> ! {
    c::exit(status.into())
}

pub(super) unsafe fn allocate(bytes: usize) -> *mut u8 {
    with_huge_pages(c::malloc(bytes), bytes)
}

pub(super) unsafe fn allocate_zeroed(bytes: usize) -> *mut u8 {
    with_huge_pages(c::calloc(bytes, 1), bytes)
}

pub(super) unsafe fn reallocate(memory: *mut u8, _old: usize, new: usize) -> *mut u8 {
    // SAFETY: the memory came from `allocate`.
    with_huge_pages(unsafe { c::realloc(memory.cast(), new) }, new)
}

pub(super) unsafe fn free(memory: *mut u8, _bytes: usize) {
    // SAFETY: the memory came from `allocate`.
    unsafe { c::free(memory.cast()) }
}

/// A large array in huge pages takes far fewer page faults and TLB misses.
fn with_huge_pages(memory: *mut c_void, bytes: usize) -> *mut u8 {
    const PAGE: usize = 4 << 10;
    if bytes >= 4 << 20 && !memory.is_null() {
        let lead = memory as usize % PAGE;
        // SAFETY: the advice changes no contents, and a refusal is harmless.
        unsafe { c::madvise(memory as usize - lead, bytes + lead, c::MADV_HUGEPAGE) };
    }
    memory.cast()
}

/// The least of the machine's free memory, the container's limit and the process's.
pub(super) fn available_memory() -> u64 {
    let mut limits = [u64::MAX; 2];
    // SAFETY: `limits` is a `struct rlimit`.
    unsafe { c::getrlimit(c::RLIMIT_AS, &mut limits) };
    let machine = number_in(c"/proc/meminfo", "MemAvailable:").map(|kibibytes| kibibytes << 10);
    let container = number_in(c"/sys/fs/cgroup/memory.max", "")
        .or_else(|| number_in(c"/sys/fs/cgroup/memory/memory.limit_in_bytes", ""));
    [machine, container, Some(limits[0])].into_iter().flatten().fold(1 << 46, u64::min)
}

/// The number after `key`, near the start of a file.
fn number_in(path: &CStr, key: &str) -> Option<u64> {
    let mut bytes = [0u8; 256];
    // SAFETY: the read fits `bytes`, and the file is this function's own.
    let count = unsafe {
        let file = Some(c::open(path.as_ptr(), 0)).filter(|&file| file >= 0)?;
        let count = c::read(file, bytes.as_mut_ptr().cast(), bytes.len());
        c::close(file);
        usize::try_from(count).ok()?
    };
    let mut words = bytes[..count].split(u8::is_ascii_whitespace).filter(|word| !word.is_empty());
    if !key.is_empty() {
        words.find(|&word| word == key.as_bytes())?;
    }
    str::from_utf8(words.next()?).ok()?.parse().ok()
}

pub(super) fn map_stack(size: u64) -> Option<u64> {
    // SAFETY: a new anonymous mapping disturbs no other.
    u64::try_from(unsafe {
        c::mmap(0, size, c::PROT_READ_WRITE, c::MAP_PRIVATE_ANONYMOUS_NORESERVE, -1, 0)
    })
    .ok()
}

pub(super) unsafe fn unmap((base, size): (u64, u64)) {
    if size > 0 {
        // SAFETY: the caller's mapping is no longer in use.
        unsafe { c::munmap(base, size) };
    }
}

/// The stack pointer that [`leave`] goes back to.
static RESUME: Global<u64> = Global::new(0);
/// What [`enter`] gives when its function returns: no exit status is this large.
const RETURNED: u64 = 256;

/// Calls `function`, and gives the status if it calls [`leave`] instead of returning.
pub(super) unsafe fn enter(
    function: unsafe extern "C" fn(u64, u64),
    first: u64,
    second: u64,
) -> Option<u8> {
    #[unsafe(naked)]
    unsafe extern "C" fn save_and_call(
        first: u64,
        second: u64,
        function: unsafe extern "C" fn(u64, u64),
    ) -> u64 {
        naked_asm!(
            "push rbp; push rbx; push r12; push r13; push r14; push r15; push rax",
            "mov [rip + {resume}], rsp",
            "call rdx",
            "mov edi, {returned}",
            "jmp {restore}",
            resume = sym RESUME,
            returned = const RETURNED,
            restore = sym restore,
        )
    }
    // SAFETY: the registers that the caller relies on are restored on both ways back.
    u8::try_from(unsafe { save_and_call(first, second, function) }).ok()
}

/// Abandons every frame since [`enter`].
pub(super) unsafe fn leave(status: u8) -> ! {
    // SAFETY: `enter` is under way, and the abandoned frames own nothing that must be dropped.
    unsafe { restore(status.into()) }
}

#[unsafe(naked)]
unsafe extern "C" fn restore(result: u64) -> ! {
    naked_asm!(
        "mov rsp, [rip + {resume}]",
        "pop rax; pop r15; pop r14; pop r13; pop r12; pop rbx; pop rbp",
        "mov rax, rdi",
        "ret",
        resume = sym RESUME,
    )
}

/// Calls `function(argument)` with the stack pointer at `top`. A debugger's backtrace ends here.
#[unsafe(naked)]
pub(super) unsafe extern "C" fn call_on_stack(argument: u64, function: u64, top: u64) {
    naked_asm!(
        ".cfi_startproc",
        ".cfi_undefined rip",
        "push rbp",
        "mov rbp, rsp",
        "lea rsp, [rdx - 64]",
        "call rsi",
        "leave",
        "ret",
        ".cfi_endproc",
    )
}

// The precompiled `core` names these two, though nothing here unwinds. As local symbols they cannot
// clash with those of a C++ or Rust program that links a polyc library.
#[cfg(standalone)]
core::arch::global_asm!("rust_eh_personality:", "_Unwind_Resume:", "ud2");
