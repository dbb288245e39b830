//! The report that a run-time error leaves on standard error.

use core::fmt::{self, Write as _};

use crate::{Fault, Hint, Wording};

/// A place in a source file.
#[derive(Clone, Copy, Debug)]
pub struct Location<'a> {
    file: &'a str,
    line: usize,
    before: &'a str,
    after: &'a str,
}

impl<'a> Location<'a> {
    /// The place at byte `offset` of `text`, whose lines end in LF.
    pub fn new(file: &'a str, text: &'a str, offset: usize) -> Self {
        let (head, tail) = text.split_at(text.floor_char_boundary(offset));
        Self {
            file,
            line: head.bytes().filter(|&byte| byte == b'\n').count() + 1,
            before: head.rsplit('\n').next().unwrap_or(head),
            after: tail.split('\n').next().unwrap_or(tail),
        }
    }
}

/// A line is cut this many characters to each side of the fault.
const CONTEXT: usize = 100;

/// The fault's message, and then `FILE:LINE:COLUMN` and the source line.
pub fn report(
    fault: &Fault,
    location: Option<Location<'_>>,
    wording: Wording,
) -> impl fmt::Display {
    report_with(fault, location, None, wording)
}

/// As [`report`], with a last line for the hint.
#[doc(hidden)]
pub fn report_with(
    fault: &Fault,
    location: Option<Location<'_>>,
    hint: Option<Hint>,
    wording: Wording,
) -> impl fmt::Display {
    fmt::from_fn(move |f| {
        let heading = wording.pick("run-time error", "erro de execução");
        writeln!(f, "{heading}[{}]: {}", fault.code(), fault.message(wording))?;
        if let Some(location) = location {
            snippet(f, location)?;
        }
        if let Some(hint) = hint {
            writeln!(f, "{}: {}", wording.pick("hint", "sugestão"), hint.text(wording))?;
        }
        Ok(())
    })
}

fn snippet(f: &mut fmt::Formatter<'_>, location: Location<'_>) -> fmt::Result {
    let Location { file, line, before, after } = location;
    let column = before.chars().count() + 1;
    let gutter = line.ilog10() as usize + 1;
    let hidden = column.saturating_sub(CONTEXT + 1);
    let ellipsis_before = if hidden > 0 { "…" } else { "" };
    let ellipsis_after = if after.chars().nth(CONTEXT).is_some() { "…" } else { "" };
    let lead = || ellipsis_before.chars().chain(before.chars().skip(hidden));

    write!(f, "{:gutter$}--> {file}:{line}:{column}\n{:gutter$} |\n{line} | ", "", "")?;
    for character in lead().chain(after.chars().take(CONTEXT)) {
        f.write_char(visible(character))?;
    }
    write!(f, "{ellipsis_after}\n{:gutter$} | ", "")?;
    for character in lead() {
        f.write_str(blank_as_wide_as(character))?;
    }
    f.write_str("^\n")
}

/// Keeps a user's control characters from steering the terminal.
pub(crate) fn visible(character: char) -> char {
    if character.is_control() && character != '\t' {
        char::REPLACEMENT_CHARACTER
    } else {
        character
    }
}

const fn blank_as_wide_as(character: char) -> &'static str {
    match character {
        '\t' => "\t",
        '\u{300}'..='\u{36F}' | '\u{200B}'..='\u{200D}' | '\u{FEFF}' => "",
        '\u{2E80}'..='\u{D7A3}' | '\u{1F300}'..='\u{1FAFF}' => "  ",
        _ => " ",
    }
}
