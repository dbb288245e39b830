//! The five front ends, as their users meet them.

mod documentation;
mod explanations;
mod files;
mod fuzzing;
mod limits;
mod recovery;
mod replacements;
mod rulings;
mod support;
mod tools;
