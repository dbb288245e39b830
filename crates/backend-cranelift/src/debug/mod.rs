//! DWARF: line tables, functions, variables and unwind tables.

mod sections;
mod types;

use cranelift_codegen::isa::unwind::UnwindInfo;
use cranelift_object::ObjectProduct;
use gimli::write::{
    Address, AttributeValue, DwarfUnit, EhFrame, Expression, FileId, FrameTable, LineProgram,
    LineString, Range, RangeList, Sections, UnitEntryId,
};
use gimli::{Encoding, Format, LineEncoding, X86_64};
use polyc_diagnostics::{Source, Span};
use polyc_mir::Function;
use sections::Section;
use types::{Types, string};

use crate::code::{Code, DebugVariable, FUNCTION_ALIGNMENT, FUNCTION_MARK, Role};
use crate::define::Ids;
use crate::shared::Shared;
use crate::symbols::Symbol;
use crate::unit::{DebugInfo, Error};

const ENCODING: Encoding = Encoding { format: Format::Dwarf32, version: 4, address_size: 8 };

/// Adds the debugging sections. An [`Address::Symbol`] here is a position in `codes`.
pub(crate) fn add(
    product: &mut ObjectProduct,
    shared: &Shared<'_>,
    info: DebugInfo<'_>,
    codes: &[Code],
    ids: &Ids,
) -> Result<(), Error> {
    let mut writer = Writer::new(shared.unit.source, info);
    let mut ranges = Vec::new();
    for (position, code) in codes.iter().enumerate() {
        if let Symbol::Function(id) = code.symbol {
            // With C's `main` as the entry's prologue, `start` and `break main` stop at its first
            // line.
            let lead = if shared.debugged_entry() == Some(id) {
                codes[position - 1].bytes.len().next_multiple_of(FUNCTION_ALIGNMENT) as u64
            } else {
                0
            };
            let begin = Address::Symbol { symbol: position, addend: -(lead as i64) };
            let length = lead + u64::from(code.end);
            writer.lines(begin, lead, code, &shared.unit.program[id]);
            writer.function(position, (begin, length), code, &shared.unit.program[id]);
            ranges.push(Range::StartLength { begin, length });
        }
    }
    let root = writer.dwarf.unit.root();
    let ranges = writer.dwarf.unit.ranges.add(RangeList(ranges));
    writer.dwarf.unit.get_mut(root).set(gimli::DW_AT_ranges, AttributeValue::RangeListRef(ranges));

    let mut sections = Sections::new(Section::default());
    writer.dwarf.write(&mut sections).map_err(Error::new)?;
    sections.eh_frame = unwind_tables(shared, codes)?;
    sections::add(product, &sections, |position| ids[&codes[position].symbol])
}

fn unwind_tables(shared: &Shared<'_>, codes: &[Code]) -> Result<EhFrame<Section>, Error> {
    let mut common =
        shared.isa.create_systemv_cie().ok_or_else(|| Error::new("no unwind tables"))?;
    common.fde_address_encoding = gimli::DW_EH_PE_pcrel | gimli::DW_EH_PE_sdata4;
    let mut table = FrameTable::default();
    let common = table.add_cie(common);
    for (position, code) in codes.iter().enumerate() {
        if let Some(UnwindInfo::SystemV(unwind)) = &code.unwind {
            table.add_fde(common, unwind.to_fde(address(position, 0)));
        }
    }
    let mut section = EhFrame(Section::default());
    table.write_eh_frame(&mut section).map_err(Error::new)?;
    Ok(section)
}

fn address(position: usize, offset: u32) -> Address {
    Address::Symbol { symbol: position, addend: offset.into() }
}

fn range(position: usize, offsets: std::ops::Range<u32>) -> Range {
    Range::StartLength { begin: address(position, offsets.start), length: offsets.len() as u64 }
}

struct Writer<'a> {
    dwarf: DwarfUnit,
    source: &'a Source,
    file: FileId,
    types: Types<'a>,
}

