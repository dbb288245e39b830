//! Large and deep programs, on a thread with an ordinary stack.

use polyc::frontend::{MAX_BLOCK_NESTING, MAX_EXPRESSION_NESTING};
use polyc::{Locale, Source};

use crate::support::{ALL, CGVLANG, Lang, NEO_GORM, NOME, POGLANG, VALCODE, render};

fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(2 << 20).spawn(test).unwrap().join().unwrap();
}

/// A program that sets the variable `n`, which starts at 1, with `statements`, and prints it.
fn with_n(lang: Lang, statements: &str) -> String {
    match lang {
        VALCODE => format!("var n: int = 1; {statements} print(\"%d\", n);"),
        NEO_GORM => format!("i32 n = 1; {statements} printf(\"%d\", n);"),
        POGLANG => format!("int n = 1; {statements} print(n);"),
        CGVLANG => {
            format!("int n = 1 {} put(n)", statements.replace(';', "").replace("if", "doif"))
        }
        _ => format!("int #n = 1; {} printf(#n);", statements.replace('n', "#n")),
    }
}

#[track_caller]
fn gives(lang: Lang, statements: &str, n: &str) {
    let text = with_n(lang, statements);
    assert_eq!(lang.run(&text, "").stdout.trim_end(), n, "{lang:?}");
    assert!(lang.language().syntax_tree(&lang.source(&text)).contains("Literal"));
}

#[track_caller]
fn is_too_deep(lang: Lang, text: &str) {
    let found = lang.lower(text).diagnostics;
    let shown = render(&found, &lang.source(text), Locale::English);
    assert!(found.len() == 1 && shown.contains("E108") && shown.len() < 2000, "{lang:?}: {shown}");
}

fn nest(before: &str, inside: &str, after: &str, depth: u32) -> String {
    before.repeat(depth as usize) + inside + &after.repeat(depth as usize)
}

#[test]
fn long_chains_are_not_nesting() {
    on_small_stack(|| {
        for lang in ALL {
            gives(lang, &format!("n = n{};", " + n".repeat(9_999)), "10000");
            gives(lang, &format!("n = 1{};", " + 1".repeat(9_999)), "10000");
            if lang != CGVLANG {
                let arms: String =
                    (2..2001).rev().map(|k| format!("if (n == {k}) {{ n = 0; }} else ")).collect();
                gives(lang, &format!("{arms} if (n == 1) {{ n = 7; }}"), "7");
            }
        }
        let elements = "1, ".repeat(99_999) + "2";
        gives(POGLANG, &format!("let v = [{elements}]; n = v[v.len() - 1];"), "2");
        gives(VALCODE, &format!("var v: int[] = [{elements}]; n = v[99999];"), "2");
        gives(POGLANG, &format!("if n == 1{} {{ n = 3; }}", " && n > 0".repeat(10_000)), "3");
        VALCODE.prints(
            &format!("print(\"\"{});", " + 1".repeat(10_000)),
            &("1".repeat(10_000) + "\n"),
        );
    });
}

#[test]
fn nesting_up_to_the_limits_compiles() {
    on_small_stack(|| {
        let deepest = format!("n = {};", nest("(n + ", "1", ")", MAX_EXPRESSION_NESTING - 1));
        for lang in ALL {
            gives(lang, &nest("if (n > 0) { ", &deepest, "}", MAX_BLOCK_NESTING - 1), "1000");
        }
        gives(VALCODE, &format!("n = {};", nest("ung ", "n", "", MAX_EXPRESSION_NESTING)), "1");
        gives(NEO_GORM, &nest("n = ", "5;", "", MAX_EXPRESSION_NESTING), "5");
        gives(POGLANG, &format!("n = {};", nest("[1 * 1 + ", "n", "][0]", 400)), "401");
        gives(CGVLANG, &format!("n = {}", nest("n ** ", "2", "", 900)), "1");
        let logic = nest("f(false) || f(true) && (", "true", ")", 490);
        gives(
            POGLANG,
            &format!("fn f(bool b) -> bool {{ return b; }} if {logic} {{ n = 2; }}"),
            "2",
        );
    });
}

#[test]
fn nesting_past_the_limits_is_one_short_error() {
    on_small_stack(|| {
        const DEPTH: u32 = 20_000;
        for lang in ALL {
            is_too_deep(lang, &with_n(lang, &nest("if (n > 0) { ", "", "}", DEPTH)));
            is_too_deep(lang, &with_n(lang, &format!("n = {};", nest("(", "1", ")", DEPTH))));
            is_too_deep(lang, &with_n(lang, &format!("n = {};", nest("(", "", "", DEPTH))));
        }
        is_too_deep(NOME, &format!("printf({});", nest("not ", "true", "", DEPTH)));
        is_too_deep(CGVLANG, &nest("2 ** ", "2", "", DEPTH));
        is_too_deep(NEO_GORM, &format!("i32 n; {};", nest("n = ", "1", "", DEPTH)));
        is_too_deep(NEO_GORM, &format!("{};", nest("", "1", " as i32", DEPTH)));
        is_too_deep(POGLANG, &format!("let v = {};", nest("[", "1", "]", DEPTH)));
        is_too_deep(POGLANG, &format!("print({});", nest("true || true && (", "true", ")", 900)));
    });
}

#[test]
fn a_source_over_64_mb_is_refused_unread() {
    let source = Source::new("big.pog", "(".repeat((64 << 20) + 1));
    let lowered = POGLANG.language().lower(&source, polyc::frontend::Entry::Required);
    assert_eq!(crate::support::codes(&lowered.diagnostics), "E010");
}

/// An error at the end would be reported too if the whole source were scanned.
#[test]
fn a_huge_source_is_refused_at_its_first_syntax_error() {
    const SIZE: usize = 5 << 20;
    for lang in ALL {
        for (start, deeper) in [("n = ", "("), ("", "if (n > 0) {")] {
            let deepest = deeper.repeat(SIZE / deeper.len());
            is_too_deep(lang, &with_n(lang, &format!("{start}{deepest} @")));
        }
    }
    POGLANG.rejects(&[(&("(".repeat(SIZE) + "@"), "E101")]);
}

#[test]
fn a_huge_source_is_not_refused_for_where_it_was_cut() {
    let statement = "if n > 0 { while n < 0 { print(\"a b\"); } } else { n = (n + [1, 2][0]); }\n";
    let lines = statement.repeat(300);
    let comment = format!("//{}", "-".repeat(5 << 20));
    for shift in (0..statement.len()).step_by(13) {
        let text = format!("fn main() {{ int n;{}{lines}}}{comment}", " ".repeat(shift));
        assert!(POGLANG.reports(&text, ""));
    }
}
