//! Source lines with their underlines and labels, drawn by ariadne.
//!
//! ariadne gets only the excerpts, because it would index the whole file for each message and print
//! a line of any length. Its frame is not used: that has English words, always colours a custom
//! heading, and numbers the lines of its own source.

use std::cmp::Reverse;

use ariadne::{Config, Label, Report, ReportKind};

use super::excerpt::Excerpt;
use crate::{Source, Span};

/// A span to underline, and the words to put under it.
pub(super) struct Mark {
    pub span: Span,
    pub message: String,
    pub tint: Option<ariadne::Color>,
}

/// A row of the drawing, from the bar of its margin on.
pub(super) struct Row {
    /// The source line that it shows, if any.
    pub line: Option<u32>,
    pub text: String,
}

pub(super) fn draw(source: &Source, marks: &[Mark]) -> Vec<Row> {
    let clipped = Clipped::new(source, marks);
    let mut labels: Vec<_> = marks.iter().map(|mark| (clipped.locate(mark.span), mark)).collect();
    // With the rightmost label of each line on top, no two pointers cross.
    labels.sort_by_key(|((line, range), _)| (*line, Reverse(range.start + range.end)));
    let labels = labels.into_iter().zip(0..).map(|(((_, range), mark), order)| {
        let label = Label::new(range).with_message(&mark.message).with_order(order);
        mark.tint.into_iter().fold(label, Label::with_color)
    });
    let mut drawing = Vec::new();
    // Labels that come before the configuration keep their colours. The rest would be grey, which
    // a light terminal hardly shows.
    Report::build(ReportKind::Error, 0..0)
        .with_labels(labels)
        .with_config(Config::new().with_color(false))
        .finish()
        .write(ariadne::Source::from(&clipped.text), &mut drawing)
        .expect("writing to memory cannot fail");
    let row = |row: &str| {
        let (number, text) = row.split_at(row.find(['│', '┆'])?);
        let shown = number.trim().parse().ok().and_then(|number| clipped.excerpt_on(number));
        let line = shown.map(|excerpt| source.position(excerpt.start()).line);
        (line.is_some() || text.trim_end() != "│").then(|| Row { line, text: text.into() })
    };
    String::from_utf8_lossy(&drawing).lines().filter_map(row).collect()
}

/// The source that ariadne sees: the excerpts in which marks start or end, one on each line.
struct Clipped<'a> {
    source: &'a Source,
    text: String,
    /// Each excerpt, with its line in `text` and the characters before that line.
    excerpts: Vec<(Excerpt<'a>, usize, usize)>,
}

impl<'a> Clipped<'a> {
    fn new(source: &'a Source, marks: &[Mark]) -> Self {
        let mut shown: Vec<Excerpt<'_>> = Vec::new();
        for offset in marks.iter().flat_map(|mark| ends(source, mark.span)) {
            if !shown.iter().any(|excerpt| excerpt.contains(offset)) {
                shown.push(Excerpt::around(source, offset));
            }
        }
        shown.sort_by_key(Excerpt::start);
        let (mut text, mut excerpts, mut previous) = (String::new(), Vec::new(), 0);
        for excerpt in shown {
            // An empty line stands for those left out, so that a span over them is drawn dotted.
            let line = source.position(excerpt.start()).line;
            if line > std::mem::replace(&mut previous, line) + 1 {
                text.push('\n');
            }
            let (number, before, drawn) =
                (text.lines().count() + 1, text.chars().count(), excerpt.text());
            excerpts.push((excerpt, number, before));
            text = text + &drawn + "\n";
        }
        Self { source, text, excerpts }
    }

    fn excerpt_on(&self, line: usize) -> Option<&Excerpt<'a>> {
        self.excerpts.iter().find(|entry| entry.1 == line).map(|entry| &entry.0)
    }

    /// The line of `text` on which `span` ends, and the characters that stand for it.
    fn locate(&self, span: Span) -> (usize, std::ops::Range<usize>) {
        let [(_, first), (line, last)] = ends(self.source, span).map(|offset| {
            let holder = self.excerpts.iter().rfind(|(excerpt, ..)| excerpt.contains(offset));
            let (excerpt, line, before) = holder.expect("each end of a mark has an excerpt");
            let characters = excerpt.characters(span);
            (*line, before + characters.start..before + characters.end)
        });
        (line, first.start..last.end)
    }
}

/// Where a span starts, and its last character if that is on a later line.
fn ends(source: &Source, span: Span) -> [u32; 2] {
    let start = source.clamp(span.start);
    let text = source.slice(Span::new(start, source.clamp(span.end).max(start))).trim_end();
    let last = source.clamp(start + text.len().saturating_sub(1) as u32);
    [start, if last > source.line_around(start).end { last } else { start }]
}
