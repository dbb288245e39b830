//! The language server, through its streams.

use std::io::Cursor;

use harness::lsp::{framed, next_body};
use harness::mutation::Fuzzer;
use polyc::Compiler;
use polyc::languages::BUILT_IN;
use polyc_lsp::Server;
use serde_json::{Value, json};

const URI: &str = "file:///aula%201/prog";

/// The status, and all that the server says.
fn serve(input: impl Into<Vec<u8>>) -> (u8, Vec<Value>) {
    let mut output = Vec::new();
    let status =
        Server::new(Compiler::new()).serve(Cursor::new(input.into()), &mut output).unwrap();
    let mut output = &output[..];
    let bodies = std::iter::from_fn(|| next_body(&mut output).unwrap());
    (status, bodies.map(|body| serde_json::from_slice(&body).unwrap()).collect())
}

fn request(method: &str, params: Value) -> String {
    framed(json!({ "jsonrpc": "2.0", "id": 1, "method": method, "params": params }))
}

fn notification(method: &str, params: Value) -> String {
    framed(
        json!({ "jsonrpc": "2.0", "method": format!("textDocument/{method}"), "params": params }),
    )
}

fn open(uri: &str, language: &str, text: &str) -> String {
    let document = json!({ "uri": uri, "languageId": language, "version": 1, "text": text });
    notification("didOpen", json!({ "textDocument": document }))
}

fn change(version: u32, changes: Value) -> String {
    let document = json!({ "uri": URI, "version": version });
    notification("didChange", json!({ "textDocument": document, "contentChanges": changes }))
}

fn range([line, character, end_line, end]: [usize; 4]) -> Value {
    json!({ "start": { "line": line, "character": character }, "end": { "line": end_line, "character": end } })
}

/// A request with every parameter that any needs.
fn ask(method: &str, line: usize, character: usize) -> String {
    let params = json!({
        "textDocument": { "uri": URI },
        "position": { "line": line, "character": character },
        "range": range([line, character, line + 99, 0]),
        "context": { "includeDeclaration": true },
        "newName": "soma",
    });
    request(&format!("textDocument/{method}"), params)
}

/// What follows the answer to `initialize`.
fn session(initialise: Value, messages: &[String]) -> Vec<Value> {
    serve(request("initialize", initialise) + &messages.concat()).1.split_off(1)
}

fn answer(capabilities: Value, language: &str, text: &str, question: String) -> Value {
    let initialise = json!({ "capabilities": { "textDocument": capabilities } });
    session(initialise, &[open(URI, language, text), question])[1]["result"].take()
}

#[test]
fn it_lives_from_initialize_to_exit() {
    let [initialise, shutdown] =
        ["initialize", "shutdown"].map(|method| request(method, json!({})));
    let exit = framed(json!({ "method": "exit" }));
    let (status, said) = serve(
        [&*shutdown, &initialise, &initialise, &shutdown, &shutdown, &exit, &shutdown].concat(),
    );
    let codes: Value = said.iter().map(|message| message["error"]["code"].clone()).collect();
    assert_eq!((status, codes), (0, json!([-32002, null, -32600, null, -32600])));
    assert_eq!(said[1]["result"]["capabilities"]["positionEncoding"], "utf-16");
    assert_eq!([serve(initialise + &exit).0, serve("").0], [1, 1]);
}

