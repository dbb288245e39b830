//! How values are written.

use core::fmt::{self, Write as _};

use crate::abi::Kind;
use crate::{Format, Padding};

/// Somewhere that UTF-8 text goes.
pub trait Sink {
    /// Adds whole characters.
    fn put(&mut self, text: &[u8]);
}

impl Sink for alloc::vec::Vec<u8> {
    fn put(&mut self, text: &[u8]) {
        self.extend_from_slice(text);
    }
}

/// A scalar to be written.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// `true` or `false`.
    Bool(bool),
    /// A character from U+0000 to U+00FF.
    Char(u8),
    /// A signed integer.
    Signed(i64),
    /// An unsigned integer.
    Unsigned(u64),
    /// A single.
    F32(f32),
    /// A double.
    F64(f64),
    /// The UTF-8 of a string, or the null string.
    Str(Option<&'a [u8]>),
    /// The elements of an array of characters. They take no padding.
    Chars(&'a [u8]),
}

impl Value<'_> {
    /// The number, character or truth value that a word holds.
    #[doc(hidden)]
    #[inline(always)]
    pub const fn from_word(word: u64, kind: Kind) -> Self {
        match kind {
            Kind::Bool => Self::Bool(word as u8 != 0),
            Kind::Char => Self::Char(word as u8),
            Kind::I32 | Kind::I64 => Self::Signed(word as i64),
            Kind::U32 | Kind::U64 => Self::Unsigned(word),
            Kind::F32 => Self::F32(f32::from_bits(word as u32)),
            Kind::F64 => Self::F64(f64::from_bits(word)),
            Kind::Str | Kind::Chars | Kind::Nothing => Self::Str(Some(&[])),
        }
    }
}

/// Writes `value` in `format`.
#[inline(always)]
pub fn write(sink: &mut impl Sink, value: Value<'_>, format: Format) {
    match value {
        Value::Bool(true) => text(sink, b"true", format),
        Value::Bool(false) => text(sink, b"false", format),
        Value::Char(0) if format.null_as_word => text(sink, b"null", format),
        Value::Char(code) if code.is_ascii() => text(sink, &[code], format),
        Value::Char(code) => text(sink, &latin1_to_utf8(code), format),
        Value::Signed(number) => integer(sink, number < 0, number.unsigned_abs(), format),
        Value::Unsigned(number) => integer(sink, false, number, format),
        Value::F32(number) => float(sink, number.into(), &number.abs(), format),
        Value::F64(number) => float(sink, number, &number.abs(), format),
        Value::Str(string) => text(sink, string.unwrap_or(b"null"), format),
        Value::Chars(codes) => characters(sink, codes),
    }
}

const fn latin1_to_utf8(code: u8) -> [u8; 2] {
    [0xC0 | code >> 6, 0x80 | code & 0x3F]
}

fn characters(sink: &mut impl Sink, codes: &[u8]) {
    for run in codes.split_inclusive(|code| !code.is_ascii()) {
        match run {
            [ascii @ .., last] if !last.is_ascii() => {
                sink.put(ascii);
                sink.put(&latin1_to_utf8(*last));
            }
            _ => sink.put(run),
        }
    }
}

#[inline(always)]
fn text(sink: &mut impl Sink, text: &[u8], format: Format) {
    if format.width == 0 { sink.put(text) } else { padded_text(sink, text, format) }
}

#[inline(never)]
fn padded_text(sink: &mut impl Sink, text: &[u8], format: Format) {
    let starts = text.iter().filter(|&&byte| byte & 0xC0 != 0x80);
    let gap = usize::from(format.width) - starts.take(format.width.into()).count();
    if format.padding == Padding::After {
        sink.put(text);
        repeat(sink, SPACES, gap);
    } else {
        repeat(sink, SPACES, gap);
        sink.put(text);
    }
}

const SPACES: &[u8] = &[b' '; 32];
const ZEROS: &[u8] = &[b'0'; 32];

fn repeat(sink: &mut impl Sink, filler: &[u8], mut count: usize) {
    while count > 0 {
        let step = count.min(filler.len());
        sink.put(&filler[..step]);
        count -= step;
    }
}

/// Writes a sign, `digits` and then `zeros` more zeros, padded.
#[inline(never)]
fn number(sink: &mut impl Sink, negative: bool, digits: &[u8], zeros: usize, format: Format) {
    let gap =
        usize::from(format.width).saturating_sub(usize::from(negative) + digits.len() + zeros);
    if format.padding == Padding::Before {
        repeat(sink, SPACES, gap);
    }
    if negative {
        sink.put(b"-");
    }
    if format.padding == Padding::Zeros {
        repeat(sink, ZEROS, gap);
    }
    sink.put(digits);
    repeat(sink, ZEROS, zeros);
    if format.padding == Padding::After {
        repeat(sink, SPACES, gap);
    }
}

/// Room for the 20 digits of a `u64` and a point, written in groups of eight.
type Digits = [u8; 32];

/// The numbers below this have at most eight digits.
pub(crate) const GROUP: u64 = 100_000_000;

