//! `polyc lsp`

use std::io::{self, IsTerminal, Write};

use clap::ArgMatches;
use polyc::diagnostics::{MAX_SOURCE_BYTES, Text, text};
use polyc_lsp::Server;

use crate::command::Command;
use crate::console::Console;
use crate::failure::Failure;
use crate::{host, identity, input, options};

pub(super) static LSP: Command = Command {
    name: "lsp",
    about: Text::fixed(
        "serve an editor, as its language server",
        "inicia o servidor de linguagem, usado pelos editores",
    ),
    examples: &["polyc lsp"],
    parameters: &[&options::STDIO, &options::LIB],
    takes_output: |_| true,
    run: serve,
};

fn serve(matches: &ArgMatches, console: Console) -> Result<u8, Failure> {
    let mut server = Server::new(input::compiler(matches)).with_default_locale(console.locale);
    if let Some(locale) = console.chosen_locale {
        server = server.with_locale(locale);
    }
    if let Some(language) = input::named_language(matches)? {
        server = server.with_default_language(language);
    }
    if io::stdin().is_terminal() {
        let name = identity::name();
        let advice = text!(
            "{name} lsp is for an editor to start, and is now waiting for one. Ctrl-C stops it.\n",
            "Quem inicia o {name} lsp é um editor, e ele está à espera de um. Tecle Ctrl-C para sair.\n"
        );
        console.print_error(advice.get(console.locale));
    }
    host::prepare_for_source(MAX_SOURCE_BYTES);
    match server.serve(host::StandardInput, StandardOutput) {
        // The editor has gone.
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => Ok(1),
        served => served.map_err(|cause| Failure::Unreadable { path: "-".into(), cause }),
    }
}

struct StandardOutput;

impl Write for StandardOutput {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        host::write_output(bytes)?;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
