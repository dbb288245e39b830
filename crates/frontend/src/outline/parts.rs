//! [`Outline`] for the parts that every language's tree is made of.

use std::fmt::{self, Write};

use polyc_diagnostics::Span;
use polyc_mir::{Range, Scalar, Type};

use super::{Outline, Printer, TreeBuilder};
use crate::syntax::{
    Assignment, Binary, Call, Expression, Guarded, If, Index, Infix, Literal, Name, Node, Number,
    Place, Prefix, Unary,
};

crate::outline! {
    struct Unary<E> { operator, operand }
    struct Assignment<E> { target, value }
    struct Index<E> { array, index }
    struct Guarded<E, S> { condition, body }
}

/// Implements [`Outline`] for types whose text is their `Debug` form.
macro_rules! leaves {
    ($($leaf:ty: |$this:pat_param, $tree:pat_param| $add:expr;)*) => {$(
        impl Outline for $leaf {
            fn outline(&self, printer: &mut Printer) -> fmt::Result {
                write!(printer, "{self:?}")
            }

            fn add_to(&self, $tree: &mut TreeBuilder<'_>) {
                let $this = *self;
                $add
            }
        }
    )*};
}

leaves! {
    Name<'_>: |name, tree| add_name(name, tree);
    Number<'_>: |_, tree| add_number(tree);
    Literal<'_>: |_, tree| add_literal(tree);
    Prefix: |_, tree| tree.quote(tree.span.unwrap_or_default());
    Infix: |_, tree| tree.quote(tree.span.unwrap_or_default());
    // The checker knows every name's type, whether or not the source writes it.
    Scalar: |_, tree| tree.cover(tree.span.unwrap_or_default());
    Type: |_, tree| tree.cover(tree.span.unwrap_or_default());
    Range: |range, tree| tree.role = if range == Range::Through { "last" } else { "" };
    Span: |span, tree| tree.cover(span);
}

fn add_name(name: Name<'_>, tree: &mut TreeBuilder<'_>) {
    if tree.role == "name" {
        tree.set_text(name.text, name.span);
    } else {
        tree.span = Some(name.span);
        tree.leaf("Variable", name.text);
    }
}

/// A number that is no expression, such as the length of a parameter.
fn add_number(tree: &mut TreeBuilder<'_>) {
    tree.open("Literal");
    add_literal(tree);
    tree.close();
}

fn add_literal(tree: &mut TreeBuilder<'_>) {
    let span = tree.current().span;
    tree.quote(span);
}

impl<T: Outline> Outline for Node<T> {
    fn outline(&self, printer: &mut Printer) -> fmt::Result {
        crate::with_stack(|| self.kind.outline(printer))?;
        write!(printer, " @{:?}", self.span.range())
    }

    fn add_to(&self, tree: &mut TreeBuilder<'_>) {
        tree.span = Some(self.span);
        crate::with_stack(|| self.kind.add_to(tree));
    }
}

impl<'a, E: Expression<'a> + Outline> Outline for Binary<'a, E> {
    /// Lists a chain flat, in the order of evaluation: `[a, Add, b, Subtract, c]`.
    fn outline(&self, printer: &mut Printer) -> fmt::Result {
        let mut parts: Vec<&dyn Outline> = Vec::new();
        for binary in self.chain() {
            parts.pop();
            parts.extend([binary.right as &dyn Outline, &binary.operator.kind, binary.left]);
        }
        parts.reverse();
        parts.outline(printer)
    }

    /// Goes down the left operands and up the right ones, with no recursion along the chain.
    fn add_to(&self, tree: &mut TreeBuilder<'_>) {
        let kind = tree.current().kind;
        let mut inner = Vec::new();
        let mut leftmost = self.left;
        tree.quote(self.operator.span);
        for binary in self.chain().skip(1) {
            tree.role = "left";
            tree.span = Some(leftmost.span);
            tree.open(kind);
            tree.quote(binary.operator.span);
            inner.push(binary);
            leftmost = binary.left;
        }
        tree.part("left", leftmost);
        for binary in inner.into_iter().rev() {
            tree.part("right", binary.right);
            tree.close();
        }
        tree.part("right", self.right);
    }
}

