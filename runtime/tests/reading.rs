//! How values are read.

use polyc_runtime::abi::Kind;
use polyc_runtime::{Input, Reader, decode};

/// Gives one byte at a time, as a slow pipe may.
struct Trickle<'a>(&'a [u8], usize);

impl Input for Trickle<'_> {
    fn buffered(&self) -> &[u8] {
        &self.0[..self.1]
    }

    fn consume(&mut self, count: usize) {
        *self = Trickle(&self.0[count..], self.1 - count);
    }

    fn refill(&mut self) -> bool {
        let has_more = self.1 < self.0.len();
        self.1 += usize::from(has_more);
        has_more
    }
}

fn read(text: &[u8], kind: Kind, drops_fraction: bool) -> Result<u64, &'static str> {
    let whole = Reader::new(text).scalar(kind, drops_fraction);
    assert_eq!(whole, Reader::new(Trickle(text, 0)).scalar(kind, drops_fraction));
    whole.map_err(|fault| fault.code())
}

#[test]
fn integers() {
    assert_eq!(read("\u{FEFF} +12\r\n".as_bytes(), Kind::I32, false), Ok(12));
    assert_eq!(read(b"-2147483648", Kind::I32, false), Ok(i64::from(i32::MIN) as u64));
    assert_eq!(read(b"-0", Kind::U32, false), Ok(0));
    for bad in ["2147483648", "1.5", "1e3", "12abc", "-", "99999999999999999999999"] {
        assert_eq!(read(bad.as_bytes(), Kind::I32, false), Err("R003"), "{bad}");
    }
    assert_eq!(read(b" \n", Kind::I32, false), Err("R004"));
}

#[test]
fn a_dropped_fraction_is_exact() {
    let cases = [
        ("9007199254740993,9", 9007199254740993),
        ("1.5e3", 1500),
        ("25e-1", 2),
        ("-0.5", 0),
        ("0e999999999999", 0),
    ];
    for (text, value) in cases {
        assert_eq!(read(text.as_bytes(), Kind::U64, true), Ok(value), "{text}");
    }
    assert_eq!(read(b"1e20", Kind::U64, true), Err("R003"));
}

#[test]
fn floats() {
    assert_eq!(read(b"1,5", Kind::F64, false), Ok(1.5f64.to_bits()));
    assert_eq!(read(b"1E-3", Kind::F32, false), Ok(1e-3f32.to_bits().into()));
    for bad in [".5", "1.", "inf", "nan", "1e", "1e39", "1,5,2"] {
        assert_eq!(read(bad.as_bytes(), Kind::F32, false), Err("R003"), "{bad}");
    }
}

#[test]
fn bytes_that_are_not_utf8_are_windows_1252() {
    assert_eq!(read("ç".as_bytes(), Kind::Char, false), Ok(0xE7));
    assert_eq!(read(b"\xE7\xE3o", Kind::Char, false), Ok(0xE7));
    assert_eq!(read(b"\xE7", Kind::Char, false), Ok(0xE7));
    assert_eq!(read(b"\x80", Kind::Char, false), Err("R003"));
    let mut text = String::new();
    decode(b"a\xE7\xE3o\x80\x9F\xFF", |piece| text += piece);
    assert_eq!(text, "ação€Ÿÿ");
}

fn utf16(units: impl IntoIterator<Item = u16>) -> [Vec<u8>; 2] {
    let units: Vec<_> = [0xFEFF].into_iter().chain(units).collect();
    [u16::to_le_bytes, u16::to_be_bytes]
        .map(|order| units.iter().copied().flat_map(order).collect())
}

/// Every word of `text`, whether that comes whole or byte by byte.
fn words(text: &[u8]) -> Vec<String> {
    fn all(mut reader: Reader<impl Input>) -> Vec<String> {
        let mut word = || reader.word(|word| String::from_utf8(word.into()).unwrap()).ok();
        std::iter::from_fn(&mut word).collect()
    }
    let whole = all(Reader::new(text));
    assert_eq!(whole, all(Reader::new(Trickle(text, 0))));
    whole
}

#[test]
fn a_byte_order_mark_makes_the_input_utf16() {
    // The bytes of U+2020 and of U+0A0D are blanks, but the characters are not.
    for text in utf16("\r\n ação\t😀†\u{A0D}\r\n".encode_utf16()) {
        assert_eq!(words(&text), ["ação", "😀†\u{A0D}"]);
    }
    let cases = [
        ("-42", Kind::I64, Ok(-42i64 as u64)),
        ("1,5\r\n", Kind::F64, Ok(1.5f64.to_bits())),
        (" çx", Kind::Char, Ok(0xE7)),
        ("😀", Kind::Char, Err("R003")),
        (" \r\n", Kind::Char, Err("R004")),
        ("", Kind::Bool, Err("R004")),
    ];
    for (text, kind, expected) in cases {
        for bytes in utf16(text.encode_utf16()) {
            assert_eq!(read(&bytes, kind, false), expected, "{text}");
        }
    }
    assert_eq!(read(b"\xFF", Kind::Char, false), Ok(0xFF));
    assert_eq!(read(b"\xFE\xFE", Kind::Char, false), Ok(0xFE));
}

#[test]
fn broken_utf16_is_read_as_replacement_characters() {
    for mut text in utf16([0xD83D, 0x20, 0xDE00, 0x61, 0x20, 0xD83D]) {
        text.push(b'x');
        assert_eq!(words(&text), ["\u{FFFD}", "\u{FFFD}a", "\u{FFFD}\u{FFFD}"]);
    }
}

#[test]
fn only_text_on_the_line_of_a_string_is_taken_for_the_rest_of_it() {
    let cases = [
        ("Ana Maria\n19", true),
        ("Ana\nMaria", false),
        ("Ana\r\n x", false),
        ("Ana 19x", false),
        ("Ana 1 Maria", false),
    ];
    for (text, is_hinted) in cases {
        let utf16: Vec<u8> =
            format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf16] {
            let mut reader = Reader::new(bytes);
            reader.word(|_| ()).unwrap();
            let fault =
                std::iter::repeat_with(|| reader.scalar(Kind::I32, false)).find_map(Result::err);
            assert_eq!(reader.hint(&fault.unwrap()).is_some(), is_hinted, "{text}");
        }
    }
}
