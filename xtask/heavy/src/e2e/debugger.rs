//! gdb on a program of each language.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use xtask::Outcome;
use xtask::shell::output;

use super::expect_in_order;

/// A program, and each gdb command with what it must print.
struct Dialogue {
    file: &'static str,
    source: &'static str,
    steps: &'static [(&'static str, &'static [&'static str])],
}

const DIALOGUES: [Dialogue; 5] = [
    Dialogue {
        file: "prog.val",
        source: r#"function twice(n: int): int {
    var doubled: int = n * 2;
    return doubled;
}
function init(): int {
    var names: string[] = ["Ana", "Zé"];
    var n: int = twice(21);
    names[2] = "n=" + n;
    print("%d", n);
}
"#,
        steps: &[
            ("break prog.val:7", &["line 7."]),
            ("run", &["init () at prog.val:7"]),
            ("step", &["twice (n=21) at prog.val:2"]),
            ("backtrace", &["#0  twice (n=21) at prog.val:2", "in init () at prog.val:7"]),
            ("next", &["3\t    return doubled;"]),
            ("info locals", &["doubled = 42"]),
            ("finish", &["Value returned is $1 = 42"]),
            ("next", &["8\t"]),
            ("next", &["9\t"]),
            ("print n", &["= 42"]),
            ("print names", &["\"Ana\"", "\"Zé\"", "\"n=42\"}"]),
            ("whatis n", &["type = int"]),
        ],
    },
    Dialogue {
        file: "prog.ng",
        source: r#"fn f64 total(f64 v[], str label) {
    f64 sum;
    for (u64 i : 0, v^) {
        sum = sum + v[i];
    }
    return sum;
}
fn i32 main() {
    f64 v[3] = 1.5;
    u32 n = 7;
    printf("%f\n", total(v, "soma"));
}
"#,
        steps: &[
            ("break prog.ng:11", &["line 11."]),
            ("run", &["main () at prog.ng:11"]),
            ("info locals", &["n = 7", "v = {1.5, 1.5, 1.5}"]),
            ("step", &["total (v=", "\"soma\") at prog.ng:2"]),
            ("backtrace", &["#0  total", "in main () at prog.ng:11"]),
            ("next", &["3\t"]),
            ("next", &["4\t"]),
            ("next", &["3\t"]),
            ("next", &["4\t"]),
            ("info locals", &["i = 1", "sum = 1.5"]),
            ("print v[i]", &["= 1.5"]),
            ("whatis sum", &["type = f64"]),
            ("advance 6", &["6\t"]),
            ("print i", &["No symbol \"i\""]),
        ],
    },
    Dialogue {
        file: "prog.pog",
        source: r#"fn depth(int n) -> int {
    if n == 0 {
        return 0;
    }
    return depth(n - 1) + 1;
}
let word = "pog";
bool done = true;
print(depth(2));
"#,
        steps: &[
            ("break prog.pog:9", &["line 9."]),
            ("run", &["main () at prog.pog:9"]),
            ("info locals", &["done = true", "word = \"pog\""]),
            ("step", &["depth (n=2) at prog.pog:2"]),
            ("next", &["5\t"]),
            ("break prog.pog:3", &["line 3."]),
            ("continue", &["depth (n=0) at prog.pog:3"]),
            (
                "backtrace",
                &[
                    "depth (n=0)",
                    "depth (n=1) at prog.pog:5",
                    "depth (n=2)",
                    "main () at prog.pog:9",
                ],
            ),
            ("print n", &["= 0"]),
        ],
    },
    Dialogue {
        file: "prog.cgv",
        source: "int n = 3\nreal half = n / 2.0\ndoif(n > 1) {\n  byte n = 'A'\n  put(n)\n}\nput(10b)\n",
        steps: &[
            ("break prog.cgv:3", &["line 3."]),
            ("run", &["main () at prog.cgv:3"]),
            ("info locals", &["half = 1.5", "n = 3"]),
            ("step", &["4\t"]),
            ("next", &["5\t"]),
            ("print n", &["= 65 'A'"]),
            ("next", &["7\t"]),
            ("print n", &["= 3"]),
            ("whatis half", &["type = real"]),
            ("backtrace", &["#0  main () at prog.cgv:7"]),
        ],
    },
    Dialogue {
        file: "prog.nome",
        source: "int #n = 0;\nchar #c = 'x';\nwhile (#n < 5) {\n    #n = #n + 2;\n}\nprintf(#n);\n",
        steps: &[
            ("break prog.nome:4", &["line 4."]),
            ("run", &["main () at prog.nome:4"]),
            ("next", &["3\t"]),
            ("step", &["4\t"]),
            ("print n", &["= 2"]),
            ("info locals", &["c = 120 'x'", "n = 2"]),
            ("backtrace", &["#0  main () at prog.nome:4"]),
        ],
    },
];

/// Stands between the answers to two commands.
const SEPARATOR: &str = "<<next command>>";

