//! One program: its verdicts, and its first failing case.

use polyc::diagnostics::{Text, text};

use super::terminal::{Cell, Page, Style};
use crate::{Detail, Excerpt, Limit, Line, Marked, Verdict};

pub(super) fn write(page: &mut Page, program: &Marked) {
    let (accepted, total) = (program.accepted(), program.cases.len());
    let verdict = program.verdict();
    let score = if total == 1 {
        text!(", {accepted} of 1 case accepted", ", {accepted} de 1 caso aceito")
    } else {
        text!(", {accepted} of {total} cases accepted", ", {accepted} de {total} casos aceitos")
    };
    page.line(&[
        Cell::new(format!("{}: ", program.file), Style::Strong),
        page.cell(&verdict.text(), Style::Verdict(verdict)),
        page.cell(&score, Style::Plain),
    ]);
    if let Some(error) = program.errors.first() {
        let code = error.code.map(|code| code.to_string()).unwrap_or_default();
        let message = &error.message;
        let said = match error.line {
            Some(line) => text!(
                "  {code}, line {line}: {message}",
                "  {code}, linha {line}: {message}"; message
            ),
            None => text!("  {code}: {message}", "  {code}: {message}"; message),
        };
        page.say(&said, Style::Plain);
    }
    let Some(detail) = &program.first_failure else { return };
    let mut rows = Vec::new();
    for result in &program.cases {
        let verdict = page.cell(&result.text(), Style::Verdict(result.verdict));
        rows.push(vec![Cell::plain(&result.name), verdict]);
    }
    page.table("  ", 1, &rows);
    write_detail(page, detail);
    if let Some(result) = program.first_failed() {
        write_advice(page, result.verdict, result.limit);
    }
}

fn write_detail(page: &mut Page, detail: &Detail) {
    let case = &detail.case;
    page.heading(&text!("First failing case: {case}", "Primeiro caso que falhou: {case}"));
    write_excerpt(page, &text!("Input", "Entrada"), &detail.input);
    write_excerpt(page, &text!("Expected output", "Saída esperada"), &detail.expected);
    write_excerpt(page, &text!("Actual output", "Saída obtida"), &detail.actual);
    if let Some(difference) = &detail.difference {
        page.gap();
        page.say(difference, Style::Plain);
    }
    if let (Some(heading), Some((line, text))) = (detail.printed_by_heading(), &detail.printed_by) {
        page.say(&heading, Style::Plain);
        page.line(&[gutter(*line as usize), Cell::plain(text)]);
    }
    if let Some(fault) = &detail.fault {
        page.gap();
        page.block(&fault.report);
    }
}

fn write_excerpt(page: &mut Page, title: &Text, excerpt: &Excerpt) {
    page.heading(title);
    if excerpt.lines.is_empty() {
        page.say(&text!("  (empty)", "  (vazia)"), Style::Faint);
    }
    for Line { number, before, mark, after } in &excerpt.lines {
        let marked = Cell::new(mark.as_deref().unwrap_or_default(), Style::Marked);
        let carets = "^".repeat(marked.width().max(1));
        let cells = [gutter(*number), Cell::plain(before), marked, Cell::plain(after)];
        page.line(&cells);
        if mark.is_some() {
            let margin = " ".repeat(cells[0].width() + cells[1].width());
            page.line(&[
                Cell::plain(margin),
                Cell::new(carets, Style::Verdict(Verdict::WrongAnswer)),
            ]);
        }
    }
    match excerpt.more_lines {
        0 => {}
        1 => page.say(&text!("  (1 more line)", "  (mais 1 linha)"), Style::Faint),
        more => page.say(&text!("  ({more} more lines)", "  (mais {more} linhas)"), Style::Faint),
    }
}

fn gutter(number: usize) -> Cell {
    Cell::new(format!("{number:>4} │ "), Style::Faint)
}

fn write_advice(page: &mut Page, verdict: Verdict, limit: Option<Limit>) {
    let raises =
        |option: &str| text!("`{option}` sets another limit.", "`{option}` define outro limite.");
    let advice = match limit {
        Some(Limit::Steps) => raises("--max-steps"),
        Some(Limit::Time(_)) => raises("--time-limit"),
        Some(Limit::Memory | Limit::Depth) => raises("--max-memory"),
        Some(Limit::Output) => raises("--max-output"),
        None if verdict == Verdict::Presentation => text!(
            "Only white space differs. `·` is a space, `→` a tab and `↵` a line end.",
            "Só o espaçamento é diferente. `·` é um espaço, `→` uma tabulação e `↵` uma quebra de linha."
        ),
        None => return,
    };
    page.gap();
    page.say(&advice, Style::Faint);
}
