//! WebAssembly, through WASI preview 1.

use alloc::string::String;
use alloc::{format, vec};
use core::arch::wasm32;
use core::ffi::CStr;

use super::Global;

mod wasi {
    pub(super) const AGAIN: u32 = 6;
    pub(super) const INTR: u32 = 27;
    pub(super) const PIPE: u32 = 64;
    pub(super) const CHARACTER_DEVICE: u8 = 2;
    pub(super) const RIGHTS_SEEK_TELL: u64 = 1 << 2 | 1 << 5;
    pub(super) const MONOTONIC_CLOCK: u64 = 1;

    #[repr(C)]
    pub(super) struct Buffer(pub *const u8, pub usize);

    #[link(wasm_import_module = "wasi_snapshot_preview1")]
    unsafe extern "C" {
        pub(super) safe fn proc_exit(status: u32) -> !;
        pub(super) fn fd_read(file: u32, buffers: &Buffer, count: usize, done: &mut usize) -> u32;
        pub(super) fn fd_write(file: u32, buffers: &Buffer, count: usize, done: &mut usize) -> u32;
        pub(super) fn fd_fdstat_get(file: u32, status: &mut [u64; 3]) -> u32;
        pub(super) fn environ_sizes_get(count: &mut usize, bytes: &mut usize) -> u32;
        pub(super) fn environ_get(pointers: *mut usize, bytes: *mut u8) -> u32;
        pub(super) fn poll_oneoff(
            subscription: &[u64; 6],
            event: &mut [u64; 4],
            count: usize,
            done: &mut usize,
        ) -> u32;
    }
}

#[derive(Clone, Copy)]
pub(super) enum Stream {
    Output = 1,
    Error = 2,
}

/// The error number of a failed read or write.
#[derive(Clone, Copy)]
pub(super) struct Error(u32);

impl Error {
    pub(super) const fn is_closed_pipe(self) -> bool {
        self.0 == wasi::PIPE
    }

    /// The words that native code gets from the C library.
    pub(super) fn cause(self) -> String {
        match self.0 {
            2 => "Permission denied",
            // The second is a stream that lacks the right, because it is open the other way.
            8 | 76 => "Bad file descriptor",
            15 => "Connection reset by peer",
            19 => "Disk quota exceeded",
            22 => "File too large",
            28 => "Invalid argument",
            29 => "Input/output error",
            31 => "Is a directory",
            48 => "Cannot allocate memory",
            51 => "No space left on device",
            53 => "Transport endpoint is not connected",
            60 => "No such device or address",
            63 => "Operation not permitted",
            73 => "Connection timed out",
            code => return format!("Unknown error {code}"),
        }
        .into()
    }
}

/// Repeats a call that was interrupted, or that found a non-blocking stream not ready.
fn retry(mut call: impl FnMut(&mut usize) -> u32) -> Result<usize, Error> {
    const LONGEST_PAUSE: u64 = 32_000_000;
    let (mut done, mut pause) = (0, LONGEST_PAUSE >> 7);
    loop {
        match call(&mut done) {
            0 => return Ok(done),
            wasi::INTR => {}
            wasi::AGAIN => {
                sleep(pause);
                pause = LONGEST_PAUSE.min(2 * pause);
            }
            code => return Err(Error(code)),
        }
    }
}

/// Every host can wait for a clock, but not every host for a stream.
fn sleep(nanoseconds: u64) {
    let timeout = [0, 0, wasi::MONOTONIC_CLOCK, nanoseconds, 0, 0];
    // SAFETY: the arrays have the layouts of a `subscription` to a clock and of an `event`.
    unsafe { wasi::poll_oneoff(&timeout, &mut [0; 4], 1, &mut 0) };
}

pub(super) fn write(stream: Stream, mut bytes: &[u8]) -> Result<(), Error> {
    while !bytes.is_empty() {
        let buffer = wasi::Buffer(bytes.as_ptr(), bytes.len());
        // SAFETY: the buffer is a slice.
        bytes = &bytes[retry(|done| unsafe { wasi::fd_write(stream as u32, &buffer, 1, done) })?..];
    }
    Ok(())
}

pub(super) unsafe fn read(into: *mut u8, room: usize) -> Result<usize, Error> {
    // SAFETY: the caller has this much room.
    retry(|done| unsafe { wasi::fd_read(0, &wasi::Buffer(into, room), 1, done) })
}

/// A terminal is a device that cannot seek, unlike `/dev/null`.
pub(super) fn output_is_terminal() -> bool {
    let mut status = [0; 3];
    // SAFETY: `status` has the size of an `fdstat`: the file's type, and then its rights.
    unsafe { wasi::fd_fdstat_get(Stream::Output as u32, &mut status) };
    status[0] as u8 == wasi::CHARACTER_DEVICE && status[1] & wasi::RIGHTS_SEEK_TELL == 0
}

/// A module shares its streams with no C program.
pub(super) const fn flush_c_streams() {}

/// WASI has no signals.
pub(super) fn uninterrupted<T>(write: impl FnOnce() -> T) -> T {
    write()
}

