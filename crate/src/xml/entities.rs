//! Expands the entities that a DOCTYPE declares. External entities are never read: a reference to one stays as text.

use super::escape::{reference_name, resolve, unescape_some};
use super::tokens::{Token, Tokens, declaration_length};
use super::{Span, is_blank};
use crate::fault::{Fault, Result};
use crate::limits::{MAX_ENTITY_BYTES, MAX_ENTITY_DEPTH};
use rustc_hash::FxHashMap;

/// A stretch of expanded text, and the reference that stands there in the file.
pub struct Expansion {
    pub span: Span,
    pub reference: String,
}

pub type Expanded = (String, Vec<Expansion>);

#[derive(Default)]
struct Entities {
    general: FxHashMap<String, String>,
    parameters: FxHashMap<String, String>,
}

/// Counts work, not only output: entities that expand to nothing can multiply too.
struct Budget(usize);

impl Budget {
    fn spend(&mut self, replacement: &str, depth: usize) -> Result<()> {
        if depth >= MAX_ENTITY_DEPTH {
            let message =
                format!("Entities refer to themselves, or nest beyond the limit of {MAX_ENTITY_DEPTH} levels");
            return Err(Fault::new("EntityLimit", message));
        }
        let limit = MAX_ENTITY_BYTES / 1_000_000;
        let exceeded = || format!("Entities expand to more than the limit, which is {limit} MB plus the file's size");
        self.0 = self.0.checked_sub(replacement.len() + 1).ok_or_else(|| Fault::new("EntityLimit", exceeded()))?;
        Ok(())
    }
}

impl Entities {
    fn declare_all(&mut self, mut rest: &str, depth: usize, budget: &mut Budget) -> Result<()> {
        while let Some(start) = rest.find(['<', '%']) {
            rest = &rest[start..];
            let length = if let Some(reference) = rest.strip_prefix('%') {
                let name = reference.split([';', '%', '<']).next().unwrap_or_default();
                if let Some(replacement) = self.parameters.get(name).cloned() {
                    budget.spend(&replacement, depth)?;
                    self.declare_all(&replacement, depth + 1, budget)?;
                }
                Some(1)
            } else if rest.starts_with("<!--") || rest.starts_with("<?") {
                Tokens::new(rest, 0).next().ok().flatten().map(|(_, span)| span.end as usize)
            } else {
                declaration_length(rest).inspect(|&length| self.declare(&rest[..length]).unwrap_or_default())
            };
            rest = &rest[length.unwrap_or(rest.len())..];
        }
        Ok(())
    }

    fn declare(&mut self, declaration: &str) -> Option<()> {
        let rest = declaration.strip_prefix("<!ENTITY")?.trim_ascii_start();
        let (table, rest) = match rest.strip_prefix('%') {
            Some(rest) => (&mut self.parameters, rest.trim_ascii_start()),
            None => (&mut self.general, rest),
        };
        let (name, rest) = rest.split_once(|c: char| c.is_ascii_whitespace())?;
        let rest = rest.trim_ascii_start();
        let quote = rest.chars().next().filter(|quote| matches!(quote, '"' | '\''))?;
        let value = unescape_some(rest[1..].split(quote).next()?, |name| name.starts_with('#'));
        if resolve(name).is_none() {
            table.entry(name.into()).or_insert_with(|| value.into());
        }
        Some(())
    }
}

struct Expander<'a> {
    entities: &'a Entities,
    budget: Budget,
    out: String,
    expansions: Vec<Expansion>,
    /// Where in the file the reference stands that is being expanded.
    offset: u32,
}

impl Expander<'_> {
    fn content(&mut self, text: &str, start: u32, depth: usize) -> Result<()> {
        let mut tokens = Tokens::new(text, start);
        while let Ok(Some((token, span))) = tokens.next() {
            let piece = span.of(text);
            match token {
                Token::Text(_) => self.references(text, span, false, depth)?,
                Token::Start(_) => self.references(text, span, true, depth)?,
                _ => self.copy(piece, depth, " "),
            }
        }
        // The reader reports whatever is malformed in the rest.
        self.out.push_str(&text[tokens.position as usize..]);
        Ok(())
    }

    fn references(&mut self, text: &str, span: Span, in_tag: bool, depth: usize) -> Result<()> {
        let mut rest = span.of(text);
        let line_break = if in_tag || is_blank(rest) { " " } else { "&#10;" };
        while let Some(position) = rest.find('&') {
            let entities = self.entities;
            let found = reference_name(&rest[position..]).and_then(|name| entities.general.get_key_value(name));
            let Some((name, replacement)) = found else {
                self.copy(&rest[..=position], depth, line_break);
                rest = &rest[position + 1..];
                continue;
            };
            self.copy(&rest[..position], depth, line_break);
            if depth == 0 {
                self.offset = Span::within(text, &rest[position..]).start;
            }
            self.budget.spend(replacement, depth)?;
            let start = self.out.len() as u32;
            if in_tag {
                let quoted = replacement.replace('"', "&quot;").replace('\'', "&apos;");
                self.references(&quoted, Span::within(&quoted, &quoted), true, depth + 1)?;
            } else {
                self.content(replacement, 0, depth + 1)?;
            }
            if depth == 0 {
                let span = Span::new(start, self.out.len() as u32);
                self.expansions.push(Expansion { span, reference: format!("&{name};") });
            }
            rest = &rest[position + name.len() + 2..];
        }
        self.copy(rest, depth, line_break);
        Ok(())
    }

    /// Expanded text gets no line breaks, so that line numbers stay those of the file.
    fn copy(&mut self, text: &str, depth: usize, line_break: &str) {
        match depth {
            0 => self.out.push_str(text),
            _ => self.out.push_str(&text.replace('\r', "").replace('\n', line_break)),
        }
    }
}

fn find_doctype(text: &str) -> Option<Span> {
    let mut tokens = Tokens::new(text, 0);
    loop {
        match tokens.next().ok()?? {
            (Token::Doctype, span) => return Some(span),
            (Token::Start(_), _) => return None,
            _ => {}
        }
    }
}

/// The text with its entities expanded, or nothing if it declares none. An error comes with its offset.
pub fn expand(text: &str) -> Result<Option<Expanded>, (Fault, u32)> {
    let Some(doctype) = find_doctype(text) else { return Ok(None) };
    let (mut entities, mut budget) = (Entities::default(), Budget(MAX_ENTITY_BYTES + text.len()));
    entities.declare_all(&doctype.of(text)[1..], 0, &mut budget).map_err(|fault| (fault, doctype.start))?;
    if entities.general.is_empty() {
        return Ok(None);
    }
    let out = text[..doctype.end as usize].to_string();
    let mut expander = Expander { entities: &entities, budget, out, expansions: Vec::new(), offset: 0 };
    expander.content(text, doctype.end, 0).map_err(|fault| (fault, expander.offset))?;
    Ok(Some((expander.out, expander.expansions)))
}
