//! The requests that the page makes, with no browser.

use polyc_playground::Playground;
use serde_json::{Value, json};

fn ask(playground: &mut Playground, request: Value) -> Value {
    serde_json::from_str(&playground.answer(request.to_string().as_bytes())).unwrap()
}

fn about(kind: &str, language: &str, text: &str) -> Value {
    json!({ "kind": kind, "file": { "name": "a", "language": language, "text": text } })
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
    assert_eq!((&last["code"], &last["status"]), (&json!("R004"), &json!(70)));
}

#[test]
fn an_endless_flood_comes_in_bounded_slices() {
    let playground = &mut Playground::default();
    let first = ask(playground, about("start", "poglang", "while true { print(\"ééééé\"); }"));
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
fn a_file_is_saved_in_the_encoding_that_it_was_opened_in() {
    let playground = &mut Playground::default();
    let opened = b"print(\"ol\xe1\");\r\n";
    let decoded = ask(playground, json!({ "kind": "decode", "name": "A.POG", "bytes": opened }));
    assert_eq!(decoded, json!({ "text": "print(\"olá\");\n", "language": "poglang" }));
    let mut saved =
        |text: &str| ask(playground, json!({ "kind": "encode", "bytes": opened, "text": text }));
    assert_eq!(saved("print(\"pé\");\n"), json!(b"print(\"p\xe9\");\r\n"));
    assert_eq!(saved("print(\"😀\");\n"), json!("print(\"😀\");\n".as_bytes()));
}

#[test]
fn every_example_is_offered_and_every_first_program_is_sound() {
    let playground = &mut Playground::default();
    for locale in ["en", "pt-BR"] {
        let catalogue = ask(playground, json!({ "kind": "catalogue", "locale": locale }));
        for language in catalogue["languages"].as_array().unwrap() {
            let [name, text] = ["name", "starter"].map(|field| language[field].as_str().unwrap());
            assert_eq!(
                ask(playground, about("check", name, text))["problems"],
                json!([]),
                "{name}"
            );
            let folder = format!("{}/../../langs/{name}/examples", env!("CARGO_MANIFEST_DIR"));
            for file in
                std::fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path())
            {
                let is_offered = catalogue["examples"]
                    .as_array()
                    .unwrap()
                    .iter()
                    .any(|example| file.ends_with(example["name"].as_str().unwrap()));
                assert_eq!(
                    is_offered,
                    file.extension().unwrap() == language["extension"].as_str().unwrap(),
                    "{file:?}"
                );
            }
        }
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
