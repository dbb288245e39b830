//! Conversions and reads that the target lacks.

use super::*;

pub(super) fn adapt_conversions(program: &mut Program, cx: &mut Context<'_>) {
    if cx.census.has(Construct::Reads) {
        adapt_reads(program, cx);
    }
    codes::skip_round_trips(program, cx.target);
    let (int, length_type) = (cx.target.int(), cx.target.length_type());
    program.edit_exprs(|_, expr| {
        let to = expr.scalar();
        let needs_table = to != int && cx.target.conversion(Scalar::Char, to).is_none();
        match &mut expr.kind {
            ExprKind::Length(array) if to != length_type => {
                let length = array.take().length(length_type).at(expr.origin);
                *expr = length.converted(to);
            }
            // The table gives a character's code as the usual integer.
            ExprKind::Convert(letter) if letter.ty == Scalar::Char && needs_table => {
                **letter = letter.take().converted(int);
            }
            _ => {}
        }
    });
    if !program.expressions().any(|expr| expr.as_conversion().is_some()) {
        return;
    }
    let ranges = Ranges::new(program);
    // One helper serves every conversion between two types, so it must take all their values.
    let mut shared = FxHashMap::<(Scalar, Scalar), Interval>::default();
    for expr in program.expressions() {
        if let Some(operand) = expr.as_conversion()
            && !operand.is_constant()
            && cx.has(Feature::Functions)
        {
            let values = shared.entry((operand.scalar(), expr.scalar())).or_default();
            *values = values.hull(ranges.of(operand));
        }
    }
    program.edit_stmts(|program, stmt| {
        let stores = matches!(stmt.kind, StmtKind::Declare(..) | StmtKind::Assign(..));
        let stored = stmt.exprs().last().map(|value| value.id.0);
        let mut converter = Converter { program, cx, ranges: &ranges, shared: &shared };
        stmt.edit_exprs(|expr| converter.adapt(expr, stores && stored == Some(expr.id.0)));
    });
}

fn adapt_reads(program: &mut Program, cx: &mut Context<'_>) {
    program.rewrite(|program, stmt, out| match stmt.kind {
        StmtKind::SkipWord if !cx.has(Feature::SkipWord) => {
            cx.report.note(Change::SkippedWord, stmt.origin);
            let word = program.invent(text!("skipped", "descartada"), Scalar::Str);
            program.read(word, stmt.origin, out);
        }
        StmtKind::Read(place)
            if program[place.variable()].ty.scalar() == Scalar::Bool
                && !cx.target.has_type(Scalar::Bool) =>
        {
            cx.report.note(Change::TruthAsWord, stmt.origin);
            let helper = Helper::new(helpers::READ_TRUTH).with_type(Scalar::I64, cx.target.int());
            let call = helper.call(program, cx, Vec::new()).at(stmt.origin);
            out.push(StmtKind::Assign(place, call).at(stmt.origin));
        }
        _ => out.push(stmt),
    });
}

struct Converter<'a, 'c> {
    program: &'a mut Program,
    cx: &'a mut Context<'c>,
    ranges: &'a Ranges,
    shared: &'a FxHashMap<(Scalar, Scalar), Interval>,
}

impl Converter<'_, '_> {
    fn adapt(&mut self, expr: &mut Expr, is_stored: bool) {
        let (to, origin, id) = (expr.scalar(), expr.origin, expr.id.0);
        let ExprKind::Convert(operand) = &mut expr.kind else { return };
        let conversion = self.cx.target.conversion(operand.scalar(), to);
        let new = match (conversion, operand.converted_constant(to)) {
            (Some(Conversion::InPlace), _) => return,
            (_, Some(constant)) => constant,
            (Some(_), _) if is_stored => return,
            (Some(_), _) => {
                self.cx.report.note(Change::Stored, origin);
                let mut held = operand.take().converted(to).at(origin);
                let name = if to == Scalar::Char {
                    text!("letter", "letra")
                } else {
                    text!("whole", "inteiro")
                };
                self.program.hold(name, &mut held);
                held
            }
            (None, _) => self.by_hand(operand.take().at(origin), to),
        };
        // It has the same values, which a conversion around it will ask for.
        *expr = Expr { id: Id(id), ..new.at(origin) };
    }

    fn by_hand(&mut self, operand: Expr, to: Scalar) -> Expr {
        let (from, origin, own) = (operand.scalar(), operand.origin, self.ranges.of(&operand));
        let values = self.shared.get(&(from, to)).map_or(own, |all| all.hull(own));
        let helper = match (from, to) {
            (Scalar::Bool, _) => {
                self.cx.report.note(Change::TruthAsNumber, origin);
                return operand.select(Expr::number(to, 1), Expr::number(to, 0));
            }
            (_, Scalar::Char | Scalar::F32 | Scalar::F64) if from.is_float() => {
                self.cx.report.refuse(Refusal::Operation(to.name()), origin);
                return operand.converted(to);
            }
            (Scalar::Char, _) | (_, Scalar::Char) => {
                self.cx.report.note(Change::CharacterTable, origin);
                if !helpers::are_writable(own) {
                    self.cx.report.warn(Risk::CharacterTable, origin);
                }
                let values = if values.is_empty() { Interval::only(0) } else { values };
                let all = values.wrapped(Scalar::Char);
                if from == Scalar::Char {
                    return helpers::code_of(self.program, self.cx, operand, all, to);
                }
                let code = codes::low_byte(operand, own);
                return helpers::to_character(self.program, self.cx, code, all);
            }
            _ if to.is_float() => {
                let digits =
                    if to == Scalar::F32 { f32::MANTISSA_DIGITS } else { f64::MANTISSA_DIGITS };
                Helper::new(helpers::TO_FLOAT)
                    .with_type(Scalar::I64, from)
                    .with_type(Scalar::F64, to)
                    .with("can_be_negative", values.low < 0)
                    .with("is_long", values.magnitude() > 1 << digits)
                    .with("half", 1_u64 << (from.size() * 4))
            }
            _ if from.is_float() => Helper::new(helpers::TO_INTEGER)
                .with_type(Scalar::F64, from)
                .with_type(Scalar::I64, to)
                .with("is_signed", to.is_signed())
                .with("least", *to.range().start())
                .with("top", (to.range().end() + 1) / 2),
            _ => Helper::new(helpers::TO_OTHER_INTEGER)
                .named(self.program.word(&if to.is_signed() {
                    text!("to_signed", "com_sinal")
                } else {
                    text!("to_unsigned", "sem_sinal")
                }))
                .with_type(Scalar::I64, from)
                .with_type(Scalar::I32, to),
        };
        self.cx.report.note(Change::Conversion, origin);
        helper.call(self.program, self.cx, vec![operand])
    }
}
