//! `polyc test` on Windows, in the interpreter and as child processes.

use std::fs;

use xtask::Outcome;

use super::super::expect_in_order;
use super::wine::Wine;

/// A program's name, its body, and its verdict. Wine does not enforce a job's limit on memory, so
/// the hungry one wants more than any machine has.
const CLASS: [(&str, &str, &str); 5] = [
    ("ação", r#"str s; read(s); printf("%s\n", s);"#, "accepted"),
    ("ended", "i32 n; read(n);", "run-time-error"),
    ("flood", r#"while (true) { printf("%99d", 1); }"#, "limit"),
    ("hungry", "i64 v[400000000000];", "limit"),
    ("loop", "while (true) { }", "limit"),
];

pub(super) fn check(wine: &Wine) -> Outcome {
    fs::create_dir_all(wine.path("turma/casos"))?;
    fs::write(wine.path("turma/casos/1.in"), b"Jo\xE3o\r\n")?;
    fs::write(wine.path("turma/casos/1.out"), "João\r\n")?;
    let mut rows = Vec::new();
    for (name, body, verdict) in CLASS {
        fs::write(wine.path(&format!("turma/{name}.ng")), format!("fn i32 main() {{ {body} }}"))?;
        rows.push(format!("turma\\{name}.ng,neo-gorm,{verdict},"));
    }
    for limit in ["--max-steps 100000", "--time-limit 1"] {
        let marked =
            wine.run(&format!("polyc test turma --cases turma/casos --format csv {limit}"))?;
        expect_in_order(&marked.stdout, &rows.iter().map(String::as_str).collect::<Vec<_>>())?;
    }
    Ok(())
}
