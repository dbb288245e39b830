//! Sizes and times, as a report writes them.

use std::time::Duration;

use polyc::diagnostics::wording::grouped;
use polyc::diagnostics::{Text, text};

/// A number of bytes, in the largest unit that divides it.
pub(crate) fn size(bytes: u64) -> Text {
    let units = [(30, "GB"), (20, "MB"), (10, "KB")];
    let fitting = units.into_iter().find(|&(shift, _)| bytes.is_multiple_of(1 << shift));
    let (shift, unit) = fitting.unwrap_or((0, "bytes"));
    let number = grouped(bytes >> shift);
    text!("{number} {unit}", "{number} {unit}"; number)
}

pub(crate) fn seconds(time: Duration) -> Text {
    let english = format!("{} s", time.as_secs_f64());
    Text::new(english.clone(), english.replace('.', ","))
}
