//! The programs in the manual do what it says.

use std::fs;

use harness::engines::Job;

use crate::support::{ALL, codes};

/// Each fenced block of a page, as its tag and its text.
fn blocks(page: &str) -> Vec<(String, String)> {
    let text = fs::read_to_string(harness::root().join("docs").join(page)).unwrap();
    harness::code_blocks(&text).map(|(tag, text)| (tag.into(), text.into())).collect()
}

#[test]
fn every_program_on_a_language_page_prints_what_follows_it() {
    for (lang, folder) in
        ALL.into_iter().flat_map(|lang| [(lang, "languages"), (lang, "linguagens")])
    {
        let blocks = blocks(&format!("{folder}/{}.md", lang.language().name()));
        let mut program = None;
        let mut input = "";
        let mut programs = 0;
        for (tag, text) in &blocks {
            match &**tag {
                "ebnf" => {}
                "input" => input = text,
                "output" => {
                    let run = lang
                        .run(&format!("{}§", program.take().unwrap()), std::mem::take(&mut input));
                    assert_eq!((&run.stdout, run.status), (text, 0));
                    programs += 1;
                }
                _ => {
                    assert!(tag == lang.0 && program.is_none(), "not run: {text}");
                    program = Some(text);
                }
            }
        }
        assert!(program.is_none() && programs >= 3, "{folder}: {lang:?}");
    }
}

#[test]
fn a_beginners_example_gets_no_advice_and_no_warning_but_for_printing_a_number() {
    for lang in ALL {
        let page = format!("linguagens/{}.md", lang.language().name());
        for (_, text) in blocks(&page).iter().filter(|(tag, _)| tag == lang.0) {
            let mir = Job::new(&lang.file_name(), text.as_str()).check().unwrap();
            assert_eq!(codes(mir.advice()), "", "{text}");
            assert!(matches!(&*codes(mir.warnings()), "" | "W006"), "{text}");
        }
    }
}

/// Whether PowerShell, cmd and sh all run the same programs for a line, with the same words.
fn is_portable(line: &str) -> bool {
    let is_made_of = |word: &str, signs: &str| {
        word.chars().all(|letter| letter.is_ascii_alphanumeric() || signs.contains(letter))
    };
    // Windows PowerShell splits `a,b` and `-o.svg` in two.
    let is_argument = |word: &str| match word.strip_prefix('"').and_then(|it| it.strip_suffix('"'))
    {
        Some(quoted) => is_made_of(quoted, "-_./,"),
        None => is_made_of(word, if word.starts_with('-') { "-" } else { "-_./" }),
    };
    line.split(" | ").all(|command| {
        let mut words = command.split(' ');
        match words.next() {
            // cmd echoes quotes. PowerShell takes `7,5` for a list, and version 5 pipes `é` as `?`.
            Some("echo") => words.all(|word| is_made_of(word, ".")),
            Some("polyc" | "cargo") => words.all(is_argument),
            _ => false,
        }
    })
}

#[test]
fn the_portuguese_pages_commands_work_as_typed_in_powershell_cmd_and_sh() {
    for line in [
        "echo 7,5 9 | polyc run a.val",
        "echo \"7,5 9\" | polyc run a.val",
        "echo José | polyc run a.val",
        "echo 6 8 | ./media",
        "polyc run a.val < 1.in",
        "polyc run 'a.val'",
        "polyc a.val --passes inline,simplify",
        "polyc check a.val && polyc run a.val",
        "cp a.val b.val",
    ] {
        assert!(!is_portable(line), "{line}");
    }
    let docs = harness::root().join("docs");
    let mut pages = harness::corpus::entries(&docs.join("linguagens"));
    pages.extend(["aulas.md", "correcao.md", "inicio-rapido.md"].map(|name| docs.join(name)));
    for path in pages {
        let page = fs::read_to_string(&path).unwrap();
        let mut lines = Vec::new();
        for (tag, text) in harness::code_blocks(&page) {
            match tag {
                "sh" => lines.extend(text.trim().lines().map(str::trim)),
                "console" => lines.extend(text.lines().filter_map(|line| line.strip_prefix("$ "))),
                _ => {}
            }
        }
        for prose in page.split("```").step_by(2) {
            let code = prose.split('`').skip(1).step_by(2);
            lines.extend(code.filter(|it| it.starts_with("polyc ") || it.starts_with("echo ")));
        }
        assert!(!lines.is_empty(), "{path:?}");
        for line in lines {
            assert!(is_portable(line), "{path:?}: {line}");
        }
    }
}

/// All the text of the Portugol example.
fn portugol() -> String {
    let example = harness::root().join("crates/cli/examples/portugol");
    let files = harness::corpus::entries(&example.join("language")).into_iter();
    files.chain([example.join("main.rs")]).map(|path| fs::read_to_string(path).unwrap()).collect()
}

#[test]
fn the_guide_to_a_new_language_has_all_that_its_example_uses() {
    let words = |text: &str| -> Vec<String> {
        text.split(|c: char| !c.is_alphanumeric() && c != '_').map(str::to_owned).collect()
    };
    let guide = words(&fs::read_to_string(harness::root().join("docs/new-language.md")).unwrap());
    let example = portugol();
    let mut used = Vec::new();
    for import in example.split("use polyc").skip(1) {
        used.extend(words(import.split(';').next().unwrap()));
    }
    for receiver in ["g.", "checker.", "out.", "error.", "::"] {
        for rest in example.split(receiver).skip(1) {
            used.push(words(&rest[..rest.floor_char_boundary(40)]).remove(0));
        }
    }
    // These are Rust's, or the example's own.
    used.retain(|word| !guide.contains(word) && !words("MAX from parser lexer").contains(word));
    assert_eq!(used, [""; 0]);
}

#[test]
fn the_guide_to_a_new_language_quotes_its_example() {
    let unindented = |text: &str| text.lines().map(str::trim).collect::<Vec<_>>().join("\n");
    let example = unindented(&portugol());
    let quotes: Vec<_> =
        blocks("new-language.md").into_iter().filter(|(tag, _)| tag == "rust").collect();
    assert!(!quotes.is_empty());
    for (_, quote) in quotes {
        assert!(example.contains(&unindented(&quote)), "not in the example:\n{quote}");
    }
}
