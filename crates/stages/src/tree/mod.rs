//! The syntax tree, with what the checker learnt about it.

mod annotate;
mod words;

use polyc::diagnostics::wording::visible;
use polyc::{Compiler, Language, Locale, Source};
use serde::Serialize;

use crate::picture::{Edge, Figure, Layout, Look, Shape};
use crate::stage::{Line, Stage, to_json};
use crate::{CannotDraw, Picture};

/// Deeper nodes are not indented further, or a long chain's text would grow with its square.
const MAX_INDENTED_DEPTH: usize = 40;

/// A program's tree. Parentheses leave no node, and each implicit conversion has one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SyntaxTree {
    /// The nodes, each before its children. The first is the root.
    pub nodes: Vec<Node>,
}

/// One node of a [`SyntaxTree`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Node {
    /// What it is, such as `binary`, `while` or `conversion`.
    pub kind: String,
    /// Its operator, name or literal, or else its keyword. It is empty if it has none.
    pub text: String,
    /// The type of its value or of the name that it declares, in the language's own words.
    #[serde(rename = "type")]
    pub ty: Option<String>,
    /// The line of its text, or else of its start.
    pub line: u32,
    /// The column of the same place.
    pub column: u32,
    /// The part that it plays in its parent, such as `condition`, where its place does not tell.
    pub role: Option<&'static str>,
    /// How many nodes are above it.
    #[serde(skip)]
    pub depth: usize,
    /// The keyword that it starts with.
    #[serde(skip)]
    keyword: Option<String>,
}

impl SyntaxTree {
    /// The tree of a text, valid or not. Where an error hides a type, the node has none.
    pub fn new(
        compiler: &Compiler,
        source: &Source,
        language: &dyn Language,
    ) -> Result<Self, CannotDraw> {
        let parsed = language.syntax_nodes(source);
        if parsed.is_empty() {
            return Err(CannotDraw::NoTree(language.title()));
        }
        let analysis = compiler.analyse(source, language);
        Ok(Self { nodes: annotate::nodes(&parsed, &analysis, source, language) })
    }

    /// The text without each node's line and column, which is narrower.
    pub fn outline(&self, locale: Locale) -> Vec<Line> {
        let mut lines = Vec::new();
        let mut guides: Vec<&str> = Vec::new();
        for (node, is_last) in self.nodes.iter().zip(self.last_children()) {
            let mut text = String::new();
            if node.depth > MAX_INDENTED_DEPTH {
                text = format!("{}[{}] ", guides.concat(), node.depth);
            } else if node.depth > 0 {
                guides.truncate(node.depth - 1);
                text = guides.concat() + if is_last { "└─ " } else { "├─ " };
                guides.push(if is_last { "   " } else { "│  " });
            }
            if let Some(role) = node.role {
                text += &format!("{}: ", words::role(role, locale));
            }
            text += &node.label(locale);
            if let Some(ty) = &node.ty {
                text += &format!(" : {ty}");
            }
            lines.push(Line::new(text, node.own_line()));
        }
        lines
    }

    /// For each node, whether no sibling comes after it.
    fn last_children(&self) -> Vec<bool> {
        let mut is_last = vec![true; self.nodes.len()];
        let mut path: Vec<usize> = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            if let Some(&sibling) = path.get(node.depth) {
                is_last[sibling] = false;
            }
            path.truncate(node.depth);
            path.push(index);
        }
        is_last
    }
}

impl Stage for SyntaxTree {
    fn lines(&self, locale: Locale) -> Vec<Line> {
        let mut lines = self.outline(locale);
        for (line, node) in lines.iter_mut().zip(&self.nodes) {
            let place = format!("{}:{}", node.line, node.column);
            line.text = format!("{place:<7} {}", line.text);
        }
        lines
    }

    /// Each node is left open for its `children`, since a nested struct would need recursion.
    fn json(&self, _: Locale) -> String {
        let mut json = String::new();
        let mut open = 0;
        for node in &self.nodes {
            if open > node.depth {
                json += &"]}".repeat(open - node.depth);
                json.push(',');
            }
            json += &to_json(node);
            json.pop();
            json += r#","children":["#;
            open = node.depth + 1;
        }
        json + &"]}".repeat(open)
    }

    fn picture(&self, locale: Locale) -> Result<Picture, CannotDraw> {
        let mut figure = Figure::new(Layout::Tree);
        let mut path: Vec<usize> = Vec::new();
        for (index, node) in self.nodes.iter().enumerate() {
            path.truncate(node.depth);
            if let Some(&parent) = path.last() {
                let label = node.role.map(|role| words::role(role, locale).to_owned());
                figure.edges.push(Edge { from: parent, to: index, label });
            }
            path.push(index);
            figure.shapes.push(Shape {
                look: node.look(),
                title: node.label(locale),
                note: node.ty.clone(),
                line: node.own_line(),
                rows: Vec::new(),
            });
        }
        Picture::new(vec![figure])
    }
}

impl Node {
    /// What stands for it in a drawing: its text, after its keyword or its kind if it needs one.
    fn label(&self, locale: Locale) -> String {
        let text = visible(&self.text);
        let word = match &self.keyword {
            Some(keyword) if *keyword == self.text => return text,
            Some(keyword) => keyword,
            None if !text.is_empty() && words::speaks_for_itself(&self.kind) => return text,
            None => words::kind(&self.kind, locale),
        };
        if text.is_empty() { word.to_owned() } else { format!("{word} {text}") }
    }

    fn look(&self) -> Look {
        match self.kind.as_str() {
            "conversion" => Look::Conversion,
            "literal" | "variable" | "null" => Look::Leaf,
            "binary" | "unary" | "assign" | "index" | "call" | "cast" | "length" | "array" => {
                Look::Operation
            }
            _ => Look::Statement,
        }
    }

    /// The root belongs to no one line.
    const fn own_line(&self) -> Option<u32> {
        if self.depth == 0 { None } else { Some(self.line) }
    }
}
