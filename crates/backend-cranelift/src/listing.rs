//! Compiled code as text.

use std::collections::{BTreeSet, HashMap};

use iced_x86::{Formatter, Instruction, IntelFormatter, MemorySize, OpKind};
use polyc_diagnostics::Span;

use crate::code::{Code, FUNCTION_MARK, Mark, Role};
use crate::compile::{Worker, compile};
use crate::decode::decode;
use crate::isa::Destination;
use crate::shared::Shared;
use crate::unit::{Error, VerifiedUnit};

/// One line of assembly.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AssemblyLine {
    /// The text, in Intel's syntax, without a line end.
    pub text: String,
    /// The source that it came from. Only a blank line and a `.L` label have none.
    pub span: Option<Span>,
    /// Whether it belongs to the function as a whole and to no statement: the function's label, its
    /// prologue, an epilogue, padding, or a block that many checks share. The `span` is then the
    /// function's.
    pub is_overhead: bool,
}

impl AssemblyLine {
    const fn unplaced(text: String) -> Self {
        Self { text, span: None, is_overhead: false }
    }

    const fn marked(text: String, mark: Mark) -> Self {
        Self { text, span: Some(mark.span), is_overhead: !matches!(mark.role, Role::Statement) }
    }
}

impl VerifiedUnit<'_> {
    /// The Cranelift IR of the program's functions, before Cranelift's own passes.
    pub fn clif(&self) -> Result<String, Error> {
        let shared = Shared::new(self, Destination::File, None)?;
        let mut worker = Worker::new();
        let describe = |symbol: crate::symbols::Symbol| {
            format!(
                "; {}\n{}",
                symbol.name(self.program, None),
                worker.translate(&shared, symbol).0
            )
        };
        Ok(polyc_mir::with_deep_stack(|| {
            shared.functions().map(describe).collect::<Vec<_>>().join("\n")
        }))
    }

    /// The bytes of machine code in the program's functions.
    pub fn code_size(&self) -> Result<usize, Error> {
        let shared = Shared::new(self, Destination::File, None)?;
        Ok(own_code(&shared)?.iter().map(|code| code.bytes.len()).sum())
    }

    /// The machine code of the program's functions, disassembled.
    pub fn assembly(&self) -> Result<Vec<AssemblyLine>, Error> {
        let mut lines = Vec::new();
        let shared = Shared { shows_lines: true, ..Shared::new(self, Destination::File, None)? };
        for code in own_code(&shared)? {
            if !lines.is_empty() {
                lines.push(AssemblyLine::unplaced(String::new()));
            }
            let text = format!("{}:", code.symbol.name(self.program, None));
            lines.push(AssemblyLine::marked(text, code.notes.marks[FUNCTION_MARK]));
            disassemble(self, &code, &mut lines);
        }
        Ok(lines)
    }
}

fn own_code(shared: &Shared<'_>) -> Result<Vec<Code>, Error> {
    compile(shared, &shared.functions().collect::<Vec<_>>())
}

/// The value of the constant that an instruction reads from after the code, as `=VALUE`.
fn pooled_constant(code: &Code, instruction: &Instruction) -> Option<String> {
    if !instruction.is_ip_rel_memory_operand() {
        return None;
    }
    let start = instruction.ip_rel_memory_address();
    let size = instruction.memory_size();
    let lane = size.element_type();
    let bytes = code.bytes.get(start as usize..)?.get(..size.size())?;
    let value = |bytes: &[u8]| {
        let bits = bytes.iter().rev().fold(0u128, |bits, &byte| bits << 8 | u128::from(byte));
        match lane {
            MemorySize::Float32 => format!("{:?}", f32::from_bits(bits as u32)),
            MemorySize::Float64 => format!("{:?}", f64::from_bits(bits as u64)),
            _ if bits < 1 << 16 => bits.to_string(),
            _ => format!("{bits:#x}"),
        }
    };
    Some(format!("={}", bytes.chunks(lane.size().max(1)).map(value).collect::<Vec<_>>().join(", ")))
}

fn disassemble(unit: &VerifiedUnit<'_>, code: &Code, lines: &mut Vec<AssemblyLine>) {
    let instructions = decode(code);
    let relocated = |instruction: &Instruction| code.relocation_in(instruction);
    let is_jump = |instruction: &&Instruction| {
        instruction.op0_kind() == OpKind::NearBranch64 && relocated(instruction).is_none()
    };
    let targets: BTreeSet<u64> =
        instructions.iter().filter(is_jump).map(Instruction::near_branch_target).collect();
    let labels: HashMap<u64, String> =
        targets.into_iter().zip(1..).map(|(at, number)| (at, format!(".L{number}"))).collect();

    let mut formatter = IntelFormatter::new();
    let options = formatter.options_mut();
    options.set_space_after_operand_separator(true);
    options.set_number_base(iced_x86::NumberBase::Decimal);
    options.set_signed_immediate_operands(true);
    for instruction in &instructions {
        if let Some(label) = labels.get(&instruction.ip()) {
            lines.push(AssemblyLine::unplaced(format!("{label}:")));
        }
        let symbol = relocated(instruction).map(|relocation| match relocation.addend + 4 {
            0 => relocation.target.name(unit.program, None),
            offset => format!("{}+{offset}", relocation.target.name(unit.program, None)),
        });
        let mut text = String::from("    ");
        if instruction.op0_kind() == OpKind::NearBranch64 {
            formatter.format_mnemonic_options(
                instruction,
                &mut text,
                iced_x86::FormatMnemonicOptions::NONE,
            );
            text = format!(
                "{text} {}",
                symbol
                    .as_ref()
                    .or(labels.get(&instruction.near_branch_target()))
                    .map_or("", String::as_str)
            );
        } else {
            formatter.format(instruction, &mut text);
            let place = symbol
                .map(|symbol| format!("rip+{symbol}"))
                .or_else(|| pooled_constant(code, instruction));
            if let (Some(place), Some((head, rest))) = (place, text.split_once('[')) {
                text = format!("{head}[{place}]{}", rest.split_once(']').unwrap_or_default().1);
            }
        }
        let at = instruction.ip() as u32;
        let is_padding = code.padding.iter().any(|padding| padding.contains(&at));
        let mark = if is_padding { None } else { code.mark_at(at) };
        lines.push(AssemblyLine::marked(text, mark.unwrap_or(code.notes.marks[FUNCTION_MARK])));
    }
}
