//! Keeps every name that the target allows and that still means the same thing where it is used.

use std::borrow::Cow;

use polyc_diagnostics::Source;
use polyc_frontend::{TokenClass, Vocabulary};

use super::*;

pub(super) fn choose_names(program: &mut Program, cx: &mut Context<'_>) {
    let vocabulary = &cx.target.vocabulary();
    let mut speller = Speller { target: cx.target, vocabulary, allowed: FxHashMap::default() };
    name_functions(program, cx, &mut speller);
    program.edit_bodies(|program, id, body| {
        let (params, origin) = (program[id].params.clone(), program[id].origin);
        let declared = statements(body).filter_map(Stmt::target).chain(params.iter().copied());
        let written = declared.map(|variable| &program[variable]).filter(|own| !own.is_invented);
        let mut names = Names::new(written.map(|own| vocabulary.key(&own.name).into_owned()));
        let clashing = clashes(program, cx, vocabulary, &params, body);
        let mut name = |names: &mut Names, variable: Local, origin: Origin| {
            let own = &mut program[variable];
            let is_allowed = speller.allows(&own.name);
            if !own.is_invented && is_allowed && !clashing.contains(&variable) {
                return;
            } else if !own.is_invented {
                cx.report.note(if is_allowed { Change::Clash } else { Change::Reserved }, origin);
            }
            own.name = names.take_like(&own.name, &mut speller);
        };
        for &param in &params {
            name(&mut names, param, origin);
        }
        let mut scopes = Vec::new();
        walk_scopes(body, &mut |event| match event {
            Scoping::Open => scopes.push(names.given.len()),
            Scoping::Close => names.give_back(scopes.pop().unwrap_or_default()),
            Scoping::Declare(variable, stmt) => name(&mut names, variable, stmt.origin),
            Scoping::Use(_) => {}
        });
    });
}

fn name_functions(program: &mut Program, cx: &mut Context<'_>, speller: &mut Speller<'_>) {
    let entry = cx.target.entry();
    let written = program.written().filter(|function| function.origin.is_some());
    let vocabulary = speller.vocabulary;
    let key = |name: &str| vocabulary.key(name).into_owned();
    let mut names = Names::new(written.map(|function| key(&function.name)).chain([key(entry)]));
    let mut kept = FxHashSet::from_iter([key(entry)]);
    for id in program.order.clone() {
        let is_entry = id == program.entry;
        let Function { name, origin, .. } = &mut program[id];
        if is_entry {
            *name = entry.into();
        } else if origin.is_none() || !speller.allows(name) || !kept.insert(key(name)) {
            cx.report.note(Change::Reserved, *origin);
            *name = names.take_like(name, speller);
        }
    }
}

/// The variables that cannot keep the source's name: it is taken in their scope, or it would hide
/// a variable that is used there.
fn clashes(
    program: &Program,
    cx: &Context<'_>,
    vocabulary: &Vocabulary,
    params: &[Local],
    body: &Block,
) -> FxHashSet<Local> {
    let mut clashing = FxHashSet::default();
    // By name, the visible variables that have it, innermost last, each with its scope's depth.
    let mut holders: FxHashMap<Cow<'_, str>, Vec<(Local, usize)>> = FxHashMap::default();
    let key = |variable: Local| vocabulary.key(&program[variable].name);
    let mut scopes: Vec<Vec<Local>> = vec![Vec::new()];
    for &param in params {
        let same = holders.entry(key(param)).or_default();
        clashing.extend((!same.is_empty()).then_some(param));
        same.push((param, 0));
    }
    walk_scopes(body, &mut |event| match event {
        Scoping::Open => scopes.push(Vec::new()),
        Scoping::Close => {
            for variable in scopes.pop().unwrap_or_default() {
                let same = holders.entry(key(variable)).or_default();
                same.pop_if(|(last, _)| *last == variable);
            }
        }
        Scoping::Declare(variable, _) | Scoping::Use(variable)
            if program[variable].is_invented || clashing.contains(&variable) => {}
        Scoping::Declare(variable, stmt) => {
            let (same, depth) = (holders.entry(key(variable)).or_default(), scopes.len() - 1);
            // Where a loop can count in a variable from outside, a visible name means that one.
            let cannot_shadow = stmt.declared().is_none() && cx.has(Feature::OuterCounters);
            if same.last().is_some_and(|&(_, outer)| outer == depth || cannot_shadow) {
                clashing.insert(variable);
            } else {
                same.push((variable, depth));
                scopes[depth].push(variable);
            }
        }
        Scoping::Use(variable) => {
            let same = holders.entry(key(variable)).or_default();
            while let Some((inner, _)) = same.pop_if(|(inner, _)| *inner != variable) {
                clashing.insert(inner);
            }
        }
    });
    clashing
}

