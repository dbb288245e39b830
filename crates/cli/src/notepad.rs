//! Notepad saves `prova.pog` as `prova.pog.txt`, and Windows hides the difference.

use std::path::Path;

use polyc::diagnostics::text;
use polyc::diagnostics::wording::visible;

use crate::console::Console;
use crate::identity;

/// `prova.pog` for `aula/prova.pog.txt`. The path of any other file stays as it is.
pub(crate) fn intended_name(path: &Path) -> &Path {
    let Some(language) = identity::compiler().language_of(path) else { return path };
    let mut name = path;
    while name.extension().is_some_and(|last| !last.eq_ignore_ascii_case(language.extension())) {
        name = name.file_stem().unwrap_or_default().as_ref();
    }
    name
}

/// Says which language such a file is taken to be in. JSON has no place for that.
pub(crate) fn note(path: &Path, console: Console) {
    let intended = intended_name(path);
    if intended == path || console.is_json {
        return;
    }
    let Some(language) = identity::compiler().language_of(path) else { return };
    let [path, intended] = [path, intended].map(|name| visible(&name.to_string_lossy()));
    let title = language.title();
    let note = text!(
        "note: `{path}` is read as {title}; Notepad adds `.txt` unless you save as `\"{intended}\"`, with the quotes\n",
        "nota: `{path}` foi lido como {title}; para o Bloco de Notas não acrescentar `.txt`, salve como `\"{intended}\"`, com as aspas\n"
    );
    console.print_error(note.get(console.locale));
}
