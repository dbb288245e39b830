//! A program's streams and memory on a host that has only the interpreter. They follow the rules
//! that the runtime has on x86-64 Linux.

mod system;

use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, MutexGuard, PoisonError, mpsc};
use std::thread;
use std::time::Duration;

const CAPACITY: usize = 64 << 10;
/// The most bytes in one write. Small writes show whether a slow reader is still making progress.
const PIECE: usize = 4 << 10;
/// How long a stopped program waits for its reader to take anything.
const TIMEOUT: Duration = Duration::from_secs(1);

/// What the program has printed, and is still to be written.
static BUFFER: Mutex<Vec<u8>> = Mutex::new(Vec::new());
static PIECES_WRITTEN: AtomicUsize = AtomicUsize::new(0);
static IS_STOPPING: AtomicBool = AtomicBool::new(false);

/// The bytes that a program may hold. A quarter is left for everything else.
pub(crate) fn memory_budget() -> u64 {
    system::available_memory().min(isize::MAX as u64) / 4 * 3
}

/// Standard input, unbuffered.
pub(crate) struct StandardInput;
pub(crate) use StandardInput as ProgramInput;

impl Read for StandardInput {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        retry(|| system::read(buffer))
    }
}

pub(crate) fn write_output(bytes: &[u8]) -> io::Result<()> {
    write_all(&mut system::output(), bytes)
}

pub(crate) fn write_error(bytes: &[u8]) -> io::Result<()> {
    write_all(&mut io::stderr(), bytes)
}

fn write_all(stream: &mut impl Write, mut bytes: &[u8]) -> io::Result<()> {
    while !bytes.is_empty() {
        match retry(|| stream.write(&bytes[..bytes.len().min(PIECE)]))? {
            0 => return Err(ErrorKind::WriteZero.into()),
            written => bytes = &bytes[written..],
        }
        PIECES_WRITTEN.fetch_add(1, Relaxed);
    }
    retry(|| stream.flush())
}

/// Repeats a call that was interrupted, or that found a non-blocking stream not ready.
fn retry<T>(mut call: impl FnMut() -> io::Result<T>) -> io::Result<T> {
    loop {
        match call() {
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) if error.kind() == ErrorKind::WouldBlock => {
                thread::sleep(Duration::from_millis(5));
            }
            result => return result,
        }
    }
}

/// A program's standard output, where each write is one print.
pub(crate) struct ProgramOutput {
    is_terminal: bool,
    is_mid_line: bool,
}

impl ProgramOutput {
    pub(crate) fn open() -> Self {
        buffer().reserve(2 * CAPACITY);
        system::before_stopping(save_output);
        Self { is_terminal: io::stdout().is_terminal(), is_mid_line: false }
    }

    /// Ends the output with the report of a run-time error, on a line of its own.
    pub(crate) fn report(mut self, report: &str) {
        // There is nowhere left to report a failure of these.
        let _ = self.flush();
        let lead = if self.is_terminal && self.is_mid_line { "\n" } else { "" };
        let _ = write_error(format!("{lead}{report}").as_bytes());
    }
}

impl Write for ProgramOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        park_if_stopping();
        let mut buffer = buffer();
        let taken = &bytes[..bytes.len().min(CAPACITY)];
        buffer.extend(taken);
        self.is_mid_line = taken.last().map_or(self.is_mid_line, |&last| last != b'\n');
        if self.is_terminal || buffer.len() >= CAPACITY {
            drain(&mut buffer)?;
        }
        Ok(taken.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        let written = drain(&mut buffer());
        park_if_stopping();
        written
    }
}

fn buffer() -> MutexGuard<'static, Vec<u8>> {
    BUFFER.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Empties the buffer, even if the write fails.
fn drain(buffer: &mut Vec<u8>) -> io::Result<()> {
    let written = write_output(buffer);
    buffer.clear();
    written
}

/// Parks the program's thread once a signal has come, so that it neither prints more nor exits
/// with a status of its own.
fn park_if_stopping() {
    while IS_STOPPING.load(Relaxed) {
        thread::park();
    }
}

/// Writes what is buffered, from another thread than the program's, unless nobody reads it.
fn save_output() {
    IS_STOPPING.store(true, Relaxed);
    let (done, waiting) = mpsc::channel();
    let _ = thread::Builder::new().spawn(move || done.send(drain(&mut buffer())));
    let mut pieces = PIECES_WRITTEN.load(Relaxed);
    while matches!(waiting.recv_timeout(TIMEOUT), Err(mpsc::RecvTimeoutError::Timeout)) {
        let latest = PIECES_WRITTEN.load(Relaxed);
        if latest == pieces {
            break;
        }
        pieces = latest;
    }
}
