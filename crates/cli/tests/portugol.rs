//! The Portugol example has every subcommand. `tests/tests/portugol/` tests the language itself.

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use serde_json::{Value, json};

/// Cargo tells a test where its binaries are, but not its examples.
static EXAMPLE: LazyLock<PathBuf> = LazyLock::new(|| {
    let built = Command::new(env!("CARGO"))
        .args(["build", "--workspace", "--example", "portugol", "--message-format", "json"])
        .output()
        .unwrap();
    assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
    let mut messages = serde_json::Deserializer::from_slice(&built.stdout).into_iter::<Value>();
    messages.find_map(|message| message.unwrap()["executable"].as_str().map(PathBuf::from)).unwrap()
});

const INPUT: &str = "Ana 4\n";
const OUTPUT: &str = "4! = 24\n3! = 6\nOlá, Ana 7.5 VERDADEIRO\n";

/// A folder with `notas.alg`, whose output for [`INPUT`] is [`OUTPUT`].
struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        let sound = harness::root().join("tests/tests/portugol/programs/sound.alg");
        folder.write("notas.alg", &fs::read_to_string(sound).unwrap());
        folder
    }

    fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    /// The status of a program, and all that it prints.
    fn run(&self, program: &PathBuf, arguments: &str, input: &str) -> (i32, String) {
        let mut child = Command::new(program)
            .args(arguments.split_whitespace())
            .current_dir(&self.0)
            .envs([("LANG", "C"), ("LC_ALL", "C"), ("COLUMNS", "200")])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        // A command that reads nothing may have ended already.
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let ended = child.wait_with_output().unwrap();
        let printed = String::from_utf8([ended.stdout, ended.stderr].concat()).unwrap();
        (ended.status.code().unwrap(), printed)
    }

    #[track_caller]
    fn output(&self, arguments: &str) -> String {
        let (status, printed) = self.run(&EXAMPLE, arguments, INPUT);
        assert_eq!(status, 0, "{arguments}: {printed}");
        printed
    }
}

#[test]
fn each_engine_runs_it() {
    let folder = Folder::new();
    assert_eq!(folder.output("run notas.alg"), OUTPUT);
    assert_eq!(folder.output("run --interpret notas.alg"), OUTPUT);
    folder.output("build notas.alg -o notas");
    assert_eq!(folder.run(&folder.0.path().join("notas"), "", INPUT), (0, OUTPUT.into()));
    folder.output("build notas.alg --target wasm32-wasip1 -o notas.wasm");
    let module = fs::read(folder.0.path().join("notas.wasm")).unwrap();
    assert_eq!(harness::wasi::Host::new(INPUT.as_bytes()).run(&module).unwrap().stdout, OUTPUT);
}

#[test]
fn it_checks_explains_and_formats() {
    let folder = Folder::new();
    assert_eq!(folder.output("check notas.alg"), "");
    let sound = folder.read("notas.alg");
    folder.write("aberto.alg", &sound.replace("   fimpara\n", ""));
    let (status, printed) = folder.run(&EXAMPLE, "check aberto.alg --locale pt", "");
    assert!(status == 1 && printed.contains("[E103]: falta o `fimpara` deste `para`"), "{printed}");
    assert!(folder.output("explain E103").contains("E103"));

    folder.write("torto.alg", &sound.replace("   ", ""));
    folder.output("fmt torto.alg");
    assert_eq!(folder.read("torto.alg"), sound);
}

#[test]
fn it_shows_each_stage() {
    let folder = Folder::new();
    let stages = [
        ("tokens", "fimenquanto"),
        ("ast", "funcao fat : inteiro"),
        ("symbols", "caractere"),
        ("tac", "call fat"),
        ("cfg", "ENTRY"),
        ("mir", "polyc-mir 1"),
        ("passes", "fat"),
        ("asm", "fat"),
    ];
    for (stage, expected) in stages {
        let printed = folder.output(&format!("notas.alg --emit {stage}"));
        assert!(printed.contains(expected), "{stage}: {printed}");
    }
}

#[test]
fn a_trace_quotes_each_header_without_its_block() {
    let trace = Folder::new().output("trace notas.alg --format json");
    for header in
        ["para i de 1 ate 5 faca", "enquanto n > 0 e nao (n = 2)", "se n <= 1", "ate n > 6"]
    {
        assert!(trace.contains(&format!("\"{header}\"")), "{header}: {trace}");
    }
}

#[test]
fn it_translates_compares_and_marks() {
    let folder = Folder::new();
    folder.output("translate notas.alg --to neo-gorm -o notas.ng");
    folder.output("translate notas.ng --to portugol -o volta.alg");
    assert_eq!(folder.output("run volta.alg"), OUTPUT);
    let comparison = folder.output("compare notas.alg notas.ng");
    assert!(comparison.contains("Portugol") && comparison.contains("neo-gorm"), "{comparison}");

    folder.write("casos/1.in", INPUT);
    folder.write("casos/1.out", OUTPUT);
    folder.write("errado.alg", &folder.read("notas.alg").replace("i / 2", "i \\ 2"));
    folder.output("test notas.alg volta.alg --cases casos");
    let (status, printed) = folder.run(&EXAMPLE, "test errado.alg --cases casos", "");
    assert!(status == 1 && printed.contains("Olá, Ana 6"), "{printed}");
}

#[test]
fn it_serves_an_editor() {
    let folder = Folder::new();
    let text = folder.read("notas.alg").replace("entao", "then");
    let document = json!({ "textDocument": { "uri": "file:///notas.alg", "text": text } });
    let messages = [
        json!({ "id": 1, "method": "initialize", "params": {} }),
        json!({ "method": "textDocument/didOpen", "params": document }),
        json!({ "id": 2, "method": "textDocument/foldingRange", "params": document }),
        json!({ "id": 3, "method": "shutdown" }),
        json!({ "method": "exit" }),
    ];
    let (status, printed) =
        folder.run(&EXAMPLE, "lsp", &messages.map(harness::lsp::framed).concat());
    assert_eq!(status, 0);
    assert!(
        printed.contains("Portugol has no `then`") && printed.contains("startLine"),
        "{printed}"
    );
}

#[test]
fn a_trace_counts_elements_as_the_source_does() {
    let trace = Folder::new().output("trace notas.alg");
    assert!(trace.contains("[1] = 0.5") && trace.contains("[5] = 2.5"), "{trace}");
}

#[test]
fn a_trace_shows_the_condition_of_an_until_as_it_is_written() {
    let trace = Folder::new().output("trace notas.alg");
    let rows = trace.lines().filter(|row| row.contains("ate n > 6"));
    let answers: Vec<_> = rows.filter_map(|row| row.split_whitespace().last()).collect();
    assert_eq!(answers, ["false", "true"]);
}
