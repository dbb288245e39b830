/// How much a run may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Limits {
    /// Steps. A step is one MIR statement or one test of a loop. An operation on a long string or
    /// array counts one more for every 256 bytes, and a long statement for every 64 operators and
    /// operands, so that steps bound time.
    pub steps: u64,
    /// Bytes of strings, arrays and call frames at one time.
    pub memory: u64,
    /// Calls under way at one time.
    pub depth: usize,
    /// Bytes of output.
    pub output: u64,
}

/// One of the [`Limits`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Limit {
    /// [`Limits::steps`].
    Steps,
    /// [`Limits::memory`].
    Memory,
    /// [`Limits::depth`].
    Depth,
    /// [`Limits::output`].
    Output,
}

impl Default for Limits {
    /// 100 million steps, 256 MB of memory, 200,000 calls and 16 MB of output.
    fn default() -> Self {
        Self { steps: 100_000_000, memory: 256 << 20, depth: 200_000, output: 16 << 20 }
    }
}

impl Limits {
    /// What a compiled program has. The depth is about what a small function reaches on its stack.
    pub(crate) const fn as_compiled(memory: u64) -> Self {
        Self { steps: u64::MAX, memory, depth: 4_000_000, output: u64::MAX }
    }

    /// These limits, with another number of steps.
    #[must_use]
    pub const fn with_steps(self, steps: u64) -> Self {
        Self { steps, ..self }
    }

    /// These limits, with another number of bytes of memory.
    #[must_use]
    pub const fn with_memory(self, memory: u64) -> Self {
        Self { memory, ..self }
    }

    /// These limits, with another depth of calls.
    #[must_use]
    pub const fn with_depth(self, depth: usize) -> Self {
        Self { depth, ..self }
    }

    /// These limits, with another number of bytes of output.
    #[must_use]
    pub const fn with_output(self, output: u64) -> Self {
        Self { output, ..self }
    }
}
