//! The reports, read as their users read them: as JSON, Markdown or a terminal's text.

mod comparison;
mod gallery;
mod matrix;
mod other_language;
mod trace;

use serde_json::Value;
use unicode_width::UnicodeWidthStr;

fn parse(json: &str) -> Value {
    serde_json::from_str(json).unwrap()
}

fn items(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().unwrap().iter()
}

fn widest_line(text: &str) -> usize {
    text.lines().map(str::width).max().unwrap()
}
