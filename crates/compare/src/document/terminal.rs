//! A document as text for a terminal.

use polyc::Color;
use unicode_width::UnicodeWidthChar;

use super::{Block, Column, Fit, Listing, Phrase, Style, Table, visible_lines};

const WIDTH: usize = 80;
/// The space between two columns.
const GAP: usize = 2;
/// A longer line wraps in a listing that stands beside others.
const WIDEST_LISTING: usize = 58;
const INDENT: &str = "    ";

/// One line, character by character.
type Line = Vec<(char, Style)>;

pub(super) fn render(blocks: &[Block], color: Color) -> String {
    let paint = |block| lines(block).iter().map(|line| painted(line, color)).collect::<String>();
    blocks.iter().map(paint).collect::<Vec<_>>().join("\n")
}

/// Whether a table fits the terminal with no cell wrapped.
pub(crate) fn fits(table: &Table) -> bool {
    total(&natural_widths(table)) <= WIDTH
}

fn lines(block: &Block) -> Vec<Line> {
    match block {
        Block::Title(title) => underlined(title, '═'),
        Block::Heading(heading) => underlined(heading, '─'),
        Block::Paragraph(text) => wrap(&flat(text), WIDTH),
        Block::List(items) => {
            items.iter().flat_map(|item| indented("- ", "  ", &flat(item))).collect()
        }
        Block::Code(text, _) => {
            let text = visible_lines(text).replace('\t', INDENT);
            text.lines()
                .flat_map(|line| indented(INDENT, "      ", &run(line, Style::Plain)))
                .collect()
        }
        Block::Table(contents) => table(contents),
        Block::Abreast(listings) => abreast(listings),
    }
}

/// The columns that listings take side by side.
pub(super) fn width_abreast(listings: &[Listing]) -> usize {
    total(&listings.iter().map(|listing| width(&column_of(listing)[1])).collect::<Vec<_>>())
}

/// A listing's title, a rule as wide as the listing, and its lines.
fn column_of(Listing { title, text }: &Listing) -> Vec<Line> {
    let text = visible_lines(text).replace('\t', INDENT);
    let wrapped = |line: &str| {
        let code = line.trim_start();
        let margin = " ".repeat((line.len() - code.len()).min(WIDEST_LISTING / 2));
        within(WIDEST_LISTING, &margin, &(margin.clone() + INDENT), &run(code, Style::Plain))
    };
    let mut lines: Vec<_> = [clip(&strong(title), WIDEST_LISTING)]
        .into_iter()
        .chain(text.lines().flat_map(wrapped))
        .collect();
    lines.insert(
        1,
        vec![('─', Style::Faint); lines.iter().map(|line| width(line)).max().unwrap_or(0)],
    );
    lines
}

fn abreast(listings: &[Listing]) -> Vec<Line> {
    let columns: Vec<_> = listings.iter().map(column_of).collect();
    let widths: Vec<_> = columns.iter().map(|column| width(&column[1])).collect();
    let row = |number: usize| {
        let cells: Vec<_> =
            columns.iter().map(|column| column.get(number).cloned().unwrap_or_default()).collect();
        side_by_side(&cells, &widths, &vec![Fit::Clipped; cells.len()], "")
    };
    (0..columns.iter().map(Vec::len).max().unwrap_or(0)).flat_map(row).collect()
}

fn underlined(heading: &Phrase, rule: char) -> Vec<Line> {
    let mut lines = wrap(&strong(heading), WIDTH);
    let length = lines.iter().map(|line| width(line)).max().unwrap_or(0);
    lines.push(vec![(rule, Style::Faint); length]);
    lines
}

fn indented(first: &str, later: &str, text: &Line) -> Vec<Line> {
    within(WIDTH, first, later, text)
}

/// Text wrapped to `room`, with a margin for its first line and another for the later ones.
fn within(room: usize, first: &str, later: &str, text: &Line) -> Vec<Line> {
    let margins = std::iter::once(first).chain(std::iter::repeat(later));
    let lines = wrap(text, room - later.len()).into_iter().zip(margins);
    lines.map(|(line, margin)| [run(margin, Style::Plain), line].concat()).collect()
}

fn table(table: &Table) -> Vec<Line> {
    let has_banner = table.columns.first().is_some_and(|column| column.fit == Fit::Banner);
    let (first, margin) = if has_banner { (1, "  ") } else { (0, "") };
    let columns = &table.columns[first..];
    let fits: Vec<_> = columns.iter().map(|column| column.fit).collect();
    let widths = if has_banner {
        // Equal shares, so that one such table lines up with the next.
        vec![((WIDTH - margin.len() + GAP) / fits.len().max(1)).saturating_sub(GAP); fits.len()]
    } else {
        squeezed(natural_widths(table), &fits)
    };
    let row = |cells: Vec<Line>| side_by_side(&cells, &widths, &fits, margin);

    let mut lines = row(columns.iter().map(|column| strong(&column.title)).collect());
    if !has_banner {
        lines.extend(row(widths.iter().map(|&width| vec![('─', Style::Faint); width]).collect()));
    }
    for cells in &table.rows {
        lines.extend(cells[..first].iter().flat_map(|banner| wrap(&flat(banner), WIDTH)));
        lines.extend(row(cells[first..].iter().map(flat).collect()));
    }
    lines
}

