//! Trees and graphs as pictures: for Graphviz, or laid out here as SVG.
//!
//! A stage says only what the shapes and edges are. Its users' text is escaped once for each
//! format, where that format is written.

mod dot;
mod geometry;
mod graph_layout;
mod look;
mod svg;
mod tree_layout;
mod xml;

pub(crate) use look::Look;
use polyc::diagnostics::wording::{shortened, visible};
pub use xml::Element;

use crate::{CannotDraw, Line};

/// The most shapes and rows in a picture. Nobody could read more, and Graphviz takes minutes.
pub(crate) const MAX_ITEMS: usize = 3000;
/// A longer text is cut short.
const MAX_CHARACTERS: usize = 60;

/// One or more trees or graphs, side by side.
#[derive(Clone, Debug)]
pub struct Picture {
    figures: Vec<Figure>,
}

/// One tree or graph.
#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub layout: Layout,
    pub title: Option<String>,
    pub shapes: Vec<Shape>,
    pub edges: Vec<Edge>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// Each shape comes before its children, and has one edge into it.
    Tree,
    /// The shapes are in the order of structured code, from its entry to its exit.
    Graph,
}

/// A node of a tree, or a block of a graph.
#[derive(Clone, Debug)]
pub(crate) struct Shape {
    pub look: Look,
    pub title: String,
    /// A node's type, or a remark on a block.
    pub note: Option<String>,
    /// The source line that a node comes from.
    pub line: Option<u32>,
    /// A block's instructions.
    pub rows: Vec<Line>,
}

#[derive(Clone, Debug)]
pub(crate) struct Edge {
    pub from: usize,
    pub to: usize,
    pub label: Option<String>,
}

impl Picture {
    pub(crate) fn new(mut figures: Vec<Figure>) -> Result<Self, CannotDraw> {
        let shapes = figures.iter().flat_map(|figure| &figure.shapes);
        let items = shapes.map(|shape| shape.rows.len().max(1)).sum();
        if items > MAX_ITEMS {
            return Err(CannotDraw::TooLarge(items));
        }
        for figure in &mut figures {
            figure.title = figure.title.as_deref().map(drawable);
            for shape in &mut figure.shapes {
                shape.title = drawable(&shape.title);
                shape.note = shape.note.as_deref().map(drawable);
                for row in &mut shape.rows {
                    row.text = drawable(&row.text);
                }
            }
        }
        Ok(Self { figures })
    }

    /// Several pictures as one, each under its title.
    pub fn side_by_side(
        pictures: impl IntoIterator<Item = (String, Self)>,
    ) -> Result<Self, CannotDraw> {
        let mut figures = Vec::new();
        for (title, picture) in pictures {
            for mut figure in picture.figures {
                figure.title = Some(match figure.title {
                    Some(own) => format!("{title}: {own}"),
                    None => title.clone(),
                });
                figures.push(figure);
            }
        }
        Self::new(figures)
    }

    /// The picture in Graphviz's language.
    pub fn dot(&self) -> String {
        dot::write(&self.figures)
    }

    /// The picture as an SVG file, which needs no other file and has no script.
    pub fn svg(&self) -> String {
        self.element().with("xmlns", "http://www.w3.org/2000/svg").to_string()
    }

    /// The same SVG as data, from which a page makes its nodes without parsing any markup.
    #[doc(hidden)]
    pub fn element(&self) -> Element {
        svg::draw(&self.figures)
    }
}

impl Figure {
    pub(crate) const fn new(layout: Layout) -> Self {
        Self { layout, title: None, shapes: Vec::new(), edges: Vec::new() }
    }
}

impl Edge {
    const fn goes_back(&self) -> bool {
        self.to <= self.from
    }
}

fn drawable(text: &str) -> String {
    visible(&shortened(text, MAX_CHARACTERS))
}
