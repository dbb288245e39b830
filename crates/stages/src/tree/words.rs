//! What a tree calls its nodes. A statement that has a keyword needs no word from here.

use polyc::Locale;
use polyc::diagnostics::Text;

static KINDS: &[(&str, Text)] = &[
    ("program", Text::fixed("program", "programa")),
    ("block", Text::fixed("block", "bloco")),
    ("parameter", Text::fixed("parameter", "parâmetro")),
    ("declaration", Text::fixed("declare", "declaração")),
    ("declare", Text::fixed("declare", "declaração")),
    ("empty", Text::fixed("empty", "vazio")),
    ("call", Text::fixed("call", "chamada")),
    ("index", Text::fixed("[ ]", "[ ]")),
    ("array", Text::fixed("array", "vetor")),
    ("length", Text::fixed("length", "tamanho")),
    ("cast", Text::fixed("cast", "conversão")),
    ("conversion", Text::fixed("coercion", "coerção")),
    ("missing", Text::fixed("(missing)", "(ausente)")),
    // These show only where an error hides the node's text or its keyword.
    ("variable", Text::fixed("variable", "variável")),
    ("declarator", Text::fixed("declarator", "declarador")),
    ("guarded", Text::fixed("guarded", "caso")),
    ("function", Text::fixed("function", "função")),
    ("assign", Text::fixed("assign", "atribuição")),
];

/// The roles that are worth a label. An operand's place already tells its role.
static ROLES: &[(&str, Text)] = &[
    ("condition", Text::fixed("test", "condição")),
    ("then", Text::fixed("then", "então")),
    ("otherwise", Text::fixed("else", "senão")),
    ("body", Text::fixed("body", "corpo")),
    ("counter", Text::fixed("counter", "contador")),
    ("first", Text::fixed("start", "início")),
    ("start", Text::fixed("start", "início")),
    ("end", Text::fixed("limit", "limite")),
    ("stop", Text::fixed("limit", "limite")),
    ("last", Text::fixed("last", "último")),
    ("step", Text::fixed("step", "passo")),
    ("length", Text::fixed("length", "tamanho")),
    ("brackets", Text::fixed("length", "tamanho")),
];

/// A kind that only some other language has keeps the name that it was given there.
pub(super) fn kind(kind: &str, locale: Locale) -> &str {
    find(KINDS, kind).map_or(kind, |word| word.get(locale))
}

/// Whether the text of a node of this kind is label enough.
pub(super) fn speaks_for_itself(kind: &str) -> bool {
    matches!(kind, "literal" | "variable" | "declarator" | "unary" | "binary" | "assign")
}

pub(super) fn shown_role(role: &'static str) -> Option<&'static str> {
    find(ROLES, role).and(Some(role))
}

pub(super) fn role(role: &str, locale: Locale) -> &str {
    find(ROLES, role).map_or(role, |word| word.get(locale))
}

fn find(table: &'static [(&str, Text)], key: &str) -> Option<&'static Text> {
    table.iter().find(|(name, _)| *name == key).map(|(_, word)| word)
}
