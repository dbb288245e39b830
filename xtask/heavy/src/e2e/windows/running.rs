//! What a running program meets on Windows, in each engine: streams, limits and the console.

use std::fs;

use harness::streams::COUNTER;
use xtask::Outcome;

use super::super::expect_in_order;
use super::wine::Wine;

const PROGRAMS: [(&str, &str); 8] = [
    ("counter.ng", COUNTER),
    (
        "asks.ng",
        r#"fn i32 main() { str s; printf("nome?"); read(s); printf("olá:%s\n", s); read(s); }"#,
    ),
    (
        "wide.ng",
        r#"fn i32 main() { str s = "x"; for (i32 i : 0, 5000) { s = s .. "ç"; } printf("%s!", s); }"#,
    ),
    (
        "spins.ng",
        r#"fn i32 main() { for (i32 i : 0, 65536) { printf("."); } printf("antes"); while (true) { } }"#,
    ),
    (
        "deep.val",
        r#"function depth(n: int): int { if n == 0 { return 0; } return depth(n - 1) + 1; }
        function init(): void { var n: int; input(n); print("%d", depth(n)); }"#,
    ),
    ("huge.ng", r#"fn i32 main() { printf("antes"); i64 v[400000000000]; }"#),
    // The array outgrows the addresses that it has reserved. The strings make the heap grow, and
    // then shrink, twice.
    (
        "grows.val",
        r#"function words(count: int): string {
            var all: string[]; var i: int;
            while i < count { all[i] = "palavra " + i; i = i + 1; }
            return all[count - 1];
        }
        function init(): void {
            var all: int[]; var i: int;
            while i < 3000000 { all[i] = i; i = i + 1; }
            print("%d %s %s", all[7] + all[2999999], words(1000000), words(1100000));
        }"#,
    ),
    ("status.ng", "fn i32 main() { return 259; }"),
];

/// A program, a line in which `RUN` runs it, and what that then prints, its errors included.
const LINES: &[(&str, &str, &[&str])] = &[
    ("counter.ng", "echo 2 | RUN", &["n? 0\n1\nstatus 0"]),
    ("counter.ng", r"printf '\377\3762\000' | RUN", &["n? 0\n1\nstatus 0"]),
    ("counter.ng", "echo 99999 | RUN | tail -1", &["status 0", "99998"]),
    ("counter.ng", "echo 9000000000 | RUN | head -1 > out; cat out", &["status 0\nn? 0\n"]),
    ("counter.ng", "true | RUN", &["n? run-time error[R004]", "status 70"]),
    ("counter.ng", "RUN > /dev/full", &["[R011]: cannot write the output: Disk full.\n"]),
    ("counter.ng", "RUN 0> out", &["[R011]: cannot read the input: ", "status 70"]),
    // Code page 850, Windows-1252, and UTF-8 that a pipe cuts within a character.
    ("asks.ng", r"printf 'Jo\306o\207\202 x' | BRAZIL RUN", &["olá:Joãoçé\n"]),
    ("asks.ng", r"printf 'Jo\343o\347\351 x' | BRAZIL RUN", &["olá:Joãoçé\n"]),
    ("asks.ng", r"{ printf 'Jo\303'; sleep 2; printf '\243o x'; } | BRAZIL RUN", &["olá:João\n"]),
    ("asks.ng", r"printf '\351 x' > in; BRAZIL RUN < in", &["olá:é\n"]),
    ("asks.ng", "BRAZIL RUN < /dev/null", &["erro de execução[R004]"]),
    ("deep.val", "echo 100000 | RUN", &["100000\nstatus 0"]),
    ("deep.val", "echo 2000000000 | RUN", &["run-time error[R005]", "deep.val:1:", "status 70"]),
    ("huge.ng", "RUN", &["antesrun-time error[R006]", "status 70"]),
    ("grows.val", "RUN", &["3000006 palavra 999999 palavra 1099999\nstatus 0"]),
    ("status.ng", "RUN", &["status 3"]),
];

/// Wine takes the system's language and code pages from the variables, which Windows does not have.
const BRAZIL: &str = "LC_ALL=pt_BR.UTF-8 setarch -R wine cmd /c set LANG=\\& set LC_ALL=\\&";

/// A way to run a file, as a command of `cmd`.
type Engine = fn(&str) -> String;

const ENGINES: [Engine; 3] = [
    |file| format!("{}.exe", file.split('.').next().unwrap_or(file)),
    |file| format!("polyc.exe run --no-advice {file}"),
    |file| format!("polyc.exe run --no-advice --interpret {file}"),
];

pub(super) fn check(wine: &Wine) -> Outcome {
    for (name, text) in PROGRAMS {
        fs::write(wine.path(name), text)?;
        let built = wine.run(&format!("polyc --no-advice {name}"))?;
        if built.status != 0 {
            return Err(format!("`polyc {name}` gave {built:#?}").into());
        }
    }
    for engine in ENGINES {
        for &(file, line, expected) in LINES {
            let run = |start| format!("{{ {start} {}; echo status $? >&2; }}", engine(file));
            let line = line.replace("BRAZIL RUN", &run(BRAZIL)).replace("RUN", &run("launch"));
            let printed = wine.run(&format!("exec 2>&1; {line}"))?.stdout;
            expect_in_order(&printed, expected).map_err(|error| format!("`{line}`: {error}"))?;
        }
        console(wine, engine).map_err(|error| format!("`{}`: {error}", engine("FILE")))?;
    }
    Ok(())
}

fn console(wine: &Wine, engine: Engine) -> Outcome {
    let run = |file| format!("launch {}", engine(file));
    let asks = format!("{}; echo status $?", run("asks.ng"));
    // Ctrl-Z ends the input at the start of a line, and after text.
    for keys in ["João\r\x1A\r", "João\x1A\r"] {
        let typed = wine.on_console(&asks, "nome?", keys)?;
        expect_in_order(&typed, &["olá:", "João", "[R004]", "asks.ng:1:", "status 70"])?;
    }
    let wide = wine.on_console(&run("wide.ng"), "never", "")?;
    expect_in_order(&wide, &[&["ç"; 5000][..], &["!"]].concat())?;

    // The status is the low byte of STATUS_CONTROL_C_EXIT.
    let stopped = wine.on_console(&asks, "nome?", "\x03")?;
    expect_in_order(&stopped, &["status 58"])?;
    if stopped.contains("R004") {
        return Err("Ctrl-C was taken for the end of the input".into());
    }
    // Once the full buffer has been written, the last print is in the next.
    let watcher = "rm -f out; { until [ -s out ]; do sleep 1; done; sleep 1; echo ready; } &";
    let spins = format!("{watcher} {} > out; echo $? $(tail -c 6 out)", run("spins.ng"));
    expect_in_order(&wine.on_console(&spins, "ready", "\x03")?, &["58 .antes"])?;
    // The reader takes one byte, and then nothing until the program has given up on it.
    let reader = "trap '' INT; head -c 1; sleep 1; echo ready; until [ -s out ]; do sleep 1; done";
    let flood = format!("trap : INT; {} < in; echo status $? > out", run("counter.ng"));
    let unread =
        format!("rm -f out; echo 9000000000 > in; {{ {flood}; }} | {{ {reader}; }}; cat out");
    expect_in_order(&wine.on_console(&unread, "ready", "\x03")?, &["status 58"])
}
