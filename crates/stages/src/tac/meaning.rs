//! What an instruction of three-address code does, in a sentence.

use polyc::diagnostics::{Text, text};
use polyc::mir::UnaryOp;

use super::print::Parts;
use super::{Instruction, Operation};

pub(super) fn of(instruction: &Instruction, parts: &Parts<'_>) -> Text {
    let Parts { result: x, ty, operands: [a, b, c], target } = parts;
    let test = match instruction.operation {
        Operation::Binary(op)
        | Operation::Require(op)
        | Operation::If(Some(op))
        | Operation::IfNot(Some(op)) => format!("{a} {} {b}", op.symbol()),
        _ => a.clone(),
    };
    let meaning = match instruction.operation {
        Operation::Copy => text!("Copies {a} to {x}.", "Copia {a} para {x}."),
        Operation::Unary(UnaryOp::Not) => {
            text!("Sets {x} to the opposite of {a}.", "Guarda em {x} a negação de {a}.")
        }
        Operation::Unary(_) => {
            text!("Sets {x} to the negative of {a}.", "Guarda em {x} o oposto de {a}.")
        }
        Operation::Binary(_) => {
            text!(
                "Computes {test} into {x}, of type {ty}.",
                "Calcula {test} e guarda em {x}, do tipo {ty}."
            )
        }
        Operation::Convert => {
            text!("Converts {a} to {ty}, into {x}.", "Converte {a} para {ty} e guarda em {x}.")
        }
        Operation::Load => text!(
            "Copies element {b} of {a} to {x}. An index out of range is an error.",
            "Copia para {x} o elemento {b} de {a}. Um índice fora dos limites causa erro."
        ),
        Operation::Store => text!(
            "Stores {c} in element {b} of {a}. An index out of range is an error.",
            "Guarda {c} no elemento {b} de {a}. Um índice fora dos limites causa erro."
        ),
        Operation::Grow => text!(
            "Stores {c} in element {b} of {a}, which grows if it is too short.",
            "Guarda {c} no elemento {b} de {a}, que cresce se for preciso."
        ),
        Operation::Goto => text!("Jumps to {target}.", "Desvia para {target}."),
        Operation::If(_) => text!(
            "Jumps to {target} if {test} is true, and else goes on.",
            "Desvia para {target} se {test} for verdadeiro; senão, segue adiante."
        ),
        Operation::IfNot(_) => text!(
            "Jumps to {target} if {test} is false, and else goes on.",
            "Desvia para {target} se {test} for falso; senão, segue adiante."
        ),
        Operation::IfOverflows => text!(
            "Ends the loop if {a} + {b} does not fit in the counter's type.",
            "Encerra o laço se {a} + {b} não couber no tipo do contador."
        ),
        Operation::Param => {
            text!("Passes {a} to the next call.", "Passa {a} como argumento da próxima chamada.")
        }
        Operation::Call(_) if x.is_empty() => text!(
            "Calls {target}. Arguments passed: {a}.",
            "Chama {target}. Argumentos passados: {a}."
        ),
        Operation::Call(_) => text!(
            "Calls {target}, and sets {x} to its result. Arguments passed: {a}.",
            "Chama {target} e guarda o resultado em {x}. Argumentos passados: {a}."
        ),
        Operation::Return if a.is_empty() => text!("Leaves the function.", "Retorna da função."),
        Operation::Return => {
            text!("Leaves the function with the result {a}.", "Retorna da função com o valor {a}.")
        }
        Operation::Require(_) => text!(
            "Stops the program with an error unless {test}.",
            "Encerra o programa com um erro se {test} for falso."
        ),
        Operation::Print(_) => text!("Writes {a} to the output.", "Imprime {a}."),
        Operation::Read(_) => text!(
            "Reads a value of type {ty} from the input, into {x}.",
            "Lê da entrada um valor do tipo {ty} e guarda em {x}."
        ),
        Operation::Text(_) => {
            text!(
                "Sets {x} to {a} as a string.",
                "Guarda em {x} o valor de {a} convertido em string."
            )
        }
        Operation::Concatenate => {
            text!(
                "Sets {x} to {a} followed by {b}.",
                "Guarda em {x} a concatenação de {a} com {b}."
            )
        }
        Operation::Length => text!(
            "Sets {x} to the number of elements of {a}.",
            "Guarda em {x} o número de elementos de {a}."
        ),
        Operation::NewArray => text!(
            "Makes the array {x}, of length {a}, with {b} in every element.",
            "Cria o vetor {x}, de tamanho {a}, com {b} em cada elemento."
        ),
        Operation::Clone => {
            text!("Makes the array {x} as a copy of {a}.", "Cria o vetor {x} como cópia de {a}.")
        }
        Operation::Replace => text!(
            "Gives the array {a} the length and the elements of {b}.",
            "Dá ao vetor {a} o tamanho e os elementos de {b}."
        ),
        Operation::CopyInto => text!(
            "Copies the elements of {b} to {a}. Different lengths are an error.",
            "Copia os elementos de {b} para {a}. Se os tamanhos forem diferentes, ocorre um erro."
        ),
        Operation::Overlap => text!(
            "Sets {x} to whether {a} and {b} share their elements.",
            "Verifica se {a} e {b} compartilham os elementos e guarda a resposta em {x}."
        ),
    };
    if !instruction.checks_overflow {
        return meaning;
    }
    text!("{meaning} Overflow is an error.", "{meaning} Um estouro causa erro."; meaning)
}
