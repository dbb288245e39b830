//! What VS Code needs to know of a language, made from its vocabulary.

use polyc::Language;
use polyc::frontend::{TokenClass, Vocabulary};
use serde_json::{Value, json};

const BRACKETS: [[&str; 2]; 3] = [["{", "}"], ["[", "]"], ["(", ")"]];

/// The TextMate grammar.
pub(super) fn grammar(language: &dyn Language) -> Value {
    let (vocabulary, name) = (language.vocabulary(), language.name());
    let rule = |scope: &str, pattern: String| json!({ "name": format!("{scope}.{name}"), "match": pattern });
    // As in the scanner, a literal ends on its line, and its quotes may be curly.
    let quoted = |scope: &str, opening: &str, closing: &str| {
        json!({
            "name": format!("{scope}.{name}"),
            "begin": opening,
            "end": format!("{closing}|$"),
            "patterns": [rule("constant.character.escape", r"\\.".into())],
        })
    };
    let of_class = |class| alternatives(&vocabulary, |own, is_word| is_word && own == class);
    let words = |scope, class| of_class(class).map(|any| rule(scope, format!(r"\b(?:{any})\b")));
    let signs = |scope, class| {
        alternatives(&vocabulary, |own, is_word| !is_word && own == class)
            .map(|any| rule(scope, any))
    };
    let arrow = vocabulary.word("->").map(|_| rule("punctuation.separator", "->".into()));
    let suffixes = vocabulary.suffixes.join("|");
    let patterns = [
        vocabulary.comment.map(|marker| rule("comment.line", escaped(marker) + ".*")),
        Some(quoted("string.quoted.double", "\"", "\"")),
        Some(quoted("string.quoted.double", "“", "”")),
        Some(quoted("string.quoted.single", "'", "'")),
        Some(quoted("string.quoted.single", "‘", "’")),
        vocabulary
            .name_mark
            .map(|mark| rule("variable.other", escaped(&mark.to_string()) + r"\w+")),
        Some(rule("constant.numeric", format!(r"\b\d+(?:\.\d+)?(?:{suffixes})?\b"))),
        words("storage.type", TokenClass::Type),
        words("keyword.control", TokenClass::Keyword),
        words("keyword.operator.word", TokenClass::Operator),
        Some(rule("entity.name.function", r"\w+(?=\s*\()".into())),
        Some(rule("variable.other", r"\w+".into())),
        arrow,
        signs("keyword.operator", TokenClass::Operator),
        signs("punctuation", TokenClass::Punctuation),
    ];
    json!({
        "name": language.title(),
        "scopeName": format!("source.{name}"),
        "patterns": patterns.into_iter().flatten().collect::<Value>(),
    })
}

/// Brackets, comments, words and indentation.
pub(super) fn configuration(language: &dyn Language) -> Value {
    let vocabulary = language.vocabulary();
    let brackets = BRACKETS.into_iter().filter(|[open, _]| vocabulary.word(open).is_some());
    let pairs: Vec<_> = brackets.clone().chain([["\"", "\""], ["'", "'"]]).collect();
    let closing = pairs.iter().map(
        |[open, close]| json!({ "open": open, "close": close, "notIn": ["string", "comment"] }),
    );
    let mark = vocabulary.name_mark.map(|mark| escaped(&mark.to_string()) + "?");
    let mut configuration = json!({
        "brackets": brackets.collect::<Vec<_>>(),
        "autoClosingPairs": closing.collect::<Value>(),
        "surroundingPairs": pairs,
        "wordPattern": mark.unwrap_or_default() + r"[\wÀ-ÿ]+",
    });
    if let Some(marker) = vocabulary.comment {
        configuration["comments"] = json!({ "lineComment": marker });
    }
    configuration
}

/// A pattern for any of the chosen words or signs, longest first.
fn alternatives(
    vocabulary: &Vocabulary,
    is_chosen: impl Fn(TokenClass, bool) -> bool,
) -> Option<String> {
    let words = vocabulary.words.iter();
    let chosen =
        words.filter(|word| is_chosen(word.class, word.spelling.starts_with(char::is_alphabetic)));
    let mut spellings: Vec<_> = chosen.map(|word| word.spelling).collect();
    spellings.sort_by_key(|spelling| std::cmp::Reverse(spelling.len()));
    let pattern = spellings.into_iter().map(escaped).collect::<Vec<_>>().join("|");
    Some(pattern).filter(|pattern| !pattern.is_empty())
}

fn escaped(text: &str) -> String {
    let escape = |c: char| r"\^$.|?*+()[]{}".contains(c).then_some('\\').into_iter().chain([c]);
    text.chars().flat_map(escape).collect()
}
