//! Markup as data.

use std::fmt;

use polyc::diagnostics::wording::visible;
use serde::Serialize;

/// An element of an SVG: its name, its attributes, its text and its children.
#[derive(Clone, Debug, Serialize)]
pub struct Element(&'static str, Vec<(&'static str, String)>, String, Vec<Self>);

impl Element {
    pub(super) const fn new(name: &'static str) -> Self {
        Self(name, Vec::new(), String::new(), Vec::new())
    }

    pub(super) fn with(mut self, attribute: &'static str, value: impl ToString) -> Self {
        self.1.push((attribute, value.to_string()));
        self
    }

    pub(super) fn with_text(mut self, text: &str) -> Self {
        self.2 = visible(text);
        self
    }

    pub(super) fn add(&mut self, child: Self) {
        self.3.push(child);
    }
}

impl fmt::Display for Element {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(name, attributes, text, children) = self;
        write!(f, "<{name}")?;
        for (attribute, value) in attributes {
            write!(f, " {attribute}=\"{}\"", escaped(value))?;
        }
        if text.is_empty() && children.is_empty() {
            return writeln!(f, "/>");
        }
        write!(f, ">{}", escaped(text))?;
        if !children.is_empty() {
            writeln!(f)?;
        }
        for child in children {
            child.fmt(f)?;
        }
        writeln!(f, "</{name}>")
    }
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
