//! Seeded mutation of the test programs, to look for an input that breaks a front end.

use std::ops::Range;
use std::panic::{AssertUnwindSafe, catch_unwind};

use polyc::diagnostics::MAX_ERRORS;
use polyc::frontend::{Entry, Options, Reference, TokenClass};
use polyc::interpreter::{Interpreter, Limits};
use polyc::mir::Verified;
use polyc::{Analysis, Color, Diagnostic, Language, Locale, Source, Span};

use crate::random::Random;
use crate::require;

/// Text that programs seldom have, and files from Windows and PDFs do.
const ODDITIES: &[&str] = &[
    "\u{200B}",
    "\u{A0}",
    "\u{FEFF}",
    "\u{301}",
    "\u{2028}",
    "\r",
    "\n",
    "\t",
    "\x1B",
    "“",
    "”",
    "‘",
    "’",
    "−",
    "≠",
    "é",
    "€",
    "🙂",
    "\\",
    "\"",
    "'",
    "%",
    "#",
    "/*",
    "//",
    ".",
    ",",
    "{",
    "}",
    "(",
    ")",
    "[",
    "]",
    ";",
    "99999999999999999999",
    "2147483648",
    "0",
];

/// Mutates the test programs of one language.
pub struct Fuzzer {
    language: &'static dyn Language,
    programs: Vec<Vec<Piece>>,
    /// The tokens of every language's programs.
    foreign: Vec<Piece>,
}

/// A token, with the white space after it.
#[derive(Clone)]
struct Piece {
    text: String,
    class: TokenClass,
}

/// What became of the inputs of a run.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    /// They gave verified MIR.
    pub accepted: u64,
    /// They gave errors, or were not text.
    pub rejected: u64,
}

impl Fuzzer {
    /// Reads the test programs.
    pub fn new(language: &'static dyn Language) -> Self {
        let mut programs = Vec::new();
        let mut foreign = Vec::new();
        for case in crate::corpus::cases() {
            let source = Source::decode("", &case.job().file).expect("a test program is text");
            let pieces = pieces(&source, case.language);
            foreign.extend_from_slice(&pieces);
            if case.language.name() == language.name() && !pieces.is_empty() {
                // A valid program is the better seed: its mutants get further.
                let weight = if case.job().check().is_ok() { 4 } else { 1 };
                programs.extend(std::iter::repeat_n(pieces, weight));
            }
        }
        Self { language, programs, foreign }
    }

    /// Adds programs to mutate, for a language that has no test programs.
    #[must_use]
    pub fn with_programs(mut self, sources: impl IntoIterator<Item = Source>) -> Self {
        self.programs.extend(sources.into_iter().map(|source| pieces(&source, self.language)));
        self
    }

    /// Tries the input of each seed, and describes the first that breaks a promise.
    pub fn run(&self, seeds: Range<u64>) -> Result<Tally, String> {
        self.run_with(seeds, |source| self.examine(source))
    }

    /// As [`run`](Self::run), with the promises that are made to an editor.
    pub fn run_editor(&self, seeds: Range<u64>) -> Result<Tally, String> {
        self.run_with(seeds, |source| crate::editing::ask_everything(source, self.language))
    }

    fn run_with(
        &self,
        seeds: Range<u64>,
        examine: impl Fn(&Source) -> Result<bool, String>,
    ) -> Result<Tally, String> {
        let mut tally = Tally::default();
        for seed in seeds {
            let file = self.input(seed);
            let verdict = catch_unwind(AssertUnwindSafe(|| {
                Source::decode("fuzzed", &file).map_or(Ok(false), |source| examine(&source))
            }));
            match verdict.unwrap_or_else(|_| Err("it panicked".into())) {
                Ok(true) => tally.accepted += 1,
                Ok(false) => tally.rejected += 1,
                Err(problem) => {
                    let (name, text) = (self.language.name(), String::from_utf8_lossy(&file));
                    return Err(format!("{name}, seed {seed}: {problem}\n{text}"));
                }
            }
        }
        Ok(tally)
    }

    /// The file that a seed stands for.
    pub fn input(&self, seed: u64) -> Vec<u8> {
        let mut random = Random(seed);
        let mut pieces = random.pick(&self.programs).clone();
        for _ in 0..*random.pick(&[1, 1, 1, 2, 3, 8]) {
            self.mutate(&mut pieces, &mut random);
        }
        let mut file = pieces.iter().flat_map(|piece| piece.text.bytes()).collect::<Vec<u8>>();
        let at = random.below(file.len() + 1);
        match random.below(12) {
            0 => file.truncate(at),
            1 => {
                file.splice(at..at, random.pick(ODDITIES).bytes());
            }
            _ => {}
        }
        file
    }

