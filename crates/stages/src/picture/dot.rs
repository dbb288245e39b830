//! A picture in Graphviz's language.

use super::look::{FAINT, LOOP};
use super::{Figure, Layout, Shape};

pub(super) fn write(figures: &[Figure]) -> String {
    let mut dot = String::from("digraph {\n    graph [fontname=\"monospace\", pencolor=none];\n");
    dot += "    node [shape=box, fontname=\"monospace\", fontsize=12, height=0.3, width=0.3];\n";
    dot += &format!("    edge [fontname=\"monospace\", fontsize=10, color=\"{FAINT}\"];\n");
    for (number, figure) in figures.iter().enumerate() {
        dot += &format!("    subgraph cluster_{number} {{\n");
        if let Some(title) = &figure.title {
            dot += &format!("        label=\"{}\";\n", escaped(title));
        }
        let is_tree = figure.layout == Layout::Tree;
        for (index, shape) in figure.shapes.iter().enumerate() {
            let (_, fill, outline) = shape.look.paint();
            let dashes = if shape.look.is_dashed() { ",dashed" } else { "" };
            // The order of a node's children is the order of its operands.
            let ordering = if is_tree { ", ordering=out" } else { "" };
            dot += &format!(
                "        n{number}_{index} [label={}, style=\"rounded,filled{dashes}\", \
                 fillcolor=\"{fill}\", color=\"{outline}\"{ordering}];\n",
                label(shape)
            );
        }
        for edge in &figure.edges {
            let mut attributes = Vec::new();
            if let Some(label) = &edge.label {
                attributes.push(format!("label=\" {}\"", escaped(label)));
            }
            if is_tree {
                attributes.push("dir=none".to_owned());
            } else if edge.goes_back() {
                attributes.push(format!("color=\"{LOOP}\", penwidth=2"));
            }
            let (from, to, attributes) = (edge.from, edge.to, attributes.join(", "));
            dot += &format!("        n{number}_{from} -> n{number}_{to} [{attributes}];\n");
        }
        dot += "    }\n";
    }
    dot + "}\n"
}

/// Each row is a string of its own, joined with `+`, since Graphviz limits a string's length.
fn label(shape: &Shape) -> String {
    let title = escaped(&shape.title);
    let mut label = match (&shape.note, shape.rows.is_empty()) {
        (Some(note), true) => format!("\"{title}\\n{}\"", escaped(note)),
        (Some(note), false) => format!("\"{title} ({})\\l\"", escaped(note)),
        (None, true) => format!("\"{title}\""),
        (None, false) => format!("\"{title}\\l\""),
    };
    for row in &shape.rows {
        label += &format!(" + \"  {}\\l\"", escaped(&row.text));
    }
    label
}

/// Graphviz gives a meaning to `\N` and the like, and to HTML's entities.
fn escaped(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
