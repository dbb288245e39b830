//! The table, the CSV and the JSON.

use polyc::{Color, Locale};
use polyc_mark::{Case, Report};
use serde_json::{Value, json};

use crate::{marker, submission};

const RIGHT: &str = "int #n = read(); printf(12 / #n);";

fn report(programs: &[(&str, &str)]) -> Report {
    let cases = [Case::new("01", "1", "12"), Case::new("=2", "4", "3")];
    let load = |&(name, text): &(&str, &str)| submission(name, text);
    let Ok(marked) = marker().mark_all(programs, &cases, load, |_| {});
    Report::new(marked, Vec::new())
}

#[test]
fn a_name_is_never_a_formula() {
    let names = ["=1+1", "+1", "-1", "@a", " =1", "\t=1", "a,=1", "a;\"b\"\n", "João"];
    let names = names.map(|name| format!("{name}.nome"));
    let report = report(&names.each_ref().map(|name| (name.as_str(), RIGHT)));
    let csv = report.to_csv(Locale::Portuguese);
    let mut lines = csv.split("\r\n");
    assert_eq!(
        lines.next().unwrap(),
        "\u{FEFF}arquivo;linguagem;veredito;acertos;casos;código;caso 01;caso =2"
    );
    let cells: Vec<_> =
        lines.filter_map(|line| line.strip_suffix(";nome;aceito;2;2;;aceito;aceito")).collect();
    assert_eq!(
        cells,
        [
            "'=1+1.nome",
            "'+1.nome",
            "'-1.nome",
            "'@a.nome",
            "' =1.nome",
            "␉=1.nome",
            "a,'=1.nome",
            "\"a;\"\"b\"\"␊.nome\"",
            "João.nome"
        ]
    );
    assert!(report.to_csv(Locale::English).starts_with("file,language,verdict,"));
}

#[test]
fn no_name_steers_a_terminal() {
    let wrong = ("\x1b[2J\u{202E}.nome", "int #n = read(); printf(1 / (#n - 1)); // \x1b[2J");
    for programs in [&[wrong][..], &[wrong, wrong]] {
        let text = report(programs).to_text(Locale::English, Color::Never);
        assert!(text.contains("␛[2J") && !text.contains(['\x1b', '\u{202E}']), "{text}");
    }
}

#[test]
fn what_was_failed_most_counts_each_program_once() {
    let report = report(&[
        ("right.nome", RIGHT),
        ("constant.nome", "printf(12);"),
        ("zero.nome", "int #n = read(); printf(#n / (#n - #n));"),
        ("typo.nome", "printf(#a); printf(#b);"),
        ("typos.nome", "printf(#c);"),
    ]);
    let json: Value = serde_json::from_str(&report.to_json(Locale::Portuguese)).unwrap();
    assert_eq!(
        json["most_failed_cases"],
        json!([{ "name": "=2", "programs": 2 }, { "name": "01", "programs": 1 }])
    );
    assert_eq!(
        json["most_failed_codes"],
        json!([
            { "code": "E201", "title": "uma variável desconhecida", "programs": 2 },
            { "code": "R002", "title": "uma divisão por zero", "programs": 1 },
        ])
    );
    assert_eq!(json["programs"][1]["file"], "constant.nome");
    assert_eq!(json["programs"][1]["cases"][1]["verdict"], "wrong-answer");
    assert_eq!(json["programs"][1]["first_failure"]["printed_by_line"], 1);
    assert!(!report.is_all_accepted());
}
