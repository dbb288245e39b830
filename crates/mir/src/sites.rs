use polyc_diagnostics::Span;

use crate::{Program, Stmt, StmtKind, Value, walk, with_deep_stack};

/// The part of a source that a compiled program carries, to show where a run-time error happened.
///
/// Lines on which nothing can fail are left empty, so an executable does not give away its source.
#[derive(Debug)]
pub struct Sites {
    excerpt: String,
    /// For each kept line, where it starts in the source and in the excerpt.
    starts: Vec<(u32, u32)>,
}

impl Sites {
    /// The sites of `program`, whose spans point into `source`.
    pub fn new(program: &Program, source: &str) -> Self {
        let mut offsets = with_deep_stack(|| failing_offsets(program));
        offsets.sort_unstable();
        let mut sites = Self { excerpt: String::new(), starts: Vec::new() };
        let mut rest = offsets.as_slice();
        let mut start = 0;
        for line in source.split('\n') {
            if rest.is_empty() {
                break;
            }
            let next = start + line.len() as u32 + 1;
            let on_line = rest.iter().take_while(|&&offset| offset < next).count();
            if on_line > 0 {
                sites.starts.push((start, sites.excerpt.len() as u32));
                sites.excerpt.push_str(line);
            }
            sites.excerpt.push('\n');
            rest = &rest[on_line..];
            start = next;
        }
        sites
    }

    /// The kept lines, each at its own line number.
    pub fn excerpt(&self) -> &str {
        &self.excerpt
    }

    /// Where `span` starts in the excerpt. Compiled code passes this to the runtime.
    pub fn site(&self, span: Span) -> u32 {
        let lines = self.starts.partition_point(|&(start, _)| start <= span.start);
        self.starts[..lines].last().map_or(0, |&(start, kept)| kept + (span.start - start))
    }
}

fn failing_offsets(program: &Program) -> Vec<u32> {
    let mut offsets = Vec::new();
    for function in &program.functions {
        walk(&function.body, &mut |stmt| {
            // A stack overflow may be reported at the function as a whole.
            if matches!(stmt.value(), Some(Value::Call(..))) {
                offsets.push(function.span.start);
            }
            if can_fail_itself(stmt) {
                offsets.push(stmt.site.start);
            }
            // Returning an array may copy it.
            if matches!(stmt.kind, StmtKind::Return(_))
                && function.result.is_some_and(|ty| ty.is_array())
            {
                offsets.push(stmt.span.start);
            }
        });
        let checked = (0..function.exprs.len())
            .map(crate::Expr::new)
            .filter(|&expr| function.is_checked(expr));
        offsets.extend(checked.map(|expr| function[expr].span.start));
    }
    offsets
}

pub(crate) fn can_fail_itself(stmt: &Stmt) -> bool {
    use StmtKind::{CopyInto, For, RequireLength, Store};
    matches!(stmt.kind, Store { .. } | CopyInto { .. } | RequireLength(..) | For(_))
        || stmt.value().is_some_and(|value| !matches!(value, Value::Expr(_)))
}
