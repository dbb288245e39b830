//! Why a probe does not compile, in the few words that a cell has room for.

use polyc::Diagnostic;
use polyc::diagnostics::{Text, codes, text};

/// An error's own gist, or else what its code says.
pub(super) fn of(error: &Diagnostic) -> Text {
    if let Some(gist) = &error.gist {
        return Text::clone(gist);
    }
    match error.code {
        codes::MALFORMED_NUMBER => text!("malformed number", "número inválido"),
        codes::MALFORMED_NAME => text!("malformed name", "nome inválido"),
        codes::FOREIGN_COMMENT => text!("not a comment", "não é comentário"),
        codes::MISSING_SEMICOLON => text!("needs semicolons", "exige ponto e vírgula"),
        codes::RESERVED_WORD => text!("reserved word", "palavra reservada"),
        codes::MISPLACED | codes::STATEMENT_BESIDE_MAIN => {
            text!("only in functions", "só em funções")
        }
        codes::DUPLICATE_NAME => text!("names are unique", "nomes são únicos"),
        codes::UNKNOWN_VARIABLE => text!("not declared", "não declarada"),
        codes::CALL_BEFORE_DEFINITION => text!("define it first", "exige definição prévia"),
        codes::FUNCTION_AFTER_ENTRY => text!("entry comes last", "principal por último"),
        codes::READ_ONLY_COUNTER => text!("read-only counter", "contador somente leitura"),
        codes::TYPE_MISMATCH => text!("types must match", "exige tipos iguais"),
        codes::CONDITION_TYPE => text!("needs a `bool`", "exige um `bool`"),
        codes::LITERAL_OUT_OF_RANGE => text!("out of range", "não cabe no tipo"),
        codes::MISSING_RETURN => text!("must return", "exige `return`"),
        codes::NOT_AN_ARRAY => text!("not an array", "não é vetor"),
        codes::WHOLE_ARRAY => text!("no array values", "só elemento a elemento"),
        codes::UNKNOWN_ARRAY_SHAPE => text!("needs a length", "exige um tamanho"),
        codes::FORMAT_NOT_LITERAL => text!("needs a format", "exige um formato"),
        _ => error.message.clone(),
    }
}
