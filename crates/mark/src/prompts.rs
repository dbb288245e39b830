//! Leaving out the prompts that a program prints before it reads.
//!
//! The program is made to print a mark before each read, so every engine shows where its reads
//! came. What stands before a mark may be a prompt, or the answer to an earlier read, or both:
//!
//! ```text
//! Number? ▪4⏎Number? ▪9⏎
//! ```
//!
//! The end of a line does not tell them apart, since some languages end every print with one. So
//! there are three ways to read such an output, and the program is judged on the best.

use std::ops::Range;

use polyc::Mir;
use polyc::mir::{self, Block, ExprKind, Piece, Scalar, Stmt, StmtKind, StrId, Value};

use crate::matching::{Tolerance, after_piece};

/// A noncharacter, which Unicode keeps for such uses.
pub(crate) const MARK: &str = "\u{FDD0}";

/// The same program, printing [`MARK`] before each read.
pub(crate) fn with_marked_reads(original: &Mir) -> Mir {
    mir::with_deep_stack(|| {
        let mut program = original.program().clone();
        let mark = StrId::new(program.strings.len());
        program.strings.push(MARK.into());
        for function in &mut program.functions {
            let mut body = std::mem::take(&mut function.body);
            mark_reads(&mut body, &mut |span| {
                let text = function.add_expr(ExprKind::Str(mark), Scalar::Str, span);
                Stmt::new(StmtKind::Print(vec![Piece::plain(text)]), span)
            });
            function.body = body;
        }
        Mir::from_program(program, original.source(), original.language())
            .expect("a print of a literal is valid wherever a statement is")
    })
}

fn mark_reads(block: &mut Block, print_mark: &mut impl FnMut(polyc::Span) -> Stmt) {
    for mut stmt in std::mem::take(block) {
        for inner in stmt.blocks_mut() {
            mark_reads(inner, print_mark);
        }
        if matches!(stmt.value(), Some(Value::Read(..))) {
            block.push(print_mark(stmt.span));
        }
        block.push(stmt);
    }
}

/// The parts of an output that are judged.
pub(crate) struct Kept {
    pub text: String,
    /// Where the parts were in the whole output.
    ranges: Vec<Range<usize>>,
}

impl Kept {
    pub(crate) fn whole(output: String) -> Self {
        let all = 0..output.len();
        Self { text: output, ranges: vec![all] }
    }

    /// Keeps what follows the last read, and as many bytes as `keep` says of what precedes each.
    fn new(output: &str, mut keep: impl FnMut(&str) -> usize) -> Self {
        let mut kept = Self { text: String::new(), ranges: Vec::new() };
        let mut start = 0;
        for part in output.split(MARK) {
            let is_last = start + part.len() == output.len();
            let length = if is_last { part.len() } else { keep(part) };
            if length > 0 {
                kept.text += &part[..length];
                kept.ranges.push(start..start + length);
            }
            start += part.len() + MARK.len();
        }
        kept
    }

    /// Where a byte of the text was in the whole output.
    pub(crate) fn offset_in_output(&self, mut offset: usize) -> Option<usize> {
        for range in &self.ranges {
            if offset < range.len() {
                return Some(range.start + offset);
            }
            offset -= range.len();
        }
        None
    }
}

/// The ways to leave out an output's prompts, the likeliest first.
pub(crate) fn readings(output: &str, answer: &str, tolerance: Tolerance) -> [Kept; 3] {
    [
        without_likely_prompts(output),
        following_answer(output, answer, tolerance, Unit::Line),
        following_answer(output, answer, tolerance, Unit::PartOfLine),
    ]
}

/// Leaves out all that precedes the first read. If there is such a prompt, it also leaves out the
/// last line before each later read, where that looks like one. This needs no answer.
pub(crate) fn without_likely_prompts(output: &str) -> Kept {
    let mut first_prompt = None;
    Kept::new(output, |part| {
        let line = part.trim_end().rsplit('\n').next().unwrap_or_default();
        let word = line.split_whitespace().next().map(str::to_owned);
        let Some(first_word) = &first_prompt else {
            first_prompt = Some(word);
            return 0;
        };
        let is_unended = !part[part.trim_end().len()..].contains('\n');
        let is_prompt = is_unended || line.ends_with([':', '?']) || word == *first_word;
        if first_word.is_some() && word.is_some() && is_prompt {
            part.trim_end().len() - line.len()
        } else {
            part.len()
        }
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Unit {
    Line,
    PartOfLine,
}

/// Of what precedes a read, keeps each `unit` for as long as it is what the answer has next.
fn following_answer(output: &str, mut answer: &str, tolerance: Tolerance, unit: Unit) -> Kept {
    Kept::new(output, |part| {
        let mut length = 0;
        for line in part.split_inclusive('\n') {
            let rest = if unit == Unit::Line && !line.ends_with('\n') {
                None
            } else if line.trim().is_empty() {
                answer.strip_prefix(line)
            } else {
                let space = &line[line.trim_end().len()..];
                let rest = after_piece(answer, line, tolerance);
                rest.map(|rest| rest.strip_prefix(space).unwrap_or(rest))
            };
            let Some(rest) = rest else { break };
            answer = rest;
            length += line.len();
        }
        length
    })
}