    fn mutate(&self, pieces: &mut Vec<Piece>, random: &mut Random) {
        let at = random.below(pieces.len());
        let other = random.below(pieces.len());
        let run = at..pieces.len().min(at + 1 + random.below(12));
        match random.below(10) {
            0 if pieces.len() > 1 => {
                pieces.remove(at);
            }
            1 if pieces.len() > run.len() => {
                pieces.drain(run);
            }
            2 => pieces.swap(at, other),
            3 => pieces.insert(at, pieces[at].clone()),
            4 => {
                pieces.splice(other..other, pieces[run].to_vec());
            }
            5 => pieces.insert(at, random.pick(&self.foreign).clone()),
            6 => pieces[at].text.insert_str(0, ODDITIES[random.below(ODDITIES.len())]),
            // A token of the same class often leaves the grammar whole, and so tests the checker.
            kind => {
                let donor = if kind == 7 { random.pick(&self.programs) } else { &*pieces };
                let alike: Vec<&Piece> =
                    donor.iter().filter(|p| p.class == pieces[at].class).collect();
                if !alike.is_empty() {
                    pieces[at] = alike[random.below(alike.len())].clone();
                }
            }
        }
    }

    /// Whether the file is accepted, or else the promise that is broken.
    fn examine(&self, source: &Source) -> Result<bool, String> {
        let is_in_text = |span: Span| source.text().get(span.range()).is_some();

        let tokens = self.language.tokens(source);
        require(tokens.iter().all(|token| is_in_text(token.span)), "tokens are in the text")?;
        require(tokens.is_sorted_by(|a, b| a.span.end <= b.span.start), "tokens are in order")?;
        require(!self.language.syntax_tree(source).is_empty(), "there is a tree")?;

        let lowered = self.language.lower(source, Entry::Required);
        let found = &lowered.diagnostics;
        let errors = found.iter().filter(|diagnostic| diagnostic.is_error()).count();
        require(errors <= MAX_ERRORS, "errors are limited")?;
        require(
            found.is_sorted_by_key(|diagnostic| diagnostic.span.start),
            "diagnostics are in order",
        )?;
        require(found.iter().flat_map(spans).all(is_in_text), "diagnostics are in the text")?;
        let mut edits: Vec<_> = found.iter().flat_map(|fault| &fault.replacements).collect();
        edits.sort_by_key(|edit| edit.span);
        let are_apart = edits.is_sorted_by(|a, b| a.span.end <= b.span.start);
        require(are_apart || errors == MAX_ERRORS, "all the fixes can be made together")?;
        require(edits.iter().all(|edit| !edit.text.contains('\n')), "no fix adds a line")?;
        for diagnostic in found {
            for locale in Locale::ALL {
                let rendered = diagnostic.render(source, locale, Color::Never);
                require(rendered.contains("╰"), "a fault is pointed at")?;
                require(!diagnostic.to_json(source, locale).contains('\n'), "JSON is one line")?;
            }
        }

        let analysis = self.language.analyse(source, Options::default());
        require(analysis.diagnostics == *found, "an analysis has the same diagnostics")?;
        require(places(&analysis).all(is_in_text), "an analysis is of the text")?;
        let vocabulary = self.language.vocabulary();
        let is_named = |used: &Reference| {
            let name = &analysis.definitions[used.definition].name;
            let letters =
                |text: &str| vocabulary.key(text).replace(|c: char| !c.is_alphanumeric(), "");
            // A misspelt keyword may stand for a function's name.
            errors > 0 || letters(name) == letters(source.slice(used.span))
        };
        require(analysis.references.iter().all(is_named), "a reference has its definition's name")?;

        require(lowered.program.is_some() == (errors == 0), "a program has MIR or errors")?;
        let Some(program) = lowered.program else { return Ok(false) };
        require(program.entry.is_some(), "there is an entry")?;
        let program = Verified::new(program).map_err(|error| format!("invalid MIR: {error}"))?;
        Interpreter::new(&program)
            .run(b"3 1 2 x", Limits::default().with_steps(500).with_memory(1 << 20));
        Ok(true)
    }
}

fn pieces(source: &Source, language: &dyn Language) -> Vec<Piece> {
    let tokens = language.tokens(source);
    let ends =
        tokens.iter().skip(1).map(|next| next.span.start).chain([source.text().len() as u32]);
    let piece = |(token, end): (&polyc::frontend::Token, u32)| Piece {
        text: source.slice(Span::new(token.span.start, end)).to_owned(),
        class: token.class,
    };
    tokens.iter().zip(ends).map(piece).collect()
}

fn spans(diagnostic: &Diagnostic) -> impl Iterator<Item = Span> {
    let related = diagnostic.related.iter().map(|related| related.span);
    related.chain(diagnostic.replacements.iter().map(|edit| edit.span)).chain([diagnostic.span])
}

fn places(analysis: &Analysis) -> impl Iterator<Item = Span> {
    let Analysis { definitions, references, expressions, comments, statements, blocks, .. } =
        analysis;
    let defined =
        definitions.iter().flat_map(|symbol| [symbol.span, symbol.scope, symbol.statement]);
    let used =
        references.iter().map(|used| used.span).chain(expressions.iter().map(|typed| typed.span));
    defined.chain(used).chain([comments, statements, blocks].into_iter().flatten().copied())
}
