//! How values are read.

mod utf16;

use alloc::string::String;

use utf16::Utf16;

use crate::abi::Kind;
use crate::{Fault, Hint};

/// A stream of bytes with a buffer.
pub trait Input {
    /// The bytes that have arrived and have not been consumed.
    fn buffered(&self) -> &[u8];
    /// Drops the first `count` buffered bytes.
    fn consume(&mut self, count: usize);
    /// Waits for more bytes, and keeps the buffered ones. At the end it gives `false`.
    fn refill(&mut self) -> bool;
}

impl Input for &[u8] {
    fn buffered(&self) -> &[u8] {
        self
    }

    fn consume(&mut self, count: usize) {
        *self = &self[count..];
    }

    fn refill(&mut self) -> bool {
        false
    }
}

/// What a program asked to read, in words that suit every language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Wanted {
    /// An integer.
    Integer,
    /// A float.
    Number,
    /// `true`, `false`, `1` or `0`.
    Truth,
    /// One character.
    Character,
    /// A run of non-blank characters.
    Word,
}

/// Reads values from an [`Input`].
#[derive(Debug)]
pub struct Reader<I> {
    input: I,
    encoding: Encoding,
    /// Whether the last value read was a string, and its line has not ended since.
    follows_word: bool,
}

#[derive(Clone, Copy, Debug)]
enum Encoding {
    /// Nothing has been read yet.
    Unknown,
    /// UTF-8, with Windows-1252 for what is not.
    Bytes,
    Utf16(Utf16),
}

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

impl<I: Input> Reader<I> {
    /// A reader at the very start of `input`.
    pub const fn new(input: I) -> Self {
        Self { input, encoding: Encoding::Unknown, follows_word: false }
    }

    /// The stream that it reads.
    pub const fn input(&mut self) -> &mut I {
        &mut self.input
    }

    /// Reads a run of non-blank bytes, and gives what `use_word` makes of it. See [`decode`].
    pub fn word<T>(&mut self, use_word: impl FnOnce(&[u8]) -> T) -> Result<T, Fault> {
        let value = self.parsed(Wanted::Word, |word| Ok(use_word(word)))?;
        self.follows_word = true;
        Ok(value)
    }

    /// The likely cause of a fault of the last read.
    #[doc(hidden)]
    pub fn hint(&self, fault: &Fault) -> Option<Hint> {
        let Fault::BadInput { found, .. } = fault else { return None };
        let is_text = found.starts_with(char::is_alphabetic);
        (is_text && self.follows_word).then_some(Hint::StringIsOneWord)
    }

    /// Reads any scalar but a string, as a word of the [`abi`](crate::abi).
    #[doc(hidden)]
    pub fn scalar(&mut self, kind: Kind, drops_fraction: bool) -> Result<u64, Fault> {
        let value = match kind {
            Kind::Char => self.character().map(u64::from),
            Kind::Bool => self.parsed(Wanted::Truth, |word| match word {
                b"true" | b"1" => Ok(1),
                b"false" | b"0" => Ok(0),
                _ => Err(bad_input(Wanted::Truth, word)),
            }),
            Kind::F32 | Kind::F64 => self.parsed(Wanted::Number, |word| float(word, kind)),
            _ => self.parsed(
                Wanted::Integer,
                #[inline(always)]
                |word| integer(word, kind, drops_fraction),
            ),
        };
        self.follows_word &= value.is_err();
        value
    }

    #[inline]
    fn parsed<T>(
        &mut self,
        wanted: Wanted,
        parse: impl FnOnce(&[u8]) -> Result<T, Fault>,
    ) -> Result<T, Fault> {
        let converted;
        let (word, unread) = if let Some(utf16) = self.utf16() {
            utf16.skip_blanks(&mut self.input, wanted, &mut self.follows_word)?;
            converted = utf16.word(&mut self.input)?;
            (converted.as_bytes(), 0)
        } else {
            self.skip_blanks(wanted)?;
            let length = self.word_length();
            (&self.input.buffered()[..length], length)
        };
        let value = parse(word);
        self.input.consume(unread);
        value
    }

