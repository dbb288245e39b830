use polyc_diagnostics::Span;

use super::{MAGIC, is_name_byte};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A keyword, a type or a number.
    Word,
    /// `%name`, `@name` or `^name`.
    Name,
    /// `"…"` or `'…'`.
    Quoted,
    Punctuation,
    LineEnd,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub span: Span,
}

const PAIRS: [&str; 8] = ["->", "**", "==", "!=", "<=", ">=", "&&", "||"];

/// The token that starts at or after `from`.
pub(super) fn token(text: &str, from: usize) -> Token<'_> {
    let bytes = text.as_bytes();
    let mut start = skip(bytes, from, |byte| matches!(byte, b' ' | b'\t' | b'\r'));
    if bytes.get(start) == Some(&b';') {
        start = skip(bytes, start, |byte| byte != b'\n');
    }
    let (kind, end) = match bytes[start..] {
        [] => (Kind::End, start),
        [b'\n', ..] => (Kind::LineEnd, start + 1),
        [b'"' | b'\'', ..] => (Kind::Quoted, quoted_end(bytes, start)),
        [b'%' | b'@' | b'^', b'"', ..] => {
            (Kind::Name, word_end(bytes, quoted_end(bytes, start + 1)))
        }
        [b'%' | b'@' | b'^', next, ..] if is_name_byte(next) => {
            (Kind::Name, word_end(bytes, start + 1))
        }
        [b'-', next, ..] if is_name_byte(next) => (Kind::Word, word_end(bytes, start + 1)),
        _ if text[start..].starts_with(MAGIC) => (Kind::Word, start + MAGIC.len()),
        [first, ..] if is_name_byte(first) => (Kind::Word, word_end(bytes, start)),
        _ if PAIRS.iter().any(|pair| text[start..].starts_with(pair)) => {
            (Kind::Punctuation, start + 2)
        }
        _ => (Kind::Punctuation, text.ceil_char_boundary(start + 1)),
    };
    Token { kind, text: &text[start..end], span: Span::new(start as u32, end as u32) }
}

fn skip(bytes: &[u8], from: usize, test: impl Fn(u8) -> bool) -> usize {
    from + bytes[from..].iter().take_while(|&&byte| test(byte)).count()
}

fn word_end(bytes: &[u8], from: usize) -> usize {
    let in_word = |byte| is_name_byte(byte) || byte == b'.';
    let end = skip(bytes, from, in_word);
    let has_negative_exponent =
        bytes.get(from).is_some_and(u8::is_ascii_digit) && bytes[end - 1..].starts_with(b"e-");
    if has_negative_exponent { skip(bytes, end + 1, in_word) } else { end }
}

/// An unclosed literal ends with its line, and [`unquote`] refuses it.
fn quoted_end(bytes: &[u8], start: usize) -> usize {
    let mut escaped = false;
    for (at, &byte) in bytes.iter().enumerate().skip(start + 1) {
        match byte {
            b'\n' => return at,
            _ if byte == bytes[start] && !escaped => return at + 1,
            _ => escaped = byte == b'\\' && !escaped,
        }
    }
    bytes.len()
}

/// The text that a literal stands for.
pub(super) fn unquote(literal: &str) -> Option<String> {
    let mut characters = literal.chars();
    let mark = characters.next()?;
    let mut text = String::new();
    loop {
        text.push(match characters.next()? {
            closing if closing == mark => return Some(text),
            '\\' => match characters.next()? {
                'n' => '\n',
                't' => '\t',
                same @ ('\\' | '"' | '\'') => same,
                'u' => {
                    let (digits, rest) = characters.as_str().strip_prefix('{')?.split_once('}')?;
                    characters = rest.chars();
                    char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
                }
                _ => return None,
            },
            other => other,
        });
    }
}
