//! Which command this process is: its name, and the compiler that it offers.

use std::sync::OnceLock;

use polyc::Compiler;

static IDENTITY: OnceLock<(&str, Compiler)> = OnceLock::new();

/// A process has one command line, so this is done once, before anything else.
pub(crate) fn set(name: &'static str, compiler: Compiler) {
    IDENTITY.get_or_init(|| (name, compiler));
}

pub(crate) fn name() -> &'static str {
    IDENTITY.wait().0
}

/// The compiler before any option has changed it.
pub(crate) fn compiler() -> &'static Compiler {
    &IDENTITY.wait().1
}

/// The version is polyc's, whoever has built a command from it.
pub(crate) fn version() -> String {
    let version = concat!("polyc ", env!("CARGO_PKG_VERSION"));
    match name() {
        "polyc" => version.to_owned(),
        name => format!("{name} ({version})"),
    }
}

/// What `--lang` takes.
pub(crate) fn language_names() -> Vec<String> {
    compiler().languages().iter().map(|language| language.name().to_owned()).collect()
}

/// What `--to` takes.
pub(crate) fn writer_names() -> Vec<String> {
    compiler().writers().iter().map(|writer| writer.name().to_owned()).collect()
}
