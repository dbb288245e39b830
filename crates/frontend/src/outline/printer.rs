//! A syntax tree's own types as indented text.
//!
//! `{:#?}` would give every leaf a line of its own, and takes cubic time in the tree's depth.

use std::fmt::{self, Write};

use super::Outline;

/// A list or a record of up to this many bytes stays on its line.
const WIDTH: usize = 72;

/// The text so far.
#[derive(Debug)]
pub struct Printer {
    text: String,
    indent: usize,
    /// While a group is tried on one line, the length that the text must not pass.
    limit: Option<usize>,
}

impl Write for Printer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text.push_str(text);
        if self.limit.is_some_and(|limit| self.text.len() > limit) {
            Err(fmt::Error)
        } else {
            Ok(())
        }
    }
}

impl Printer {
    pub(super) fn text_of(part: &(impl Outline + ?Sized)) -> String {
        let mut printer = Self { text: String::new(), indent: 0, limit: None };
        // Only a trial on one line can fail, and `group` sees to those.
        let _ = part.outline(&mut printer);
        printer.text
    }

    /// `name(a, b)`, or only the name if there are no parts.
    pub fn tuple(&mut self, name: &str, parts: &[&dyn Outline]) -> fmt::Result {
        self.write_str(name)?;
        if parts.is_empty() { Ok(()) } else { self.flat(["(", ")"], parts) }
    }

    /// As [`tuple`](Self::tuple), for parts that have names.
    #[doc(hidden)]
    pub fn variant(&mut self, name: &str, parts: &[(&str, &dyn Outline)]) -> fmt::Result {
        self.tuple(name, &parts.iter().map(|&(_, part)| part).collect::<Vec<_>>())
    }

    /// `name { field: a, … }`
    pub fn record(&mut self, name: &str, fields: &[(&str, &dyn Outline)]) -> fmt::Result {
        write!(self, "{name} ")?;
        let fields: Vec<_> = fields.iter().map(|&(name, value)| Field(name, value)).collect();
        self.group(["{ ", " }"], &fields)
    }

    fn flat(&mut self, [open, close]: [&str; 2], parts: &[impl Outline]) -> fmt::Result {
        self.write_str(open)?;
        for (position, part) in parts.iter().enumerate() {
            if position > 0 {
                self.write_str(", ")?;
            }
            part.outline(self)?;
        }
        self.write_str(close)
    }

    /// The parts on one line if they fit, and else on a line each.
    pub(super) fn group(&mut self, brackets: [&str; 2], parts: &[impl Outline]) -> fmt::Result {
        if self.limit.is_some() {
            return self.flat(brackets, parts);
        }
        let start = self.text.len();
        self.limit = Some(start + WIDTH);
        let fitted = self.flat(brackets, parts);
        self.limit = None;
        if fitted.is_ok() {
            return Ok(());
        }
        self.text.truncate(start);
        self.indent += 1;
        for (position, part) in parts.iter().enumerate() {
            self.end_line(if position == 0 { brackets[0].trim() } else { "," });
            part.outline(self)?;
        }
        self.indent -= 1;
        self.end_line("");
        self.write_str(brackets[1].trim())
    }

    fn end_line(&mut self, last: &str) {
        self.text.push_str(last);
        self.text.push('\n');
        self.text.extend(std::iter::repeat_n("  ", self.indent));
    }
}

struct Field<'a>(&'a str, &'a dyn Outline);

impl Outline for Field<'_> {
    fn outline(&self, printer: &mut Printer) -> fmt::Result {
        let Self(name, value) = self;
        write!(printer, "{name}: ")?;
        value.outline(printer)
    }
}