impl<'a> Writer<'a> {
    fn new(source: &'a Source, info: DebugInfo<'a>) -> Self {
        let path = |text: &str| {
            let bytes = string(text);
            if bytes.is_empty() { b".".to_vec() } else { bytes }
        };
        let directory = path(info.directory);
        let name = path(source.name());
        let directory_line = LineString::String(directory.clone());
        let name_line = LineString::String(name.clone());
        let mut lines = LineProgram::new(
            ENCODING,
            LineEncoding::default(),
            directory_line,
            None,
            name_line.clone(),
            None,
        );
        let file = lines.add_file(name_line, lines.default_directory(), None);
        let mut dwarf = DwarfUnit::new(ENCODING);
        dwarf.unit.line_program = lines;
        let root = dwarf.unit.get_mut(dwarf.unit.root());
        root.set(
            gimli::DW_AT_producer,
            AttributeValue::String(string(concat!("polyc ", env!("CARGO_PKG_VERSION")))),
        );
        // A debugger reads the student's expressions in this language, the nearest to all five.
        root.set(gimli::DW_AT_language, AttributeValue::Language(gimli::DW_LANG_C99));
        root.set(gimli::DW_AT_name, AttributeValue::String(name));
        root.set(gimli::DW_AT_comp_dir, AttributeValue::String(directory));
        root.set(gimli::DW_AT_low_pc, AttributeValue::Address(Address::Constant(0)));
        Self { dwarf, source, file, types: Types::new(info.type_name) }
    }

    /// The rows of a function whose `code` starts `lead` bytes after `begin`.
    fn lines(&mut self, begin: Address, lead: u64, code: &Code, function: &Function) {
        let lines = &mut self.dwarf.unit.line_program;
        lines.begin_sequence(Some(begin));
        let mut previous = None;
        let mut previous_mark = FUNCTION_MARK;
        for (offset, mark) in std::iter::once((0, FUNCTION_MARK))
            .chain(code.marked.iter().map(|(range, mark)| (lead + u64::from(range.start), *mark)))
        {
            let span = place_of(code, function, mark, previous_mark);
            previous_mark = mark;
            // The prologue is the function's own row, so that a breakpoint on it stops after.
            let current = Some((span, mark == FUNCTION_MARK));
            if current != previous {
                previous = current;
                let place = self.source.position(span.start);
                let row = lines.row();
                row.address_offset = offset;
                row.file = self.file;
                row.line = place.line.into();
                row.column = place.column.into();
                lines.generate_row();
            }
        }
        lines.end_sequence(lead + u64::from(code.end));
    }

    fn function(
        &mut self,
        position: usize,
        (begin, length): (Address, u64),
        code: &Code,
        function: &Function,
    ) {
        let result = function.result.map(|ty| self.types.entry(&mut self.dwarf.unit, ty));
        let id = self.dwarf.unit.add(self.dwarf.unit.root(), gimli::DW_TAG_subprogram);
        let entry = self.dwarf.unit.get_mut(id);
        let mut frame_base = Expression::new();
        frame_base.op_reg(X86_64::RBP);
        entry.set(gimli::DW_AT_name, AttributeValue::String(string(&function.name)));
        entry.set(gimli::DW_AT_decl_file, AttributeValue::FileIndex(Some(self.file)));
        entry.set(
            gimli::DW_AT_decl_line,
            AttributeValue::Udata(self.source.position(function.span.start).line.into()),
        );
        entry.set(gimli::DW_AT_low_pc, AttributeValue::Address(begin));
        entry.set(gimli::DW_AT_high_pc, AttributeValue::Udata(length));
        entry.set(gimli::DW_AT_frame_base, AttributeValue::Exprloc(frame_base));
        entry.set(gimli::DW_AT_prototyped, AttributeValue::Flag(true));
        if let Some(result) = result {
            entry.set(gimli::DW_AT_type, AttributeValue::UnitRef(result));
        }

        // Each variable opens a scope inside those of the variables before it that still live, so
        // a debugger never shows one before it has a value.
        let mut open: Vec<(UnitEntryId, usize)> = Vec::new();
        for variable in &code.notes.variables {
            while let Some(&(_, end)) = open.last()
                && (end < variable.scope.end || end <= variable.scope.start)
            {
                open.pop();
            }
            let parent = open.last().map_or(id, |&(scope, _)| scope);
            if variable.is_parameter {
                self.variable(id, gimli::DW_TAG_formal_parameter, variable, code);
            } else if let Some(scope) = self.scope(parent, position, code, variable) {
                self.variable(scope, gimli::DW_TAG_variable, variable, code);
                open.push((scope, variable.scope.end));
            }
        }
    }

