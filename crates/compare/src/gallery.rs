//! Classic tasks, each written in every language that can express it.

use polyc::diagnostics::{Text, text};
use polyc::{Compiler, Language, Source};

use crate::run::source_languages;
use crate::{Comparison, Setup};

/// A task of the gallery.
///
/// ```
/// use polyc::{Compiler, Locale};
/// use polyc_compare::{Format, Setup, Task};
///
/// let comparison = Task::named("gcd").unwrap().compare(&Setup::new(Compiler::new()));
/// assert!(comparison.render(Format::Json, Locale::English).contains(r#""agree":true"#));
/// ```
#[derive(Debug)]
pub struct Task {
    name: &'static str,
    title: Text,
    /// Each file's name and text.
    pub(crate) programs: &'static [(&'static str, &'static str)],
    pub(crate) input: &'static str,
    /// What the task cannot do without.
    needs: Option<Feature>,
}

/// Something that not every language has.
#[derive(Clone, Copy, Debug)]
enum Feature {
    Input,
    Floats,
    Arrays,
    Functions,
}

/// The files `gallery/NAME/NAME.EXTENSION`.
macro_rules! task {
    (
        $name:literal [$($extension:ident)+],
        $english:literal, $portuguese:literal, $needs:expr, $input:expr
    ) => {
        Task {
            name: $name,
            title: Text::fixed($english, $portuguese),
            programs: &[$((
                concat!($name, ".", stringify!($extension)),
                include_str!(
                    concat!("../gallery/", $name, "/", $name, ".", stringify!($extension))
                ),
            )),+],
            input: $input,
            needs: $needs,
        }
    };
    ($name:literal $extensions:tt, $english:literal, $portuguese:literal, $needs:expr) => {
        task!($name $extensions, $english, $portuguese, $needs, "")
    };
}

static TASKS: [Task; 12] = [
    task!("countdown" [ng cgv val pog nome],
        "Count down from 5", "Contagem regressiva a partir de 5", None),
    task!("factorial" [ng cgv val pog nome],
        "The factorial of 6", "O fatorial de 6", None),
    task!("fibonacci" [ng cgv val pog nome],
        "The first ten Fibonacci numbers", "Os dez primeiros números de Fibonacci", None),
    task!("gcd" [ng cgv val pog nome],
        "The greatest common divisor of 252 and 105", "O máximo divisor comum de 252 e 105", None),
    task!("fizzbuzz" [ng cgv val pog nome],
        "FizzBuzz from 1 to 15", "FizzBuzz de 1 a 15", None),
    task!("primes" [ng cgv val pog nome],
        "The primes below 30, by trial division",
        "Os primos menores que 30, por divisões sucessivas", None),
    task!("collatz" [ng cgv val pog nome],
        "The Collatz sequence from 6", "A sequência de Collatz a partir de 6", None),
    task!("sum" [ng cgv val nome],
        "Add up the numbers that are read, until a 0",
        "A soma dos números lidos, até que se leia 0",
        Some(Feature::Input), include_str!("../gallery/sum/sum.stdin")),
    task!("square-root" [ng cgv val pog],
        "The square root of 144, by Newton's method",
        "A raiz quadrada de 144, pelo método de Newton",
        Some(Feature::Floats)),
    task!("bubble-sort" [ng val pog],
        "Bubble sort of five numbers", "Ordenação de cinco números pelo método da bolha",
        Some(Feature::Arrays)),
    task!("sieve" [ng val pog],
        "The sieve of Eratosthenes below 30", "Os primos menores que 30, pelo crivo de Eratóstenes",
        Some(Feature::Arrays)),
    task!("hanoi" [ng val pog],
        "The Towers of Hanoi, by recursion", "A Torre de Hanói, com recursão",
        Some(Feature::Functions)),
];

impl Task {
    /// Every task, the simplest first.
    pub fn all() -> &'static [Self] {
        &TASKS
    }

    /// The task with this name, in either case.
    pub fn named(name: &str) -> Option<&'static Self> {
        TASKS.iter().find(|task| task.name.eq_ignore_ascii_case(name))
    }

    /// What `--task` calls it.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// What its programs do.
    pub const fn title(&self) -> &Text {
        &self.title
    }

    /// Runs its programs in the languages that `setup`'s compiler knows. They read the task's own
    /// input, unless `setup` has one.
    pub fn compare(&'static self, setup: &Setup) -> Comparison {
        let mut setup = setup.clone();
        if !setup.has_input() {
            setup = setup.with_input(self.input.as_bytes());
        }
        let mut runs = Vec::new();
        let mut absences = Vec::new();
        for language in source_languages(setup.compiler.languages()) {
            match self.program_in(language) {
                Some(source) => runs.push(setup.run(source, language)),
                None => absences.push((language, self.why_absent(language))),
            }
        }
        Comparison { task: Some(self), absent_from_task: absences, ..Comparison::new(runs) }
    }

    /// Another language may share an extension with one of the five, so it is the name that counts.
    fn program_in(&self, language: &dyn Language) -> Option<Source> {
        let built_in = Compiler::new();
        let (file, text) = self.programs.iter().find(|(file, _)| {
            built_in.language_of(file).is_some_and(|own| own.name() == language.name())
        })?;
        Some(Source::new(*file, *text))
    }

    fn why_absent(&self, language: &dyn Language) -> Text {
        let title = language.title();
        match self.needs {
            Some(feature) if feature.lacked_by().contains(&language.name()) => {
                feature.reason(title)
            }
            _ => text!(
                "The gallery has no program in {title}.",
                "A galeria não tem programas em {title}."
            ),
        }
    }
}

impl Feature {
    const fn lacked_by(self) -> &'static [&'static str] {
        match self {
            Self::Input => &["poglang"],
            Self::Floats => &["nome"],
            Self::Arrays | Self::Functions => &["cgvlang", "nome"],
        }
    }

    fn reason(self, language: &str) -> Text {
        let lack = match self {
            Self::Input => text!("it has no way to read input", "não tem comando de entrada"),
            Self::Floats => {
                text!("it has no floating-point numbers", "não tem números reais")
            }
            Self::Arrays => text!("it has no arrays", "não tem vetores"),
            Self::Functions => text!(
                "it has no functions, and so no recursion",
                "não tem funções nem, portanto, recursão"
            ),
        };
        text!(
            "{language} cannot express this task: {lack}.",
            "Esta tarefa não pode ser escrita em {language}, que {lack}."; lack
        )
    }
}

#[test]
fn the_matrix_confirms_every_reason() {
    let matrix = crate::Matrix::whole();
    for (feature, name) in [
        (Feature::Input, "read-integer"),
        (Feature::Floats, "print-float"),
        (Feature::Arrays, "array"),
        (Feature::Functions, "recursion"),
    ] {
        let question = matrix.questions().find(|question| question.name == name).unwrap();
        let rejected = question.probes.iter().filter(|probe| probe.mir.is_none());
        let lacking = feature.lacked_by().iter().copied();
        assert!(rejected.map(|probe| probe.language.name()).eq(lacking), "{feature:?}");
    }
}
