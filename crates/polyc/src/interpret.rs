use polyc_interp::{Limits, Outcome};

use crate::Mir;

impl Mir {
    /// Runs the program on `input`, in memory and under `limits`. It cannot harm this process, and
    /// many threads may call it at once. [`interpreter`](crate::interpreter) has other ways to run.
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
        polyc_interp::run(&self.program, input, limits)
    }
}
