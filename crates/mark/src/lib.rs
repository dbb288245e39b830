//! Marks programs against test cases.
//!
//! A [`Marker`] runs each [`Submission`] on each [`Case`] under limits that are counted and not
//! timed, so a [`Verdict`] is the same on any machine. A [`Report`] shows the results as text, CSV
//! or JSON. Nothing here touches a file or the terminal, and nothing needs Cranelift: a host that
//! wants native code brings an [`Engine`].
//!
//! ```
//! use polyc::languages::Nome;
//! use polyc::{Compiler, Source};
//! use polyc_mark::{Case, Marker, Submission, Verdict};
//!
//! let source = Source::new("double.nome", "int #n = read(); printf(#n + 2);");
//! let cases = [Case::new("two", "2", "4"), Case::new("three", "3", "6")];
//! let Ok(marked) = Marker::new(Compiler::new()).mark(&Submission::new(source, &Nome), &cases);
//! assert_eq!(marked.cases[0].verdict, Verdict::Accepted);
//! assert_eq!(marked.cases[1].verdict, Verdict::WrongAnswer);
//! ```

mod case;
mod detail;
mod engine;
mod excerpt;
mod fault;
mod layout;
mod marker;
mod matching;
mod order;
mod prompts;
mod record;
mod report;
mod results;
mod submission;
mod wording;

pub use case::Case;
pub use detail::Detail;
pub use engine::{Engine, Interpreted, InterpretedProgram, Run};
pub use excerpt::{Excerpt, Line};
pub use fault::{Fault, Limit};
pub use layout::{CaseFiles, LayoutError, pair_case_files};
pub use marker::{Marker, limits};
pub use order::natural_order;
pub use record::Refusal;
pub use report::{PassedOver, Report};
pub use results::{CaseResult, Marked, Verdict};
pub use submission::Submission;
