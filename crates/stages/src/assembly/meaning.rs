//! What an x86-64 instruction does, in a sentence or two.

use polyc::Locale;

use super::glossary::{CONDITIONALS, CONDITIONS, IDIOMS, INSTRUCTIONS, SPECIAL, Table};

/// An instruction in Intel's syntax, explained. There is nothing for a mnemonic that is not known.
pub(super) fn of(instruction: &str, locale: Locale) -> Option<String> {
    let pick = |&(_, english, portuguese): &(&str, &'static str, &'static str)| {
        if locale == Locale::Portuguese { portuguese } else { english }
    };
    let find = |table: &Table, key: &str| {
        table.iter().find(|(keys, ..)| keys.split(' ').any(|own| own == key)).map(pick)
    };
    let (mnemonic, rest) = instruction.split_once(' ').unwrap_or((instruction, ""));
    let operands = operands(rest);

    let idiom = IDIOMS.iter().find(|(start, ..)| instruction.starts_with(start)).map(pick);
    let mut template = idiom
        .or_else(|| find(SPECIAL, special(mnemonic, &operands)))
        .or_else(|| find(INSTRUCTIONS, if mnemonic == "imul" { "mul" } else { mnemonic }))
        .map(str::to_owned);
    for conditional in CONDITIONALS {
        if let Some(suffix) = mnemonic.strip_prefix(conditional.0)
            && let Some(condition) = find(CONDITIONS, suffix)
        {
            template = Some(pick(conditional).replace("$0", condition));
        }
    }
    let mut meaning = template?;
    for (operand, number) in operands.iter().zip(1..) {
        meaning = meaning.replace(&format!("${number}"), operand);
    }
    Some(meaning + addressing(mnemonic, rest, locale))
}

fn special(mnemonic: &str, operands: &[&str]) -> &'static str {
    match (mnemonic, operands) {
        ("xor" | "pxor" | "xorps" | "xorpd", [a, b]) if a == b => "clear",
        ("test", [a, b]) if a == b => "self-test",
        ("imul", [_, _]) => "product",
        ("imul", [_, _, _]) => "product-into",
        _ => "",
    }
}

/// A constant in brackets can be a list, whose commas part no operands.
fn operands(text: &str) -> Vec<&str> {
    let mut is_in_brackets = false;
    let parts = text.split(|character| {
        is_in_brackets = character == '[' || is_in_brackets && character != ']';
        character == ',' && !is_in_brackets
    });
    parts.map(str::trim).collect()
}

/// What an operand's square brackets mean.
fn addressing(mnemonic: &str, operands: &str, locale: Locale) -> &'static str {
    let (english, portuguese) = if matches!(mnemonic, "lea" | "nop") || !operands.contains('[') {
        ("", "")
    } else if operands.contains("[=") {
        (
            " [=…] is a constant, kept after the code.",
            " [=…] é uma constante, guardada após o código.",
        )
    } else {
        (" […] is the memory at that address.", " […] é a memória nesse endereço.")
    };
    if locale == Locale::Portuguese { portuguese } else { english }
}
