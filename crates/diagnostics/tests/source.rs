//! Decoding, and places in the text and in the file.

use polyc_diagnostics::{
    Code, ColumnUnit, Diagnostic, Encoding, Locale, MAX_SOURCE_BYTES, Position, Source,
    SourceError, Span, Text,
};

fn utf16(text: &str, bytes_of: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes_of).collect()
}

#[test]
fn every_encoding_and_line_end_gives_the_same_text_and_true_file_offsets() {
    let files = [
        (Encoding::Utf8, "ação €\n\tx\n".as_bytes().to_vec()),
        (Encoding::Utf8, "\u{FEFF}ação €\r\n\tx\r\n\x1A".as_bytes().to_vec()),
        (Encoding::Utf8, "ação €\r\tx\r".as_bytes().to_vec()),
        (Encoding::Windows1252, b"a\xE7\xE3o \x80\r\n\tx\r\n".to_vec()),
        (Encoding::Utf16Le, utf16("\u{FEFF}ação €\r\n\tx\r\n", u16::to_le_bytes)),
        (Encoding::Utf16Be, utf16("\u{FEFF}ação €\n\tx\n", u16::to_be_bytes)),
    ];
    for (encoding, bytes) in files {
        let source = Source::decode("file", &bytes).unwrap();
        assert_eq!((source.encoding(), source.text()), (encoding, "ação €\n\tx\n"));
        let x = source.text().find('x').unwrap() as u32;
        assert_eq!(source.position(x), Position { line: 2, column: 2 });
        let saved = &bytes[source.file_offset(x)..source.file_offset(x + 1)];
        assert!(matches!(saved, b"x" | b"x\0" | b"\0x"), "{encoding:?}: {saved:?}");
    }
}

#[test]
fn each_line_of_a_mixed_file_is_read_in_its_own_encoding() {
    let (utf8, legacy) = ("ação → x".as_bytes(), &b"m\xE9dia \x80 y"[..]);
    for (mark, end) in [("", "\n"), ("", "\r\n"), ("\u{FEFF}", "\r")] {
        let lines = [legacy, utf8, legacy, b"z"].join(end.as_bytes());
        let bytes = [mark.as_bytes(), &lines].concat();
        let source = Source::decode("file", &bytes).unwrap();
        assert_eq!(source.text(), "média € y\nação → x\nmédia € y\nz");
        assert_eq!(source.encoding(), Encoding::Mixed);
        for (at, letter) in source.text().match_indices(['x', 'y', 'z']) {
            assert_eq!(bytes[source.file_offset(at as u32)], letter.as_bytes()[0]);
            let span = Span::new(at as u32, at as u32);
            let error = Diagnostic::error(Code::new("X001"), span, Text::fixed("", ""));
            let label = if letter == "y" { "windows-1252" } else { "utf-8" };
            assert!(error.to_json(&source, Locale::English).contains(label));
        }
    }
    for alone in ["à", "AVÔ", "É", "π", "3 × 4", "m²", "…", "日本語", "🙂"] {
        let source = Source::decode("file", &[b"\xE9\n", alone.as_bytes()].concat()).unwrap();
        assert_eq!(source.text(), format!("é\n{alone}"));
    }
}

#[test]
fn a_windows_1252_line_that_happens_to_be_valid_utf8_is_not_taken_for_it() {
    let lines: [(&[u8], _); 4] = [
        (b"\xC9\x85", "É…"),
        (b"VOC\xCA\x94", "VOCÊ”"),
        (b"IRM\xC3\x85", "IRMÃ…"),
        (b"at\xE9\x85\xA0logo", "até…\u{A0}logo"),
    ];
    for (line, text) in lines {
        assert!(str::from_utf8(line).is_ok());
        let source = Source::decode("file", &[b"m\xE9dia\n", line].concat()).unwrap();
        assert_eq!(source.text(), format!("média\n{text}"));
        assert_eq!(source.encoding(), Encoding::Windows1252);
    }
}

#[test]
fn the_end_of_a_line_is_before_its_carriage_return() {
    let source = Source::new("file", "a\r\nb\r\n");
    assert_eq!([1, 2, 3].map(|offset| source.file_offset(offset)), [1, 3, 4]);
}

