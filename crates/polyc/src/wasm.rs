use crate::{BuildError, BuildOptions, Mir};

/// A WASI command module, which imports only `wasi_snapshot_preview1`.
#[derive(Clone, Debug)]
pub struct Wasm(Vec<u8>);

impl Wasm {
    /// The file's contents.
    pub fn bytes(&self) -> &[u8] {
        &self.0
    }

    /// The module in the WebAssembly text format.
    pub fn text(&self) -> Result<String, BuildError> {
        polyc_backend_wasm::text(&self.0).map_err(BuildError::backend)
    }
}

impl Mir {
    /// Compiles the program, with the runtime, to WebAssembly. It needs no other tool.
    ///
    /// ```
    /// use polyc::{BuildOptions, Compiler, Source, languages::MirText};
    ///
    /// let source = Source::new("hi.mir", "polyc-mir 1\nentry fn @main() { print(\"hi\") }");
    /// let wasm = Compiler::new().check(&source, &MirText)?.wasm(&BuildOptions::new())?;
    /// assert!(wasm.bytes().starts_with(b"\0asm"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn wasm(&self, options: &BuildOptions) -> Result<Wasm, BuildError> {
        polyc_backend_wasm::compile(&self.program, &self.source, options.wording())
            .map(Wasm)
            .map_err(|error| match error {
                polyc_backend_wasm::Error::TooLarge(function) => BuildError::TooLarge { function },
                other => BuildError::backend(other),
            })
    }
}
