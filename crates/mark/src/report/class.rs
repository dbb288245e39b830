//! A class: a row for each program, and what was failed most.

use polyc::diagnostics::{Text, text};

use super::summary::Summary;
use super::terminal::{Cell, Page, Style};
use crate::{Marked, Verdict};

/// The rows in each list of what was failed most.
const TOP: usize = 5;

pub(super) fn write(page: &mut Page, programs: &[Marked]) {
    let folder = common_folder(programs);
    if !folder.is_empty() {
        page.say(&text!("In {folder}", "Em {folder}"), Style::Plain);
        page.gap();
    }
    let titles = [
        text!("Program", "Programa"),
        text!("Accepted", "Acertos"),
        text!("Verdict", "Veredito"),
        text!("Cases", "Casos"),
    ];
    let mut rows = vec![titles.iter().map(|title| page.cell(title, Style::Strong)).collect()];
    for program in programs {
        let verdict = program.first_failed().map_or(Verdict::Accepted.text(), |case| case.text());
        let mut row = vec![
            Cell::plain(&program.file[folder.len()..]),
            Cell::plain(format!("{}/{}", program.accepted(), program.cases.len())),
            page.cell(&verdict, Style::Verdict(program.verdict())),
        ];
        for run in program.cases.chunk_by(|left, right| left.verdict == right.verdict) {
            let letters = letter(run[0].verdict).get(page.locale).repeat(run.len());
            row.push(Cell::new(letters, Style::Verdict(run[0].verdict)));
        }
        rows.push(row);
    }
    page.table("", 3, &rows);
    write_totals(page, programs);
    write_summary(page, &Summary::new(programs));
}

/// The folder that all the programs are in, with its last separator.
fn common_folder(programs: &[Marked]) -> &str {
    let mut folder = programs.first().map_or("", |program| &program.file);
    loop {
        let end = folder.rfind(std::path::is_separator);
        let candidate = end.map_or("", |end| &folder[..=end]);
        if programs.iter().all(|program| program.file.starts_with(candidate)) {
            return candidate;
        }
        folder = &folder[..end.unwrap_or(0)];
    }
}

/// What stands for a verdict in a row of cases.
const fn letter(verdict: Verdict) -> Text {
    match verdict {
        Verdict::Accepted => Text::fixed(".", "."),
        Verdict::Presentation => Text::fixed("P", "P"),
        Verdict::WrongAnswer => Text::fixed("W", "R"),
        Verdict::RunTimeError => Text::fixed("E", "E"),
        Verdict::Limit => Text::fixed("L", "L"),
        Verdict::Rejected => Text::fixed("-", "-"),
    }
}

/// How many programs have each verdict. It is also the key to the letters.
fn write_totals(page: &mut Page, programs: &[Marked]) {
    let total = programs.len();
    page.heading(&text!("{total} programs", "{total} programas"));
    let mut rows = Vec::new();
    for verdict in Verdict::ALL {
        let count = programs.iter().filter(|program| program.verdict() == verdict).count();
        rows.push(vec![
            page.cell(&letter(verdict), Style::Verdict(verdict)),
            page.cell(&verdict.text(), Style::Plain),
            Cell::plain(format!("{count:>0$}", total.to_string().len())),
        ]);
    }
    page.table("  ", 2, &rows);
}

fn write_summary(page: &mut Page, summary: &Summary<'_>) {
    let programs = |count: usize| {
        if count == 1 {
            text!("1 program", "1 programa")
        } else {
            text!("{count} programs", "{count} programas")
        }
    };
    if !summary.cases.is_empty() {
        page.heading(&text!(
            "Cases failed most, by programs that compile",
            "Casos com mais falhas, entre os programas que compilam"
        ));
        let mut rows = Vec::new();
        for &(name, count) in summary.cases.iter().take(TOP) {
            let cells = [text!("case {name}", "caso {name}"), programs(count)];
            rows.push(cells.iter().map(|text| page.cell(text, Style::Plain)).collect());
        }
        page.table("  ", 1, &rows);
    }
    if !summary.codes.is_empty() {
        page.heading(&text!("Commonest errors", "Erros mais comuns"));
        let mut rows = Vec::new();
        for &(code, count) in summary.codes.iter().take(TOP) {
            let title = Summary::title(code, page.locale).unwrap_or_default();
            let count = page.cell(&programs(count), Style::Plain);
            rows.push(vec![Cell::plain(code.as_str()), count, Cell::plain(title)]);
        }
        page.table("  ", 2, &rows);
    }
}
