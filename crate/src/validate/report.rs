//! The faults of one file, and the wording that their messages share.

use super::paths::Paths;
use crate::xml::lines::Lines;
use autosar_data_specification::{AttributeName, ElementType, expand_version_mask};
use rustc_hash::FxHashMap;
use std::cell::OnceCell;

pub struct Violation {
    /// Where a load warns of the same fault, the code of that warning.
    pub code: &'static str,
    pub message: String,
    pub line: u32,
    pub path: Option<String>,
    /// For a repetition, the line of the first.
    pub first_line: Option<u32>,
    /// A word that may be a misspelling, and the index of the vocabulary that it should be from.
    pub misspelt: Option<(String, usize)>,
}

#[derive(Default)]
pub struct Report {
    pub violations: Vec<Violation>,
    pub vocabularies: Vec<Vec<&'static str>>,
}

/// A place where only certain words may stand.
#[derive(PartialEq, Eq, Hash)]
pub enum Vocabulary {
    Elements(ElementType),
    Attributes(ElementType),
    Values(ElementType, Option<AttributeName>),
}

pub struct Reporter<'a> {
    pub text: &'a str,
    pub paths: Paths<'a>,
    pub report: Report,
    lines: OnceCell<Lines>,
    vocabularies: FxHashMap<Vocabulary, usize>,
}

impl<'a> Reporter<'a> {
    pub fn new(text: &'a str) -> Self {
        let (paths, report, lines, vocabularies) = Default::default();
        Self { text, paths, report, lines, vocabularies }
    }

    pub fn line_of(&self, offset: u32) -> u32 {
        self.lines.get_or_init(|| Lines::new(self.text)).line_of(self.text, offset)
    }

    #[cold]
    pub fn add(&mut self, code: &'static str, message: String, offset: u32) -> &mut Violation {
        let (line, path, index) = (self.line_of(offset), self.paths.current(), self.report.violations.len());
        self.report.violations.push(Violation { code, message, line, path, first_line: None, misspelt: None });
        &mut self.report.violations[index]
    }

    /// Says of the last violation that `word` should be one of `allowed`.
    pub fn misspelt(&mut self, word: &str, place: Vocabulary, allowed: impl FnOnce() -> Vec<&'static str>) {
        let Report { violations, vocabularies } = &mut self.report;
        let index = *self.vocabularies.entry(place).or_insert_with(|| {
            vocabularies.push(allowed());
            vocabularies.len() - 1
        });
        if let Some(last) = violations.last_mut() {
            last.misspelt = Some((word.into(), index));
        }
    }
}

/// A value on one line, and short enough for a message.
pub fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String = text.chars().take(LONGEST).collect();
    let rest = if shown.len() < text.len() { "..." } else { "" };
    format!("\"{}{rest}\"", shown.replace('\n', "\\n").replace('\r', "\\r").replace('\t', "\\t"))
}

/// "A, B or C". A long list is cut.
pub fn alternatives(words: &[&str]) -> String {
    const LONGEST: usize = 8;
    match words {
        [] => "nothing".into(),
        [only] => (*only).into(),
        _ if words.len() > LONGEST + 1 => {
            format!("{} or one of {} more", words[..LONGEST].join(", "), words.len() - LONGEST)
        }
        [most @ .., last] => format!("{} or {last}", most.join(", ")),
    }
}

/// The releases of a mask, in brackets after a space.
pub fn allowed_in(mask: u32) -> String {
    match expand_version_mask(mask).as_slice() {
        [] => String::new(),
        [only] => format!(" (only in {only})"),
        [first, .., last] => format!(" (only from {first} to {last})"),
    }
}