    /// Waits until a whole word is buffered.
    #[inline(always)]
    fn word_length(&mut self) -> usize {
        let mut length = 0;
        loop {
            let buffered = self.input.buffered();
            length += buffered[length..].iter().take_while(|&&byte| !is_blank(byte)).count();
            if length < buffered.len() || !self.input.refill() {
                return length;
            }
        }
    }

    fn character(&mut self) -> Result<u8, Fault> {
        let (character, length) = match self.utf16() {
            Some(utf16) => {
                utf16.skip_blanks(&mut self.input, Wanted::Character, &mut self.follows_word)?
            }
            None => {
                self.skip_blanks(Wanted::Character)?;
                self.first_character()
            }
        };
        let code = u8::try_from(character).map_err(|_| Fault::CharacterOutOfRange { character });
        self.input.consume(length);
        code
    }

    /// Decodes the first buffered character. It waits only while that may be unfinished UTF-8.
    fn first_character(&mut self) -> (char, usize) {
        let unfinished = |bytes: &[u8]| {
            str::from_utf8(&bytes[..bytes.len().min(4)])
                .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
        };
        while unfinished(self.input.buffered()) && self.input.refill() {}
        let bytes = self.input.buffered();
        let valid = bytes[..bytes.len().min(4)]
            .utf8_chunks()
            .next()
            .and_then(|chunk| chunk.valid().chars().next());
        valid.map_or_else(
            || (windows_1252(bytes[0]), 1),
            |character| (character, character.len_utf8()),
        )
    }

    #[inline]
    fn skip_blanks(&mut self, wanted: Wanted) -> Result<(), Fault> {
        loop {
            let blanks = self.input.buffered().iter().take_while(|&&byte| is_blank(byte)).count();
            self.follows_word =
                self.follows_word && !self.input.buffered()[..blanks].iter().any(is_line_end);
            self.input.consume(blanks);
            if !self.input.buffered().is_empty() {
                return Ok(());
            }
            if !self.input.refill() {
                return Err(Fault::EndOfInput { wanted });
            }
        }
    }

    #[inline]
    fn utf16(&mut self) -> Option<Utf16> {
        match self.encoding {
            Encoding::Bytes => None,
            Encoding::Utf16(utf16) => Some(utf16),
            Encoding::Unknown => self.read_byte_order_mark(),
        }
    }

    #[cold]
    fn read_byte_order_mark(&mut self) -> Option<Utf16> {
        let utf16 = Utf16::detect(&mut self.input);
        self.encoding = utf16.map_or(Encoding::Bytes, Encoding::Utf16);
        let has_input = !self.input.buffered().is_empty();
        if utf16.is_none() && has_input && self.first_character().0 == '\u{FEFF}' {
            self.input.consume(BYTE_ORDER_MARK.len());
        }
        utf16
    }
}

/// Whether `bytes` have more than blanks, after any byte-order mark.
#[cfg(any(feature = "native", standalone))]
pub(crate) fn has_word(bytes: &[u8]) -> bool {
    bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes).iter().any(|&byte| !is_blank(byte))
}

const fn is_blank(byte: u8) -> bool {
    matches!(byte, b' ' | b'\t'..=b'\r')
}

const fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Gives `put` the text of `bytes`, piece by piece. What is not UTF-8 is read as Windows-1252.
pub fn decode(bytes: &[u8], mut put: impl FnMut(&str)) {
    for chunk in bytes.utf8_chunks() {
        put(chunk.valid());
        for &byte in chunk.invalid() {
            put(windows_1252(byte).encode_utf8(&mut [0; 4]));
        }
    }
}

fn windows_1252(byte: u8) -> char {
    const FROM_0X80: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";
    FROM_0X80.chars().nth(byte.wrapping_sub(0x80).into()).unwrap_or(byte.into())
}

/// The parts of `[sign] digits [(.|,) digits] [e [sign] digits]`.
struct Decimal<'a> {
    negative: bool,
    whole: &'a [u8],
    fraction: &'a [u8],
    exponent: Option<i64>,
}