#[test]
fn a_character_outside_the_basic_plane_is_one_column_and_two_utf16_units() {
    let source = Source::decode("file", &utf16("\u{FEFF}🙂x", u16::to_le_bytes)).unwrap();
    assert_eq!((source.position(4).column, source.file_offset(4)), (2, 6));
}

#[test]
fn columns_count_characters_in_a_long_line_and_survive_bad_offsets() {
    let source = Source::new("file", "ç".repeat(1024));
    assert_eq!([2000, 2001, 9999].map(|offset| source.position(offset).column), [1001, 1001, 1025]);
    assert_eq!(Source::new("file", "").position(7), Position { line: 1, column: 1 });
}

#[test]
fn offsets_and_positions_convert_both_ways_in_every_unit() {
    let source = Source::new("file", "\u{FEFF}a\r\né🙂x\r\n\nend");
    let x = source.text().find('x').unwrap() as u32;
    for (unit, column) in
        [(ColumnUnit::Character, 3), (ColumnUnit::Utf8, 7), (ColumnUnit::Utf16, 4)]
    {
        assert_eq!(source.position_in(x, unit), Position { line: 2, column });
        for (offset, _) in source.text().char_indices() {
            assert_eq!(source.offset(source.position_in(offset as u32, unit), unit), offset as u32);
        }
        let offset = |line, column| source.offset(Position { line, column }, unit);
        assert_eq!(offset(2, column - 1), x - 4, "the emoji's start");
        assert_eq!([offset(2, u32::MAX), offset(0, 0)], [x + 1, 0]);
        assert_eq!([offset(4, 9), offset(9, 1)], [source.text().len() as u32; 2]);
    }
}

#[test]
fn what_is_not_text_is_refused_with_its_cause() {
    let refusal = |bytes: &[u8]| Source::decode("file", bytes).unwrap_err();
    assert_eq!(refusal(b"\x7FELF\x02\x01\x01\0\0\0"), SourceError::Binary);
    assert_eq!(refusal(b"%PDF-1.7\n\0"), SourceError::Pdf);
    assert_eq!(refusal(b"{\\rtf1\\ansi x}\r\n\0"), SourceError::Rtf);
    for page in [
        "<!DOCTYPE html>",
        "\u{FEFF}\n<HTML lang=pt>",
        "<!-- saved -->",
        "<pre>print(1);",
        "<?xml ?><html>",
    ] {
        assert_eq!(refusal(page.as_bytes()), SourceError::Html, "{page}");
    }
    assert_eq!(refusal(&utf16("\u{FEFF}<html>", u16::to_le_bytes)), SourceError::Html);
    for document in [
        &b"PK\x03\x04\0[Content_Types].xml"[..],
        b"PK\x03\x04\0application/vnd.oasis.opendocument",
        b"\xD0\xCF\x11\xE0\xA1",
    ] {
        assert_eq!(refusal(document), SourceError::WordProcessor);
    }
    assert_eq!(refusal(b"PK\x03\x04\0prog.val"), SourceError::Archive);
    assert!(Source::decode("file", b"// <html>\n{ print(1); }").is_ok());
    assert_eq!(refusal(&utf16("int x", u16::to_le_bytes)), SourceError::UnsupportedEncoding);
    assert_eq!(refusal(b"\xFF\xFE\0\0a\0\0\0"), SourceError::UnsupportedEncoding);
    assert_eq!(refusal(b"\xFF\xFEa\0b"), SourceError::BrokenUtf16);
    assert_eq!(refusal(&vec![b' '; MAX_SOURCE_BYTES + 1]), SourceError::TooLarge);
}

#[test]
fn locale_tags() {
    for tag in ["pt", "pt-BR", "pt_BR.UTF-8", "PT_pt@euro"] {
        assert_eq!(Locale::from_tag(tag), Some(Locale::Portuguese));
    }
    assert_eq!(Locale::from_tag("C.UTF-8"), Some(Locale::English));
    assert_eq!(Locale::from_tag("fr_FR"), None);
}
