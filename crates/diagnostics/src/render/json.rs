use serde_json::{Map, Value, json};

use crate::{Diagnostic, Locale, Source, Span, Text};

impl Diagnostic {
    /// The diagnostic as a JSON object on one line, without a line end.
    ///
    /// Every place in it has `line`, `column`, `end_line` and `end_column`, which count characters
    /// from 1, and `byte_start` and `byte_end`, which count the bytes of the file as it was saved:
    /// with its byte-order mark and carriage returns, in the `encoding` given. Ends are exclusive.
    pub fn to_json(&self, source: &Source, locale: Locale) -> String {
        let texts = |texts: &[Text]| texts.iter().map(|text| json!(text.get(locale))).collect();
        let located = |span, key: &str, text: &str| {
            let mut object = place(source, span);
            object.insert(key.into(), text.into());
            Value::Object(object)
        };
        let related =
            self.related.iter().map(|r| located(r.span, "message", r.message.get(locale)));
        let replacements = self.replacements.iter().map(|r| located(r.span, "text", &r.text));

        let mut object = fields([
            ("severity", if self.is_error() { "error" } else { "warning" }.into()),
            ("code", self.code.as_str().into()),
            ("message", self.message.get(locale).into()),
            ("file", source.name().into()),
        ]);
        object.extend(place(source, self.span));
        object.extend(fields([
            ("encoding", source.encoding_at(self.span.start).label().into()),
            ("label", self.label.as_ref().map(|label| label.get(locale)).into()),
            ("related", related.collect()),
            ("hints", texts(&self.hints)),
            ("notes", texts(&self.notes)),
            ("replacements", replacements.collect()),
        ]));
        Value::Object(object).to_string()
    }
}

fn place(source: &Source, span: Span) -> Map<String, Value> {
    let (start, end) = (source.position(span.start), source.position(span.end));
    fields([
        ("line", start.line.into()),
        ("column", start.column.into()),
        ("end_line", end.line.into()),
        ("end_column", end.column.into()),
        ("byte_start", source.file_offset(span.start).into()),
        ("byte_end", source.file_offset(span.end).into()),
    ])
}

fn fields<const N: usize>(pairs: [(&str, Value); N]) -> Map<String, Value> {
    pairs.into_iter().map(|(key, value)| (key.to_owned(), value)).collect()
}
