use std::io::Write;
use std::process::{Command, Stdio};

use polyc::{Compiler, Locale, Mir};
use polyc_stages::{Cfg, Picture, Stage, SyntaxTree, Tac};
use serde_json::Value;

use crate::{checked, programs};

fn pictures(mir: &Mir) -> Vec<Picture> {
    let graph = |mir: &Mir| Cfg::new(Tac::new(mir)).picture(Locale::Portuguese).unwrap();
    let mut pictures = vec![graph(mir), graph(&mir.clone().optimise())];
    if let Ok(tree) = SyntaxTree::new(&Compiler::new(), mir.source(), mir.language()) {
        pictures.push(tree.picture(Locale::English).unwrap());
    }
    pictures
}

fn attribute<'a>(element: &'a Value, name: &str) -> Option<&'a str> {
    let attributes = element[1].as_array().unwrap();
    attributes.iter().find(|pair| pair[0] == name).and_then(|pair| pair[1].as_str())
}

fn children(element: &Value) -> &[Value] {
    element[3].as_array().unwrap()
}

/// The left, top, right and bottom of a shape.
fn bounds(shape: &Value) -> [f64; 4] {
    let number = |name| attribute(&children(shape)[0], name).unwrap().parse::<f64>().unwrap();
    [number("x"), number("y"), number("x") + number("width"), number("y") + number("height")]
}

/// Points along a path, whose curves stay between their ends.
fn points(path: &str) -> Vec<(f64, f64)> {
    let commands = path.matches(char::is_alphabetic);
    let mut points: Vec<(f64, f64)> = Vec::new();
    for (command, numbers) in commands.zip(path.split(char::is_alphabetic).skip(1)) {
        let numbers: Vec<f64> = numbers.split(' ').map(|it| it.parse().unwrap()).collect();
        let from = points.last().copied();
        let to = match (command, &numbers[..]) {
            ("V", &[y]) => (from.unwrap().0, y),
            ("H", &[x]) => (x, from.unwrap().1),
            (_, &[.., x, y]) => (x, y),
            _ => panic!("{path}"),
        };
        let from = from.unwrap_or(to);
        let steps = ((to.0 - from.0).abs().max((to.1 - from.1).abs()) / 12.0).ceil().max(1.0);
        for step in 1..=steps as u32 {
            let part = f64::from(step) / steps;
            points.push((from.0 + (to.0 - from.0) * part, from.1 + (to.1 - from.1) * part));
        }
    }
    points
}

#[test]
fn no_shape_overlaps_another_or_is_crossed_by_an_edge() {
    for (job, mir) in programs() {
        for picture in pictures(&mir) {
            let svg = serde_json::to_value(picture.element()).unwrap();
            for figure in &children(&svg)[1..] {
                let shapes = children(figure).iter().filter(|it| it[0] == "g");
                let shapes: Vec<_> = shapes.map(bounds).collect();
                for (index, a) in shapes.iter().enumerate() {
                    let is_apart =
                        |b: &[f64; 4]| a[2] < b[0] || b[2] < a[0] || a[3] < b[1] || b[3] < a[1];
                    assert!(shapes[..index].iter().all(is_apart), "{}: {a:?}", job.name);
                }
                let is_edge =
                    |it: &&Value| attribute(it, "class").is_some_and(|it| it.starts_with("edge"));
                for edge in children(figure).iter().filter(is_edge) {
                    for (x, y) in points(attribute(edge, "d").unwrap()) {
                        let is_inside =
                            |it: &[f64; 4]| it[0] < x && x < it[2] && it[1] < y && y < it[3];
                        assert!(!shapes.iter().any(is_inside), "{}: {x}, {y}", job.name);
                    }
                }
            }
        }
    }
}

const HOSTILE: &str = r#"print("</text>&lt;\\N\"]");"#;

#[test]
fn text_stays_text() {
    let program = format!("{HOSTILE} print(\"\u{1}\u{FFFF}\u{202E}\");");
    for picture in pictures(&checked("a.pog", &program)) {
        let (svg, dot) = (picture.svg(), picture.dot());
        assert!(svg.contains(r#"&quot;&lt;/text&gt;&amp;lt;\\N\&quot;]&quot;</text>"#), "{svg}");
        assert!(dot.contains(r#"\"</text>&amp;lt;\\\\N\\\"]\""#), "{dot}");
        assert!(!(svg + &dot).contains(['\u{1}', '\u{FFFF}', '\u{202E}']));
    }
}

/// What Graphviz makes of some graphs, as SVG.
fn graphviz(graphs: String) -> String {
    let mut command = Command::new("dot");
    command.arg("-Tsvg").stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut dot = command.spawn().expect("Graphviz is installed");
    let mut input = dot.stdin.take().unwrap();
    std::thread::spawn(move || input.write_all(graphs.as_bytes()));
    let output = dot.wait_with_output().unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "it needs Graphviz; `.ci/run` installs that and runs it"]
fn graphviz_accepts_every_dot() {
    let all: Vec<_> = programs().flat_map(|(_, mir)| pictures(&mir)).map(|it| it.dot()).collect();
    assert_eq!(graphviz(all.concat()).matches("</svg>").count(), all.len());

    let long_block = checked("a.pog", &"print(\"a line that makes the label long\");".repeat(900));
    assert!(graphviz(pictures(&long_block)[0].dot()).contains("</svg>"));
    for picture in pictures(&checked("a.pog", HOSTILE)) {
        let svg = graphviz(picture.dot());
        assert!(svg.contains(r#"&quot;&lt;/text&gt;&amp;lt;\\N\&quot;]&quot;</text>"#), "{svg}");
    }
}
