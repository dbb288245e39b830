//! The scopes and their names.

use polyc::diagnostics::wording::shortened;
use polyc::diagnostics::{Text, text};
use polyc::{Analysis, Compiler, Language, Locale, Source, SymbolKind, frontend};
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use crate::stage::{Line, Stage, to_json};

/// A longer name or type does not widen its column.
const MAX_COLUMN_WIDTH: usize = 40;

/// What a program names, and where.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct SymbolTable {
    /// The names, in source order.
    pub symbols: Vec<Symbol>,
    /// The scopes, each before those inside it. The first is the file's, which has the functions.
    pub scopes: Vec<Scope>,
}

/// One name of a [`SymbolTable`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Symbol {
    /// The name.
    pub name: String,
    /// `function`, `parameter`, `variable` or `counter`.
    pub kind: &'static str,
    /// Its type, in the language's own words. There is none if an error hides it.
    #[serde(rename = "type")]
    pub ty: Option<String>,
    /// The line of its declaration.
    pub line: u32,
    /// Its column there.
    pub column: u32,
    /// Its scope's depth.
    pub depth: usize,
    /// The position of its scope in [`SymbolTable::scopes`].
    pub scope: usize,
    /// The position in [`SymbolTable::symbols`] of the name that it shadows.
    pub shadows: Option<usize>,
}

/// One scope of a [`SymbolTable`].
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Scope {
    /// The function whose parameters and outermost variables it has.
    pub function: Option<String>,
    /// The position of the scope around it.
    pub parent: Option<usize>,
    /// How many scopes are around it.
    pub depth: usize,
    /// Its first line.
    pub line: u32,
    /// Its last line.
    pub end_line: u32,
}

impl SymbolTable {
    /// The names of a text, valid or not.
    pub fn new(compiler: &Compiler, source: &Source, language: &dyn Language) -> Self {
        let analysis = compiler.analyse(source, language);
        let scopes = scopes(&analysis, source);
        let definitions = &analysis.definitions;
        let mut symbols = Vec::new();
        for (index, symbol) in definitions.iter().enumerate() {
            let place = source.position(symbol.span.start);
            let position_of = |span| definitions.binary_search_by_key(&span, |it| it.span).ok();
            symbols.push(Symbol {
                name: symbol.name.clone(),
                kind: kind_name(symbol.kind),
                ty: type_name(symbol, &definitions[index + 1..], language),
                line: place.line,
                column: place.column,
                depth: scopes.get(symbol.declared_in).map_or(0, |scope| scope.depth),
                scope: symbol.declared_in,
                shadows: symbol.shadows.and_then(position_of),
            });
        }
        Self { symbols, scopes }
    }

    /// The name, kind, type and line of a symbol, and what it shadows.
    fn cells(&self, symbol: &Symbol, locale: Locale) -> [String; 5] {
        let kind = match symbol.kind {
            "function" => Text::fixed("function", "função"),
            "parameter" => Text::fixed("parameter", "parâmetro"),
            "counter" => Text::fixed("counter", "contador"),
            _ => Text::fixed("variable", "variável"),
        };
        let shadows = symbol.shadows.map(|index| {
            let Symbol { name, line, .. } = &self.symbols[index];
            text!("shadows {name} of line {line}", "oculta {name} da linha {line}")
        });
        [
            indented(&symbol.name, symbol.depth + 1),
            kind.get(locale).to_owned(),
            symbol.ty.clone().unwrap_or_else(|| "?".to_owned()),
            symbol.line.to_string(),
            shadows.map_or_else(String::new, |text| text.get(locale).to_owned()),
        ]
    }
}

impl Stage for SymbolTable {
    fn lines(&self, locale: Locale) -> Vec<Line> {
        if self.symbols.is_empty() {
            let none = text!("The program declares no names.", "O programa não declara nomes.");
            return vec![Line::new(none.get(locale), None)];
        }
        let titles = [("Name", "Nome"), ("Kind", "Categoria"), ("Type", "Tipo"), ("Line", "Linha")];
        let titles = titles.map(|(en, pt)| Text::fixed(en, pt).get(locale).to_owned());
        let rows: Vec<_> = self.symbols.iter().map(|symbol| self.cells(symbol, locale)).collect();
        let mut widths = titles.each_ref().map(|title| title.width());
        for row in &rows {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.width().min(MAX_COLUMN_WIDTH).max(*width);
            }
        }

