//! The notation that `docs/languages/README.md` describes.

/// The right side of a rule, or a part of one. `[ a ]` is a choice of `a` and the empty sequence.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Term {
    Text(String),
    Range(char, char),
    /// A rule, by its index in the grammar.
    Rule(usize),
    Sequence(Vec<Term>),
    Choice(Vec<Term>),
    Repeat(Box<Term>),
    Except(Box<Term>, Box<Term>),
}

impl Term {
    pub(super) const EMPTY: Self = Self::Sequence(Vec::new());
    /// It matches nothing.
    pub(super) const UNDEFINED: Self = Self::Choice(Vec::new());

    pub(super) fn leaves(&self) -> Vec<&Self> {
        match self {
            Self::Text(_) | Self::Range(..) | Self::Rule(_) => vec![self],
            Self::Sequence(parts) | Self::Choice(parts) => {
                parts.iter().flat_map(Self::leaves).collect()
            }
            Self::Repeat(item) => item.leaves(),
            Self::Except(kept, excluded) => [kept.leaves(), excluded.leaves()].concat(),
        }
    }
}

/// The rules of a text, each as the index that `intern` gives its name, and its right side.
pub(super) fn parse(text: &str, intern: &mut dyn FnMut(&str) -> usize) -> Vec<(usize, Term)> {
    let words = words(text);
    let mut reader = Reader { rest: &words, intern };
    let mut rules = Vec::new();
    while !reader.rest.is_empty() {
        let name = reader.next();
        reader.expect("=");
        rules.push(((reader.intern)(name), reader.choice()));
    }
    rules
}

/// The text without its remarks, cut at the spaces that are not in quotes.
fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        if rest.starts_with("(*") {
            rest = rest.split_once("*)").expect("a remark is closed").1.trim_start();
            continue;
        }
        let length = match first {
            '"' | '\'' => rest[1..].find(first).expect("a quote is closed") + 2,
            _ => rest.find(char::is_whitespace).unwrap_or(rest.len()),
        };
        words.push(&rest[..length]);
        rest = rest[length..].trim_start();
    }
    words
}

struct Reader<'a> {
    rest: &'a [&'a str],
    intern: &'a mut dyn FnMut(&str) -> usize,
}

impl<'a> Reader<'a> {
    fn choice(&mut self) -> Term {
        let mut alternatives = vec![self.sequence()];
        while self.eat("|") {
            alternatives.push(self.sequence());
        }
        if alternatives.len() == 1 { alternatives.remove(0) } else { Term::Choice(alternatives) }
    }

    fn sequence(&mut self) -> Term {
        let mut items = vec![self.exception()];
        // A name before `=` starts the next rule.
        while !matches!(self.rest, [] | ["|" | ")" | "]" | "}", ..] | [_, "=", ..]) {
            items.push(self.exception());
        }
        if items.len() == 1 { items.remove(0) } else { Term::Sequence(items) }
    }

    fn exception(&mut self) -> Term {
        let item = self.item();
        if self.eat("-") { Term::Except(item.into(), self.item().into()) } else { item }
    }

    fn item(&mut self) -> Term {
        match self.next() {
            "(" => self.choice_until(")"),
            "[" => Term::Choice(vec![self.choice_until("]"), Term::EMPTY]),
            "{" => Term::Repeat(self.choice_until("}").into()),
            name if name.starts_with(char::is_lowercase) => Term::Rule((self.intern)(name)),
            first if self.eat("…") => Term::Range(character(first), character(self.next())),
            word => Term::Text(terminal(word)),
        }
    }

    fn choice_until(&mut self, closing: &str) -> Term {
        let inner = self.choice();
        self.expect(closing);
        inner
    }

    fn next(&mut self) -> &'a str {
        self.rest.split_off_first().expect("the last rule is whole")
    }

    fn eat(&mut self, word: &str) -> bool {
        let is_next = self.rest.first() == Some(&word);
        if is_next {
            self.next();
        }
        is_next
    }

    fn expect(&mut self, word: &str) {
        assert!(self.eat(word), "`{word}` is missing before: {}", self.rest.join(" "));
    }
}

/// What `"if"`, `'"'` or `U+00A0` stands for.
fn terminal(word: &str) -> String {
    if let Some(code) = word.strip_prefix("U+") {
        return char::from_u32(u32::from_str_radix(code, 16).unwrap()).unwrap().into();
    }
    assert!(word.starts_with(['"', '\'']), "`{word}` is not in the notation");
    word[1..word.len() - 1].into()
}

fn character(word: &str) -> char {
    terminal(word).parse().expect("a range is between two characters")
}
