//! What a program brings along when it is copied from a chat, a page, a book or another course.

use polyc_diagnostics::{Diagnostic, Span};

use crate::Lexicon;
use crate::messages::wrapping as say;

/// The one error to give in place of `faults`, if the text is a program with something around it,
/// or in another language.
pub(crate) fn error(text: &str, faults: &[Diagnostic], lexicon: &Lexicon) -> Option<Diagnostic> {
    fence(text)
        .or_else(|| line_numbers(text).map(|numbers| say::line_numbers(&numbers)))
        .or_else(|| entities(text, faults))
        .or_else(|| other_language(text, lexicon))
}

/// A program that is wholly in a language of a first course.
fn other_language(text: &str, lexicon: &Lexicon) -> Option<Diagnostic> {
    let is_comment = |line: &str| {
        line.starts_with("//") || line.starts_with('#') && !line.starts_with("#include")
    };
    let code: Vec<(String, Span)> = lines(text)
        .map(|(line, span)| (line.trim().to_lowercase(), span))
        .filter(|(line, _)| !is_comment(line))
        .collect();
    // A word of the language itself shows nothing.
    let starts = |line: &str, word: &str| {
        let rest = line.strip_prefix(word);
        rest.is_some_and(|rest| !rest.starts_with(char::is_alphanumeric)) && !lexicon.has(word)
    };
    let any_starts = |word: &str| code.iter().any(|(line, _)| starts(line, word));
    let any_has = |part: &str| code.iter().any(|(line, _)| line.contains(part));
    let (first, span) = code.first()?;
    let has_python_header = code.iter().any(|(line, _)| {
        line.ends_with(':')
            && ["def ", "if ", "for ", "while "].iter().any(|word| line.starts_with(word))
    });
    let is_declaration = |line: &str| {
        line.split_once(' ')
            .is_some_and(|(word, _)| lexicon.types.iter().any(|&(ty, _)| ty == word))
    };
    let has_c_syntax =
        code.iter().any(|(line, _)| line.ends_with([';', '{', '}']) || is_declaration(line));
    let name = if any_starts("fimalgoritmo") || starts(first, "algoritmo") && !first.contains('=') {
        "Portugol (VisuAlg)"
    } else if starts(first, "programa") && any_starts("funcao") {
        "Portugol (Portugol Studio)"
    } else if starts(first, "program") && any_starts("begin") {
        "Pascal"
    } else if any_has("static void main") {
        "Java"
    } else if any_has("#include") && (any_starts("using namespace") || any_has("std::")) {
        "C++"
    } else if any_has("#include") && code.iter().any(|(line, _)| line.starts_with("int main")) {
        "C"
    } else if !has_c_syntax && (has_python_header || any_has("(input(")) {
        "Python"
    } else {
        return None;
    };
    Some(say::other_language(*span, name, lexicon))
}

/// `&lt;` and the like, as the source of a web page has them.
fn entities(text: &str, faults: &[Diagnostic]) -> Option<Diagnostic> {
    const ENTITIES: [(&str, &str); 6] = [
        ("&lt;", "<"),
        ("&gt;", ">"),
        ("&amp;", "&"),
        ("&quot;", "\""),
        ("&#39;", "'"),
        ("&nbsp;", " "),
    ];
    let entity = |(at, _): (usize, &str)| {
        let (written, sign) =
            ENTITIES.iter().find(|(written, _)| text[at..].starts_with(written))?;
        Some((Span::new(at as u32, (at + written.len()) as u32), *sign))
    };
    let found: Vec<_> = text.match_indices('&').filter_map(entity).collect();
    let is_at_fault = |span: Span| faults.iter().any(|fault| span.contains(fault.span.start));
    let &(span, sign) = found.iter().find(|(span, _)| is_at_fault(*span))?;
    Some(say::entities(span, &text[span.range()], sign, &found))
}

/// Each line that is not blank, without its line end, and where it is.
fn lines(text: &str) -> impl Iterator<Item = (&str, Span)> + Clone {
    let all = text.split('\n').scan(0, |start, line| {
        let span = Span::new(*start, *start + line.len() as u32);
        *start = span.end + 1;
        Some((line, span))
    });
    all.filter(|(line, _)| !line.trim().is_empty())
}

fn fence(text: &str) -> Option<Diagnostic> {
    let is_fence =
        |line: &str| ["```", "~~~"].iter().any(|mark| line.trim_start().starts_with(mark));
    let fences: Vec<_> =
        lines(text).filter(|(line, _)| is_fence(line)).map(|(_, span)| span).collect();
    let first = lines(text).next()?.1;
    let last = lines(text).last()?.1;
    // With text outside the fences, or code on their lines, what to keep is not sure.
    let is_all = fences.iter().all(|&fence| {
        (fence == first || fence == last) && !text[fence.range()].contains(['(', '=', ';'])
    });
    (!fences.is_empty()).then(|| say::fence(&fences, is_all))
}

/// The span of each line number of a listing, with the separator after it.
pub(crate) fn line_numbers(text: &str) -> Option<Vec<Span>> {
    let (first, _) = lines(text).next()?;
    let LineNumber { value: mut previous, sign: first_sign, .. } = number(first)?;
    let mut numbers = Vec::new();
    let mut step = None;
    let mut count = 0;
    for (line, span) in lines(text) {
        count += 1;
        let Some(LineNumber { value, sign, length }) = number(line) else { continue };
        let rise = value.saturating_sub(previous);
        // A listing may leave its blank lines out, but it does not skip far.
        let follows = rise > 0 && rise <= 4 * *step.get_or_insert(rise) && rise <= 40;
        if numbers.is_empty() || follows && (sign == first_sign || length == line.len()) {
            numbers.push(Span::new(span.start, span.start + length as u32));
            previous = value;
        }
    }
    let is_one_line = count == 1
        && previous == 1
        && first[numbers[0].range().len()..].starts_with(char::is_alphabetic);
    (numbers.len() * 2 >= count && numbers.len() > 1 || is_one_line).then_some(numbers)
}

/// The number that starts a line of a listing.
struct LineNumber {
    value: u32,
    /// The sign after it, such as the `.` of `1.`.
    sign: Option<char>,
    /// The bytes before the line's code.
    length: usize,
}

fn number(line: &str) -> Option<LineNumber> {
    let digits = line.trim_start().trim_start_matches(['[', '(']);
    let after = digits.trim_start_matches(|c: char| c.is_ascii_digit());
    let value = digits[..digits.len() - after.len()].parse().ok()?;
    let mut rest = after.trim_start().chars();
    let sign = rest.next().filter(|sign| ".:)]|│>-–".contains(*sign));
    let code = if sign.is_some() { rest.as_str() } else { after };
    let is_value = code.starts_with(|c: char| c.is_ascii_digit())
        || code.trim_start().starts_with([',', '+', '*', '=', ';']);
    let code = code.strip_prefix(char::is_whitespace).unwrap_or(code);
    (!is_value).then_some(LineNumber { value, sign, length: line.len() - code.len() })
}
