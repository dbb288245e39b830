//! Making the answers from a teacher's solution.

use polyc::diagnostics::wording::{in_both, visible, visible_lines};
use polyc::diagnostics::{Text, codes, text};

use crate::engine::Ending;
use crate::prompts::without_likely_prompts;
use crate::{Case, Engine, Fault, Marker, Submission};

/// The longest answer that the default limit on output is to allow for.
const LONG_ANSWER: usize = 16 << 20;

/// Why a solution gives no answers.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refusal {
    /// The name of the case in which it fails. If there is none, it does not compile.
    pub case: Option<String>,
    /// Its errors, or what ended its run.
    pub faults: Vec<Fault>,
}

impl<E: Engine> Marker<E> {
    /// What `solution` prints for each case, whose own answer is not looked at. It must finish them
    /// all, within the limits that the class will have.
    ///
    /// Where prompts are ignored, an answer has nothing from before the first read. If anything was
    /// printed there, it also lacks the last line before each later read, where that line is not
    /// ended, ends in `:` or `?`, or starts with the first prompt's word.
    pub fn record(
        &self,
        solution: &Submission,
        cases: &[Case],
    ) -> Result<Result<Vec<String>, Refusal>, E::Error> {
        let (mir, program) = match self.build(solution)? {
            Ok(built) => built,
            Err(faults) => return Ok(Err(Refusal { case: None, faults })),
        };
        let limits = self.limits(LONG_ANSWER);
        let mut answers = Vec::new();
        for case in cases {
            let run = self.engine.run(&program, &case.input, limits)?;
            let answer = match run.ending {
                Ending::Finished(_) if self.rules.ignores_prompts => {
                    storable(without_likely_prompts(&run.output).text)
                }
                Ending::Finished(_) => storable(run.output),
                Ending::Failed(fault) => Err(fault),
                Ending::Stopped(limit, span) => {
                    Err(Fault::of_limit(limit, limits, span, mir.source()).into())
                }
            };
            match answer {
                Ok(answer) => answers.push(answer),
                Err(fault) => {
                    return Ok(Err(Refusal {
                        case: Some(case.name.clone()),
                        faults: vec![*fault],
                    }));
                }
            }
        }
        Ok(Ok(answers))
    }
}

/// The answer, if it would be read from a file as it is. Otherwise even the solution would fail.
fn storable(answer: String) -> Result<String, Box<Fault>> {
    if Case::decode(answer.as_bytes()).is_ok_and(|read| read == answer) {
        return Ok(answer);
    }
    let message = text!(
        "the output has something that an answer's file cannot hold, such as `\\r` or `\\0`",
        "a saída tem um caractere que um arquivo de resposta não aceita, como `\\r` ou `\\0`"
    );
    Err(Fault::of_file(codes::BAD_CASES, message).into())
}

impl Refusal {
    /// The cause, in one line that does not name the solution.
    pub fn text(&self) -> Text {
        match self.case.as_deref().map(visible) {
            Some(case) => text!("it fails in case `{case}`", "ela falha no caso `{case}`"),
            None => text!("it does not compile", "ela não compila"),
        }
    }

    /// The faults, as a terminal shows them.
    pub fn report(&self) -> Text {
        in_both(|locale| {
            self.faults.iter().map(|fault| visible_lines(fault.report.get(locale))).collect()
        })
    }
}