        let mut members = vec![Vec::new(); self.scopes.len()];
        for (symbol, row) in self.symbols.iter().zip(&rows) {
            members[symbol.scope].push(Line::new(aligned(row, &widths), Some(symbol.line)));
        }
        // A scope is shown if it has a name, or if a scope inside it has.
        let mut is_shown: Vec<bool> = members.iter().map(|lines| !lines.is_empty()).collect();
        for (index, scope) in self.scopes.iter().enumerate().rev() {
            if let Some(parent) = scope.parent {
                is_shown[parent] |= is_shown[index];
            }
        }
        let mut lines = vec![Line::new(aligned(&titles, &widths), None)];
        for (index, scope) in self.scopes.iter().enumerate() {
            if is_shown[index] {
                lines.push(Line::new(indented(scope.title().get(locale), scope.depth), None));
                lines.append(&mut members[index]);
            }
        }
        lines
    }

    fn json(&self, _: Locale) -> String {
        to_json(self)
    }
}

impl Scope {
    fn title(&self) -> Text {
        let Self { depth, line, end_line, .. } = *self;
        let what = match &self.function {
            _ if depth == 0 => text!("the file", "o arquivo"),
            Some(name) => {
                let name = shortened(name, MAX_COLUMN_WIDTH);
                text!("function {name}", "função {name}")
            }
            None if depth == 1 => text!("the main program", "o programa principal"),
            None if line == end_line => text!("line {line}", "linha {line}"),
            None => text!("lines {line} to {end_line}", "linhas {line} a {end_line}"),
        };
        text!("depth {depth}: {what}", "nível {depth}: {what}"; what)
    }
}

fn scopes(analysis: &Analysis, source: &Source) -> Vec<Scope> {
    let is_function = |symbol: &&frontend::Symbol| symbol.kind == SymbolKind::Function;
    let functions: Vec<_> = analysis.definitions.iter().filter(is_function).collect();
    let mut scopes: Vec<Scope> = Vec::new();
    for scope in &analysis.scopes {
        let depth = scope.parent.map_or(0, |parent| scopes[parent].depth + 1);
        let before = functions.partition_point(|function| function.span.start < scope.span.start);
        let function = functions[..before].last();
        let function = function.filter(|it| depth == 1 && it.statement.contains(scope.span.start));
        scopes.push(Scope {
            function: function.map(|function| function.name.clone()),
            parent: scope.parent,
            depth,
            line: source.position(scope.span.start).line,
            end_line: source.position(scope.span.end.saturating_sub(1)).line,
        });
    }
    scopes
}

const fn kind_name(kind: SymbolKind) -> &'static str {
    match kind {
        SymbolKind::Function => "function",
        SymbolKind::Parameter => "parameter",
        SymbolKind::Counter => "counter",
        _ => "variable",
    }
}

/// A function's type is its signature, and its parameters are the first of the `later` symbols.
fn type_name(
    symbol: &frontend::Symbol,
    later: &[frontend::Symbol],
    language: &dyn Language,
) -> Option<String> {
    let own = symbol.ty.map(|ty| language.type_name(ty));
    if symbol.kind != SymbolKind::Function {
        return own;
    }
    let mut parameters = Vec::new();
    for parameter in later.iter().take_while(|it| it.kind == SymbolKind::Parameter) {
        parameters.push(language.type_name(parameter.ty?));
    }
    let result = own.map(|result| format!(" → {result}")).unwrap_or_default();
    Some(format!("({}){result}", parameters.join(", ")))
}

fn indented(text: &str, depth: usize) -> String {
    "  ".repeat(depth) + text
}

fn aligned(cells: &[String], widths: &[usize]) -> String {
    let mut line = String::new();
    for (position, cell) in cells.iter().enumerate() {
        let width = widths.get(position).copied().unwrap_or(0);
        line += cell;
        line += &" ".repeat(width.saturating_sub(cell.width()) + 2);
    }
    line.trim_end().to_owned()
}
