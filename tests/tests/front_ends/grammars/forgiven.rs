//! The text that polyc accepts beyond the grammars.
//!
//! Each row of the table in `docs/languages/README.md` has a function here. It rewrites only what
//! its row names, and the grammar must then accept the result.

use polyc::Source;
use polyc::frontend::{Structure, TokenClass};

use crate::support::{Lang, POGLANG, VALCODE};

type Rewrite = fn(Lang, &mut [Piece]);

/// In the order in which they are applied.
pub(super) const FORGIVEN: [(&str, Rewrite); 5] = [
    ("zero-width character", remove_zero_width),
    ("curly quote", straighten_quotes),
    ("typographic sign", replace_typographic_signs),
    ("omitted semicolon", insert_semicolons),
    ("`=` in a condition", double_equals_in_conditions),
];

/// One of the real front end's tokens or comments.
#[derive(Clone, PartialEq)]
pub(super) struct Piece {
    text: String,
    class: TokenClass,
    ends_statement: bool,
    /// The white space up to the next piece.
    gap: String,
}

/// The text as the grammar wants it, and the rules that changed it.
pub(super) fn rewrite(
    lang: Lang,
    source: &Source,
    structure: &Structure,
) -> (String, Vec<&'static str>) {
    let mut pieces = pieces(source, structure);
    let mut applied = Vec::new();
    for (name, rewrite) in FORGIVEN {
        let before = pieces.clone();
        rewrite(lang, &mut pieces);
        if pieces != before {
            applied.push(name);
        }
    }
    (pieces.iter().flat_map(|piece| [&*piece.text, &*piece.gap]).collect(), applied)
}

fn pieces(source: &Source, structure: &Structure) -> Vec<Piece> {
    let piece = |text: &str, class, ends_statement| Piece {
        text: text.into(),
        class,
        ends_statement,
        gap: String::new(),
    };
    // An empty comment holds the white space before the first token.
    let mut pieces = vec![piece("", TokenClass::Comment, false)];
    let mut end = 0;
    for token in &structure.tokens {
        pieces.last_mut().unwrap().gap = source.text()[end..token.span.start as usize].into();
        let ends_statement = structure.statements.iter().any(|stmt| stmt.end == token.span.end);
        pieces.push(piece(source.slice(token.span), token.class, ends_statement));
        end = token.span.end as usize;
    }
    pieces.last_mut().unwrap().gap = source.text()[end..].into();
    pieces
}

fn remove_zero_width(_: Lang, pieces: &mut [Piece]) {
    let is_visible = |c| !matches!(c, '\u{200B}'..='\u{200D}' | '\u{2060}' | '\u{FEFF}');
    for piece in pieces {
        piece.gap.retain(is_visible);
        if !matches!(piece.class, TokenClass::String | TokenClass::Char) {
            piece.text.retain(is_visible);
        }
    }
}

fn straighten_quotes(_: Lang, pieces: &mut [Piece]) {
    for piece in pieces {
        let (straight, curly) = match piece.class {
            TokenClass::String => ('"', ['“', '”']),
            TokenClass::Char => ('\'', ['‘', '’']),
            _ => continue,
        };
        if !piece.text.starts_with(curly) && !piece.text.ends_with(curly) {
            continue;
        }
        let mut inside = piece.text.chars();
        inside.next();
        inside.next_back();
        let mut text = String::from(straight);
        let mut is_escaped = false;
        for character in inside {
            // Between curly quotes, a straight one is text.
            if character == straight && !is_escaped {
                text.push('\\');
            }
            text.push(character);
            is_escaped = character == '\\' && !is_escaped;
        }
        text.push(straight);
        piece.text = text;
    }
}

fn replace_typographic_signs(_: Lang, pieces: &mut [Piece]) {
    for piece in pieces {
        if matches!(piece.class, TokenClass::Operator | TokenClass::Punctuation) {
            for (sign, plain) in [('≥', ">="), ('≤', "<="), ('≠', "!="), ('−', "-"), ('–', "-")]
            {
                piece.text = piece.text.replace(sign, plain);
            }
        }
    }
}

fn insert_semicolons(lang: Lang, pieces: &mut [Piece]) {
    if lang != VALCODE && lang != POGLANG {
        return;
    }
    for index in 0..pieces.len() {
        let piece = &pieces[index];
        let may_omit = match pieces.get(index + 1) {
            Some(next) => {
                piece.gap.contains('\n') || next.class == TokenClass::Comment || next.text == "}"
            }
            None => true,
        };
        if may_omit && piece.ends_statement && piece.text != ";" && piece.text != "}" {
            pieces[index].gap.insert(0, ';');
        }
    }
}

fn double_equals_in_conditions(lang: Lang, pieces: &mut [Piece]) {
    if lang != POGLANG {
        return;
    }
    let mut is_in_condition = false;
    for piece in pieces {
        match &*piece.text {
            "if" | "while" => is_in_condition = true,
            "=" if is_in_condition => piece.text.push('='),
            text if text == "{" || piece.ends_statement => is_in_condition = false,
            _ => {}
        }
    }
}
