//! Hover, completion, signatures, fixes, hints, colours and folds.

use polyc::{Compiler, Locale, Source, Span};
use polyc_ide::{CompletionKind, Edit, edited};

use crate::at_cursor;

const EVERYWHERE: Span = Span::new(0, u32::MAX);

#[test]
fn hover_speaks_each_language() {
    for (extension, marked, code, meaning) in [
        (
            "val",
            "function init(): void { var v: float[]; ¦v[0] = ; }",
            "var v: float[]",
            "A variable, from line 1.",
        ),
        ("val", "function f(n: int): int { return n¦; }", "n: int", "A parameter"),
        ("val", "function ¦init(): void {}", "function init(): void", "The function where"),
        ("ng", "fn f(i64 v[]) { ¦v[0] = 1; }", "i64 v[]", "A parameter"),
        (
            "ng",
            "fn f64 f(i32 a, // first\n u32 b) {} fn g() { ¦f(",
            "fn f64 f(i32 a, u32 b)",
            "A function",
        ),
        ("pog", "for ¦i in 0u..3u {}", "uint i", "A loop's counter"),
        ("nome", "char #c; printf(\"#¦c\");", "char #c", "A variable"),
        ("cgv", "do_it¦_again(", "do_it_again(n > 0) { … }", "Repeats its block"),
        ("cgv", "¦int n", "int total = 0", "A 64-bit integer"),
        ("pog", "let v = [1]; print(v.l¦en());", "let n = v.len();", "The length"),
        ("cgv", "int n put(n ¦/ 2.0)", "real", ""),
    ] {
        let (document, cursor) = at_cursor(extension, marked);
        let hover = document.hover(cursor).expect(marked);
        assert_eq!(hover.code.as_deref(), Some(code));
        let said = hover.meaning.as_ref().map_or("", |text| text.get(Locale::English));
        assert!(said.starts_with(meaning) && said.is_empty() == meaning.is_empty(), "{said}");
    }
    let (document, cursor) =
        at_cursor("pog", "// Far.\n\n// Near,\n// and nearer.\nfn ¦f() {} // if");
    assert_eq!(document.hover(cursor).unwrap().comment.as_deref(), Some("Near,\nand nearer."));
    assert!(document.hover(cursor + 11).is_none());
}

fn offered(extension: &str, marked: &str, is_wanted: fn(&CompletionKind) -> bool) -> String {
    let (document, cursor) = at_cursor(extension, marked);
    let offers = document.completions(cursor).into_iter().filter(|offer| is_wanted(&offer.kind));
    offers.map(|offer| offer.label).collect::<Vec<_>>().join(" ")
}

#[test]
fn completion_offers_the_names_in_scope() {
    for (extension, marked, names) in [
        ("pog", "fn f(int p) { int q; } int a; { int b; } ¦ int c;", "a f"),
        ("pog", "fn f(int p) { int q; if true { int r; print(¦", "p q r f"),
        ("pog", "fn f(int p) { int q;\n\n  ¦", "p q f"),
        ("pog", "int a; for i in 0..2 { a = i + a¦ }", "a i"),
        ("pog", "int a; let b = ¦;", "a"),
        ("val", "function f(): void {} function g(): void { ¦ } function init(): void {}", "f g"),
        ("nome", "int #a; switch (#a) { case 1: int #b; ¦ case 2: int #c; }", "#a #b"),
        ("nome", "int #a; printf(#¦);", "#a"),
        ("nome", "int #a; printf(\"#¦\");", "#a"),
        ("cgv", "int a doif(a) { int b }¦ int c", "a"),
        ("pog", "int a; for i in 0..2 { int b; }¦", "a"),
        ("pog", "fn f(int p) {\n    if true {\n        int q;\n    }\n    ¦", "p f"),
        ("pog", "fn f(int p) {}¦", "f"),
    ] {
        let found = offered(extension, marked, |kind| matches!(kind, CompletionKind::Name(_)));
        assert_eq!(found, names, "{marked}");
    }
    let (document, cursor) = at_cursor("pog", "int a; { char a; print(a¦); }");
    let offer = &document.completions(cursor)[0];
    assert_eq!((offer.code.as_deref(), document.source().slice(offer.span)), (Some("char a"), "a"));
}

/// Stops typing a real program just before a name, or after its first letter. The rest of the
/// line is missing, or the rest of the file.
#[test]
fn completion_offers_the_name_that_comes_next() {
    let mut missed = Vec::new();
    for case in harness::corpus::showpieces().iter().filter(|case| !case.name().contains("kernels"))
    {
        let source = Source::decode("", &case.job().file).unwrap();
        let extension = case.language.extension();
        let analysis = Compiler::new().analyse(&source, case.language);
        for used in analysis.references.iter().step_by(5) {
            let symbol = &analysis.definitions[used.definition];
            let above = &source.text()[..used.span.start as usize];
            let line_end = source.line_around(used.span.start).end as usize;
            let first = &symbol.name[..1];
            for below in [&source.text()[line_end..], ""] {
                let is_definition_cut_off = below.is_empty() && symbol.span >= used.span;
                if is_definition_cut_off {
                    continue;
                }
                for typed in ["", first] {
                    let marked = format!("{above}{typed}¦{below}");
                    let names =
                        offered(extension, &marked, |kind| matches!(kind, CompletionKind::Name(_)));
                    if !names.split(' ').any(|name| name == symbol.name) {
                        let line = above.lines().last().unwrap();
                        missed.push(format!(
                            "{}: {} in {line}{typed}¦ {}",
                            case.name(),
                            symbol.name,
                            below.len()
                        ));
                    }
                }
            }
        }
    }
    assert!(missed.is_empty(), "{} {missed:#?}", missed.len());
}

