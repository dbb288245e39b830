//! From the parser's nodes to the tree that is shown: types and conversions in, parentheses out.

use std::collections::HashMap;

use polyc::frontend::outline::TreeNode;
use polyc::frontend::{Conversion, ConversionKind, Symbol, Token, TokenClass};
use polyc::mir::Type;
use polyc::{Analysis, Language, Source, Span, SymbolKind};

use super::{Node, words};

pub(super) fn nodes(
    parsed: &[TreeNode],
    analysis: &Analysis,
    source: &Source,
    language: &dyn Language,
) -> Vec<Node> {
    let mut annotator = Annotator::new(analysis, source, language);
    // For each of the parser's open nodes, the depth and any role that its children get.
    let mut inherited: Vec<(usize, Option<&'static str>)> = Vec::new();
    let mut nodes: Vec<Node> = Vec::new();
    for (index, own) in parsed.iter().enumerate() {
        inherited.truncate(own.depth);
        let (mut depth, handed_down) = inherited.last().copied().unwrap_or_default();
        let mut role = handed_down.or(words::shown_role(own.role));
        let first_child = parsed.get(index + 1).filter(|next| next.depth > own.depth);
        let mut shown = annotator.take_conversions(own);
        if own.kind != "Group" {
            shown.push(annotator.node(own, first_child));
        }
        for node in shown {
            nodes.push(Node { depth, role: role.take(), ..node });
            depth += 1;
        }
        inherited.push((depth, role));
    }
    nodes
}

struct Annotator<'a> {
    source: &'a Source,
    language: &'a dyn Language,
    tokens: Vec<Token>,
    types: HashMap<Span, Type>,
    definitions: HashMap<Span, &'a Symbol>,
    /// The implicit conversions that no node has yet, innermost first.
    conversions: HashMap<Span, Vec<Conversion>>,
}

impl<'a> Annotator<'a> {
    fn new(analysis: &'a Analysis, source: &'a Source, language: &'a dyn Language) -> Self {
        let mut conversions: HashMap<Span, Vec<Conversion>> = HashMap::new();
        for &conversion in &analysis.conversions {
            if conversion.kind == ConversionKind::Implicit {
                conversions.entry(conversion.span).or_default().push(conversion);
            }
        }
        let mut tokens = language.tokens(source);
        tokens.retain(|token| token.class != TokenClass::Comment);
        Self {
            source,
            language,
            tokens,
            types: analysis.expressions.iter().map(|typed| (typed.span, typed.ty)).collect(),
            definitions: analysis.definitions.iter().map(|symbol| (symbol.span, symbol)).collect(),
            conversions,
        }
    }

    fn node(&self, own: &TreeNode, first_child: Option<&TreeNode>) -> Node {
        let keyword = self.keyword(own, first_child);
        let (text, place) = if !own.text.is_empty() {
            (own.text.as_str(), own.text_span)
        } else if own.kind == "Assign"
            && let Some(sign) = first_child.and_then(|target| self.token_from(target.span.end))
        {
            (self.source.slice(sign.span), sign.span)
        } else if let Some(keyword) = keyword {
            (self.source.slice(keyword), keyword)
        } else {
            ("", own.span)
        };

        let mut kind = kebab_case(own.kind);
        let mut ty = None;
        if let Some(symbol) = self.definitions.get(&own.text_span) {
            ty = symbol.ty;
            if symbol.kind == SymbolKind::Parameter {
                kind = "parameter".to_owned();
            }
        } else if own.depth > 0 && own.kind != "Block" {
            ty = self.types.get(&own.span).copied();
            // A string can stand for the variable that it names, between its quotes.
            if ty.is_none() && own.kind == "Literal" && own.text.len() > 2 {
                ty = self.types.get(&Span::new(own.span.start + 1, own.span.end - 1)).copied();
            }
        }
        let keyword = keyword.map(|span| self.source.slice(span).to_owned());
        Node { kind, text: text.to_owned(), keyword, ..self.typed_node_at(place, ty) }
    }

    /// A node's first token, if that is a keyword and belongs to nothing inside the node.
    fn keyword(&self, own: &TreeNode, first_child: Option<&TreeNode>) -> Option<Span> {
        // The parser keeps an `else if` as an arm, which starts at its condition.
        if own.role == "otherwise" && own.kind != "Block" {
            let before = &self.tokens[..self.index_from(own.span.start)];
            return Some(before.iter().rfind(|token| token.class == TokenClass::Keyword)?.span);
        }
        let token = self.token_from(own.span.start)?;
        let is_own = own.depth > 0
            && token.span.start == own.span.start
            && token.span.end <= own.span.end
            && (own.text.is_empty() || own.text_span.start > own.span.start)
            && first_child.is_none_or(|child| child.span.start > own.span.start);
        (is_own && token.class == TokenClass::Keyword).then_some(token.span)
    }

    /// The nodes for the conversions of a value, outermost first.
    fn take_conversions(&mut self, own: &TreeNode) -> Vec<Node> {
        // The root and a block can have the very span of their only expression.
        if own.depth == 0 || own.kind == "Block" {
            return Vec::new();
        }
        let own_type = self.types.get(&own.span).copied();
        let mut nodes = Vec::new();
        for conversion in self.conversions.remove(&own.span).unwrap_or_default() {
            // In a literal such as CGVLang's `-5b`, the conversion is inside what the node shows.
            if nodes.is_empty() && own_type == Some(conversion.to) {
                continue;
            }
            let node = self.typed_node_at(own.span, Some(conversion.to));
            nodes.insert(0, Node { kind: "conversion".to_owned(), ..node });
        }
        nodes
    }

    fn typed_node_at(&self, span: Span, ty: Option<Type>) -> Node {
        let place = self.source.position(span.start);
        Node {
            kind: String::new(),
            text: String::new(),
            ty: ty.map(|ty| self.language.type_name(ty)),
            line: place.line,
            column: place.column,
            role: None,
            depth: 0,
            keyword: None,
        }
    }

    fn token_from(&self, offset: u32) -> Option<&Token> {
        self.tokens.get(self.index_from(offset))
    }

    fn index_from(&self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.span.start < offset)
    }
}

/// `DoWhile` as `do-while`.
fn kebab_case(name: &str) -> String {
    let mut words = String::new();
    for character in name.chars() {
        if character.is_uppercase() && !words.is_empty() {
            words.push('-');
        }
        words.extend(character.to_lowercase());
    }
    words
}
