//! The encodings of Windows' console: UTF-16 on the screen, and its code page in a pipe.
//!
//! Nothing here calls the system, so that the tests can run anywhere.

/// How many bytes at the end start a character of UTF-8 that has not ended.
pub(super) fn unfinished_tail(bytes: &[u8]) -> usize {
    let is_unfinished = |&length: &usize| {
        str::from_utf8(&bytes[bytes.len() - length..])
            .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none())
    };
    (1..=bytes.len().min(3)).find(is_unfinished).unwrap_or(0)
}

/// Turns a stream of UTF-8, cut anywhere, into UTF-16.
pub(super) struct Utf16Encoder {
    /// The start of a character whose end is still to come.
    held: [u8; 3],
    held_length: usize,
}

impl Utf16Encoder {
    pub(super) const NEW: Self = Self { held: [0; _], held_length: 0 };

    /// Gives `put` whole characters, a piece at a time. What is not UTF-8 becomes U+FFFD.
    pub(super) fn encode<E>(
        &mut self,
        bytes: &[u8],
        mut put: impl FnMut(&[u16]) -> Result<(), E>,
    ) -> Result<(), E> {
        const ROOM: usize = 2048;
        let (mut joined, mut units) = ([0; ROOM], [0; ROOM]);
        for piece in bytes.chunks(ROOM - self.held.len()) {
            let joined = &mut joined[..self.held_length + piece.len()];
            joined[..self.held_length].copy_from_slice(&self.held[..self.held_length]);
            joined[self.held_length..].copy_from_slice(piece);
            self.held_length = unfinished_tail(joined);
            let (whole, tail) = joined.split_at(joined.len() - self.held_length);
            self.held[..tail.len()].copy_from_slice(tail);

            let mut count = 0;
            for chunk in whole.utf8_chunks() {
                let replacement = chunk.invalid().first().map(|_| 0xFFFD);
                for unit in chunk.valid().encode_utf16().chain(replacement) {
                    units[count] = unit;
                    count += 1;
                }
            }
            put(&units[..count])?;
        }
        Ok(())
    }
}

/// For each byte from 0x80 on, the byte of Windows-1252 that means the same. One that has none,
/// such as a piece of a box, stands for itself.
pub(super) type CodePage = [u8; 128];

/// Rewrites piped input that is in the console's code page as Windows-1252, which the reader takes
/// whatever is not UTF-8 to be.
///
/// `echo` writes the code page, but `type` passes on a file's Windows-1252, and a pipe does not say
/// which it brings. So the bytes are left alone if they make better Portuguese as they are.
pub(super) struct Recoder {
    has_started: bool,
    is_utf16: bool,
    /// By how much the code page has outscored Windows-1252 so far.
    lead: i64,
}

impl Recoder {
    pub(super) const NEW: Self = Self { has_started: false, is_utf16: false, lead: 0 };

    /// Whether the stream, whose next bytes these are, started with a byte-order mark of UTF-16.
    pub(super) fn is_utf16(&mut self, bytes: &[u8]) -> bool {
        if !core::mem::replace(&mut self.has_started, true) {
            self.is_utf16 = matches!(bytes, [0xFE | 0xFF, ..]);
        }
        self.is_utf16
    }

    /// Takes the stream's next bytes, which do not end within a character of UTF-8.
    pub(super) fn recode(&mut self, bytes: &mut [u8], code_page: impl FnOnce() -> CodePage) {
        let Some(first) = next_stray(bytes, 0) else { return };
        let code_page = code_page();
        let recoded = |byte: u8| code_page[usize::from(byte - 0x80)];

        for at in core::iter::successors(Some(first), |&at| next_stray(bytes, at + 1)) {
            let previous = bytes[..at].last().copied().unwrap_or(b' ');
            let (byte, meant) = (bytes[at], recoded(bytes[at]));
            if meant != byte {
                self.lead += score(meant, previous);
            }
            self.lead -= score(byte, previous);
        }
        if self.lead < 0 {
            return;
        }
        let mut from = first;
        while let Some(at) = next_stray(bytes, from) {
            bytes[at] = recoded(bytes[at]);
            from = at + 1;
        }
    }
}