#[test]
fn completion_knows_where_it_is() {
    for marked in ["int a; // ¦", "int a; print(\"a¦\");", "int a; int b¦", "int a = 1¦"] {
        assert_eq!(offered("pog", marked, |_| true), "", "{marked}");
    }
    assert_eq!(offered("pog", "let v = [1]; print(v.¦);", |_| true), "len");
    let is_statement = |kind: &CompletionKind| matches!(kind, CompletionKind::Statement(_));
    assert!(offered("pog", "int a; wh¦", is_statement).contains("while"));
    assert_eq!(offered("pog", "int a = t¦", is_statement), "");
    assert!(offered("pog", "int a = t¦", |_| true).contains(" true "));
}

#[test]
fn a_signature_follows_the_argument_being_typed() {
    let functions = "fn f(int a, int[] b) {} fn g(char c) -> int {}\n";
    for (extension, call, parameter) in [
        ("pog", "f(¦", Some("int a")),
        ("pog", "f(g(','), ¦);", Some("int[] b")),
        ("pog", "f(1, [2, (3¦", Some("int[] b")),
        ("pog", "f(g(¦), 2);", Some("char c")),
        ("pog", "f(1, [2]) ¦", None),
        ("pog", "f(1; ¦", None),
        ("pog", "fn h(¦) {}", None),
        ("cgv", "do_it_again_until(k, 1, 9, ¦", Some("1")),
    ] {
        let before = if extension == "pog" { functions } else { "" };
        let (document, cursor) = at_cursor(extension, &format!("{before}{call}"));
        let found = document
            .signature(cursor)
            .map(|it| it.code[it.parameters[it.active].clone()].to_owned());
        assert_eq!(found.as_deref(), parameter, "{call}");
    }
}

#[test]
fn a_fix_says_what_it_does_and_does_it() {
    for (extension, marked, title, mended) in [
        (
            "pog",
            "int total;\nprint(tot¦l);",
            "Change `totl` to `total`",
            "int total;\nprint(total);",
        ),
        ("pog", "¦print(1)\n", "Insert `;`", "print(1);\n"),
        ("nome", "int ¦a; a = 1;", "`#", "int #a; #a = 1;"),
        ("pog", "print(¦“oi”);", "Fix: ", "print(\"oi\");"),
    ] {
        let (document, cursor) = at_cursor(extension, marked);
        let fix = &document.fixes(Span::new(cursor, cursor))[0];
        assert!(fix.title.get(Locale::English).contains(title), "{:?}", fix.title);
        assert_eq!(edited(document.source(), &fix.edits), mended);
    }
    assert!(at_cursor("pog", "int total;\nprint(totl);").0.fixes(Span::new(0, 3)).is_empty());
}

#[test]
fn hints_show_what_each_language_does_by_itself() {
    for (extension, shown) in [
        ("pog", "let v‹: uint[]› = [1u]; int n; for i‹: int› in 0..2 {}"),
        ("cgv", "int n real x = ‹(›n + 1‹) → real› x = x * (n - 'a'‹ → int›)‹ → real›"),
        ("cgv", "int n do_it_again_until(n, 0, 1, 1) { do_it_again_until(i‹: int›, 0, 1, 1) {} }"),
        (
            "val",
            "function init(): void { var v: int[]; print(\"\" + ‹(›v[0]‹ → float› / 2.0‹) → string›); }",
        ),
        ("ng", "fn i32 main() { for (i32 i : 0, 2) { f64 x = i as f64; } }"),
        ("nome", "for (int #i = 0; #i < 2; #i = #i + 1) {}"),
    ] {
        let (document, _) =
            at_cursor(extension, &shown.split(['‹', '›']).step_by(2).collect::<String>());
        let insertions = document.hints(EVERYWHERE).into_iter().map(|hint| Edit {
            span: Span::new(hint.offset, hint.offset),
            text: format!("‹{}›", hint.label),
        });
        assert_eq!(edited(document.source(), &insertions.collect::<Vec<_>>()), shown);
    }
}

#[test]
fn colours_know_the_names() {
    let described = |extension, text| {
        let (document, _) = at_cursor(extension, text);
        let parts =
            document.colours().into_iter().filter(|part| part.class.name() != "punctuation");
        let parts = parts.map(|part| {
            let class = part.symbol.map_or(part.class.name().into(), |kind| format!("{kind:?}"));
            let mark = if part.is_definition { "!" } else { "" };
            format!("{}={class}{mark}", document.source().slice(part.span))
        });
        parts.collect::<Vec<_>>().join(" ")
    };
    assert_eq!(
        described("pog", "fn f(int p) { f(p); } /* a\nb */"),
        "fn=keyword f=Function! int=type p=Parameter! f=Function p=Parameter /* a=comment b */=comment"
    );
    assert_eq!(
        described("nome", "bool #a; printf(\"#a\"); not"),
        "bool=type #a=Variable! printf=keyword \"=string #a=Variable \"=string not=keyword"
    );
}

#[test]
fn folds_keep_headers_and_closing_braces_in_sight() {
    let folds = |extension, text| {
        let folds = at_cursor(extension, text).0.folds().into_iter();
        folds.map(|fold| (fold.first_line, fold.last_line, fold.is_comment)).collect::<Vec<_>>()
    };
    assert_eq!(
        folds("pog", "// a\n// b\nif true {\nint a;\n} else {\n{\nint b;\n}\n}\nif true { }"),
        [(1, 2, true), (3, 4, false), (5, 8, false), (6, 7, false)]
    );
    assert_eq!(folds("cgv", "doif(1)\n{\nint a\n}"), [(1, 3, false)]);
    assert_eq!(folds("nome", "switch (#a) {\ncase 1:\nint #b;\n}"), [(1, 3, false), (2, 3, false)]);
}
