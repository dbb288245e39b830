//! The program's input and output.

use std::io::{self, ErrorKind, Read, Write};

use polyc_runtime::{Fault, Input};

use crate::outcome::Halt;
use crate::{Buffering, Limit, Limits};

const BLOCK: usize = 64 << 10;

/// Both directions together, because output is passed on before a read waits.
pub(crate) struct Streams<'a> {
    /// Where the input comes from. With no source it is [given](Self::give).
    source: Option<&'a mut dyn Read>,
    input: Vec<u8>,
    pub consumed: usize,
    pub has_ended: bool,
    /// Where the output goes. With no sink it stays in `output`.
    sink: Option<(&'a mut dyn Write, Buffering)>,
    pub output: Vec<u8>,
    /// The bytes of output so far, with those that have been passed on.
    printed: u64,
    pub limits: Limits,
    /// What went wrong during a read, whose interface has no errors.
    pub failure: Option<Halt>,
}

impl<'a> Streams<'a> {
    pub(crate) fn new(
        source: Option<&'a mut dyn Read>,
        sink: Option<(&'a mut dyn Write, Buffering)>,
        limits: Limits,
    ) -> Self {
        Self {
            source,
            input: Vec::new(),
            consumed: 0,
            has_ended: false,
            sink,
            output: Vec::new(),
            printed: 0,
            limits,
            failure: None,
        }
    }

    /// Adds to the input.
    pub(crate) fn give(&mut self, input: &[u8]) {
        self.input.drain(..std::mem::take(&mut self.consumed));
        self.input.extend(input);
    }

    /// Adds whole characters to the output.
    #[inline]
    pub(crate) fn print(&mut self, text: &[u8]) -> Result<(), Halt> {
        let room = self.limits.output - self.printed;
        if text.len() as u64 > room {
            let fitting = text[..room as usize].utf8_chunks().next();
            self.output.extend(fitting.map_or("", |chunk| chunk.valid()).as_bytes());
            return Err(Halt::Limit(Limit::Output));
        }
        self.printed += text.len() as u64;
        if let Some((sink, Buffering::Unbuffered)) = &mut self.sink {
            return sink.write_all(text).map_err(write_failure);
        }
        self.buffer(text)
    }

    fn buffer(&mut self, text: &[u8]) -> Result<(), Halt> {
        self.output.extend(text);
        match self.sink {
            Some((_, Buffering::Lines)) if text.contains(&b'\n') => self.flush(),
            Some(_) if self.output.len() >= BLOCK => self.flush(),
            _ => Ok(()),
        }
    }

    pub(crate) fn flush(&mut self) -> Result<(), Halt> {
        let Some((sink, _)) = &mut self.sink else { return Ok(()) };
        let mut written = sink.write_all(&self.output);
        if written.is_ok() {
            written = sink.flush();
        }
        self.output.clear();
        written.map_err(write_failure)
    }

    fn read_more(&mut self) -> Result<usize, Halt> {
        self.flush()?;
        self.input.drain(..std::mem::take(&mut self.consumed));
        let kept = self.input.len();
        // A word is copied as it becomes a string, and the buffer doubles as it grows.
        if kept as u64 > self.limits.memory / 4 || self.input.try_reserve(BLOCK).is_err() {
            return Err(match self.sink {
                Some(_) => Fault::OutOfMemory { bytes: (kept + BLOCK) as u128 }.into(),
                None => Halt::Limit(Limit::Memory),
            });
        }
        self.input.resize(kept + BLOCK, 0);
        let count = loop {
            match self.source.as_mut().map_or(Ok(0), |source| source.read(&mut self.input[kept..]))
            {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                other => break other,
            }
        };
        self.input.truncate(kept + count.as_ref().unwrap_or(&0));
        count.map_err(|error| Fault::CannotRead { cause: cause(&error) }.into())
    }
}

impl Input for Streams<'_> {
    fn buffered(&self) -> &[u8] {
        &self.input[self.consumed..]
    }

    fn consume(&mut self, count: usize) {
        self.consumed += count;
    }

    fn refill(&mut self) -> bool {
        if self.has_ended {
            return false;
        }
        if self.source.is_none() {
            self.failure = Some(Halt::NeedsInput);
            return false;
        }
        match self.read_more() {
            Ok(count) => self.has_ended = count == 0,
            Err(halt) => {
                self.failure = Some(halt);
                self.has_ended = true;
            }
        }
        !self.has_ended
    }
}

#[cold]
fn write_failure(error: io::Error) -> Halt {
    match error.kind() {
        ErrorKind::BrokenPipe => Halt::ClosedPipe,
        _ => Fault::CannotWrite { cause: cause(&error) }.into(),
    }
}

/// The system's words for an error, as a compiled program gives them.
fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or(&text).to_owned()
}
