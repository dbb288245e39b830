//! A syntax tree as indented text.
//!
//! This lays out the tree's `{:?}` form. `{:#?}` would give every leaf a line of its own, and
//! takes cubic time in the depth of the tree.

use std::fmt::Debug;

/// A bracketed group of up to this many bytes stays on its line.
const WIDTH: usize = 72;

pub(crate) fn of(tree: &dyn Debug) -> String {
    let flat = format!("{tree:?}");
    let mut outline = String::with_capacity(flat.len() * 2);
    // For each open bracket, whether its group has a line for each item.
    let mut open: Vec<bool> = Vec::new();
    let mut indent = 0;
    let mut rest = flat.as_str();
    while let Some(piece) = first_piece(rest) {
        let mut new_line = false;
        match piece {
            "(" | "[" | "{" => {
                new_line = piece != "(" && !is_short_group(rest);
                open.push(new_line);
                indent += usize::from(new_line);
            }
            ")" | "]" | "}" if open.pop() == Some(true) => {
                indent -= 1;
                break_line(&mut outline, indent);
            }
            "," => new_line = open.last() == Some(&true),
            _ => {}
        }
        outline.push_str(piece);
        rest = &rest[piece.len()..];
        if new_line {
            break_line(&mut outline, indent);
            rest = rest.trim_start();
        }
    }
    outline + "\n"
}

/// The quoted text or the single character that `text` starts with.
fn first_piece(text: &str) -> Option<&str> {
    let mut characters = text.char_indices();
    let (_, first) = characters.next()?;
    if first == '"' || first == '\'' {
        while let Some((at, character)) = characters.next() {
            match character {
                '\\' => drop(characters.next()),
                _ if character == first => return Some(&text[..=at]),
                _ => {}
            }
        }
    }
    Some(&text[..first.len_utf8()])
}

fn is_short_group(text: &str) -> bool {
    let mut rest = &text[..text.floor_char_boundary(WIDTH)];
    let mut depth = 0;
    while let Some(piece) = first_piece(rest) {
        match piece {
            "(" | "[" | "{" => depth += 1,
            ")" | "]" | "}" if depth == 1 => return true,
            ")" | "]" | "}" => depth -= 1,
            _ => {}
        }
        rest = &rest[piece.len()..];
    }
    false
}

fn break_line(outline: &mut String, indent: usize) {
    outline.truncate(outline.trim_end().len());
    outline.push('\n');
    outline.extend(std::iter::repeat_n("  ", indent));
}
