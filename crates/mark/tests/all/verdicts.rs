//! Which outputs are accepted, and what is shown of one that is not.

use polyc::Locale;
use polyc::languages::PogLang;
use polyc_mark::Verdict::{Accepted, Presentation, Rejected, RunTimeError, WrongAnswer};
use polyc_mark::{Case, Excerpt, Marked, Marker, Submission};

use crate::{mark, marker, program, submission};

fn printing(marker: &Marker, output: &str, answer: &str) -> Marked {
    let literal = output.replace('\n', "\\n").replace('\t', "\\t").replace('\r', "\\r");
    mark(marker, &program(&format!("printf(\"{literal}\");")), "", answer)
}

/// The lines, with the difference in brackets.
fn shown(excerpt: &Excerpt) -> Vec<String> {
    let lines = excerpt.lines.iter().map(|line| match &line.mark {
        Some(mark) => format!("{}[{mark}]{}", line.before, line.after),
        None => line.before.clone(),
    });
    lines.collect()
}

#[test]
fn white_space_alone_is_presentation() {
    for (output, answer, verdict) in [
        ("1 2\n", "1 2\n", Accepted),
        ("1\n2\n", "\u{FEFF}1\r\n2\r\n", Accepted),
        ("", "", Accepted),
        ("5\n", "5", Accepted),
        ("5", "5\n", Presentation),
        ("5\n\n", "5", Presentation),
        ("\n", "", Presentation),
        ("1  2 \n", "1 2\n", Presentation),
        ("1\n2\n", "1\t2\n", Presentation),
        ("5\r\n", "5\n", Presentation),
        ("Caso1:x=-3\n", "Caso 1: x = -3\n", Presentation),
        ("12\n", "1 2\n", WrongAnswer),
        ("3. 5\n", "3.5\n", WrongAnswer),
        ("sim\n", "SIM\n", WrongAnswer),
        ("nao\n", "não\n", WrongAnswer),
        ("1\n", "1\n2\n", WrongAnswer),
        ("1\n2\n", "1\n", WrongAnswer),
        ("", "1\n", WrongAnswer),
        ("2.50\n", "2.5\n", WrongAnswer),
    ] {
        assert_eq!(printing(&marker(), output, answer).verdict(), verdict, "{output:?} {answer:?}");
    }
}

#[test]
fn a_tolerance_is_for_floats_only() {
    let (absolute, relative) =
        (marker().with_tolerance(0.01), marker().with_relative_tolerance(0.01));
    for (marker, output, answer, verdict) in [
        (&absolute, "3.15\n", "3.14\n", Accepted),
        (&absolute, "3.151\n", "3.14\n", WrongAnswer),
        (&absolute, "R$2.499kg\n", "R$2.5kg\n", Accepted),
        (&absolute, "-0.001\n", "0.00\n", Accepted),
        (&absolute, "-1.5\n", "1.5\n", WrongAnswer),
        (&absolute, "3.000\n", "3\n", Accepted),
        (&absolute, "1e2\n", "100.0\n", Accepted),
        (&absolute, "1.001  2\n", "1.0 2\n", Presentation),
        (&absolute, "NaN\n", "1.0\n", WrongAnswer),
        (&absolute, "1.0\n", "1e999\n", WrongAnswer),
        (&absolute, "1505.0\n", "1500.0\n", WrongAnswer),
        (&relative, "1505.0\n", "1500.0\n", Accepted),
        (&relative, "1505\n", "1500\n", WrongAnswer),
    ] {
        assert_eq!(printing(marker, output, answer).verdict(), verdict, "{output:?} {answer:?}");
    }
}

#[test]
fn an_exit_status_is_noted_and_not_judged() {
    let marked = mark(&marker(), &program("printf(\"1\"); if (true) { return 70; }"), "", "1");
    assert_eq!((marked.verdict(), marked.cases[0].status), (Accepted, Some(70)));
}

#[test]
fn a_run_time_error_fails_a_right_output() {
    let marked = mark(&marker(), &program("i32 n; printf(\"1\");\nread(n);"), " \n", "1");
    assert_eq!(marked.verdict(), RunTimeError);
    let fault = marked.first_failure.unwrap().fault.unwrap();
    assert_eq!((fault.code.unwrap().as_str(), fault.line), ("R004", Some(3)));
}

#[test]
fn what_is_no_program_is_rejected_in_every_case() {
    let huge = vec![b' '; Submission::MAX_BYTES + 1];
    for (submission, code) in [
        (submission("a.pog", "print(x);"), "E201"),
        (Submission::decode("a.pog", b"\x7fELF\0\0\0", &PogLang), "E804"),
        (Submission::decode("a.pog", &huge, &PogLang), "E804"),
    ] {
        let Ok(marked) =
            marker().mark(&submission, &[Case::new("a", "", ""), Case::new("b", "", "")]);
        assert_eq!(marked.cases.len(), 2);
        for result in marked.cases {
            assert_eq!((result.verdict, result.code.unwrap().as_str()), (Rejected, code));
        }
    }
}

#[test]
fn a_cases_file_may_be_in_any_encoding() {
    let utf16: Vec<_> = "\u{FEFF}ação\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in ["\u{FEFF}ação\r\n".as_bytes(), b"a\xE7\xE3o\r\n\x1A", &utf16] {
        assert_eq!(Case::decode(bytes).unwrap(), "ação\n");
    }
    assert_eq!(Case::decode(b"<p>1</p>\r\n").unwrap(), "<p>1</p>\n");
    assert!(Case::decode(b"\x7fELF\0\0\0").is_err());
}

#[test]
fn the_first_difference_is_marked_with_the_line_that_printed_it() {
    let body = r#"for (i32 i : 0, 9) {
        printf("%d", i);
        if (i == 5) {
            printf("\t");
        }
        printf("\n");
    }"#;
    let answer = "0\n1\n2\n3\n4\n5\n6\n7\n8\n9\n10\n";
    let detail = mark(&marker(), &program(body), "", &answer[..18]).first_failure.unwrap();
    assert_eq!(shown(&detail.expected), ["2↵", "3↵", "4↵", "5[↵]", "6↵", "7↵", "8↵"]);
    assert_eq!(shown(&detail.actual)[3], "5[→]↵");
    assert_eq!(detail.printed_by, Some((5, "printf(\"\\t\");".into())));

    // A wrong token matters more than the white space before it.
    let detail = mark(&marker(), &program(body), "", answer).first_failure.unwrap();
    assert_eq!(shown(&detail.actual), ["6↵", "7↵", "8↵", "[]"]);
    assert_eq!(
        detail.difference.as_ref().unwrap().get(Locale::English),
        "Output line 10, column 1: expected `9`, found the end of the output."
    );
    assert_eq!(detail.printed_by.unwrap().0, 7);
}

#[test]
fn invisible_characters_are_shown_and_a_long_line_is_cut() {
    let detail = printing(&marker(), "a b  c\u{A0}\u{200B} \n", "\x1b[31m").first_failure.unwrap();
    assert_eq!(shown(&detail.actual), ["[a] b··c<U+00A0><U+200B>·↵"]);
    assert_eq!(shown(&detail.expected), ["[<U+001B>][31m"]);

    let long = "é".repeat(500);
    let marked = printing(&marker(), &format!("{long}x{long}"), &format!("{long}y{long}"));
    let line = shown(&marked.first_failure.unwrap().actual).concat();
    assert!(line.starts_with("…é") && line.contains("é[x]é") && line.ends_with("é…"), "{line}");
    assert!(line.chars().count() < 70);
}
