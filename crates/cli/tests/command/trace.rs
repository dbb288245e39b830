//! `polyc trace`: its input, its limit and its exit status.

use crate::Folder;

fn classroom() -> Folder {
    Folder::with(&[
        ("next.nome", "int #n = read();\nprintf(#n + 1);"),
        ("endless.pog", "while true { }"),
        ("status.ng", "fn i32 main() { return 3; }"),
        ("broken.pog", "print(1 +);"),
        ("warned.cgv", "put(1)"),
        ("input.txt", "41"),
    ])
}

#[test]
fn input_comes_from_a_file_or_from_standard_input() {
    for input in ["--stdin input.txt", "< input.txt", "--stdin - < input.txt"] {
        let trace = classroom().run(&format!("polyc trace next.nome --format json {input}")).json();
        assert_eq!(
            trace["steps"][0]["changes"][0],
            serde_json::json!({ "name": "#n", "type": "int", "value": "41" })
        );
        assert_eq!(trace["output"], "42");
    }
}

#[test]
fn a_program_that_never_reads_leaves_standard_input_alone() {
    let reply = classroom().run("{ polyc trace status.ng > /dev/null; cat; } < input.txt");
    assert_eq!(reply.stdout, "41");
}

#[test]
fn an_endless_program_stops_at_the_limit() {
    for (option, steps) in [("", 1000), ("--max-steps 7", 7)] {
        let reply =
            classroom().run(&format!("polyc trace endless.pog --message-format json {option}"));
        assert_eq!((reply.status, reply.json()["steps"].as_array().unwrap().len()), (0, steps));
        assert_eq!(reply.json()["end"]["limit"], "steps");
    }
    let table = classroom().run("polyc trace endless.pog --locale pt-BR").stdout;
    assert!(
        table.starts_with("Teste de mesa")
            && table.contains("1.000 passos")
            && table.contains("`--max-steps")
    );
}

#[test]
fn the_exit_status_is_that_of_a_run() {
    for (command, status, complaint) in [
        ("polyc trace status.ng", 3, ""),
        ("polyc trace next.nome", 70, "next.nome:1:"),
        ("echo 2147483647 | polyc trace next.nome --check-overflow", 70, "R010"),
        ("polyc trace broken.pog", 1, "E101"),
        ("polyc trace missing.pog", 2, "missing.pog"),
        ("polyc trace --lang nome - --stdin -", 2, "only once"),
    ] {
        let reply = classroom().run(command);
        assert_eq!(reply.status, status, "{command}");
        assert!(reply.stderr.contains(complaint), "{command}: {}", reply.stderr);
    }
}

#[test]
fn warnings_stay_out_of_the_json() {
    let reply = classroom().run("polyc trace warned.cgv --message-format json");
    assert_eq!(reply.json()["output"], "1");
    assert!(reply.stderr.contains(r#""code":"W006""#));
}

#[test]
fn the_json_of_a_run_time_error_has_its_calls() {
    let text = "fn f(int n) -> int {\n if n == 0 { return 1 / n; }\n return f(n - 1); }\nf(2);";
    let folder = Folder::with(&[("a.pog", text)]);
    let calls = serde_json::json!([
        { "function": "f", "file": "a.pog", "line": 3, "times": 2 },
        { "function": "f", "file": "a.pog", "line": 4, "times": 1 },
    ]);
    assert_eq!(folder.run("polyc trace a.pog --format json").json()["end"]["calls"], calls);
    let compared = folder.run("polyc compare a.pog --format json").json();
    assert_eq!(compared["programs"][0]["end"]["calls"], calls);
    assert_eq!(compared["programs"][0]["end"]["has_more_calls"], false);
}