impl<'a> Decimal<'a> {
    #[inline]
    fn parse(word: &'a [u8]) -> Option<Self> {
        let (negative, rest) = sign(word);
        let (whole, rest) = leading_digits(rest)?;
        let (fraction, rest) = match rest {
            [b'.' | b',', rest @ ..] => leading_digits(rest)?,
            _ => (&[][..], rest),
        };
        let exponent = match rest {
            [] => None,
            [b'e' | b'E', rest @ ..] => {
                let (negative, rest) = sign(rest);
                let (digits, _) = leading_digits(rest).filter(|(_, rest)| rest.is_empty())?;
                let size =
                    magnitude(digits).map_or(u32::MAX, |size| size.min(u32::MAX.into()) as u32);
                Some(if negative { -i64::from(size) } else { size.into() })
            }
            _ => return None,
        };
        Some(Self { negative, whole, fraction, exponent })
    }

    /// The magnitude of the whole part, found from the digits so that no float rounds it.
    #[inline(always)]
    fn truncated(&self) -> Option<u64> {
        let Some(exponent) = self.exponent else { return magnitude(self.whole) };
        let kept = (self.whole.len() as i64 + exponent).max(0) as u64;
        let written = (self.whole.len() + self.fraction.len()) as u64;
        match magnitude(self.whole.iter().chain(self.fraction).take(kept.min(written) as usize))? {
            0 => Some(0),
            size => {
                size.checked_mul(10u64.checked_pow(kept.saturating_sub(written).try_into().ok()?)?)
            }
        }
    }
}

fn sign(text: &[u8]) -> (bool, &[u8]) {
    match text {
        [sign @ (b'-' | b'+'), rest @ ..] => (*sign == b'-', rest),
        _ => (false, text),
    }
}

fn leading_digits(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let count = text.iter().take_while(|byte| byte.is_ascii_digit()).count();
    (count > 0).then(|| text.split_at(count))
}

fn magnitude<'a>(digits: impl IntoIterator<Item = &'a u8>) -> Option<u64> {
    digits
        .into_iter()
        .try_fold(0u64, |size, digit| size.checked_mul(10)?.checked_add((digit - b'0').into()))
}

#[inline(always)]
fn integer(word: &[u8], kind: Kind, drops_fraction: bool) -> Result<u64, Fault> {
    let decimal = Decimal::parse(word)
        .filter(|decimal| {
            drops_fraction || decimal.fraction.is_empty() && decimal.exponent.is_none()
        })
        .ok_or_else(|| bad_input(Wanted::Integer, word))?;
    let (min, max) = kind.limits();
    let value = decimal
        .truncated()
        .map(|size| if decimal.negative { -i128::from(size) } else { size.into() });
    match value {
        Some(value) if (min..=max).contains(&value) => Ok(value as u64),
        _ => Err(Fault::IntegerOutOfRange { found: quoted(word), min, max }),
    }
}

fn float(word: &[u8], kind: Kind) -> Result<u64, Fault> {
    let text = Decimal::parse(word).and(str::from_utf8(word).ok());
    let text = text.ok_or_else(|| bad_input(Wanted::Number, word))?;
    let with_point = text.contains(',').then(|| text.replace(',', "."));
    let text = with_point.as_deref().unwrap_or(text);
    let bits = match kind {
        Kind::F32 => text.parse::<f32>().ok().filter(|x| x.is_finite()).map(|x| x.to_bits().into()),
        _ => text.parse::<f64>().ok().filter(|x| x.is_finite()).map(f64::to_bits),
    };
    bits.ok_or_else(|| Fault::FloatOutOfRange { found: quoted(word) })
}

#[cold]
fn bad_input(wanted: Wanted, word: &[u8]) -> Fault {
    Fault::BadInput { wanted, found: quoted(word) }
}

/// The start of a word, to be shown in an error.
#[cold]
fn quoted(word: &[u8]) -> String {
    const SHOWN: usize = 40;
    let mut text = String::new();
    decode(&word[..word.len().min(4 * SHOWN + 4)], |piece| text.push_str(piece));
    let mut shown: String = text.chars().take(SHOWN).map(crate::report::visible).collect();
    if text.chars().count() > SHOWN {
        shown.push('…');
    }
    shown
}
