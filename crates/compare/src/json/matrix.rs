//! The design matrix, and the list of its topics and the gallery's tasks.

use polyc::Locale;
use serde::Serialize;

use super::program::JsonProgram;
use crate::matrix::Question;
use crate::{Matrix, Task, Topic};

#[derive(Serialize)]
pub(crate) struct JsonMatrix<'a> {
    languages: Vec<&'static str>,
    topics: Vec<JsonTopic<'a>>,
}

#[derive(Serialize)]
struct JsonTopic<'a> {
    #[serde(flatten)]
    heading: JsonTopicHeading,
    questions: Vec<JsonQuestion<'a>>,
}

#[derive(Serialize)]
struct JsonQuestion<'a> {
    name: &'a str,
    question: &'a str,
    trade_off: &'a str,
    input: &'a str,
    cells: Vec<JsonCell<'a>>,
}

#[derive(Serialize)]
struct JsonCell<'a> {
    #[serde(flatten)]
    program: JsonProgram<'a>,
    cause: Option<String>,
    answer: String,
}

#[derive(Serialize)]
pub(crate) struct JsonContents {
    topics: Vec<JsonTopicHeading>,
    tasks: Vec<JsonTaskHeading>,
}

#[derive(Serialize)]
struct JsonTopicHeading {
    name: String,
    title: String,
    chapters: Vec<u8>,
}

#[derive(Serialize)]
struct JsonTaskHeading {
    name: String,
    title: String,
}

impl<'a> JsonMatrix<'a> {
    pub(crate) fn new(matrix: &'a Matrix, locale: Locale) -> Self {
        let topics = matrix.sections.iter().map(|(topic, questions)| JsonTopic {
            heading: JsonTopicHeading::new(*topic, locale),
            questions: questions.iter().map(|each| JsonQuestion::new(each, locale)).collect(),
        });
        Self {
            languages: matrix.languages.iter().map(|language| language.name()).collect(),
            topics: topics.collect(),
        }
    }
}

impl<'a> JsonQuestion<'a> {
    fn new(question: &'a Question, locale: Locale) -> Self {
        let cells = question.probes.iter().map(|probe| JsonCell {
            program: JsonProgram::new(probe, locale),
            cause: probe.cause().map(|cause| cause.get(locale).to_owned()),
            answer: question.answer_by_code(probe, locale).to_plain_text(),
        });
        Self {
            name: question.name,
            question: question.text.get(locale),
            trade_off: question.trade_off.get(locale),
            input: question.input.as_deref().unwrap_or_default(),
            cells: cells.collect(),
        }
    }
}

impl JsonContents {
    pub(crate) fn new(locale: Locale) -> Self {
        let topics = Topic::ALL.iter().map(|&topic| JsonTopicHeading::new(topic, locale));
        let tasks = Task::all().iter().map(|task| JsonTaskHeading {
            name: task.name().to_owned(),
            title: task.title().get(locale).to_owned(),
        });
        Self { topics: topics.collect(), tasks: tasks.collect() }
    }
}

impl JsonTopicHeading {
    fn new(topic: Topic, locale: Locale) -> Self {
        let title = topic.title().get(locale).to_owned();
        Self { name: topic.name(), title, chapters: topic.chapters() }
    }
}
