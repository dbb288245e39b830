//! Keeps every name that the target allows and that still means the same thing where it is used.

use polyc_diagnostics::{Source, Span};
use polyc_frontend::TokenClass;
use polyc_mir::Local;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Adapter;
use crate::Feature;
use crate::report::Change;
use crate::tree::{self, Stmt, StmtKind};

impl Adapter<'_, '_> {
    pub(super) fn choose_names(&mut self) {
        self.name_functions();
        self.edit_bodies(|this, id, body| {
            let (params, span) = (this.program[id].params.clone(), this.program[id].span);
            let mut written = FxHashSet::default();
            let mut note = |variable: Local| {
                written.extend(
                    Some(&this.program[variable])
                        .filter(|own| !own.is_invented)
                        .map(|own| own.name.clone()),
                )
            };
            params.iter().copied().for_each(&mut note);
            tree::each_mention(body, &mut note);
            let mut scopes = Scopes {
                adapter: this,
                written,
                visible: FxHashMap::default(),
                declared: Vec::new(),
                start: 0,
            };
            params.into_iter().for_each(|param| scopes.declare(param, span, |_| false));
            scopes.statements(body);
        });
    }

    fn name_functions(&mut self) {
        let entry = self.writer.entry();
        let mut order = self.program.order.clone();
        // The source's names have the first choice.
        order.sort_by_key(|&id| self.program[id].span == Span::default());
        let written: FxHashSet<String> =
            order.iter().map(|&id| self.program[id].name.clone()).collect();
        let mut taken = FxHashSet::from_iter([entry.to_owned()]);
        for id in order {
            let own = self.program[id].name.clone();
            if self.program[id].is_entry {
                self.program[id].name = entry.into();
                continue;
            }
            let name = self.free_name(&own, |name| {
                taken.contains(name) || name != own && written.contains(name)
            });
            if name != own {
                self.note(Change::Reserved, self.program[id].span);
            }
            taken.insert(name.clone());
            self.program[id].name = name;
        }
    }

    fn is_allowed(&self, name: &str) -> bool {
        let mark = self.vocabulary.name_mark;
        let source = Source::new("", mark.into_iter().chain(name.chars()).collect::<String>());
        let is_one_name = matches!(self.writer.tokens(&source)[..], [only] if only.class == TokenClass::Name && only.span.range().len() == source.text().len());
        is_one_name
            && name.is_ascii()
            && self.writer.can_start_name(name.chars().next().unwrap_or(' '))
            && name.len() <= self.writer.longest_name()
    }

    /// The nearest thing to `wanted` that the target allows and that is not taken.
    fn free_name(&self, wanted: &str, is_taken: impl Fn(&str) -> bool) -> String {
        let is_free = |name: &String| !is_taken(name) && self.is_allowed(name);
        let mut stem: String = wanted
            .chars()
            .map(|letter| if letter.is_ascii_alphanumeric() { letter } else { '_' })
            .collect();
        if !self.is_allowed(&stem) {
            stem = stem.trim_start_matches('_').to_owned();
            stem = if stem.starts_with(|first: char| first.is_ascii_alphabetic()) {
                stem
            } else {
                format!("v{stem}")
            };
            stem.truncate(self.writer.longest_name());
        }
        let marked = (!self.is_allowed(&stem)).then(|| format!("{stem}_"));
        let numbered = (2_u32..).map(|number| {
            let suffix = format!(
                "{}{number}",
                if stem.ends_with(|last: char| last.is_ascii_digit()) { "_" } else { "" }
            );
            format!(
                "{}{suffix}",
                &stem[..stem.len().min(self.writer.longest_name() - suffix.len())]
            )
        });
        [stem.clone()].into_iter().chain(marked).chain(numbered).find(is_free).unwrap_or_default()
    }
}

/// The scopes of one function, as the target will see them.
struct Scopes<'s, 'a, 'r> {
    adapter: &'s mut Adapter<'a, 'r>,
    /// The names that the source has, which no other variable may be given.
    written: FxHashSet<String>,
    /// By name, the variables in scope, innermost last, each with its place in `declared`.
    visible: FxHashMap<String, Vec<(Local, usize)>>,
    declared: Vec<String>,
    /// Where the innermost scope starts in `declared`.
    start: usize,
}

impl Scopes<'_, '_, '_> {
    /// `is_needed` tells whether a variable from outside is used where this one is visible.
    fn declare(&mut self, variable: Local, span: Span, is_needed: impl Fn(Local) -> bool) {
        let own = &self.adapter.program[variable];
        let holder = |name: &str| self.visible.get(name).and_then(|all| all.last().copied());
        let name = self.adapter.free_name(&own.name, |name| match holder(name) {
            _ if own.is_invented || name != own.name => {
                self.written.contains(name) || holder(name).is_some()
            }
            Some((outer, place)) => place >= self.start || is_needed(outer),
            None => false,
        });
        if name != own.name && !own.is_invented {
            let change =
                if self.adapter.is_allowed(&own.name) { Change::Clash } else { Change::Reserved };
            self.adapter.note(change, span);
        }
        self.visible.entry(name.clone()).or_default().push((variable, self.declared.len()));
        self.declared.push(name.clone());
        self.adapter.program[variable].name = name;
    }

    fn scope(&mut self, inside: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.start, self.declared.len());
        inside(self);
        for name in self.declared.drain(self.start..) {
            self.visible.get_mut(&name).and_then(Vec::pop);
        }
        self.start = outer;
    }

    fn statements(&mut self, block: &[Stmt]) {
        let mentions = |block: &[Stmt], variable| block.iter().any(|stmt| stmt.mentions(variable));
        for (place, stmt) in block.iter().enumerate() {
            match &stmt.kind {
                StmtKind::Declare(variable, _) => {
                    self.declare(*variable, stmt.span, |outer| mentions(&block[place + 1..], outer))
                }
                StmtKind::Counted(counted) if counted.declares_counter => self.scope(|this| {
                    // Where a loop can count in a variable from outside, a visible name means that one.
                    let cannot_shadow = this.adapter.has(Feature::OuterCounters);
                    this.declare(counted.counter, stmt.span, |outer| {
                        cannot_shadow || mentions(&counted.body, outer)
                    });
                    this.scope(|this| this.statements(&counted.body));
                }),
                StmtKind::For(first, test, step, body) => self.scope(|this| {
                    let is_needed = |outer| {
                        test.mentions(outer) || mentions(step, outer) || mentions(body, outer)
                    };
                    first
                        .iter()
                        .filter_map(Stmt::declared)
                        .for_each(|counter| this.declare(counter, stmt.span, is_needed));
                    this.scope(|this| this.statements(body));
                }),
                _ => stmt
                    .blocks()
                    .into_iter()
                    .for_each(|inner| self.scope(|this| this.statements(inner))),
            }
        }
    }
}
