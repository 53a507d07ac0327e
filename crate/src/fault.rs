//! Errors and warnings, with the facts that the TypeScript side turns into exceptions and `problems`.

use autosar_data::{ArxmlParserError, AutosarDataError};
use std::fmt::{Debug, Write};

pub type Result<T, E = Fault> = std::result::Result<T, E>;

/// The JavaScript class that a fault is thrown as.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub enum Class {
    #[default]
    Data,
    Type,
    Range,
}

#[derive(Debug, Clone, Default)]
pub struct Details {
    pub class: Class,
    pub code: String,
    /// The whole message, in the reference's words where it has any.
    pub message: String,
    /// The cause alone, without file and line.
    pub reason: String,
    pub file: Option<String>,
    pub line: Option<u32>,
    pub path: Option<String>,
    /// For a warning that something was set aside: the number of elements in that.
    pub hidden_elements: Option<u32>,
}

#[derive(Debug, Clone)]
pub struct Fault(pub Box<Details>);

impl Fault {
    pub fn new(code: &str, message: impl Into<String>) -> Self {
        let message = message.into();
        Self(Box::new(Details { code: code.into(), reason: message.clone(), message, ..Details::default() }))
    }

    pub fn argument(class: Class, message: String) -> Self {
        let mut fault = Self::new("", message);
        fault.0.class = class;
        fault
    }

    /// Places a fault in a file, with the reference's wording for that.
    pub fn in_file(mut self, file: &str, line: u32) -> Self {
        self.0.message = format!("Failed to parse {file}:{line}: {}", self.0.message);
        (self.0.file, self.0.line) = (Some(file.into()), Some(line));
        self
    }

    pub fn at_path(mut self, path: Option<String>) -> Self {
        self.0.path = path;
        self
    }

    /// Says how many elements a warning keeps out of the tree.
    pub fn hiding(mut self, count: u32) -> Self {
        let plural = if count == 1 { "" } else { "s" };
        for text in [&mut self.0.message, &mut self.0.reason] {
            *text = format!("{}. Setting it aside hides {count} element{plural}", text.trim_end_matches('.'));
        }
        self.0.hidden_elements = Some(count);
        self
    }

    /// Adds plain words to a message of the reference that does not name the cause.
    pub fn because(mut self, code: &str, reason: impl Into<String>) -> Self {
        (self.0.code, self.0.reason) = (code.into(), reason.into());
        self.0.message = format!("{}: {}", self.0.message, self.0.reason);
        self
    }
}

pub fn variant_name(error: &impl Debug) -> String {
    /// A derived `Debug` writes the name first, and stops at the first error.
    struct FirstWrite(String);
    impl Write for FirstWrite {
        fn write_str(&mut self, text: &str) -> std::fmt::Result {
            self.0 = text.into();
            Err(std::fmt::Error)
        }
    }
    let mut name = FirstWrite(String::new());
    let _ = write!(name, "{error:?}");
    name.0
}

impl From<ArxmlParserError> for Fault {
    fn from(error: ArxmlParserError) -> Self {
        Self::new(&variant_name(&error), error.to_string())
    }
}

impl From<AutosarDataError> for Fault {
    fn from(error: AutosarDataError) -> Self {
        match error {
            AutosarDataError::ParserError { filename, line, source } => {
                Self::from(source).in_file(&filename.to_string_lossy(), line as u32)
            }
            AutosarDataError::LexerError { ref filename, line, source } => {
                let mut fault = Self::new(&variant_name(&source), source.to_string())
                    .in_file(&filename.to_string_lossy(), line as u32);
                fault.0.message = error.to_string();
                fault
            }
            _ => {
                let mut fault = Self::new(&variant_name(&error), error.to_string());
                if let AutosarDataError::DuplicateFilenameError { filename, .. } = &error {
                    fault.0.file = Some(filename.to_string_lossy().into());
                }
                fault
            }
        }
    }
}
