//! The requests that the page makes, with no browser.

mod examples;
mod explanations;
mod sixth_language;

use polyc_playground::Playground;
use serde_json::{Value, json};

fn ask(playground: &mut Playground, request: Value) -> Value {
    serde_json::from_str(&playground.answer(request.to_string().as_bytes())).unwrap()
}

fn about(kind: &str, language: &str, text: &str) -> Value {
    json!({ "kind": kind, "file": { "name": "a", "language": language, "text": text } })
}

#[test]
fn cases_are_marked_and_recorded() {
    let ask_about = |kind: &str, text: &str, tolerance: Option<f64>| {
        let cases = json!([{ "input": "2", "answer": "6.001" }, { "input": "0", "answer": "" }]);
        let exercise = json!({ "cases": cases, "ignoresPrompts": true, "tolerance": tolerance });
        let subject = about("", "nome", text);
        let request = json!({ "kind": kind, "subject": subject, "exercise": exercise });
        ask(&mut Playground::default(), request)
    };
    let dividing = "printf(\"n? \"); int #n = read();\nprintf(12 / #n);";
    let marks = ask_about("cases", dividing, None);
    assert_eq!(marks[0]["verdict"], "wrong-answer");
    assert_eq!(marks[0]["failure"]["printedBy"][1], "printf(12 / #n);");
    assert_eq!(marks[1]["label"], "run-time-error R002");
    assert_eq!(ask_about("cases", dividing, Some(0.01))[0]["verdict"], "accepted");
    assert_eq!(ask_about("cases", "printf(", None)[1]["verdict"], "rejected");

    assert!(ask_about("record", dividing, None)["refusal"].as_str().unwrap().contains("R002"));
    assert_eq!(
        ask_about("record", &dividing.replace('/', "+"), None)["answers"],
        json!(["14", "12"])
    );
}

#[test]
fn a_run_waits_for_input_and_goes_on() {
    let playground = &mut Playground::default();
    let first = ask(
        playground,
        about("start", "nome", "printf(\"n? \"); int #n = read(); printf(6 / #n); #n = read();"),
    );
    assert_eq!((&first["state"], &first["output"]), (&json!("waiting"), &json!("n? ")));
    assert_eq!(ask(playground, json!({ "kind": "resume", "typed": " \n" }))["state"], "waiting");
    assert_eq!(ask(playground, json!({ "kind": "resume", "typed": "2\n" }))["output"], "3");
    let last = ask(playground, json!({ "kind": "resume", "endsInput": true }));
    assert_eq!((&last["code"], &last["printed"]), (&json!("R004"), &json!(4)));
}

#[test]
fn a_compiled_runs_report_gives_the_failure_that_the_interpreter_does() {
    let text = "print(\"é\"); fn f(int i) { int[2] v; print(v[i]); }\nf(2);";
    for locale in ["en", "pt-BR"] {
        let mut request = about("start", "poglang", text);
        request["locale"] = locale.into();
        let interpreted = ask(&mut Playground::default(), request.clone());
        // The accent before it takes two bytes.
        let span = ["from", "to"].map(|end| interpreted["place"][end].as_u64().unwrap() + 1);
        request["kind"] = "failure".into();
        request["report"] = interpreted["report"].clone();
        request["span"] = json!(span);
        request["calls"] = "2 1 f\n".into();
        let compiled = ask(&mut Playground::default(), request);
        assert_eq!(compiled["code"], "R001");
        assert_eq!(compiled["calls"], json!([{ "function": "f", "line": 2, "times": 1 }]));
        for field in ["state", "report", "message", "place", "calls"] {
            assert_eq!(compiled[field], interpreted[field]);
        }
    }
}

#[test]
fn only_a_valid_program_has_a_module() {
    let module = |text| Playground::module(about("load", "poglang", text).to_string().as_bytes());
    assert!(module("print(1);").starts_with(b"\0asm"));
    assert!(module("print(1 +);").is_empty() && Playground::module(b"{").is_empty());
}

