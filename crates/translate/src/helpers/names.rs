//! The Portuguese of the names in the helpers' files.

use polyc_diagnostics::Locale;

pub(super) fn localise(name: &mut String, locale: Locale) {
    if locale == Locale::Portuguese
        && let Some(portuguese) = in_portuguese(name)
    {
        *name = portuguese.into();
    }
}

/// A name such as `n` or `base` needs none.
pub(crate) fn in_portuguese(name: &str) -> Option<&'static str> {
    Some(match name {
        // Functions.
        "character" => "caractere",
        "code_of" => "codigo_de",
        "decimals" => "casas",
        "padded" => "alinhado",
        "power" => "potencia",
        "read_truth" => "le_logico",
        "remainder" => "resto_real",
        "to_character" => "para_caractere",
        "to_float" => "para_real",
        "to_integer" => "para_inteiro",
        "to_other_integer" => "para_outro_inteiro",
        // Variables.
        "code" => "codigo",
        "excess" => "sobra",
        "exponent" => "expoente",
        "first" => "primeira",
        "letter" => "letra",
        "low" => "parte_baixa",
        "missing" => "faltam",
        "multiple" => "multiplo",
        "part" => "fracao",
        "rest" => "resto",
        "result" => "resultado",
        "root" => "raiz",
        "scaled" => "ampliado",
        "size" => "modulo",
        "step" => "passo",
        "table" => "tabela",
        "unit" => "peso",
        "whole" => "parte_inteira",
        "width" => "largura",
        _ => return None,
    })
}
