//! Users' text made safe and short enough to show in a report.

/// A stand-in for a character that would control the terminal, or end or reverse the line.
pub fn visible(character: char) -> char {
    const CONTROL_PICTURES: u32 = 0x2400;
    match character {
        '\0'..' ' => char::from_u32(CONTROL_PICTURES + u32::from(character)).unwrap_or(' '),
        '\u{7F}'..='\u{9F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' => {
            char::REPLACEMENT_CHARACTER
        }
        // XML forbids these.
        '\u{FFFE}' | '\u{FFFF}' => char::REPLACEMENT_CHARACTER,
        _ => character,
    }
}

/// Lines of text that are safe to show, with their line ends and tabs kept.
pub fn visible_lines(text: &str) -> String {
    text.chars()
        .map(|each| if matches!(each, '\n' | '\t') { each } else { visible(each) })
        .collect()
}

/// The first `characters` of a text, and `…` if there are more.
pub fn shortened(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// Text as the five languages write it between two of `quote`.
pub fn quoted(text: &str, quote: char) -> String {
    let mut literal = String::from(quote);
    for character in text.chars() {
        match character {
            '\n' => literal += "\\n",
            '\t' => literal += "\\t",
            '\r' => literal += "\\r",
            '\0' => literal += "\\0",
            _ if character == quote || character == '\\' => literal.extend(['\\', character]),
            _ => literal.push(visible(character)),
        }
    }
    literal.push(quote);
    literal
}
