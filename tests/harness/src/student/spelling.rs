//! What the five languages spell differently.

use polyc::Compiler;
use polyc::mir::Scalar::{self, Bool, Char, F32, F64, Str};
use polyc::mir::Type;

use super::{Signature, Variable};
use Lang::{Cgv, Gorm, Nome, Pog, Val};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lang {
    Gorm,
    Cgv,
    Val,
    Pog,
    Nome,
}

impl Lang {
    pub(super) const fn extension(self) -> &'static str {
        ["ng", "cgv", "val", "pog", "nome"][self as usize]
    }

    pub(super) const fn has_functions(self) -> bool {
        !matches!(self, Cgv | Nome)
    }

    /// What ends a simple statement.
    pub(super) fn end(self) -> &'static str {
        if self == Cgv { "" } else { ";" }
    }

    pub(super) fn type_name(self, ty: Type) -> String {
        Compiler::new()
            .language_of(format!("a.{}", self.extension()))
            .expect("it is built in")
            .type_name(ty)
    }

    /// A variable with its type, as a parameter has them.
    pub(super) fn binding(self, Variable { name, ty, is_array, .. }: &Variable) -> String {
        let ty = self.type_name((*ty).into());
        let brackets = if *is_array { "[]" } else { "" };
        match self {
            Gorm => format!("{ty} {name}{brackets}"),
            Val => format!("{name}: {ty}{brackets}"),
            _ => format!("{ty}{brackets} {name}"),
        }
    }

    pub(super) fn header(self, Signature { name, params, result }: &Signature) -> String {
        let params = params.iter().map(|param| self.binding(param)).collect::<Vec<_>>().join(", ");
        let result = result.map(|ty| self.type_name(ty));
        match self {
            Gorm => format!("fn {} {name}({params})", result.unwrap_or_default()),
            Val => format!("function {name}({params}): {}", result.unwrap_or("void".into())),
            _ => format!("fn {name}({params}) -> {}", result.unwrap_or("void".into())),
        }
    }

    /// The words for `if`, `else` and `while`.
    pub(super) fn keywords(self) -> [&'static str; 3] {
        if self == Cgv { ["doif", "maybe_not", "do_it_again"] } else { ["if", "else", "while"] }
    }

    /// The operators for *and*, *or* and *not*.
    pub(super) fn logic(self) -> [&'static str; 3] {
        if matches!(self, Val | Nome) { ["and", "or", "not "] } else { ["&&", "||", "!"] }
    }

    pub(super) fn minus(self) -> &'static str {
        if self == Val { "ung " } else { "-" }
    }

    /// Literals at the ends of a type, and where another type's values end.
    pub(super) fn edges(self, ty: Scalar) -> Vec<String> {
        let numbers: &[&str] = match (ty, self) {
            (Char, Cgv) => &["0", "1", "27", "127", "200", "255"],
            (Char, _) => return vec!["'\\0'".into(), "'\\t'".into(), "'ÿ'".into(), "'?'".into()],
            (Scalar::I32, _) => {
                &["2147483647", "-2147483648", "-1", "255", "256", "16777217", "-300"]
            }
            (Scalar::U32, _) => &["4294967295", "2147483648", "2147483647", "65536"],
            (Scalar::I64, _) => &["2147483647", "-2147483647", "-1", "65536", "256", "-129"],
            (Scalar::U64, _) => &["2147483647", "65536", "300"],
            (F32 | F64, _) => &["-0.5", "-1.5", "2147483648.0", "-3000000000.0", "255.75", "0.125"],
            _ => return vec![self.literal(ty, 0)],
        };
        let spelt = |number: &&str| {
            let number = number.replace('-', self.minus());
            match (self, ty) {
                (Gorm, _) => format!("({number} as {ty})"),
                (Cgv, Char) => number + "b",
                (Pog, Scalar::U32) => number + "u",
                (Pog, F32) => format!("({number}f)"),
                (Pog, F64) => format!("({number}lf)"),
                _ => format!("({number})"),
            }
        };
        numbers.iter().map(spelt).collect()
    }

    /// A literal of a type, chosen by a small number.
    pub(super) fn literal(self, ty: Scalar, choice: usize) -> String {
        const TEXTS: &[&str] = &["", "a", "olá", "x y", "100%", "#a", "fim\\n", "a\\nb", "null"];
        match (ty, self) {
            (Bool, Cgv) => (choice % 2).to_string(),
            (Bool, _) => choice.is_multiple_of(2).to_string(),
            (Char, _) => format!("'{}'", ["a", "z", "0", " ", "ç", "\\n", "%", "\\'"][choice % 8]),
            (Str, _) => format!("\"{}\"", TEXTS[choice % TEXTS.len()]),
            (F32, Gorm) => format!("({} as f32)", self.literal(F64, choice)),
            (F32 | F64, _) => {
                let suffix = match (self, ty) {
                    (Pog, F32) => "f",
                    (Pog, _) => "lf",
                    _ => "",
                };
                format!("{}.{}{suffix}", choice / 4, ["0", "5", "25", "1"][choice % 4])
            }
            (Scalar::U32, Pog) => format!("{choice}u"),
            (Scalar::U32 | Scalar::U64 | Scalar::I64, Gorm) => format!("({choice} as {ty})"),
            _ => choice.to_string(),
        }
    }
}
