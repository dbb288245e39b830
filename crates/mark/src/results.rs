//! What marking gives.

use polyc::diagnostics::{Code, Text, text};

use crate::{Detail, Fault, Limit};

/// One program's results. Its size does not grow with what the program printed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Marked {
    /// The submission's name.
    pub file: String,
    /// The name of its language.
    pub language: &'static str,
    /// The errors for which it was rejected, if it was.
    pub errors: Vec<Fault>,
    /// A result for each case, in their order.
    pub cases: Vec<CaseResult>,
    /// What went wrong in the first case that ran and was not accepted.
    pub first_failure: Option<Detail>,
}

/// How one program did in one case.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CaseResult {
    /// The case's name.
    pub name: String,
    /// The verdict.
    pub verdict: Verdict,
    /// The limit that was reached.
    pub limit: Option<Limit>,
    /// The code of the error, the run-time error or the limit.
    pub code: Option<Code>,
    /// The exit status of a program that finished. It has no part in the verdict.
    pub status: Option<u8>,
    /// The steps that the program took, if its engine counts them.
    pub steps: Option<u64>,
}

/// The judgement of one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Verdict {
    /// The output is the answer.
    Accepted,
    /// Only white space differs.
    Presentation,
    /// The program finished, with another output.
    WrongAnswer,
    /// The program made a run-time error.
    RunTimeError,
    /// The program reached a [`Limit`].
    Limit,
    /// The program does not compile.
    Rejected,
}

impl Marked {
    /// The verdict of the first case that was not accepted, if there is one.
    pub fn verdict(&self) -> Verdict {
        self.first_failed().map_or(Verdict::Accepted, |result| result.verdict)
    }

    /// How many cases were accepted.
    pub fn accepted(&self) -> usize {
        self.cases.iter().filter(|result| result.verdict == Verdict::Accepted).count()
    }

    pub(crate) fn first_failed(&self) -> Option<&CaseResult> {
        self.cases.iter().find(|result| result.verdict != Verdict::Accepted)
    }
}

impl CaseResult {
    pub(crate) fn new(name: &str, verdict: Verdict) -> Self {
        Self { name: name.into(), verdict, limit: None, code: None, status: None, steps: None }
    }

    /// The verdict in words, with its limit or its code.
    pub fn text(&self) -> Text {
        let verdict = self.verdict.text();
        match (self.limit, self.code) {
            (Some(limit), _) => limit.text(),
            (None, Some(code)) => {
                text!("{verdict} {code}", "{verdict} {code}"; verdict)
            }
            (None, None) => verdict,
        }
    }
}

impl Verdict {
    pub(crate) const ALL: [Self; 6] = [
        Self::Accepted,
        Self::Presentation,
        Self::WrongAnswer,
        Self::RunTimeError,
        Self::Limit,
        Self::Rejected,
    ];

    /// Its stable name, as in JSON: `wrong-answer`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::Presentation => "presentation",
            Self::WrongAnswer => "wrong-answer",
            Self::RunTimeError => "run-time-error",
            Self::Limit => "limit",
            Self::Rejected => "rejected",
        }
    }

    /// What a report calls it. In English that is its name.
    pub const fn text(self) -> Text {
        let portuguese = match self {
            Self::Accepted => "aceito",
            Self::Presentation => "erro de apresentação",
            Self::WrongAnswer => "resposta errada",
            Self::RunTimeError => "erro de execução",
            Self::Limit => "limite excedido",
            Self::Rejected => "erro de compilação",
        };
        Text::fixed(self.name(), portuguese)
    }
}
