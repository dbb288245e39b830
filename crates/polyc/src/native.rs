//! x86-64 code.

use polyc_backend_cranelift::{self as cranelift, DebugInfo, VerifiedUnit};
pub use polyc_backend_cranelift::{AssemblyLine, TargetCpu};

use crate::{BuildError, BuildOptions, Mir, link};

/// Whether this host can do all that polyc does with x86-64 code, as only x86-64 Linux can.
/// Elsewhere, archives and [`Object::link_through`] give [`BuildError::UnsupportedHost`].
pub const HOST_IS_NATIVE: bool = cfg!(all(target_arch = "x86_64", target_os = "linux"));

/// Whether [`Mir::run`] and [`Object::link`] work on this host, as on x86-64 Linux and Windows.
/// Any host can generate x86-64 code, and link it for Windows.
pub const HOST_RUNS_NATIVE_CODE: bool =
    HOST_IS_NATIVE || cfg!(all(target_arch = "x86_64", windows));

/// A relocatable ELF object for any x86-64 Linux machine. polyc can also link it for Windows.
#[derive(Clone, Debug)]
pub struct Object(Vec<u8>);

impl Object {
    /// The file's contents. Link them with [`runtime_library`](crate::runtime_library).
    pub fn bytes(&self) -> &[u8] {
        &self.0
    }
}

/// A program's functions, for C.
#[derive(Clone, Debug)]
pub struct Library {
    object: Object,
    header: String,
}

impl Library {
    /// The C header that declares the functions.
    pub fn header(&self) -> &str {
        &self.header
    }

    /// The functions without the runtime.
    pub const fn object(&self) -> &Object {
        &self.object
    }

    /// A static library of the functions and the runtime.
    pub fn archive(&self) -> Result<Vec<u8>, BuildError> {
        link::archive(Some(&self.object))
    }
}

impl Mir {
    /// Compiles the program to an object that defines C's `main`.
    ///
    /// ```
    /// use polyc::{BuildOptions, Compiler, Source, languages::MirText};
    ///
    /// let source = Source::new("hi.mir", "polyc-mir 1\nentry fn @main() { print(\"hi\") }");
    /// let mir = Compiler::new().check(&source, &MirText)?.optimise();
    /// let folder = tempfile::tempdir()?;
    /// let path = folder.path().join("hi").with_extension(std::env::consts::EXE_EXTENSION);
    /// if polyc::HOST_RUNS_NATIVE_CODE {
    ///     mir.object(&BuildOptions::new())?.link()?.write_to(&path)?;
    ///     assert_eq!(std::process::Command::new(path).output()?.stdout, b"hi");
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn object(&self, options: &BuildOptions) -> Result<Object, BuildError> {
        self.natively(options, |unit| unit.object()).map(Object)
    }

    /// Compiles a program that was checked [for a library](crate::Compiler::for_library). C calls
    /// its function `f` as `NAME_f`, with `_` for whatever a C name cannot hold.
    ///
    /// ```
    /// use polyc::{BuildOptions, Compiler, Source, languages::MirText};
    ///
    /// let source = Source::new("m.mir", "polyc-mir 1\nfn @one() -> i32 { return 1 }");
    /// let mir = Compiler::new().for_library().check(&source, &MirText)?;
    /// assert!(mir.library("m", &BuildOptions::new())?.header().contains("int32_t m_one(void);"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn library(&self, name: &str, options: &BuildOptions) -> Result<Library, BuildError> {
        if self.program().entry.is_some() && self.program().is_optimised {
            return Err(BuildError::backend(
                "the optimiser has fitted this program's functions to its entry",
            ));
        }
        let library = self.natively(options, |unit| unit.library(name))?;
        Ok(Library { object: Object(library.object), header: library.header })
    }

    /// Compiles the program in memory, runs it on this process's standard streams, and gives its
    /// exit status. Programs run one at a time and with no limits: to grade, use `interpret`.
    ///
    /// While it runs, a terminating signal that has no handler flushes the output before it ends
    /// the process. On Windows, Ctrl-C does so whatever other handlers there are.
    pub fn run(&self, options: &BuildOptions) -> Result<u8, BuildError> {
        cfg_select! {
            all(target_arch = "x86_64", any(target_os = "linux", windows)) => {
                self.natively(options, |unit| unit.run())
            }
            _ => {
                _ = options;
                Err(BuildError::UnsupportedHost)
            }
        }
    }

    /// The program's functions as Cranelift IR.
    pub fn clif(&self) -> Result<String, BuildError> {
        self.natively(&BuildOptions::new(), |unit| unit.clif())
    }

    /// The program's functions as x86-64 assembly.
    pub fn assembly(&self) -> Result<Vec<AssemblyLine>, BuildError> {
        self.assembly_with(&BuildOptions::new())
    }

    /// As [`Mir::assembly`], for the processors that `options` name.
    pub fn assembly_with(&self, options: &BuildOptions) -> Result<Vec<AssemblyLine>, BuildError> {
        self.natively(options, |unit| unit.assembly())
    }

    /// The bytes of machine code in the program's functions.
    pub fn code_size(&self) -> Result<usize, BuildError> {
        self.natively(&BuildOptions::new(), |unit| unit.code_size())
    }

    fn natively<T>(
        &self,
        options: &BuildOptions,
        driver: impl FnOnce(&VerifiedUnit<'_>) -> Result<T, cranelift::Error>,
    ) -> Result<T, BuildError> {
        if options.cpu == TargetCpu::Native && !HOST_RUNS_NATIVE_CODE {
            return Err(BuildError::UnsupportedHost);
        }
        let type_name = |ty| self.language.type_name(ty);
        let mut unit = VerifiedUnit::new(&self.program, &self.source);
        unit.optimise = self.program().is_optimised;
        unit.cpu = options.cpu;
        unit.wording = options.wording();
        unit.debug = options
            .debug_directory
            .as_deref()
            .map(|directory| DebugInfo::new(directory, &type_name));
        driver(&unit).map_err(BuildError::backend)
    }
}
