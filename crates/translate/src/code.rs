//! The text of an expression, which takes parentheses only where precedence needs them.

use std::fmt;

use crate::Sign;

/// An expression's text, and how tightly it holds together.
#[derive(Clone, Debug)]
pub struct Code {
    text: String,
    level: u8,
    is_prefixed: bool,
}

impl Code {
    /// A name, a literal, a call or anything else that no operator can take apart.
    pub fn atom(text: impl Into<String>) -> Self {
        Self::at_level(text, u8::MAX)
    }

    /// Text that holds together as an operator of this level does.
    pub fn at_level(text: impl Into<String>, level: u8) -> Self {
        Self { text: text.into(), level, is_prefixed: false }
    }

    /// A string literal.
    pub fn string(text: &str) -> Self {
        Self::quoted(text, '"')
    }

    /// A character literal.
    pub fn character(character: char) -> Self {
        Self::quoted(character.encode_utf8(&mut [0; 4]), '\'')
    }

    fn quoted(text: &str, quote: char) -> Self {
        let mut literal = String::from(quote);
        for character in text.chars() {
            match character {
                '\n' => literal.push_str("\\n"),
                '\t' => literal.push_str("\\t"),
                '\r' => literal.push_str("\\r"),
                '\0' => literal.push_str("\\0"),
                _ if character == quote || character == '\\' => literal.extend(['\\', character]),
                _ => literal.push(character),
            }
        }
        literal.push(quote);
        Self::atom(literal)
    }

    /// This with an operator before it.
    #[must_use]
    pub fn prefixed(self, sign: Sign) -> Self {
        let operand = self.within(sign.level);
        let text = match sign.spelling {
            word if word.ends_with(char::is_alphabetic) => format!("{word} {operand}"),
            "-" if operand.starts_with('-') => format!("-({operand})"),
            spelling => format!("{spelling}{operand}"),
        };
        Self { text, level: sign.level, is_prefixed: true }
    }

    /// This and `right`, with an operator between them.
    #[must_use]
    pub fn infix(self, sign: Sign, right: Self) -> Self {
        let Sign { spelling, level, groups_right } = sign;
        // A prefix operator may start any operand. It then takes in all that binds tighter.
        let whole = if right.is_prefixed { level.min(right.level) } else { level };
        let right = if right.is_prefixed {
            right.text
        } else {
            right.within(level + u8::from(!groups_right))
        };
        let left = self.within(level + u8::from(groups_right));
        Self::at_level(left + " " + spelling + " " + &right, whole)
    }

    /// The text, in parentheses unless it binds at least as tightly as `level`.
    pub fn within(self, level: u8) -> String {
        if self.level < level { format!("({})", self.text) } else { self.text }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}