/// Gives `inspect` the value of an environment variable, or nothing.
pub(super) fn variable<T>(name: &CStr, inspect: impl FnOnce(&[u8]) -> T) -> T {
    let (mut count, mut size) = (0, 0);
    // SAFETY: the host fills buffers of the sizes that it has just given.
    let bytes = unsafe {
        wasi::environ_sizes_get(&mut count, &mut size);
        let (mut pointers, mut bytes) = (vec![0; count + 1], vec![0; size + 1]);
        wasi::environ_get(pointers.as_mut_ptr(), bytes.as_mut_ptr());
        bytes
    };
    let mut entries = bytes.split(|&byte| byte == 0);
    let value = entries.find_map(|entry| entry.strip_prefix(name.to_bytes())?.strip_prefix(b"="));
    inspect(value.unwrap_or(&[]))
}

pub(super) fn exit(status: u8) -> ! {
    wasi::proc_exit(status.into())
}

pub(super) unsafe fn leave(status: u8) -> ! {
    exit(status)
}

/// This keeps the budget under 2 GB, so that compiled code can hold a length in a signed word.
pub(super) fn available_memory() -> u64 {
    2_800_000_000
}

const PAGE: usize = 64 << 10;

/// Blocks come in four sizes for each doubling. A freed one waits for a request of its size.
struct Blocks {
    /// The first free block of each size, which holds the address of the next.
    free: [usize; 4 * usize::BITS as usize],
    /// The memory that has never been given out, and so is zero.
    fresh: core::ops::Range<usize>,
}

static BLOCKS: Global<Blocks> = Global::new(Blocks { free: [0; _], fresh: 0..0 });

/// The list and the size of the blocks that hold `bytes`, which the budget keeps under 2 GB.
fn size_class(bytes: usize) -> (usize, usize) {
    let last = bytes.max(33) - 1;
    let shift = last.ilog2() as usize - 2;
    let quarters = (last >> shift) + 1;
    (4 * shift + quarters - 5, quarters << shift)
}

/// What a block of `bytes` takes.
pub(super) fn footprint(bytes: u64) -> u64 {
    if bytes < 1 << 31 { size_class(bytes as usize).1 as u64 } else { bytes }
}

impl Blocks {
    unsafe fn reuse(&mut self, bytes: usize) -> Option<*mut u8> {
        let first = &mut self.free[size_class(bytes).0];
        let block = Some(*first as *mut usize).filter(|block| !block.is_null())?;
        // SAFETY: `free` wrote the next block's address there.
        *first = unsafe { *block };
        Some(block.cast())
    }

    fn carve(&mut self, size: usize) -> *mut u8 {
        if self.fresh.len() < size {
            let pages = (size - self.fresh.len()).div_ceil(PAGE);
            // Some hosts take long over each call, so grow by a quarter where there is room.
            let wished = pages.max(wasm32::memory_size::<0>() / 4);
            let grown = [wished, pages].into_iter().find_map(|pages| {
                let fits = wasm32::memory_size::<0>() + pages < 1 << 16;
                let first = if fits { wasm32::memory_grow::<0>(pages) } else { usize::MAX };
                (first != usize::MAX).then(|| first * PAGE..(first + pages) * PAGE)
            });
            let Some(grown) = grown else { return core::ptr::null_mut() };
            self.fresh = if self.fresh.end == 0 { grown } else { self.fresh.start..grown.end };
        }
        self.fresh.start += size;
        (self.fresh.start - size) as *mut u8
    }
}

pub(super) unsafe fn allocate(bytes: usize) -> *mut u8 {
    // SAFETY: a module has one thread, and these functions do not call each other while they hold it.
    unsafe { BLOCKS.get().reuse(bytes).unwrap_or_else(|| BLOCKS.get().carve(size_class(bytes).1)) }
}

pub(super) unsafe fn allocate_zeroed(bytes: usize) -> *mut u8 {
    // SAFETY: as in `allocate`. A reused block has at least `bytes`.
    unsafe {
        let reused = BLOCKS.get().reuse(bytes).inspect(|block| block.write_bytes(0, bytes));
        reused.unwrap_or_else(|| BLOCKS.get().carve(size_class(bytes).1))
    }
}

pub(super) unsafe fn reallocate(memory: *mut u8, old: usize, new: usize) -> *mut u8 {
    let (old_size, new_size) = (size_class(old).1, size_class(new).1);
    // SAFETY: as in `allocate`. The memory has `old` bytes, and the new block has more.
    unsafe {
        let is_last = memory as usize + old_size == BLOCKS.get().fresh.start;
        if old_size == new_size || is_last && !BLOCKS.get().carve(new_size - old_size).is_null() {
            return memory;
        }
        let moved = allocate(new);
        if !moved.is_null() {
            moved.copy_from_nonoverlapping(memory, old);
            free(memory, old);
        }
        moved
    }
}

pub(super) unsafe fn free(memory: *mut u8, bytes: usize) {
    // SAFETY: as in `allocate`. Every block is aligned, and large enough for an address.
    unsafe {
        *memory.cast() =
            core::mem::replace(&mut BLOCKS.get().free[size_class(bytes).0], memory as usize)
    }
}
