//! The C header of a library.

use polyc_mir::{Function, Program, Scalar, Type};

use crate::exports::{c_name, is_exportable};

pub(super) fn header(program: &Program, prefix: &str) -> String {
    let declarations: String =
        program.functions.iter().map(|function| declaration(function, prefix) + "\n").collect();
    include_str!("header.h").replace("PREFIX", prefix).replacen(
        "/* DECLARATIONS */\n",
        &declarations,
        1,
    )
}

fn declaration(function: &Function, prefix: &str) -> String {
    let name = c_name(&function.name);
    if !is_exportable(function) {
        return format!(
            "/* {name} is left out: C cannot spell its name, or it has an array of strings. */"
        );
    }
    // Names stand in comments, where they cannot clash with a keyword or a macro.
    let mut params = Vec::new();
    for &param in &function.params {
        let name = c_name(function[param].name.as_deref().unwrap_or("_"));
        params.push(match function[param].ty {
            Type::Array(element) => {
                format!("{} * /* {name} */, size_t /* length of {name} */", c_type(element))
            }
            Type::Scalar(Scalar::Str) => format!("const char * /* {name} */"),
            ty => format!("{} /* {name} */", c_type(ty.scalar())),
        });
    }
    let result = match function.result {
        None => "void".to_owned(),
        Some(Type::Array(element)) => {
            params.push("size_t * /* length of the result */".to_owned());
            format!("{} *", c_type(element))
        }
        Some(ty) => c_type(ty.scalar()).to_owned(),
    };
    let params = if params.is_empty() { "void".to_owned() } else { params.join(", ") };
    let gap = if result.ends_with('*') { "" } else { " " };
    format!("{result}{gap}{prefix}_{name}({params});")
}

const fn c_type(scalar: Scalar) -> &'static str {
    match scalar {
        Scalar::Bool => "bool",
        Scalar::Char => "unsigned char",
        Scalar::I32 => "int32_t",
        Scalar::U32 => "uint32_t",
        Scalar::I64 => "int64_t",
        Scalar::U64 => "uint64_t",
        Scalar::F32 => "float",
        Scalar::F64 => "double",
        _ => "char *",
    }
}
