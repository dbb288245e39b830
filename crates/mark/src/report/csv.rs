//! The results for a spreadsheet.

use polyc::Locale;
use polyc::diagnostics::text;
use polyc::diagnostics::wording::visible;

use crate::Marked;

pub(super) fn write(programs: &[Marked], locale: Locale) -> String {
    // Where the decimal mark is a comma, Excel splits at `;`. Without a byte-order mark, it
    // reads Windows-1252.
    let (start, delimiter) =
        if locale == Locale::Portuguese { ("\u{FEFF}", b';') } else { ("", b',') };
    let mut writer = csv::WriterBuilder::new()
        .delimiter(delimiter)
        .terminator(csv::Terminator::CRLF)
        .flexible(true)
        .from_writer(Vec::from(start));
    let rows = programs.iter().map(|program| row(program, locale));
    for row in [header(programs, locale)].into_iter().chain(rows) {
        let cells = row.iter().map(|cell| as_text(cell, delimiter.into()));
        writer.write_record(cells).expect("a vector takes every write");
    }
    let bytes = writer.into_inner().expect("a vector takes every write");
    String::from_utf8_lossy(&bytes).into_owned()
}

fn header(programs: &[Marked], locale: Locale) -> Vec<String> {
    let mut titles = vec![
        text!("file", "arquivo"),
        text!("language", "linguagem"),
        text!("verdict", "veredito"),
        text!("accepted", "acertos"),
        text!("cases", "casos"),
        text!("code", "código"),
    ];
    for result in programs.first().into_iter().flat_map(|program| &program.cases) {
        // Alone, `01` would become a number and `1-2` a date.
        let name = &result.name;
        titles.push(text!("case {name}", "caso {name}"));
    }
    titles.iter().map(|title| title.get(locale).to_owned()).collect()
}

fn row(program: &Marked, locale: Locale) -> Vec<String> {
    let code = program.first_failed().and_then(|result| result.code);
    let mut cells = vec![
        program.file.clone(),
        program.language.to_owned(),
        program.verdict().text().get(locale).to_owned(),
        program.accepted().to_string(),
        program.cases.len().to_string(),
        code.map(|code| code.to_string()).unwrap_or_default(),
    ];
    for result in &program.cases {
        cells.push(result.verdict.text().get(locale).to_owned());
    }
    cells
}

/// Puts `'` before whatever a spreadsheet would take for a formula. One that splits at the other
/// delimiter starts a cell there too.
fn as_text(cell: &str, delimiter: char) -> String {
    let other = if delimiter == ';' { ',' } else { ';' };
    let mut text = String::new();
    for part in visible(cell).split_inclusive(other) {
        if part.trim_start_matches([' ', '"']).starts_with(['=', '+', '-', '@']) {
            text.push('\'');
        }
        text += part;
    }
    text
}
