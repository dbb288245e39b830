use polyc_interp::{Interpreter, Limits, Outcome};

use crate::{Mir, Pass};

impl Mir {
    /// Runs the program on `input`, in memory and under `limits`. It cannot harm this process, and
    /// many threads may call it at once.
    ///
    /// ```
    /// # #[cfg(feature = "nome")] {
    /// use polyc::interpreter::{End, Limit, Limits};
    /// use polyc::{Compiler, Source, languages::Nome};
    ///
    /// let mir = Compiler::new().check(&Source::new("loop.nome", "while (true) { }"), &Nome)?;
    /// let outcome = mir.interpret(b"", Limits::default().with_steps(1000));
    /// assert!(matches!(outcome.end, End::Stopped(Limit::Steps, _)));
    /// # }
    /// # Ok::<(), polyc::Rejected>(())
    /// ```
    pub fn interpret(&self, input: &[u8], limits: Limits) -> Outcome {
        self.interpreter().run(input, limits)
    }

    /// As [`Mir::optimise`], without the passes that trade more operations for cheaper machine
    /// code. To the interpreter, every operation costs about the same.
    #[must_use]
    pub fn optimise_for_interpreter(self) -> Self {
        use Pass::{Ranges, Select, Unroll, Vectorise};
        let helps = |pass: &Pass| !matches!(pass, Select | Ranges | Vectorise | Unroll);
        self.optimise_with(&Pass::ALL.iter().copied().filter(helps).collect::<Vec<_>>())
    }

    /// An interpreter of the program, which can also observe it or run it on streams.
    pub const fn interpreter(&self) -> Interpreter<'_> {
        Interpreter::new(&self.program)
    }
}
