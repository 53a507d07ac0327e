//! The text between two tags that the engine holds, however it is spelled.

use crate::schema::{is_prose, keeps_whitespace};
use crate::xml::escape::unescape;
use crate::xml::tokens::{Token, Tokens};
use crate::xml::{Span, is_blank};
use autosar_data_specification::ElementType;

/// Which white space at the edges of a gap is layout rather than text.
#[derive(Clone, Copy)]
pub struct Spacing {
    pub trim_start: bool,
    pub trim_end: bool,
    /// Whether a gap of nothing but white space holds no text, even where its edges are not trimmed.
    pub drop_blank: bool,
}

impl Spacing {
    pub const TRIMMED: Self = Self { trim_start: true, trim_end: true, drop_blank: true };

    #[inline]
    pub fn of(element_type: ElementType, is_first: bool, is_last: bool) -> Self {
        let trims = !element_type.chardata_spec().is_some_and(keeps_whitespace);
        let isolated = (is_first && is_last) || !is_prose(element_type);
        Self {
            trim_start: trims && (isolated || is_first),
            trim_end: trims && (isolated || is_last),
            drop_blank: isolated,
        }
    }
}

pub struct Gap {
    pub text: String,
    /// Each comment, instruction and foreign element, with the offset in `text` at which it stands.
    pub marks: Vec<(Span, u32)>,
    /// The offsets in `text` of the carriage returns that were not written as references.
    pub literal_returns: Vec<usize>,
}

/// Reads a well-formed stretch of content.
pub fn read_gap(source: &str, span: Span, spacing: Spacing) -> Gap {
    let (mut text, mut marks, mut returns) = (String::new(), Vec::new(), Vec::new());
    // From the first to the last character that is not plain white space. A reference never is.
    let mut solid: Option<(usize, usize)> = None;
    let mut tokens = Tokens::over(source, span);
    while let Ok(Some((token, token_span))) = tokens.next() {
        let (written, has_references) = match token {
            Token::Text(written) => (written, true),
            Token::CData(literal) => (literal, false),
            _ => {
                if let Token::Start(tag) = token {
                    tokens.skip_element(tag);
                }
                marks.push((Span::new(token_span.start, tokens.position), text.len()));
                continue;
            }
        };
        let start = text.len() + written.len() - written.trim_ascii_start().len();
        for piece in written.split_inclusive('\r') {
            text += &if has_references { unescape(piece) } else { piece.into() };
            returns.extend(piece.ends_with('\r').then(|| text.len() - 1));
        }
        if !is_blank(written) {
            let end = text.len() - (written.len() - written.trim_ascii_end().len());
            solid = Some((solid.map_or(start, |solid| solid.0), end));
        }
    }
    let (start, end) = match solid {
        Some((start, end)) => {
            (if spacing.trim_start { start } else { 0 }, if spacing.trim_end { end } else { text.len() })
        }
        None if spacing.drop_blank || spacing.trim_start || spacing.trim_end => (0, 0),
        None => (0, text.len()),
    };
    let marks = marks.into_iter().map(|(span, offset)| (span, (offset.clamp(start, end) - start) as u32)).collect();
    let literal_returns = returns.iter().filter(|at| (start..end).contains(at)).map(|at| at - start).collect();
    Gap { text: text[start..end].into(), marks, literal_returns }
}
