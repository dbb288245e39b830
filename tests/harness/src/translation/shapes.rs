//! Programs that grow in one way each, for the time of translation and for its limits.

use crate::engines::Job;

/// A name with an extension, and a text in which each `<<part>>` is repeated. In a part, `$n` is
/// the number of the copy and `$next` is one more. Outside, `$size` is the number of copies.
const SHAPES: &str = include_str!("shapes.txt");

/// A program of each shape, whose repeated parts stand `size` times.
pub fn programs(size: usize) -> Vec<Job> {
    let shapes = SHAPES.trim_start_matches("== ").split("\n== ");
    let job = |(name, template)| Job {
        input: "3 ".repeat(2 * size + 2).into(),
        ..Job::new(name, expand(template, size))
    };
    shapes.filter_map(|shape| shape.split_once('\n')).map(job).collect()
}

fn expand(template: &str, size: usize) -> String {
    let mut text = String::new();
    for (position, part) in template.replace(">>", "<<").split("<<").enumerate() {
        if position % 2 == 0 {
            text += &part.replace("$size", &size.to_string());
            continue;
        }
        for n in 0..size {
            text += &part.replace("$next", &(n + 1).to_string()).replace("$n", &n.to_string());
        }
    }
    text
}
