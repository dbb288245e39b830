//! What each command declares.

use clap::{Arg, ArgMatches};
use polyc::diagnostics::Text;

use crate::console::Console;
use crate::failure::Failure;
use crate::options::{COMMON, Parameter};

pub(crate) struct Command {
    pub name: &'static str,
    pub about: Text,
    /// Lines of the shell for its help page.
    pub examples: &'static [&'static str],
    /// Its options and operands, beside those that every command has.
    pub parameters: &'static [&'static Parameter],
    /// Whether standard output carries its result, or a program's output.
    pub takes_output: fn(&ArgMatches) -> bool,
    /// Does the work, and gives the exit status.
    pub run: fn(&ArgMatches, Console) -> Result<u8, Failure>,
}

impl Command {
    pub(crate) fn args(&self) -> impl Iterator<Item = Arg> {
        self.parameters.iter().chain(COMMON).map(|parameter| (parameter.arg)())
    }
}
