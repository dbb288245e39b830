//! `target/dist/polyc.exe` under Wine, and the executables that it builds.

mod marking;
mod programs;
mod running;
pub(crate) mod wine;

use std::fs;
use std::path::Path;
use std::process::Command;

use harness::engines::capture;
use serde_json::json;
use wine::Wine;
use xtask::shell::output;
use xtask::{Outcome, dist};

use super::expect_in_order;

/// What every Windows 10 has.
const SYSTEM_DLLS: [&str; 5] = [
    "api-ms-win-core-synch-l1-2-0.dll",
    "bcryptprimitives.dll",
    "kernel32.dll",
    "msvcrt.dll",
    "ntdll.dll",
];

const FILES: [(&str, &str); 4] = [
    (
        "ação.ng",
        r#"fn i32 main() { str s; printf("nome?"); read(s); printf("olá:%s\n", s); read(s); }"#,
    ),
    ("bad.pog", "print(x);"),
    (
        "long.ng",
        r#"fn i32 main() { str s = "x"; for (i32 i : 0, 5000) { s = s .. "ç"; } printf("%s!", s); }"#,
    ),
    ("hungry.ng", "fn i32 main() { i64 v[400000000000]; }"),
];

pub(super) fn check(linux: &Path) -> Outcome {
    let program = dist::windows()?;
    needs_only_system_dlls(&program)?;
    let wine = Wine::with(&program)?;
    for (name, text) in FILES {
        fs::write(wine.path(name), text)?;
    }
    fs::write(wine.path("session"), editor_session())?;
    commands_write_what_they_do_on_linux(&wine, linux)?;
    files_and_language(&wine)?;
    console(&wine)?;
    running::check(&wine)?;
    marking::check(&wine)?;
    programs::check(&wine)
}

fn editor_session() -> String {
    let document = json!({ "uri": "file:///c%3A/a.pog", "text": "// é\r\nprint(x);" });
    let messages = [
        json!({ "id": 1, "method": "initialize" }),
        json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }),
        json!({ "id": 2, "method": "shutdown" }),
    ];
    messages.map(harness::lsp::framed).concat()
}

fn needs_only_system_dlls(program: &Path) -> Outcome {
    let headers = output(Command::new("x86_64-w64-mingw32-objdump").arg("-p").arg(program))?;
    expect_in_order(&headers, &["DLL Name: "])?;
    let mut names = headers.lines().filter_map(|line| line.trim().strip_prefix("DLL Name: "));
    match names.find(|name| !SYSTEM_DLLS.contains(&&*name.to_lowercase())) {
        Some(name) => Err(format!("polyc.exe needs {name}").into()),
        None => Ok(()),
    }
}

fn commands_write_what_they_do_on_linux(wine: &Wine, linux: &Path) -> Outcome {
    for command in [
        "check bad.pog ação.ng",
        "check --message-format json bad.pog",
        "explain R001",
        "fmt --check ação.ng",
        "fmt --lang neo-gorm - < ação.ng",
        "lsp < session",
        "trace ação.ng",
        "compare",
        "compare --task sieve",
        "compare --task gcd --html - | cksum",
        "--emit tokens ação.ng",
        "--emit ast ação.ng",
        "--emit cfg --format svg ação.ng",
        "--emit mir ação.ng",
        "--emit clif ação.ng",
        "--emit asm ação.ng",
        "--emit obj ação.ng && cksum ação.o && rm ação.o",
        "--lib --emit obj ação.ng && cksum ação.o ação.h && rm ação.o ação.h",
        "--target wasm32-wasip1 ação.ng && cksum ação.wasm && rm ação.wasm",
        "--target x86_64-pc-windows-gnu ação.ng && cksum ação.exe && rm ação.exe",
        "run long.ng",
        "run hungry.ng",
    ] {
        let ours = wine.run(&format!("polyc {command}"))?;
        let line = format!(r#""$0" {command}"#);
        let theirs =
            capture(Command::new("sh").args(["-c", &line]).arg(linux), &wine.path(""), b"")?;
        if ours != theirs {
            return Err(
                format!("`polyc {command}` gave\n{ours:#?}\nand on Linux\n{theirs:#?}").into()
            );
        }
    }
    Ok(())
}

fn files_and_language(wine: &Wine) -> Outcome {
    let needs_linux = "error[E810]: `-g`, C libraries and executables for Linux need x86-64 Linux";
    for (line, status, first_words) in [
        ("CC=no-such-cc polyc ação.ng && echo a b | launch ação.exe", 0, ""),
        ("polyc -g ação.ng", 1, needs_linux),
        ("polyc --target x86_64-unknown-linux-gnu ação.ng", 1, needs_linux),
        ("polyc --lib ação.ng", 1, needs_linux),
        ("polyc runtime", 1, needs_linux),
        ("polyc --emit mir ação.ng -o AÇÃO.NG", 2, "error[E805]: the output would overwrite"),
        (r"polyc --emit mir '.\ação.ng' -o NUL", 0, ""),
        ("polyc check 'aç*.ng' 'l?ng.ng'", 0, ""),
        ("cp long.ng b.ng && polyc fmt b.ng && polyc fmt --check b.ng", 0, ""),
        // A piped source is never taken to be in the console's code page.
        (
            r"printf '// \351\n' > a.pog && cat a.pog | polyc fmt --lang poglang - | cmp a.pog",
            0,
            "",
        ),
        ("polyc check '*.val'", 2, "error[E803]: cannot read `*.val`: no file has that name"),
        ("polyc check prefix", 2, "error[E803]: cannot read `prefix`: it is a folder"),
        // Wine takes the system's language from the variables, which Windows does not have.
        (
            "LC_ALL=pt_BR.UTF-8 wine cmd /c 'set LANG=& set LC_ALL=& set LC_MESSAGES=& polyc.exe run x.ng'",
            2,
            "erro[E803]: não foi possível ler `x.ng`: o arquivo não existe",
        ),
    ] {
        let run = wine.run(line)?;
        let lines = usize::from(status != 0);
        if (run.status, run.stderr.lines().count()) != (status, lines)
            || !run.stderr.starts_with(first_words)
        {
            return Err(format!("`{line}` gave {run:#?}").into());
        }
    }
    Ok(())
}

fn console(wine: &Wine) -> Outcome {
    let traced = wine.on_console("polyc trace ação.ng", "Ctrl-Z", "Zé x\r\x1A\r")?;
    expect_in_order(&traced, &["olá:Zé", "finished"])?;
    expect_in_order(
        &wine.on_console("polyc check bad.pog", "never", "")?,
        &["\x1B[31merror[E201]"],
    )?;
    expect_in_order(
        &wine.on_console("polyc; echo closed", "Press Enter", "\r")?,
        &["Usage", "closed"],
    )
}
