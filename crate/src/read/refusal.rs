//! Plain words for files that cannot be read at all.

use crate::fault::Fault;
use crate::xml::is_blank;
use crate::xml::lines::line_at;
use crate::xml::tokens::Malformed;
use autosar_data::{ArxmlLexerError, ArxmlParserError, AutosarDataError};

/// A file's name and text, to place a refusal in.
#[derive(Clone, Copy)]
pub struct Site<'a> {
    pub name: &'a str,
    pub text: &'a str,
}

const CUT_SHORT: &str = "The file is cut short";

impl Site<'_> {
    fn line(self, offset: u32) -> u32 {
        line_at(self.text.as_bytes(), offset as usize)
    }

    /// A fault at an offset, unless an unresolved merge before it is the real cause.
    pub fn refuse(self, fault: impl Into<Fault>, offset: u32) -> Fault {
        self.conflict_marker(offset).unwrap_or_else(|| fault.into().in_file(self.name, self.line(offset)))
    }

    fn conflict_marker(self, offset: u32) -> Option<Fault> {
        let starts_line = |&start: &usize| start == 0 || self.text.as_bytes()[start - 1] == b'\n';
        let start = memchr::memmem::find_iter(self.text.as_bytes(), "<<<<<<<").find(starts_line)?;
        let message = "The file has a Git conflict marker (<<<<<<<). Resolve the merge conflict first";
        (start <= offset as usize)
            .then(|| Fault::new("ConflictMarker", message).in_file(self.name, self.line(start as u32)))
    }

    pub fn malformed(self, malformed: Malformed) -> Fault {
        match malformed {
            Malformed::Unfinished(offset) => self.conflict_marker(offset).unwrap_or_else(|| {
                let is_comment = self.text[offset as usize..].starts_with("<!--");
                let (source, what) = match is_comment {
                    true => (ArxmlLexerError::InvalidComment, "a comment that is never closed"),
                    false => (ArxmlLexerError::IncompleteData, "a tag"),
                };
                let line = self.line(offset) as usize;
                Fault::from(AutosarDataError::LexerError { filename: self.name.into(), line, source })
                    .because("CutShort", format!("{CUT_SHORT}: it ends in the middle of {what}"))
            }),
            Malformed::Markup(offset) => {
                let markup: String =
                    self.text[offset as usize..].chars().take_while(|c| !c.is_control()).take(40).collect();
                self.refuse(Fault::new("MalformedXml", format!("This is not well-formed XML: {markup}")), offset)
            }
        }
    }

    pub fn ends_inside(self, fault: impl Into<Fault>, open_element: &str) -> Fault {
        let reason = format!("{CUT_SHORT}: it ends before </{open_element}>");
        self.refuse(fault.into().because("CutShort", reason), self.text.len() as u32)
    }

    pub fn bad_header(self, code: &str, reason: String, offset: u32) -> Fault {
        self.refuse(Fault::from(ArxmlParserError::InvalidArxmlFileHeader).because(code, reason), offset)
    }

    /// The file has text, or its end, where the root element should be.
    pub fn no_root(self, offset: u32) -> Fault {
        let text = self.text.trim_start_matches('\u{FEFF}');
        let (code, reason) = if is_blank(text) {
            ("EmptyInput", "The file is empty")
        } else if text.starts_with("version https://git-lfs") {
            ("LfsPointer", "The file is a Git LFS pointer, not the ARXML itself. Run \"git lfs pull\"")
        } else if text.starts_with("PK\u{3}\u{4}") {
            ("NotArxml", "The file is a zip archive, not ARXML. Unpack it first")
        } else if offset as usize == self.text.len() {
            ("CutShort", "The file is cut short: it ends before the <AUTOSAR> element")
        } else {
            ("NotArxml", "The file is not ARXML: it has text where the <AUTOSAR> element should start")
        };
        self.bad_header(code, reason.into(), offset)
    }
}
