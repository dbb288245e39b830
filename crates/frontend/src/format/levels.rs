//! Where lines start, and how far in, in a language whose blocks end with words.
//!
//! A line starts at each statement and at each word that ends a block. The text's other line ends
//! are kept, since only its author knows whether a word such as `var` is to have a line.

use polyc_diagnostics::Span;

use super::{Gap, Item, Line};
use crate::{Structure, TokenClass};

pub(super) fn break_lines(items: &mut [Item<'_>], structure: &Structure) {
    let mut statements = structure.statements.iter().peekable();
    let mut blocks = structure.blocks.iter().peekable();
    let mut open: Vec<Span> = Vec::new();
    // The comments since the last code.
    let mut comments = 0..0;
    let mut ends_block = false;
    for at in 0..items.len() {
        let start = items[at].span.start;
        while open.pop_if(|block| block.end <= start).is_some() {
            ends_block = true;
        }
        while let Some(&block) = blocks.next_if(|block| block.start <= start) {
            if block.end <= start {
                ends_block = true;
            } else {
                open.push(block);
            }
        }
        let item = &mut items[at];
        let line = Line { follows_blank: item.line_ends > 1, ..Line::at(open.len()) };
        let had_line = item.line_ends > 0 || at == 0;
        if item.is_comment() {
            if had_line {
                item.gap = Gap::Line(line);
            }
            comments.end = at + 1;
            continue;
        }
        let mut starts_statement = false;
        while statements.next_if(|statement| statement.start <= start).is_some() {
            starts_statement = true;
        }
        if starts_statement || std::mem::take(&mut ends_block) || at == 0 {
            item.gap = Gap::Line(line);
        } else if had_line {
            let is_continuation = item.class != TokenClass::Keyword;
            item.gap = Gap::Line(Line { is_continuation, ..line });
        }
        if starts_statement {
            ends_block = false;
            // A comment above a function is the function's, and not of the section before it.
            for comment in &mut items[comments] {
                if let Gap::Line(own) = &mut comment.gap {
                    own.level = line.level;
                }
            }
        }
        comments = at + 1..at + 1;
    }
}