pub(super) fn check(polyc: &Path) -> Outcome {
    let folder = tempfile::tempdir()?;
    for Dialogue { file, source, steps } in DIALOGUES {
        fs::write(folder.path().join(file), source)?;
        let commands: Vec<_> = steps.iter().map(|&(command, _)| command).collect();
        let answers = debug(polyc, folder.path(), &["-g", "-O0", file], &commands)?;
        for ((command, expected), answer) in steps.iter().zip(&answers) {
            expect_in_order(answer, expected)
                .map_err(|error| format!("{file}, `{command}`: {error}"))?;
        }
        for (level, commands) in [("-O0", ["start", "next"]), ("-O2", ["break main", "run"])] {
            let answers = debug(polyc, folder.path(), &["-g", level, file], &commands)?.concat();
            expect_in_order(&answers, &["reakpoint 1, ", &format!("() at {file}:")])?;
            if answers.contains("exited") {
                return Err(
                    format!("{file}: `next` after `start` ran to the end:\n{answers}").into()
                );
            }
        }
    }
    let answers = debug(
        polyc,
        folder.path(),
        &["-g", "-O2", "prog.pog"],
        &["break depth", "run", "continue", "backtrace"],
    )?;
    expect_in_order(
        &answers[3],
        &["depth () at prog.pog:", "depth () at prog.pog:5", "main () at prog.pog:9"],
    )?;
    check_line_table(polyc, folder.path())
}

const LOOP: &str = r#"function init(): void {
    var n: int;
    var total: int;
    var i: int;
    input(n);
    for i = 1, 1, n {
        total = total * 7 - i;
        print("%d", total);
    }
    if total == 0 {
        return;
    }
    print("%f", n / 2.5);
}
"#;

/// The line that gdb gives each instruction of a loop, and of the function around it.
fn check_line_table(polyc: &Path, folder: &Path) -> Outcome {
    fs::write(folder.join("loop.val"), LOOP)?;
    for level in ["-O0", "-O2"] {
        let commands = ["set disassembly-flavor intel", "disassemble /s init", "break loop.val:11"];
        let answers = debug(polyc, folder, &["-g", level, "loop.val"], &commands)?;
        let instructions = instructions_by_line(&answers[1]);
        let lines_of = |is_wanted: &dyn Fn(&str) -> bool| -> BTreeSet<u32> {
            instructions.iter().filter(|(_, text)| is_wanted(text)).map(|&(line, _)| line).collect()
        };
        let is_step = |text: &str| text.starts_with("add") && text.ends_with(",0x1");
        let expectations = [
            ("the step", lines_of(&is_step), &[6][..]),
            ("the loop's test", lines_of(&|text| text.starts_with("cmp")), &[6]),
            ("the prologue", lines_of(&|text| text.starts_with("push")), &[1]),
            ("data", lines_of(&|text| text.contains("(bad)") || text.ends_with("[rax],al")), &[]),
        ];
        for (what, found, expected) in expectations {
            if !found.iter().eq(expected) {
                let listing = &answers[1];
                return Err(format!("{level}: {what} is in lines {found:?} of\n{listing}").into());
            }
        }
        // The epilogue is the closing brace's, but a bare `return` must still take a breakpoint.
        if !lines_of(&|text| text.starts_with("ret")).contains(&14) {
            return Err(format!("{level}: no epilogue is in line 14 of\n{}", answers[1]).into());
        }
        expect_in_order(&answers[2], &["line 11."])?;
    }
    Ok(())
}

/// Each instruction in the answer to `disassemble /s`, with the last source line above it.
fn instructions_by_line(listing: &str) -> Vec<(u32, &str)> {
    let mut instructions = Vec::new();
    let mut line = 0;
    for text in listing.lines() {
        let Some((head, rest)) = text.split_once('\t') else { continue };
        match head.parse() {
            Ok(number) => line = number,
            Err(_) => instructions.push((line, rest.trim_end())),
        }
    }
    instructions
}

/// Builds a program, and gives gdb's answer to each command.
fn debug(polyc: &Path, folder: &Path, options: &[&str], commands: &[&str]) -> Outcome<Vec<String>> {
    output(Command::new(polyc).args(options).args(["-o", "prog"]).current_dir(folder))?;
    let mut gdb = Command::new("sh");
    gdb.args(["-c", r#"exec gdb -nx -batch "$@" prog 2>&1"#, "sh"])
        .current_dir(folder)
        .env("LC_ALL", "C.UTF-8");
    for command in commands {
        gdb.args(["-ex", command, "-ex", &format!("echo {SEPARATOR}")]);
    }
    let answers: Vec<_> = output(&mut gdb)?.split(SEPARATOR).map(str::to_owned).collect();
    if answers.len() > commands.len() {
        Ok(answers)
    } else {
        Err(format!("gdb stopped early: {answers:?}").into())
    }
}