#[test]
fn a_malformed_message_gets_an_error_and_the_server_goes_on() {
    for (malformed, code) in [
        (framed("{oops"), -32700),
        (framed(""), -32700),
        (framed("[".repeat(100_000)), -32700),
        ("Content-Type: text\r\n\r\n{}".into(), -32700),
        ("Content-Length: -1\r\n\r\n{}".into(), -32700),
        ("Content-Length: 99999999999999\r\n\r\n{}".into(), -32700),
        ("Content-Length: 3\r\n\r\n{\"id\":1}".into(), -32700),
        (framed("[1]"), -32600),
        (framed(r#"{"id":7}"#), -32600),
        (framed(r#"{"id":{},"method":"shutdown"}"#), -32600),
        (request("workspace/symbol", json!({})), -32601),
        (request("textDocument/hover", json!(5)), -32602),
        (
            request(
                "textDocument/hover",
                json!({ "textDocument": { "uri": URI }, "position": { "line": -1 } }),
            ),
            -32602,
        ),
        (
            request(
                "textDocument/hover",
                json!({ "textDocument": { "uri": "file:///closed.pog" } }),
            ),
            -32602,
        ),
    ] {
        let said = session(
            json!({}),
            &[open(URI, "poglang", "int n;"), malformed.clone(), ask("hover", 0, 4)],
        );
        assert_eq!((said.len(), &said[1]["error"]["code"]), (3, &json!(code)), "{malformed}");
        assert!(said[2]["result"]["contents"]["value"].as_str().unwrap().starts_with("int n"));
    }
}

#[test]
fn a_fault_in_a_notification_is_told_too() {
    let said = session(
        json!({}),
        &[
            change(2, json!([{ "text": "" }])),
            open(URI, "plaintext", ""),
            ask("hover", 0, 0),
            open("file:///A.POG", "plaintext", "int n;"),
            framed(json!({ "method": "$/cancelRequest" })),
        ],
    );
    let methods: Value = said.iter().map(|message| message["method"].clone()).collect();
    assert_eq!(
        methods,
        json!(["window/logMessage", "window/showMessage", null, "textDocument/publishDiagnostics"])
    );
    assert!(said[2]["error"]["message"].as_str().unwrap().contains("cannot tell the language"));
}

#[test]
fn diagnostics_follow_the_text_in_the_client_s_language() {
    let said = session(
        json!({ "locale": "pt-br" }),
        &[
            open(URI, "poglang", "int total;\r\nprint(totl);"),
            ask("codeAction", 1, 0),
            change(
                2,
                json!([{ "range": range([1, 9, 1, 9]), "text": "a" }, { "range": range([1, 12, 1, 13]), "text": "" }]),
            ),
            ask("foldingRange", 0, 0),
            change(3, json!([{ "text": "int n;\nwhile n < 1 { print(n); }" }])),
            notification("didSave", json!({})),
            notification("didClose", json!({ "textDocument": { "uri": URI } })),
        ],
    );
    let published = said.iter().filter(|message| message["id"].is_null()).map(|message| {
        let (version, first) =
            (&message["params"]["version"], &message["params"]["diagnostics"][0]);
        json!([version, first["severity"], first["code"].as_str().map(|code| &code[..1])])
    });
    assert_eq!(
        published.collect::<Value>(),
        json!([[1, 1, "E"], [2, 2, "W"], [3, 3, "A"], [null, null, null]])
    );
    let fix = &said[1]["result"][0];
    assert!(fix["diagnostics"][0]["message"].as_str().unwrap().contains("`total`?"));
    assert_eq!(fix["title"], "Trocar `totl` por `total`");
    assert_eq!(
        fix["edit"]["changes"][URI],
        json!([{ "range": range([1, 6, 1, 10]), "newText": "total" }])
    );
}

#[test]
fn positions_are_in_the_encoding_that_was_agreed() {
    type Count = fn(&str) -> usize;
    let units: [(&str, Count); 3] = [
        ("utf-8", str::len),
        ("utf-16", |text| text.encode_utf16().count()),
        ("utf-32", |text| text.chars().count()),
    ];
    let before = ["\u{FEFF}print(\"é🙂\"); int ", "print(\"🙂ç\"); print("];
    for (encoding, count) in units {
        let [first, second] = before.map(count);
        let said = session(
            json!({ "capabilities": { "general": { "positionEncodings": ["utf-7", encoding] } } }),
            &[
                open(URI, "poglang", &format!("{}n;\r\n\r{}n);", before[0], before[1])),
                ask("rename", 0, first),
                ask("references", 2, second),
                ask("semanticTokens/full", 0, 0),
            ],
        );
        let places = json!([range([0, first, 0, first + 1]), range([2, second, 2, second + 1])]);
        for found in [&said[1]["result"]["changes"][URI], &said[2]["result"]] {
            assert_eq!(
                found.as_array().unwrap().iter().map(|it| it["range"].clone()).collect::<Value>(),
                places
            );
        }
        let tokens = [count("\u{FEFF}"), 5, 0, 0, 0, 6, count("\"é🙂\""), 6].map(Value::from);
        assert_eq!(said[3]["result"]["data"].as_array().unwrap()[1..9], tokens);
    }
}

#[test]
fn answers_have_the_forms_that_the_client_takes() {
    let text = "// ![x](y)\nfn f(int a) {}\nf(";
    let able = json!({
        "hover": { "contentFormat": ["markdown"] },
        "completion": { "completionItem": { "snippetSupport": true } },
        "signatureHelp": { "signatureInformation": { "parameterInformation": { "labelOffsetSupport": true } } },
        "documentSymbol": { "hierarchicalDocumentSymbolSupport": true },
    });
    let both = |method, line, character, path| {
        let found =
            |can: &Value| answer(can.clone(), "poglang", text, ask(method, line, character));
        json!([&able, &json!([])].map(|can| found(can).pointer(path).cloned()))
    };
    assert_eq!(
        both("hover", 1, 3, "/contents/value"),
        json!([
            "```poglang\nfn f(int a)\n```\n\n\\!\\[x\\]\\(y\\)\n\nA function, from line 2.",
            "fn f(int a)\n\n![x](y)\n\nA function, from line 2.",
        ])
    );
    assert_eq!(
        both("signatureHelp", 2, 2, "/signatures/0/parameters/0/label"),
        json!([[5, 10], "int a"])
    );
    assert_eq!(both("documentSymbol", 0, 0, "/0/children/0/name"), json!(["a", null]));
    assert_eq!(both("documentSymbol", 0, 0, "/1/containerName"), json!([null, "f"]));
    assert_eq!(
        both("completion", 2, 0, "/2/textEdit/newText"),
        json!(["fn main() {\n\t${1}\n}", "fn main() {\n\t\n}"])
    );

    let snippet = |language, label: &str| {
        let offers = answer(able.clone(), language, "", ask("completion", 0, 0));
        offers.as_array().unwrap().iter().find(|offer| offer["label"] == label).unwrap()["textEdit"]
            ["newText"]
            .clone()
    };
    assert_eq!(
        snippet("nome", "for"),
        "for (int #${1:i} = ${2:0}; #${1:i} < ${3:#n}; #${1:i} = #${1:i} + 1) {\n\t${4}\n}"
    );
    assert_eq!(
        snippet("cgvlang", "doif maybe_not"),
        "doif(${1:n > 0})\n{\n\t${2}\n}\nmaybe_not\n{\n\t${3}\n}"
    );
    assert_eq!(snippet("neo-gorm", "printf"), r#"printf("${1:%d}\\n", ${2:n});"#);
}

#[test]
fn formatting_keeps_the_line_ends_and_leaves_a_broken_text() {
    let edits = |text| answer(json!({}), "poglang", text, ask("formatting", 0, 0));
    assert_eq!(
        edits("int a; int b;\r\n"),
        json!([{ "range": range([0, 6, 0, 7]), "newText": "\r\n" }])
    );
    assert_eq!(edits("int a  = ;"), Value::Null);
    assert_eq!(edits(&"f();".repeat(3000))[0]["newText"], "f();\n".repeat(3000));
}

#[test]
fn every_request_is_answered_on_mutated_programs() {
    let methods = "hover completion signatureHelp definition references documentHighlight documentSymbol \
        prepareRename rename codeAction formatting semanticTokens/full foldingRange inlayHint";
    for &language in BUILT_IN {
        let fuzzer = Fuzzer::new(language);
        for seed in 0..20 {
            let text = String::from_utf8_lossy(&fuzzer.input(seed)).into_owned();
            let questions =
                methods.split(' ').map(|method| ask(method, seed as usize, seed as usize % 12));
            let messages: Vec<_> =
                [open(URI, language.name(), &text)].into_iter().chain(questions).collect();
            let said = session(json!({}), &messages);
            let is_answered =
                |it: &&Value| it.get("result").is_some() || it["error"]["code"] == -32803;
            assert_eq!(said.iter().filter(is_answered).count(), 14, "{text}");
        }
    }
}
