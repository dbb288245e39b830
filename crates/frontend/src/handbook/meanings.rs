//! What a word means in any language that gives it this role or this type.

use polyc_diagnostics::{Text, text};
use polyc_mir::Scalar;

use crate::Role;

pub(super) fn of_role(role: Role) -> Option<Text> {
    Some(match role {
        Role::If | Role::ElseIf => text!(
            "Runs its block only if the condition is true.",
            "Executa o bloco só se a condição for verdadeira."
        ),
        Role::Else => text!(
            "Runs its block if the condition before it was false.",
            "Executa o bloco se a condição anterior for falsa."
        ),
        Role::While => text!(
            "Repeats its block while the condition is true. The test comes before each round.",
            "Repete o bloco enquanto a condição for verdadeira. O teste vem antes de cada iteração."
        ),
        Role::For => {
            text!(
                "Repeats its block, counting the rounds.",
                "Repete o bloco sob o controle de um contador."
            )
        }
        Role::Function => text!("Defines a function.", "Define uma função."),
        Role::Return => text!(
            "Leaves the function, and gives its result if it has one.",
            "Encerra a função e retorna o resultado, se houver."
        ),
        Role::Declare => text!("Declares a variable.", "Declara uma variável."),
        Role::Print => text!("Writes to the output.", "Imprime na saída."),
        Role::Read => text!("Reads a value from the input.", "Lê um valor da entrada."),
        Role::Assign => text!(
            "Stores the value on its right in the place on its left.",
            "Atribui o valor da direita à variável ou ao elemento da esquerda."
        ),
        Role::Cast => {
            text!("Converts a value to another type.", "Converte um valor para outro tipo.")
        }
        Role::Join => text!("Joins two strings.", "Concatena duas strings."),
        Role::Negate => text!("The negative of a number.", "O oposto de um número."),
        Role::True => text!("The truth value true.", "O valor lógico verdadeiro."),
        Role::False => text!("The truth value false.", "O valor lógico falso."),
        Role::Null => text!("No value.", "Nenhum valor."),
        Role::Void => text!(
            "The result type of a function that gives no result.",
            "O tipo de retorno de uma função que não retorna valor."
        ),
        Role::Inner => return None,
    })
}

pub(super) fn of_closer(opener: &str) -> Text {
    text!("Ends the block that `{opener}` starts.", "Fecha o bloco aberto por `{opener}`.")
}

pub(super) fn of_type(ty: Scalar) -> Text {
    let bits = ty.size() * 8;
    match ty {
        Scalar::Bool => text!("A truth value.", "Um valor lógico: verdadeiro ou falso."),
        Scalar::Char => text!(
            "One character, from U+0000 to U+00FF: `'ã'` fits, and `'€'` does not.",
            "Um caractere, de U+0000 a U+00FF: `'ã'` cabe, e `'€'` não."
        ),
        Scalar::Str => text!("Text of any length.", "Um texto de qualquer tamanho."),
        _ if ty.is_float() => {
            let digits = if ty == Scalar::F32 { 7 } else { 15 };
            text!(
                "A {bits}-bit number with a fraction, good for about {digits} digits.",
                "Um número real de {bits} bits, com cerca de {digits} dígitos de precisão."
            )
        }
        _ => {
            let (least, most) = ty.range().into_inner();
            text!(
                "A {bits}-bit integer, from {least} to {most}. Past either end it wraps around.",
                "Um inteiro de {bits} bits, de {least} a {most}. Fora desse intervalo há estouro, e a contagem recomeça do outro extremo."
            )
        }
    }
}
