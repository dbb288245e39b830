//! A language's syntax tree in forms that know no language: as a list of nodes, and as text.

mod parts;
mod printer;
mod tree;

use std::fmt;

pub use printer::Printer;
#[doc(hidden)]
pub use tree::TreeBuilder;
pub use tree::TreeNode;

/// A part of a syntax tree that can be shown. [`outline!`](crate::outline!) implements it.
pub trait Outline {
    /// Adds it to the text.
    fn outline(&self, printer: &mut Printer) -> fmt::Result;

    /// Adds it to the list of nodes: by default, as a leaf with its text.
    #[doc(hidden)]
    fn add_to(&self, tree: &mut TreeBuilder<'_>) {
        tree.leaf("Text", &Printer::text_of(self));
    }
}

/// A tree as text, with the names of its Rust types.
pub fn of(tree: &dyn Outline) -> String {
    Printer::text_of(tree) + "\n"
}

/// Implements [`Outline`] for types with one lifetime, given the names of their parts.
///
/// In the tree, each variant is a node, and its parts are its children. A part called `name` is the
/// node's own text instead. A variant called `Expr`, `Stmt` or `Block` stands for its only part.
///
/// ```
/// # use polyc_frontend::syntax::Name;
/// struct Pair<'a> { first: Name<'a>, rest: &'a Rest<'a> }
/// enum Rest<'a> { More(Pair<'a>), End }
///
/// polyc_frontend::outline! {
///     struct Pair { first, rest }
///     enum Rest { More(pair), End }
/// }
/// let pair = Pair { first: Name { text: "a", span: Default::default() }, rest: &Rest::End };
/// assert_eq!(polyc_frontend::outline::of(&pair), "Pair { first: \"a\", rest: End }\n");
/// ```
#[macro_export]
macro_rules! outline {
    ($($sort:ident $name:ident $(<$($param:ident),*>)? { $($parts:tt)* })*) => {$(
        impl<'a $($(, $param: $crate::outline::Outline)*)?> $crate::outline::Outline
            for $name<'a $($(, $param)*)?>
        {
            fn outline(&self, printer: &mut $crate::outline::Printer) -> ::std::fmt::Result {
                $crate::outline!(@$sort self printer $name $($parts)*)
            }

            fn add_to(&self, tree: &mut $crate::outline::TreeBuilder<'_>) {
                $crate::outline!(@$sort self tree $name $($parts)*)
            }
        }
    )*};
    (@struct $this:ident $out:ident $name:ident $($field:ident),*) => {{
        let Self { $($field),* } = $this;
        $out.record(stringify!($name), &[$((stringify!($field), $field)),*])
    }};
    (@enum $this:ident $out:ident $name:ident $($variant:ident $(($($part:ident),*))?),*) => {
        match $this {
            $(Self::$variant $(($($part),*))? => {
                $out.variant(stringify!($variant), &[$($((stringify!($part), $part)),*)?])
            })*
        }
    };
}