/// Where the next byte is that is not part of a character of UTF-8.
fn next_stray(bytes: &[u8], from: usize) -> Option<usize> {
    str::from_utf8(&bytes[from..]).err().map(|error| from + error.valid_up_to())
}

/// How well a byte of Windows-1252 follows `previous` in a word of Portuguese.
fn score(byte: u8, previous: u8) -> i64 {
    match byte {
        0xC0..=0xDE if previous.is_ascii_lowercase() => 0,
        _ if "áàâãçéêíóôõúüÁÀÂÃÇÉÊÍÓÔÕÚÜªº".contains(char::from(byte)) => {
            2
        }
        // The letters of other languages, which names have.
        0xC0.. => 1,
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use alloc::string::String;
    use alloc::vec::Vec;

    use super::{CodePage, Recoder, Utf16Encoder};

    /// The characters of code page 850 that the tests use.
    const IN_850: [(char, u8); 15] = [
        ('Ç', 0x80),
        ('é', 0x82),
        ('ç', 0x87),
        ('á', 0xA0),
        ('º', 0xA7),
        ('ã', 0xC6),
        ('Ã', 0xC7),
        ('Ó', 0xE0),
        ('Ô', 0xE2),
        ('Ò', 0xE3),
        ('õ', 0xE4),
        ('þ', 0xE7),
        ('Ú', 0xE9),
        ('ß', 0xE1),
        ('±', 0xF1),
    ];

    fn code_page_850() -> CodePage {
        let mut page = core::array::from_fn(|index| 0x80 + index as u8);
        for (letter, byte) in IN_850 {
            page[usize::from(byte - 0x80)] = letter as u8;
        }
        page
    }

    fn read(pieces: &[&[u8]]) -> String {
        let (mut recoder, mut text) = (Recoder::NEW, String::new());
        for piece in pieces {
            let mut piece = piece.to_vec();
            recoder.recode(&mut piece, code_page_850);
            crate::decode(&piece, |part| text.push_str(part));
        }
        text
    }

    #[test]
    fn piped_words_keep_their_accents_in_each_encoding() {
        let in_850 = |letter: char| IN_850.iter().find(|pair| pair.0 == letter).map(|pair| pair.1);
        for text in ["João", "JOÃO", "é", "Último", "Óleo", "ÔNIBUS", "lições", "1º", "AÇÃO"]
        {
            let bytes: Vec<_> =
                text.chars().map(|letter| in_850(letter).unwrap_or(letter as u8)).collect();
            assert_eq!(read(&[&bytes]), text);
            assert_eq!(read(&[text.as_bytes()]), text);
        }
        for text in ["João", "José", "AÇÃO", "olá", "ação é", "você", "Muñoz"] {
            let in_1252: Vec<_> = text.chars().map(|letter| letter as u8).collect();
            assert_eq!(read(&[&in_1252]), text);
        }
    }

    #[test]
    fn earlier_input_decides_what_could_be_either() {
        assert_eq!(read(&[b"\xE9 "]), "Ú ");
        assert_eq!(read(&[b"Jo\xE3o ", b"\xE9 "]), "João é ");
    }

    #[test]
    fn only_the_first_bytes_can_mark_utf16() {
        for (first, second) in [(b"\xFF\xFE", b"a\0"), (b"ab", b"\xFF\xFE")] {
            let mut recoder = Recoder::NEW;
            assert_eq!([first, second].map(|bytes| recoder.is_utf16(bytes)), [first[0] == 0xFF; 2]);
        }
    }

    #[test]
    fn a_console_gets_whole_characters_wherever_a_write_ends() {
        let text = "aç€😀".repeat(500);
        let bytes = [text.as_bytes(), b"\xE2\x82!\xFF"].concat();
        for size in [1, 2, 3, 7, 2047, bytes.len()] {
            let (mut encoder, mut shown) = (Utf16Encoder::NEW, String::new());
            for piece in bytes.chunks(size) {
                let show = |units: &[u16]| String::from_utf16(units).map(|part| shown += &part);
                encoder.encode(piece, show).unwrap();
            }
            assert_eq!(shown.strip_prefix(&text), Some("\u{FFFD}!\u{FFFD}"), "{size}");
        }
    }
}