/// Gives out names that differ from the source's, and from one another while both are visible.
struct Names {
    /// Each as its [key](Vocabulary::key).
    taken: FxHashSet<String>,
    /// For each wanted name, how many of its forms need not be tried again.
    tried: FxHashMap<String, usize>,
    /// Each name given out, with the wanted name and what `tried` had for that.
    given: Vec<(String, String, usize)>,
}

impl Names {
    fn new(written: impl Iterator<Item = String>) -> Self {
        Self { taken: written.collect(), tried: FxHashMap::default(), given: Vec::new() }
    }

    fn take_like(&mut self, wanted: &str, speller: &mut Speller<'_>) -> String {
        let tried = self.tried.entry(wanted.into()).or_default();
        let before = *tried;
        loop {
            let name = speller.form(wanted, *tried);
            *tried += 1;
            let key = speller.vocabulary.key(&name).into_owned();
            if speller.allows(&name) && self.taken.insert(key.clone()) {
                self.given.push((key, wanted.into(), before));
                return name;
            }
        }
    }

    /// Takes back all the names but the first `count`.
    fn give_back(&mut self, count: usize) {
        for (name, wanted, tried) in self.given.drain(count..).rev() {
            self.taken.remove(&name);
            self.tried.insert(wanted, tried);
        }
    }
}

/// Knows which names the target allows.
struct Speller<'a> {
    target: &'a dyn Writer,
    vocabulary: &'a Vocabulary,
    allowed: FxHashMap<String, bool>,
}

impl Speller<'_> {
    fn allows(&mut self, name: &str) -> bool {
        *self.allowed.entry(name.into()).or_insert_with(|| {
            let source = Source::new(
                "",
                self.vocabulary.name_mark.into_iter().chain(name.chars()).collect::<String>(),
            );
            let is_whole_name = |token: &polyc_frontend::Token| {
                token.class == TokenClass::Name && token.span.range().len() == source.text().len()
            };
            self.target.tokens(&source).first().is_some_and(is_whole_name)
                && name.is_ascii()
                && name.starts_with(|first| self.target.can_start_name(first))
                && name.len() <= self.target.longest_name()
        })
    }

    /// The forms of a name to try in turn: itself, with `_` if it is reserved, and then numbered.
    fn form(&mut self, wanted: &str, attempt: usize) -> String {
        let mut stem = wanted.replace(|letter: char| !letter.is_ascii_alphanumeric(), "_");
        if !self.allows(&stem) {
            stem = stem.trim_start_matches('_').to_owned();
            if !stem.starts_with(|first: char| first.is_ascii_alphabetic()) {
                stem.insert(0, 'v');
            }
        }
        let suffix = match attempt {
            1 if !self.allows(&stem) => "_".into(),
            0 | 1 => String::new(),
            _ if stem.ends_with(|last: char| last.is_ascii_digit()) => format!("_{attempt}"),
            _ => attempt.to_string(),
        };
        stem.truncate(self.target.longest_name().saturating_sub(suffix.len()));
        stem + &suffix
    }
}
