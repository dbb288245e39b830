//! A run-time error as JSON: a diagnostic, and the calls that were under way.

use polyc::diagnostics::Code;
use polyc::diagnostics::wording::in_both;
use polyc::interpreter::RunError;
use polyc::{Diagnostic, Locale, Mir, Source};
use serde::Serialize;

use crate::console::Console;
use crate::failure::Failure;

#[derive(Serialize)]
struct JsonRunError<'a> {
    /// The fields of any other diagnostic, whose type is private to its crate.
    #[serde(flatten)]
    diagnostic: serde_json::Value,
    calls: Vec<JsonCall<'a>>,
    has_more_calls: bool,
}

/// As in the JSON of `trace` and `compare`.
#[derive(Serialize)]
struct JsonCall<'a> {
    function: String,
    file: &'a str,
    line: u32,
    times: Option<u64>,
}

/// What standard error gets for an error in the interpreter.
pub(crate) fn report(error: &RunError, source: &Source, console: Console) -> String {
    if !console.is_json {
        return error.render(source, console.locale);
    }
    let code = Code::new(error.fault.code());
    let message = in_both(|locale| error.message(locale));
    let mut diagnostic = Diagnostic::error(code, error.span.unwrap_or_default(), message);
    if error.hint(console.locale).is_some() {
        let hint = in_both(|locale| error.hint(locale).unwrap_or_default().to_owned());
        diagnostic = diagnostic.with_hint(hint);
    }
    let calls = error.calls(source).into_iter().map(|call| (call.function, call.line, call.times));
    json(&diagnostic, calls, error.has_more_calls(), source, console.locale)
}

/// What standard error gets when a run reaches a limit. The calls are then not known.
pub(crate) fn report_limit(diagnostic: &Diagnostic, source: &Source, console: Console) -> String {
    if console.is_json {
        json(diagnostic, [], false, source, console.locale)
    } else {
        diagnostic.render(source, console.locale, console.color_for(&std::io::stderr()))
    }
}

/// As [`Mir::run`], which leaves the report to the runtime. That cannot write JSON.
pub(crate) fn run_natively(mir: &Mir, console: Console) -> Result<u8, Failure> {
    let options = &console.build_options();
    #[cfg(any(all(target_arch = "x86_64", target_os = "linux"), windows))]
    if console.is_json {
        let (status, fault) = polyc_runtime::process::keeping_fault(|| mir.run(options));
        if let Some(fault) = fault {
            console.print_error(&native_json(fault, mir, console.locale));
        }
        return Ok(status?);
    }
    Ok(mir.run(options)?)
}

#[cfg(any(all(target_arch = "x86_64", target_os = "linux"), windows))]
fn native_json(kept: polyc_runtime::process::KeptFault, mir: &Mir, locale: Locale) -> String {
    use polyc_runtime::Wording;

    let wording = |locale| match locale {
        Locale::Portuguese => Wording::Portuguese,
        _ => Wording::English,
    };
    let sites = polyc::mir::Sites::new(mir.verified().program(), mir.source().text());
    let span = kept.site.map(|site| sites.span(site)).unwrap_or_default();
    let message = in_both(|locale| kept.fault.message(wording(locale)).to_string());
    let mut diagnostic = Diagnostic::error(Code::new(kept.fault.code()), span, message);
    if let Some(hint) = kept.hint {
        diagnostic = diagnostic.with_hint(in_both(|locale| hint.text(wording(locale)).to_owned()));
    }
    json(&diagnostic, kept.calls, kept.has_more_calls, mir.source(), locale)
}

/// Each call is a function's name, a line and a number of times.
fn json(
    diagnostic: &Diagnostic,
    calls: impl IntoIterator<Item = (String, u32, Option<u64>)>,
    has_more_calls: bool,
    source: &Source,
    locale: Locale,
) -> String {
    let call = |(function, line, times)| JsonCall { function, file: source.name(), line, times };
    let error = JsonRunError {
        diagnostic: serde_json::from_str(&diagnostic.to_json(source, locale)).unwrap_or_default(),
        calls: calls.into_iter().map(call).collect(),
        has_more_calls,
    };
    serde_json::to_string(&error).unwrap_or_default() + "\n"
}
