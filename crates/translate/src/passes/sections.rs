//! For a target that declares all of a function's variables in one section, as Pascal does.

use super::*;

/// Gives each array a constant length. One that a loop declares afresh is cleared there, since its
/// declaration is to leave the loop.
pub(super) fn fix_lengths(program: &mut Program, cx: &mut Context<'_>) {
    if !cx.has(Feature::VariableSections) {
        return;
    }
    let ranges = Ranges::new(program);
    let mut repeated = FxHashSet::default();
    for function in program.written() {
        find_repeated(&function.body, false, &mut repeated);
    }
    program.rewrite(|program, mut stmt, out| {
        let origin = stmt.origin;
        let StmtKind::Declare(array, Some(value)) = &mut stmt.kind else { return out.push(stmt) };
        let ExprKind::Filled { length, element } = &mut value.kind else { return out.push(stmt) };
        let (array, longest) = (*array, ranges.of(length).high.max(1));
        let room = if longest > arrays::MAX_CAPACITY { arrays::USUAL_CAPACITY } else { longest };
        let mut used = length.take();
        if !used.is_constant() {
            cx.report.note(Change::ConstantLength, origin);
            if room < longest {
                cx.report.warn(Risk::Capacity(room), origin);
            }
            if !used.calls_nothing() {
                program.spill(text!("length", "tamanho"), &mut used, out);
            }
        }
        **length = Expr::number(used.scalar(), used.as_int().map_or(room, |known| known.max(1)));
        let element = (**element).clone();
        out.push(stmt);
        if repeated.contains(&array) {
            out.push(program.index_loop(used, |i| Stmt::store(array, i, element, false, origin)));
        }
    });
}

fn find_repeated(block: &[Stmt], is_in_loop: bool, found: &mut FxHashSet<Local>) {
    for stmt in block {
        if is_in_loop {
            found.extend(stmt.declared());
        }
        for inner in stmt.blocks() {
            find_repeated(inner, is_in_loop || is_loop(stmt), found);
        }
    }
}

const fn is_loop(stmt: &Stmt) -> bool {
    use StmtKind::{Counted, DoWhile, For, While};
    matches!(stmt.kind, While(..) | DoWhile(..) | For(_) | Counted(_))
}

/// Moves every declaration to the top of its function, and leaves its value as an assignment.
/// Variables of one name and type become one, unless they are visible together.
pub(super) fn gather_variables(program: &mut Program, cx: &mut Context<'_>) {
    if !cx.has(Feature::VariableSections) {
        return;
    }
    program.edit_bodies(|program, _, body| {
        let (idle, shared, section) = Default::default();
        let mut gatherer = Gatherer { program, cx, idle, shared, section };
        gatherer.block(body, false);
        let Gatherer { shared, section, .. } = gatherer;
        for stmt in body.iter_mut() {
            stmt.rename(|variable| shared.get(&variable).copied().unwrap_or(variable));
        }
        body.splice(..0, section);
    });
}

struct Gatherer<'a, 'c> {
    program: &'a Program,
    cx: &'a mut Context<'c>,
    /// By name and type, the variables whose scopes have ended.
    idle: FxHashMap<(&'a str, Type), Vec<Local>>,
    /// For a variable that is not declared after all, the one that stands for it.
    shared: FxHashMap<Local, Local>,
    section: Block,
}

impl<'a> Gatherer<'a, '_> {
    fn block(&mut self, block: &mut [Stmt], is_in_loop: bool) {
        let mut own = Vec::new();
        for stmt in block {
            if let Some(variable) = stmt.declared() {
                own.push(self.gather(variable, stmt, is_in_loop));
            }
            let is_repeated = is_in_loop || is_loop(stmt);
            for inner in stmt.blocks_mut() {
                self.block(inner, is_repeated);
            }
        }
        for variable in own.into_iter().filter(|&own| !self.program[own].ty.is_array()) {
            self.idle.entry(self.key(variable)).or_default().push(variable);
        }
    }

    /// Takes the declaration out of `stmt`, and returns the variable that is declared for it.
    fn gather(&mut self, variable: Local, stmt: &mut Stmt, is_in_loop: bool) -> Local {
        if let Some(earlier) = self.idle.get_mut(&self.key(variable)).and_then(Vec::pop) {
            self.cx.report.note(Change::Section, stmt.origin);
            self.shared.insert(variable, earlier);
            stmt.undeclare();
            return earlier;
        }
        let is_blank = |value: &Expr| value.is_zero() || value.as_text().as_deref() == Some("");
        let needs_no_value = match stmt.given_value() {
            Some(value) if !value.ty.is_array() => {
                let is_unsaid = stmt.style == Style::Defaulted || value.ty == Scalar::Str;
                !is_in_loop && is_unsaid && is_blank(value)
            }
            _ => true,
        };
        if needs_no_value {
            let mut moved = std::mem::replace(&mut stmt.kind, StmtKind::Nothing).at(stmt.origin);
            moved.comments.after = std::mem::take(&mut stmt.comments.after);
            self.section.push(moved.in_style(Style::Defaulted));
        } else {
            self.cx.report.note(Change::Section, stmt.origin);
            self.section.push(StmtKind::Declare(variable, None).at(stmt.origin));
            stmt.undeclare();
        }
        variable
    }

    fn key(&self, variable: Local) -> (&'a str, Type) {
        let Variable { name, ty, .. } = &self.program[variable];
        (name, *ty)
    }
}