fn natural_widths(table: &Table) -> Vec<usize> {
    let widest = |(at, column): (usize, &Column)| {
        let cells = table.rows.iter().filter_map(|row| row.get(at)).chain([&column.title]);
        cells.map(|cell| width(&flat(cell))).max().unwrap_or(0)
    };
    table.columns.iter().enumerate().map(widest).collect()
}

/// Takes from the widest column, again and again, until the table fits.
fn squeezed(mut widths: Vec<usize>, fits: &[Fit]) -> Vec<usize> {
    widths.iter_mut().for_each(|width| *width = WIDTH.min(*width));
    for _ in WIDTH..total(&widths) {
        let flexible = widths.iter_mut().zip(fits).filter(|(_, fit)| **fit != Fit::Label);
        if let Some((widest, _)) = flexible.max_by_key(|(width, _)| **width) {
            *widest = widest.saturating_sub(1);
        }
    }
    widths
}

fn total(widths: &[usize]) -> usize {
    widths.iter().map(|width| width + GAP).sum::<usize>().saturating_sub(GAP)
}

fn side_by_side(cells: &[Line], widths: &[usize], fits: &[Fit], margin: &str) -> Vec<Line> {
    let fitted = |((cell, &room), &fit): ((&Line, &usize), &Fit)| match fit {
        Fit::Clipped => vec![clip(cell, room)],
        _ => wrap(cell, room),
    };
    let wrapped: Vec<_> = cells.iter().zip(widths).zip(fits).map(fitted).collect();
    let line = |number: usize| {
        let mut line = run(margin, Style::Plain);
        for ((cell, &room), &fit) in wrapped.iter().zip(widths).zip(fits) {
            let text = cell.get(number).map_or(&[][..], Vec::as_slice);
            let spare = room.saturating_sub(width(text));
            let before = if fit == Fit::Number { spare } else { 0 };
            line.extend(
                spaces(before).chain(text.iter().copied()).chain(spaces(spare - before + GAP)),
            );
        }
        line
    };
    (0..wrapped.iter().map(Vec::len).max().unwrap_or(0)).map(line).collect()
}

/// Breaks text at spaces, and inside a word only where the word is longer than a line.
fn wrap(mut text: &[(char, Style)], room: usize) -> Vec<Line> {
    let mut lines = Vec::new();
    while let Some(overflow) = overflow(text, room) {
        let space = text[..=overflow].iter().rposition(|&(character, _)| character == ' ');
        let (end, next) = match space {
            Some(space) if space > 0 => (space, space + 1),
            _ => (overflow.max(1), overflow.max(1)),
        };
        lines.push(text[..end].to_vec());
        text = &text[next..];
    }
    if !text.is_empty() || lines.is_empty() {
        lines.push(text.to_vec());
    }
    lines
}

fn clip(text: &Line, room: usize) -> Line {
    match overflow(text, room).and(overflow(text, room.saturating_sub(1))) {
        Some(end) => [&text[..end], &[('…', text[end].1)]].concat(),
        None => text.clone(),
    }
}

/// The first character that there is no room for.
fn overflow(text: &[(char, Style)], room: usize) -> Option<usize> {
    let mut used = 0;
    text.iter().position(|&character| {
        used += width(&[character]);
        used > room
    })
}

fn painted(line: &Line, color: Color) -> String {
    let end = line.iter().rposition(|&(character, _)| character != ' ').map_or(0, |last| last + 1);
    let mut text = String::new();
    for piece in line[..end].chunk_by(|left, right| left.1 == right.1) {
        let characters: String = piece.iter().map(|&(character, _)| character).collect();
        match ansi(piece[0].1).filter(|_| color == Color::Always) {
            Some(code) => text += &format!("\x1b[{code}m{characters}\x1b[0m"),
            None => text += &characters,
        }
    }
    text + "\n"
}

const fn ansi(style: Style) -> Option<u8> {
    match style {
        Style::Plain | Style::Prose | Style::Quoted => None,
        Style::Strong => Some(1),
        Style::Faint => Some(2),
        Style::Error => Some(31),
        Style::Good => Some(32),
        Style::Warning => Some(33),
        Style::Literal => Some(36),
    }
}

fn flat(phrase: &Phrase) -> Line {
    let piece = |(text, style): &(String, Style)| match style {
        Style::Quoted => run(&format!("`{text}`"), *style),
        _ => run(text, *style),
    };
    phrase.pieces().iter().flat_map(piece).collect()
}

fn strong(phrase: &Phrase) -> Line {
    flat(phrase).into_iter().map(|(character, _)| (character, Style::Strong)).collect()
}

fn run(text: &str, style: Style) -> Line {
    text.chars().map(|character| (character, style)).collect()
}

fn spaces(count: usize) -> impl Iterator<Item = (char, Style)> {
    std::iter::repeat_n((' ', Style::Plain), count)
}

fn width(text: &[(char, Style)]) -> usize {
    text.iter().map(|(character, _)| character.width().unwrap_or(0)).sum()
}