/// The eight digits of a number below [`GROUP`], with the first in the lowest byte, and how many of
/// them are leading zeros. They are computed in one register: a wide load of digits that were
/// stored one by one would stall.
#[inline(always)]
pub(crate) const fn digit_group(value: u32) -> (u64, usize) {
    // Each step halves every lane. A product and a shift divide all the lanes at once.
    let fours = (value / 10_000) as u64 | ((value % 10_000) as u64) << 32;
    let hundreds = (fours * 10_486) >> 20 & 0x0000_007F_0000_007F;
    let pairs = hundreds | (fours - 100 * hundreds) << 16;
    let tens = (pairs * 103) >> 10 & 0x000F_000F_000F_000F;
    let digits = tens | (pairs - 10 * tens) << 8;
    // The last digit counts even if it is zero.
    let leading_zeros = (digits | 1 << 56).trailing_zeros() as usize / 8;
    (digits | u64::from_le_bytes([b'0'; 8]), leading_zeros)
}

/// Writes `value` so that it ends at `end`, with some zeros before it, and gives where it starts.
#[inline(always)]
fn digits(buffer: &mut Digits, mut end: usize, mut value: u64) -> usize {
    while value >= GROUP {
        let (group, _) = digit_group((value % GROUP) as u32);
        buffer[end - 8..end].copy_from_slice(&group.to_le_bytes());
        value /= GROUP;
        end -= 8;
    }
    let (group, leading_zeros) = digit_group(value as u32);
    buffer[end - 8..end].copy_from_slice(&group.to_le_bytes());
    end - 8 + leading_zeros
}

#[inline]
fn integer(sink: &mut impl Sink, negative: bool, magnitude: u64, format: Format) {
    let mut buffer = Digits::default();
    let start = digits(&mut buffer, size_of::<Digits>(), magnitude);
    if format.width == 0 && !negative {
        sink.put(&buffer[start..]);
    } else {
        number(sink, negative, &buffer[start..], 0, format);
    }
}

/// `magnitude` is the number without its sign and in its own width, which decides its shortest
/// form.
#[inline(never)]
fn float(sink: &mut impl Sink, value: f64, magnitude: &dyn fmt::Display, format: Format) {
    let negative = value.is_sign_negative();
    if !value.is_finite() {
        let word = if value.is_nan() {
            "nan"
        } else if negative {
            "-inf"
        } else {
            "inf"
        };
        return text(sink, word.as_bytes(), format);
    }
    if let Some(decimals) = format.decimals.map(usize::from)
        && let Some(&unit) = POWERS_OF_TEN.get(decimals)
        && let Some(scaled) = scaled(value, unit)
    {
        let mut buffer: Digits = [b'0'; _];
        let mut end = buffer.len();
        if decimals > 0 {
            digits(&mut buffer, end, scaled % unit);
            end -= decimals + 1;
            buffer[end] = b'.';
        }
        let start = digits(&mut buffer, end, scaled / unit);
        return number(sink, negative, &buffer[start..], 0, format);
    }
    let mut buffer = LongDigits { bytes: [0; _], length: 0 };
    let mut zeros = 0;
    // The buffer holds any double, so these writes cannot fail.
    if let Some(decimals) = format.decimals.map(usize::from) {
        zeros = decimals.saturating_sub(MAX_DECIMALS);
        let _ = write!(buffer, "{:.*}", decimals - zeros, value.abs());
    } else {
        let _ = write!(buffer, "{magnitude}");
        if !buffer.bytes[..buffer.length].contains(&b'.') {
            let _ = buffer.write_str(".0");
        }
    }
    number(sink, negative, &buffer.bytes[..buffer.length], zeros, format);
}

const POWERS_OF_TEN: [u64; 20] = {
    let mut powers = [1; 20];
    let mut exponent = 1;
    while exponent < powers.len() {
        powers[exponent] = 10 * powers[exponent - 1];
        exponent += 1;
    }
    powers
};

/// `|value| × factor`, rounded exactly with ties to even, where 128 bits are enough. In WebAssembly
/// each product or shift of 128 bits is a call, so this makes one of each.
fn scaled(value: f64, factor: u64) -> Option<u64> {
    let (mantissa, exponent) = crate::math::decompose(value);
    let product = u128::from(mantissa) * u128::from(factor);
    let shift = u32::try_from(-exponent - 1).ok()?;
    let halves = product.checked_shr(shift).unwrap_or(0);
    let is_tie = product.trailing_zeros() == shift;
    let rounded = (halves + 1) >> 1;
    u64::try_from(if is_tie { rounded & !1 } else { rounded }).ok()
}

/// After this many decimals, the digits of any double are zero.
const MAX_DECIMALS: usize = 1074;

struct LongDigits {
    bytes: [u8; f64::MAX_10_EXP as usize + 2 + MAX_DECIMALS],
    length: usize,
}

impl fmt::Write for LongDigits {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = self.bytes.get_mut(self.length..self.length + text.len()).ok_or(fmt::Error)?;
        room.copy_from_slice(text.as_bytes());
        self.length += text.len();
        Ok(())
    }
}

#[test]
fn each_half_of_a_group_has_the_right_digits() {
    for half in 0..10_000 {
        for value in [half, half * 10_000, half * 10_000 + 9_999, 99_990_000 + half] {
            let (group, leading_zeros) = digit_group(value);
            let text = alloc::format!("{value}");
            assert_eq!(&group.to_le_bytes()[leading_zeros..], text.as_bytes());
        }
    }
}
