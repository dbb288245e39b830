//! A snapshot, in both locales, of every code that is not a fault in a program's text.

use std::fs;
use std::path::Path;

use polyc::diagnostics::{Explanation, codes, explanations};

use crate::{Folder, HELLO};

/// A line of the shell that ends in this error.
fn provocation(folder: &Folder, entry: &Explanation) -> String {
    if let Some(example) = entry.example {
        let file = format!("example.{}", example.extension);
        fs::write(folder.path(&file), harness::unfolded(example.wrong)).unwrap();
        if entry.code.as_str() == "E808" {
            return format!("polyc -O0 --target wasm32-wasip1 {file}");
        }
        return format!(
            "polyc --check-overflow {file} && ulimit -v 400000 && echo '{}' | ./example",
            example.input
        );
    }
    match entry.code.as_str() {
        "E801" => "polyc --emit llvm a.val",
        "E802" => "polyc a.txt",
        "E803" => "polyc gone.val",
        "E805" => "polyc a.val -o a.val",
        "E806" => "CC=no-such-cc polyc a.val",
        "E807" => "CC=false polyc a.val",
        "E809" => "ulimit -d 8000; polyc a.val",
        "E811" => "touch 1.in && polyc test a.val --cases .",
        "E812" => "TMPDIR=gone polyc test a.val --cases cases --time-limit 1",
        "E813" => "polyc a.val --emit mir -o a.mir && polyc a.mir --emit ast --format svg",
        "R011" => "polyc run a.val > /dev/full",
        "R012" => "polyc run --no-advice --max-steps 100 endless.pog",
        "R013" => "polyc test --no-advice --max-output 5 endless.pog --cases cases >&2",
        code => panic!("nothing provokes {code}"),
    }
    .to_owned()
}

#[test]
fn every_code_of_the_command_and_of_the_runtime_has_a_snapshot() {
    let folder = Folder::with(&[
        ("a.val", HELLO),
        ("a.txt", HELLO),
        ("endless.pog", "while true { print(1); }"),
    ]);
    folder.output("mkdir cases && echo 1 > cases/1.out");
    let mut snapshot = String::new();
    for entry in explanations()
        .filter(|entry| ["R", "E8"].iter().any(|group| entry.code.as_str().starts_with(group)))
        // Only another host gives this one, as `cargo xtask e2e windows` checks.
        .filter(|entry| entry.code != codes::UNSUPPORTED_HOST)
    {
        for locale in ["C", "pt_BR"] {
            let shown = folder
                .run(&format!("export LANG={locale}; {}", provocation(&folder, entry)))
                .stderr;
            assert!(shown.contains(&format!("[{}]", entry.code)), "{}: {shown}", entry.code);
            snapshot += &shown;
        }
        snapshot.push('\n');
    }
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/command/snapshots.txt");
    harness::assert_matches_file(&path, &snapshot);
}
