//! Options' values that are sizes, times or fractions. A decimal comma is as good as a point.

use std::time::Duration;

/// Longer than any exercise, and short enough for every system's timer.
const MAX_SECONDS: f64 = 86_400.0;

/// A value that makes no sense. The message is worded from the option and the value.
const INVALID: &str = "invalid value";

/// A number that is not negative.
pub(crate) fn fraction(text: &str) -> Result<f64, &'static str> {
    let number: f64 = text.replace(',', ".").parse().map_err(|_| INVALID)?;
    if number.is_finite() && number >= 0.0 { Ok(number) } else { Err(INVALID) }
}

pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = fraction(text.strip_suffix('s').unwrap_or(text))?;
    if !(0.001..=MAX_SECONDS).contains(&seconds) {
        return Err(INVALID);
    }
    Ok(Duration::from_secs_f64(seconds))
}

/// Bytes, or a number with `K`, `M` or `G`, which `B` or `iB` may follow.
pub(crate) fn size(text: &str) -> Result<u64, &'static str> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit: u64 = match text[number.len()..].to_lowercase().as_str() {
        "" | "b" => 1,
        "k" | "kb" | "kib" => 1 << 10,
        "m" | "mb" | "mib" => 1 << 20,
        "g" | "gb" | "gib" => 1 << 30,
        _ => return Err(INVALID),
    };
    let bytes = (fraction(number.trim_end())? * unit as f64) as u64;
    if bytes == 0 { Err(INVALID) } else { Ok(bytes) }
}
