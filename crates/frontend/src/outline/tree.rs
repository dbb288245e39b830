//! A syntax tree as a list of nodes. It is flat, so no depth of tree can fill the stack.

use polyc_diagnostics::{Source, Span};

use super::Outline;

/// The variants that only say what sort of thing their one part is.
const WRAPPERS: [&str; 3] = ["Expr", "Stmt", "Block"];

/// A node of a syntax tree, in a list in which each node comes before its children.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TreeNode {
    /// The name of its variant or its struct, such as `While`.
    pub kind: &'static str,
    /// The name of the part of its parent that it is, such as `condition`.
    pub role: &'static str,
    /// Its operator, name or literal. It is empty if it has none.
    pub text: String,
    /// Where that text is.
    pub text_span: Span,
    /// All of it.
    pub span: Span,
    /// How many nodes are above it.
    pub depth: usize,
}

/// The parts of a struct or a variant, each with its name.
type Parts<'p> = [(&'static str, &'p dyn Outline)];

/// The nodes so far, and what is known of the next.
#[derive(Debug)]
pub struct TreeBuilder<'s> {
    source: &'s Source,
    nodes: Vec<TreeNode>,
    /// The nodes whose children are being added, outermost first.
    open: Vec<usize>,
    pub(super) role: &'static str,
    /// The span of the [`Node`](crate::syntax::Node) that is being added.
    pub(super) span: Option<Span>,
    pub(super) is_list_item: bool,
}

impl<'s> TreeBuilder<'s> {
    pub(crate) fn nodes_of(program: &dyn Outline, source: &'s Source) -> Vec<TreeNode> {
        let mut tree = Self {
            source,
            nodes: Vec::new(),
            open: Vec::new(),
            role: "",
            span: Some(Span::new(0, source.text().len() as u32)),
            is_list_item: false,
        };
        tree.open("Program");
        tree.part("", program);
        tree.nodes
    }

    /// Adds a variant of an enum.
    pub fn variant(&mut self, name: &'static str, parts: &Parts<'_>) {
        match parts {
            [(_, only)] if WRAPPERS.contains(&name) => only.add_to(self),
            _ => self.node(name, parts),
        }
    }

    /// Adds a struct. One that is a plain part of another node only adds its fields to that.
    pub fn record(&mut self, name: &'static str, fields: &Parts<'_>) {
        if self.span.is_some() || self.is_list_item {
            self.node(name, fields);
        } else {
            self.parts(fields);
        }
    }

    pub(super) fn node(&mut self, kind: &'static str, parts: &Parts<'_>) {
        self.open(kind);
        self.parts(parts);
        self.close();
    }

    pub(super) fn leaf(&mut self, kind: &'static str, text: &str) {
        let span = self.span.unwrap_or_default();
        self.open(kind);
        self.set_text(text, span);
        self.close();
    }

    fn parts(&mut self, parts: &Parts<'_>) {
        for (role, part) in parts {
            self.part(role, part);
        }
    }

    pub(super) fn part(&mut self, role: &'static str, part: &dyn Outline) {
        // A `Range` renames the part after it.
        if (self.role, role) != ("last", "end") {
            self.role = role;
        }
        self.span = None;
        self.is_list_item = false;
        part.add_to(self);
    }

    /// Starts a node, whose children are what is added until it is closed.
    pub(super) fn open(&mut self, kind: &'static str) {
        let node = TreeNode {
            kind,
            role: std::mem::take(&mut self.role),
            text: String::new(),
            text_span: Span::default(),
            span: self.span.take().unwrap_or_default(),
            depth: self.open.len(),
        };
        self.open.push(self.nodes.len());
        self.nodes.push(node);
    }

    pub(super) fn close(&mut self) {
        if let Some(closed) = self.open.pop() {
            self.cover(self.nodes[closed].span);
        }
    }

    /// Gives the open node its operator, name or literal.
    pub(super) fn set_text(&mut self, text: &str, span: Span) {
        let node = self.current();
        node.text = text.to_owned();
        node.text_span = span;
        self.cover(span);
    }

    /// As [`set_text`](Self::set_text), with what the source has there.
    pub(super) fn quote(&mut self, span: Span) {
        self.set_text(self.source.slice(span), span);
    }

    /// Widens the open node, since not every part of a tree knows its own span.
    pub(super) fn cover(&mut self, span: Span) {
        let own = &mut self.current().span;
        if *own == Span::default() {
            *own = span;
        } else if span != Span::default() {
            *own = Span::new(own.start.min(span.start), own.end.max(span.end));
        }
    }

    /// The innermost open node. The root is never closed.
    pub(super) fn current(&mut self) -> &mut TreeNode {
        &mut self.nodes[self.open.last().copied().unwrap_or(0)]
    }
}
