//! A tool that applies the JSON replacements to the file as it was saved gets a valid program.

use polyc::frontend::Entry;
use polyc::{Locale, Source};
use serde_json::Value;

use crate::files::as_saved;
use crate::support::{CGVLANG, Lang, NEO_GORM, NOME, POGLANG, VALCODE, render};

fn apply(lang: Lang, mut file: Vec<u8>) -> Vec<u8> {
    let source = Source::decode(lang.file_name(), &file).unwrap();
    let mut edits = Vec::new();
    for diagnostic in lang.language().lower(&source, Entry::Required).diagnostics {
        let json: Value =
            serde_json::from_str(&diagnostic.to_json(&source, Locale::English)).unwrap();
        for edit in json["replacements"].as_array().unwrap() {
            let start = edit["byte_start"].as_u64().unwrap() as usize;
            let end = edit["byte_end"].as_u64().unwrap() as usize;
            let text = edit["text"].as_str().unwrap();
            let bytes: Vec<u8> = match json["encoding"].as_str().unwrap() {
                "utf-16le" => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                "utf-16be" => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                _ => text.into(),
            };
            edits.push((start, end, bytes));
        }
    }
    assert!(!edits.is_empty(), "nothing to apply to:\n{}", source.text());
    edits.sort();
    for (start, end, bytes) in edits.into_iter().rev() {
        file.splice(start..end, bytes);
    }
    file
}

#[track_caller]
fn mends(lang: Lang, wrong: &str, right: &str) {
    let wrong = lang.program(wrong);
    let is_latin1 = wrong.chars().all(|character| character <= '\u{FF}');
    for file in if is_latin1 { as_saved(&wrong) } else { vec![wrong.clone().into()] } {
        let mended = Source::decode(lang.file_name(), &apply(lang, file)).unwrap();
        let left = lang.language().lower(&mended, Entry::Required).diagnostics;
        assert!(left.is_empty(), "{}", render(&left, &mended, Locale::English));
        assert_eq!(mended.text().trim_end(), lang.program(right).trim_end());
    }
}

#[test]
fn valcode() {
    mends(
        VALCODE,
        "# ação\nVar array: int[]\narr[0] = -1;",
        "# ação\nvar array: int[];\narray[0] = ung 1;",
    );
    mends(VALCODE, "var b: bool = true&&!False;", "var b: bool = true and not false;");
    mends(
        VALCODE,
        "var x: float = 2,5;\nx = 1;\nx = .5; // é",
        "var x: float = 2.5;\nx = 1.0;\nx = 0.5; # é",
    );
    mends(
        VALCODE,
        "print(1);\nprint(\"é 5%\");\nprint(\"%d\", 0.5);",
        "print(\"%d\", 1);\nprint(\"é 5%%\");\nprint(\"%f\", 0.5);",
    );
    mends(VALCODE, "if 1 = 1 { } elif 1 <> 2 { }", "if 1 == 1 { } else if 1 != 2 { }");
}

#[test]
fn neo_gorm() {
    mends(
        NEO_GORM,
        "int n\nchar c = \"c\";\nn++;\nn *= 2;",
        "i32 n;\nchar c = 'c';\nn = n + 1;\nn = n * 2;",
    );
    mends(
        NEO_GORM,
        "i32 n;\nwhlie (n = 1) { }\nif (1) { }",
        "i32 n;\nwhile (n == 1) { }\nif (true) { }",
    );
    mends(NEO_GORM, "unsigned long n;", "u64 n;");
    mends(NEO_GORM, "fn dobro() { }§ dorbo();", "fn dobro() { }§ dobro();");
}

#[test]
fn poglang() {
    mends(
        POGLANG,
        "print(“olá”)\nif 1 ≥ 2 − 1 { print(‘a’); }",
        "print(\"olá\");\nif 1 >= 2 - 1 { print('a'); }",
    );
    mends(
        POGLANG,
        "double d = 1.5;\nfloat f = 2f;\nif d = d { }",
        "double d = 1.5lf;\nfloat f = 2.0f;\nif d == d { }",
    );
    mends(POGLANG, "if true\n    print(2 × 3);\n}", "if true {\n    print(2 * 3);\n}");
}

#[test]
fn cgvlang() {
    mends(
        CGVLANG,
        "byte b = 65;\nif (b) { b = b ^ b } else { }",
        "byte b = 65b\ndoif (b) { b = b ** b } maybe_not { }",
    );
}

#[test]
fn nome() {
    mends(NOME, "int a = 1; // é\na = a + #a;", "int #a = 1; \n#a = #a + #a;");
    mends(NOME, "bool #b = 1;\n#b = #b || !#b;", "bool #b = true;\n#b = #b or not #b;");
}