#[test]
fn an_endless_flood_comes_in_bounded_slices() {
    let playground = &mut Playground::default();
    let flood = format!("while true {{ print(\"{}\"); }}", "é".repeat(50));
    let first = ask(playground, about("start", "poglang", &flood));
    for slice in [first, ask(playground, json!({ "kind": "resume" }))] {
        assert_eq!((&slice["state"], &slice["isCut"]), (&json!("running"), &json!(true)));
        assert_eq!(slice["output"].as_str().unwrap().len(), 200_000);
    }
}

#[test]
fn places_count_as_a_browser_does() {
    let text = "print(\"é😀\"); let total = 1; print(totl);";
    let units = |part: &str| text[..text.find(part).unwrap()].encode_utf16().count();
    let playground = &mut Playground::default();
    let problem = &ask(playground, about("check", "poglang", text))["problems"][0];
    assert_eq!(
        problem["fixes"][0]["changes"],
        json!([{ "from": units("totl"), "to": units("totl") + 4, "insert": "total" }])
    );

    let mut request = about("hover", "poglang", text);
    request["offset"] = units("total").into();
    assert_eq!(ask(playground, request)["from"], units("total"));
}

#[test]
fn a_file_comes_with_its_language_and_its_format() {
    let decode = |name: &str, bytes: &[u8]| {
        ask(&mut Playground::default(), json!({ "kind": "decode", "name": name, "bytes": bytes }))
    };
    let format =
        json!({ "encoding": "windows-1252", "hasByteOrderMark": false, "lineEnd": "\r\n" });
    assert_eq!(
        decode("A.POG", b"print(\"ol\xe1\");\r\n"),
        json!({ "text": "print(\"olá\");\n", "language": "poglang", "format": format })
    );
    assert_eq!(
        decode("a.pog", b"\xfe\xff\0\r\0\n\0\r\0\n\0\n")["format"],
        json!({ "encoding": "utf-16be", "hasByteOrderMark": true, "lineEnd": "\r\n" })
    );
    assert_eq!(decode("a.pog", b"print(1);")["format"]["lineEnd"], "\n");
    assert_eq!(decode("nota.val.TXT", b"unfinished")["language"], "valcode");
    assert_eq!(decode("nota.txt", b"int #n = 1; printf(#n);")["language"], "nome");
    assert_eq!(decode("nota.txt", b"unfinished")["language"], Value::Null);
}

#[test]
fn a_text_in_another_language_is_named_as_such_with_no_word_of_an_option() {
    let playground = &mut Playground::default();
    let text = "int #n = 1; printf(#n);";
    let checked = ask(playground, about("check", "valcode", text));
    assert_eq!(checked["problems"][0]["validIn"], "nome");
    for answer in [checked, ask(playground, about("start", "valcode", text))] {
        assert!(!answer.to_string().contains("--lang"), "{answer}");
    }
}

#[test]
fn a_view_of_a_wrong_program_has_its_errors_and_nonsense_gets_null() {
    let playground = &mut Playground::default();
    for kind in ["steps", "desk", "compiled", "translations"] {
        assert!(
            ask(playground, about(kind, "poglang", "print(1 +);"))["rejected"]
                .as_str()
                .unwrap()
                .contains("E101")
        );
        assert!(ask(playground, about(kind, "poglang", "print(1);"))["rejected"].is_null());
    }
    for request in
        [&b"{"[..], b"[]", br#"{"kind":"resume"}"#, br#"{"kind":"check","file":{"language":"c"}}"#]
    {
        assert_eq!(playground.answer(request), "null");
    }
}

#[test]
fn a_translations_invented_names_follow_the_locale() {
    let program = "let n = 0; do { n = n + 1; } while n < 3;";
    for (locale, name) in [("en", "#again"), ("pt-BR", "#repetir")] {
        let mut request = about("translations", "poglang", program);
        request["locale"] = locale.into();
        assert!(ask(&mut Playground::default(), request).to_string().contains(name), "{locale}");
    }
}
