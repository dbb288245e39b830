//! A playground with another compiler than polyc's own.

use polyc::Compiler;
use polyc::languages::Nome;
use polyc_playground::Playground;
use serde_json::json;

use crate::{about, ask};

#[test]
fn the_catalogue_has_the_added_language_with_its_examples_and_its_blocks() {
    let catalogue = ask(&mut portugol_playground::playground(), json!({ "kind": "catalogue" }));
    assert_eq!(catalogue["firstLanguage"], "portugol");
    let portugol = catalogue["languages"].as_array().unwrap().last().unwrap();
    assert_eq!(portugol["starter"], include_str!("../../portugol/programs/ola.alg"));
    assert_eq!(portugol["blocks"]["headings"], json!(["var", "inicio"]));
    for list in ["openers", "closers"] {
        assert!(portugol["blocks"][list].as_array().unwrap().contains(&json!("senao")));
    }
    assert_eq!(catalogue["examples"].as_array().unwrap().last().unwrap()["name"], "fatorial.alg");
}

#[test]
fn its_programs_are_checked_run_and_compiled() {
    let playground = &mut portugol_playground::playground();
    let text = include_str!("../../portugol/programs/fatorial.alg");
    assert_eq!(ask(playground, about("check", "portugol", text))["problems"], json!([]));
    assert_eq!(ask(playground, about("format", "portugol", text)), json!([]));
    let start = about("start", "portugol", text);
    assert!(playground.module_for(start.to_string().as_bytes()).starts_with(b"\0asm"));
    assert_eq!(ask(playground, start)["state"], "waiting");
    let last = ask(playground, json!({ "kind": "resume", "typed": "5\n" }));
    assert_eq!(last["output"], "5! = 120\n");

    let decode = json!({ "kind": "decode", "name": "a.ALG.txt", "bytes": [] });
    assert_eq!(ask(playground, decode)["language"], "portugol");
}

#[test]
fn a_compiler_with_one_language_offers_no_other() {
    let playground = &mut Playground::new(Compiler::empty().with_writer(&Nome));
    let catalogue = ask(playground, json!({ "kind": "catalogue" }));
    assert_eq!(catalogue["languages"].as_array().unwrap().len(), 1);
    assert_eq!(catalogue["hasMatrix"], false);
    assert!(ask(playground, about("check", "poglang", "print(1);")).is_null());
    let translations = ask(playground, about("translations", "nome", "printf(1);"));
    assert_eq!(translations["files"].as_array().unwrap().len(), 1);
}
