//! The language server's delay, from a change being sent to its diagnostics being read.

use std::fs;
use std::io::{BufReader, Write};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use harness::lsp::{framed, next_body};
use serde_json::{Value, json};

use super::compile::write_program;
use crate::Outcome;

const CHANGES: usize = 40;

/// What is typed in the middle of the program, and whether that is an error.
const TYPED: [(&str, &str, bool); 4] = [
    ("valid", "v0 = v1;", false),
    ("an unknown name", "v0 = v;", true),
    ("half a statement", "v0 = (v1 +", true),
    ("an open brace", "while (v0 > 1) {", true),
];

pub(super) fn change_to_diagnostics(polyc: &Path, folder: &Path) -> Outcome {
    let mut server =
        Command::new(polyc).arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn()?;
    let (mut input, output) = server.stdin.take().zip(server.stdout.take()).ok_or("no pipes")?;
    let mut output = BufReader::new(output);
    let mut exchange = |message: Value| -> Outcome<(f64, Value)> {
        let (message, start) = (framed(message), Instant::now());
        input.write_all(message.as_bytes())?;
        let reply = next_body(&mut output)?.ok_or("the server ended")?;
        Ok((start.elapsed().as_secs_f64() * 1e3, serde_json::from_slice(&reply)?))
    };
    let document = json!({ "uri": "file:///a.ng", "text": "" });
    exchange(json!({ "id": 1, "method": "initialize" }))?;
    exchange(json!({ "method": "textDocument/didOpen", "params": { "textDocument": document } }))?;

    for (size, functions) in [("1,000", 16), ("32,000", 500)] {
        write_program(&folder.join("a"), functions, 40)?;
        let text = fs::read_to_string(folder.join("a.ng"))?;
        let (above, below) = text.split_at(text.len() / 2);
        for (state, typed, is_error) in TYPED {
            let mut times = Vec::new();
            for spaces in 0..CHANGES {
                let line = format!("{}{typed}\nreturn", " ".repeat(spaces));
                let changes =
                    json!([{ "text": format!("{above}{}", below.replacen("return", &line, 1)) }]);
                let params = json!({ "textDocument": document, "contentChanges": changes });
                let (time, reply) =
                    exchange(json!({ "method": "textDocument/didChange", "params": params }))?;
                if (reply["params"]["diagnostics"][0]["severity"] == 1) != is_error {
                    return Err(format!("{state}: {reply}").into());
                }
                times.push(time);
            }
            times.sort_by(f64::total_cmp);
            let (mean, label) =
                (times.iter().sum::<f64>() / CHANGES as f64, format!("{size} lines, {state}"));
            let (median, worst) = (times[CHANGES / 2], times[CHANGES - 1]);
            println!(
                "{label:<32} mean {mean:>6.1} ms, median {median:>6.1} ms, worst {worst:>6.1} ms"
            );
        }
    }
    drop(input);
    Ok(server.wait().map(drop)?)
}