    /// A block that spans the code at which `variable` is in scope, if there is any.
    fn scope(
        &mut self,
        parent: UnitEntryId,
        position: usize,
        code: &Code,
        variable: &DebugVariable,
    ) -> Option<UnitEntryId> {
        let mut runs: Vec<std::ops::Range<u32>> = Vec::new();
        let ends = code.marked.iter().skip(1).map(|(range, _)| range.start).chain([code.end]);
        for ((range, _), end) in
            code.marked.iter().zip(ends).filter(|((_, mark), _)| variable.scope.contains(mark))
        {
            match runs.last_mut() {
                Some(last) if last.end == range.start => last.end = end,
                _ => runs.push(range.start..end),
            }
        }
        runs.retain(|run| !run.is_empty());
        if runs.is_empty() {
            return None;
        }
        let ranges = RangeList(runs.into_iter().map(|run| range(position, run)).collect());
        let ranges = self.dwarf.unit.ranges.add(ranges);
        let id = self.dwarf.unit.add(parent, gimli::DW_TAG_lexical_block);
        self.dwarf.unit.get_mut(id).set(gimli::DW_AT_ranges, AttributeValue::RangeListRef(ranges));
        Some(id)
    }

    fn variable(
        &mut self,
        parent: UnitEntryId,
        tag: gimli::DwTag,
        variable: &DebugVariable,
        code: &Code,
    ) {
        let ty = self.types.entry(&mut self.dwarf.unit, variable.ty);
        let mut location = Expression::new();
        location.op_fbreg(code.slots[variable.slot.as_u32() as usize]);
        let id = self.dwarf.unit.add(parent, tag);
        let entry = self.dwarf.unit.get_mut(id);
        entry
            .set(gimli::DW_AT_name, AttributeValue::String(string(&debugger_name(&variable.name))));
        entry.set(gimli::DW_AT_type, AttributeValue::UnitRef(ty));
        entry.set(gimli::DW_AT_location, AttributeValue::Exprloc(location));
    }
}

/// Where a debugger shows the code of `mark`, which follows that of `previous`. As in C, a function
/// is left at its closing brace.
fn place_of(code: &Code, function: &Function, mark: usize, previous: usize) -> Span {
    let marks = &code.notes.marks;
    match marks[mark].role {
        Role::Statement | Role::Function => marks[mark].span,
        // A `return` that is nothing but its epilogue must still take a breakpoint.
        Role::Epilogue { statement }
            if marks[statement].role == Role::Statement
                && marks[statement].span != marks[previous].span =>
        {
            marks[statement].span
        }
        Role::Exit | Role::Epilogue { .. } => end_of(function),
    }
}

/// A function's closing brace. A program that is only statements has none, and ends with its last.
fn end_of(function: &Function) -> Span {
    if function.end.start < function.end.end {
        return function.end;
    }
    let end = function.body.iter().map(|stmt| stmt.span.end).max();
    end.map_or(function.span, |end| Span::new(end.saturating_sub(1), end))
}

/// A name that can be typed after `print`: `#total` is `total`, and `#1` is `_1`.
fn debugger_name(name: &str) -> String {
    let name =
        name.trim_start_matches(|character: char| !character.is_alphanumeric() && character != '_');
    if name.starts_with(|first: char| first.is_ascii_digit()) {
        format!("_{name}")
    } else {
        name.to_owned()
    }
}
