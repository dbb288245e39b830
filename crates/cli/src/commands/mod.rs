//! One file for each command.

mod build;
mod check;
mod compare;
mod completions;
mod explain;
mod fmt;
mod lsp;
mod run;
mod runtime;
mod stages;
mod test;
mod trace;
mod translate;

pub(crate) use build::BUILD;
pub(crate) use run::RUN;

use crate::command::Command;

pub(crate) static ALL: &[&Command] = &[
    &BUILD,
    &RUN,
    &check::CHECK,
    &test::TEST,
    &fmt::FMT,
    &explain::EXPLAIN,
    &trace::TRACE,
    &translate::TRANSLATE,
    &compare::COMPARE,
    &lsp::LSP,
    &runtime::RUNTIME,
    &completions::COMPLETIONS,
];

pub(crate) fn named(name: &str) -> Option<&'static Command> {
    ALL.iter().copied().find(|command| command.name == name)
}
