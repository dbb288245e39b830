//! The five front ends, as their users meet them.

mod analysis;
mod documentation;
mod explanations;
mod false_alarms;
mod files;
mod fuzzing;
mod grammars;
mod limits;
mod mistakes;
mod recovery;
mod replacements;
mod rulings;
mod shapes;
mod sixth_language;
mod support;
mod tools;
