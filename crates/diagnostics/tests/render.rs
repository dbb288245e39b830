//! The renderers, the error limit and the generated manual.

use polyc_diagnostics::{
    Code, Color, Diagnostic, Locale, Source, Span, deny_warnings, explain, explanations,
    limit_errors, manual, text,
};

fn error(start: u32, end: u32) -> Diagnostic {
    Diagnostic::error(Code::new("X1"), Span::new(start, end), text!("wrong", "errado"))
}

#[test]
fn underlines_follow_accents_and_tabs() {
    let source = Source::new("a.txt", "first\r\n\t\"ação\"\tbad;\r\n");
    let shown = error(16, 19)
        .with_related(Span::new(0, 5), text!("declared here", "declarada aqui"))
        .with_hint(text!("mend it", "conserte"))
        .render(&source, Locale::Portuguese, Color::Never);
    let expected = "\
erro[X1]: errado
   ╭─[ a.txt:2:9 ]
 1 │ first
   │ ──┬──
   │   ╰──── declarada aqui
 2 │     \"ação\"  bad;
   │             ─┬─
   │              ╰─── aqui
   │ sugestão: conserte
───╯
";
    assert_eq!(shown, expected);
}

#[test]
fn a_span_of_several_lines_shows_its_first_and_its_last() {
    let source = Source::new("a.txt", "\n".repeat(7) + "if x {\n  a;\n  b;\n} else\nlast\n");
    let shown = |end| {
        let related = error(7, end).with_related(Span::new(31, 35), text!("then", "depois"));
        related.render(&source, Locale::English, Color::Never)
    };
    let expected = "\
error[X1]: wrong
    ╭─[ a.txt:8:1 ]
  8 │ ╭─▶ if x {
    ┆ ┆
 11 │ ├─▶ } else
    │ │
    │ ╰───────────── here
 12 │     last
    │     ──┬─
    │       ╰─── then
────╯
";
    assert_eq!(shown(25), expected);
    assert!(shown(19).contains("  8 │ ╭─▶ if x {\n  9 │ ├─▶   a;\n"), "{}", shown(19));
    assert!(!shown(16).contains('▶'), "blanks at its end do not count");
}

#[test]
fn only_what_is_marked_is_coloured() {
    let shown = error(2, 3).render(&Source::new("a.txt", "a b c"), Locale::English, Color::Always);
    assert!(shown.contains(" 1 │ a \x1B[31mb\x1B[0m c\n"), "{shown:?}");
}

#[test]
fn any_span_of_any_text_renders_with_its_label() {
    for text in [
        "",
        "\n",
        "é",
        "a\u{2028}b\x0C\x1B[31m\u{85}\n\n",
        "日本\u{200B}\t ",
        "é\n\n│1\n\u{301}\na",
    ] {
        let source = Source::new("a.txt", text);
        let offsets = || 0..text.len() as u32 + 2;
        for (start, end) in offsets().flat_map(|start| offsets().map(move |end| (start, end))) {
            let plain = error(start, end).render(&source, Locale::English, Color::Never);
            assert!(
                plain.contains("here") && plain.contains('╰') && !plain.contains('\x1B'),
                "{plain}"
            );
            let painted = error(start, end).render(&source, Locale::English, Color::Always);
            assert!(painted.contains("here") && painted.contains('\x1B'), "{painted}");
        }
    }
}

#[test]
fn a_long_line_is_shown_only_around_the_fault() {
    let source = Source::new("a.txt", format!("{0}BAD{0}", "é".repeat(50_000)));
    let shown = error(100_000, 100_003).render(&source, Locale::English, Color::Never);
    assert!(shown.contains("a.txt:1:50001") && shown.contains("éBADé"), "{shown}");
    assert!(shown.len() < 600 && shown.matches('…').count() == 2, "{shown}");
}

#[test]
fn json_gives_places_in_the_file_as_saved() {
    let source = Source::new("a.txt", "\u{FEFF}a\r\né b\r\n");
    let line = error(5, 6).with_replacement(Span::new(6, 6), ";").to_json(&source, Locale::English);
    let json: serde_json::Value = serde_json::from_str(&line).unwrap();
    let place = ["line", "column", "byte_start", "byte_end"].map(|key| json[key].as_u64().unwrap());
    assert_eq!(place, [2, 3, 9, 10]);
    assert_eq!(json["replacements"][0]["byte_start"], 10);
    assert_eq!(json["severity"], "error");
}

#[test]
fn errors_stop_at_fifty_and_say_so_once() {
    let mut fifty = vec![error(0, 1); 50];
    limit_errors(&mut fifty);
    assert!(fifty[49].notes.is_empty());

    let warning = Diagnostic::warning(Code::new("X2"), Span::new(0, 1), text!("odd", "estranho"));
    let mut many = vec![warning; 60];
    deny_warnings(&mut many);
    limit_errors(&mut many);
    assert!(many.len() == 50 && many.iter().all(Diagnostic::is_error));
    assert_eq!((many[48].notes.len(), many[49].notes.len()), (1, 2));
}

#[test]
fn each_code_has_one_explanation_in_two_languages() {
    for entry in explanations() {
        let found = explain(&entry.code.as_str().to_lowercase()).unwrap();
        assert!(std::ptr::eq(found, entry), "{} is explained twice", entry.code);
        assert_ne!(entry.cause.get(Locale::English), entry.cause.get(Locale::Portuguese));
    }
    assert!(explain("E999").is_none());
}

#[test]
fn the_manual_is_up_to_date() {
    harness::assert_matches_file(&harness::root().join("docs/errors.md"), &manual());
}