impl<E: Outline, S: Outline> Outline for If<'_, E, S> {
    fn outline(&self, printer: &mut Printer) -> fmt::Result {
        printer.record("If", &[("arms", &self.arms), ("otherwise", &self.otherwise)])
    }

    /// Nests each `else if` in the arm before it.
    fn add_to(&self, tree: &mut TreeBuilder<'_>) {
        let kind = tree.current().kind;
        for (position, arm) in self.arms.iter().enumerate() {
            if position > 0 {
                tree.role = "otherwise";
                tree.span = None;
                tree.open(kind);
            }
            tree.part("condition", arm.condition);
            tree.part("then", &arm.body);
        }
        tree.part("otherwise", &self.otherwise);
        for _ in 1..self.arms.len() {
            tree.close();
        }
    }
}

impl<E: Outline> Outline for Call<'_, E> {
    fn outline(&self, printer: &mut Printer) -> fmt::Result {
        printer.record("Call", &[("name", &self.name), ("arguments", &self.arguments)])
    }

    fn add_to(&self, tree: &mut TreeBuilder<'_>) {
        tree.record("Call", &[("name", &self.name), ("arguments", &self.arguments.kind)]);
    }
}

impl<E: Outline> Outline for Place<'_, E> {
    fn outline(&self, printer: &mut Printer) -> fmt::Result {
        printer.record("Place", &[("name", &self.name), ("index", &self.index)])
    }

    /// A place looks like the expression that reads it.
    fn add_to(&self, tree: &mut TreeBuilder<'_>) {
        let Some(index) = &self.index else { return self.name.add_to(tree) };
        tree.span = Some(self.name.span.to(index.span));
        tree.node("Index", &[("array", &self.name), ("index", index)]);
    }
}

impl<T: Outline> Outline for [T] {
    fn outline(&self, printer: &mut Printer) -> fmt::Result {
        printer.group(["[", "]"], self)
    }

    /// A list that has a span of its own is a block. Any other only adds its items.
    fn add_to(&self, tree: &mut TreeBuilder<'_>) {
        let is_block = tree.span.is_some();
        if is_block {
            tree.open("Block");
        }
        let role = tree.role;
        for item in self {
            tree.role = role;
            tree.span = None;
            tree.is_list_item = true;
            item.add_to(tree);
        }
        if is_block {
            tree.close();
        }
    }
}

impl<T: Outline, const N: usize> Outline for [T; N] {
    fn outline(&self, printer: &mut Printer) -> fmt::Result {
        self[..].outline(printer)
    }

    fn add_to(&self, tree: &mut TreeBuilder<'_>) {
        self[..].add_to(tree);
    }
}

impl<T: Outline> Outline for Option<T> {
    fn outline(&self, printer: &mut Printer) -> fmt::Result {
        match self {
            Some(inner) => printer.tuple("Some", &[inner]),
            None => printer.tuple("None", &[]),
        }
    }

    fn add_to(&self, tree: &mut TreeBuilder<'_>) {
        if let Some(inner) = self {
            inner.add_to(tree);
        }
    }
}

impl<A: Outline, B: Outline> Outline for (A, B) {
    fn outline(&self, printer: &mut Printer) -> fmt::Result {
        printer.tuple("", &[&self.0, &self.1])
    }

    /// A pair is a name with its type or its first value, in either order.
    fn add_to(&self, tree: &mut TreeBuilder<'_>) {
        tree.record("Declarator", &[("name", &self.0), ("name", &self.1)]);
    }
}

impl<T: Outline + ?Sized> Outline for &T {
    fn outline(&self, printer: &mut Printer) -> fmt::Result {
        (**self).outline(printer)
    }

    fn add_to(&self, tree: &mut TreeBuilder<'_>) {
        (**self).add_to(tree);
    }
}
