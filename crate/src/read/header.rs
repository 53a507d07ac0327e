//! A file up to the end of its root's start tag: is it AUTOSAR 4, and which release?

use super::refusal::Site;
use crate::fault::{Fault, Result};
use crate::schema::{AUTOSAR_NAMESPACE, XSI_NAMESPACE, releases, schema_location};
use crate::xml::Span;
use crate::xml::charset::declaration;
use crate::xml::escape::unescape;
use crate::xml::namespaces::{Scope, split_name};
use crate::xml::tokens::{Attribute, Malformed, Tag, Token, Tokens, attributes};
use autosar_data::{ArxmlParserError, AutosarVersion};

pub struct Header<'a> {
    pub standalone: Option<bool>,
    /// The comments, instructions and DOCTYPE before the root.
    pub prolog: Vec<Span>,
    pub root: Tag<'a>,
    pub root_span: Span,
    /// The prefixes in force on the root.
    pub scope: Scope,
    pub location: String,
    /// Absent when the file does not name a schema that we know.
    pub release: Option<AutosarVersion>,
    pub warnings: Vec<Fault>,
}

/// File names that people expect, for releases whose schemas are numbered instead.
const ALIASES: [(&str, AutosarVersion); 3] = [
    ("AUTOSAR_4-3-1.xsd", AutosarVersion::Autosar_00044),
    ("AUTOSAR_4-4-0.xsd", AutosarVersion::Autosar_00046),
    ("AUTOSAR_4-5-0.xsd", AutosarVersion::Autosar_00048),
];

pub fn xml_declaration(standalone: Option<bool>) -> String {
    let standalone = standalone.map_or("", |yes| if yes { " standalone=\"yes\"" } else { " standalone=\"no\"" });
    format!("<?xml version=\"1.0\" encoding=\"utf-8\"{standalone}?>")
}

pub fn is_schema_location(attribute: &Attribute, scope: &Scope) -> bool {
    let (prefix, local) = split_name(attribute.name);
    local == "schemaLocation" && (prefix == "xsi" || (!prefix.is_empty() && scope.namespace(prefix) == XSI_NAMESPACE))
}

/// The schema file that a schema location gives for AUTOSAR, and its pairs for other namespaces.
fn split_location(location: &str) -> (Option<String>, Vec<&str>) {
    let mut words: Vec<_> = location.split_ascii_whitespace().collect();
    let own = words.iter().position(|word| word.trim_end_matches('/') == AUTOSAR_NAMESPACE);
    let Some(own) = own else { return (words.last().map(|&word| word.into()), Vec::new()) };
    // A folder's name may have spaces.
    let suffix = words[own..].iter().position(|word| word.to_ascii_lowercase().ends_with(".xsd"));
    let end = (own + suffix.unwrap_or(1) + 1).min(words.len());
    let file = words.drain(own..end).skip(1).collect::<Vec<_>>().join(" ");
    ((!file.is_empty()).then_some(file), words)
}

/// A schema location for another release. What it says of other namespaces stays.
pub fn relocated(location: &str, release: AutosarVersion) -> String {
    split_location(location).1.iter().fold(schema_location(release), |location, word| location + " " + word)
}

fn release_of_schema(file: &str) -> Option<AutosarVersion> {
    let name = file.rsplit(['/', '\\']).next()?.to_ascii_uppercase();
    let mut known = releases().into_iter().map(|release| (release.filename(), release)).chain(ALIASES);
    known.find_map(|(filename, release)| {
        let suffix = name.strip_prefix(filename.strip_suffix(".xsd")?)?;
        (!suffix.starts_with(|c: char| c.is_ascii_digit())).then_some(release)
    })
}

/// The reference's warning about a schema's file name, if it has one.
fn schema_warning(file: &str) -> Option<Fault> {
    let input_verstring = file.strip_prefix("autosar").map_or(file.into(), |rest| format!("AUTOSAR{rest}"));
    if input_verstring.parse::<AutosarVersion>().is_ok() {
        return None;
    }
    Some(Fault::from(match ALIASES.iter().find(|alias| alias.0 == input_verstring) {
        Some(&(_, replacement)) => ArxmlParserError::InvalidAutosarVersion { input_verstring, replacement },
        None => ArxmlParserError::UnknownAutosarVersion { input_verstring },
    }))
}

impl<'a> Header<'a> {
    pub fn read(name: &'a str, text: &'a str) -> Result<Self> {
        let site = Site { name, text };
        let mut opening = Span::new(0, (text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len()) as u32);
        let declared = declaration(text);
        if let Some(declared) = declared {
            opening.end = Span::within(text, declared).end + 2;
        }
        let field = |name| attributes(declared.unwrap_or_default()).find(|a| a.name == name).map(|a| a.value);

        let (mut tokens, mut prolog) = (Tokens::new(text, opening.end), Vec::new());
        let (root, root_span) = loop {
            tokens.skip_whitespace();
            match tokens.next().map_err(|malformed| site.malformed(malformed))? {
                Some((Token::Start(tag), span)) if tag.is_well_formed() => break (tag, span),
                Some((Token::Instruction(_), span)) if declaration(span.of(text)).is_some() => {
                    let reason = "The XML declaration must be the first thing in the file".into();
                    return Err(site.bad_header("MalformedXml", reason, span.start));
                }
                Some((Token::Comment(_) | Token::Instruction(_) | Token::Doctype, span)) => prolog.push(span),
                Some((Token::Text(_), span)) => return Err(site.no_root(span.start)),
                Some((_, span)) => return Err(site.malformed(Malformed::Markup(span.start))),
                None => return Err(site.no_root(tokens.position)),
            }
        };

        let mut header = Self {
            standalone: field("standalone").map(|value| value == "yes"),
            prolog,
            root,
            root_span,
            scope: Scope::default().inside(root.attributes),
            location: String::new(),
            release: None,
            warnings: Vec::new(),
        };
        header.check_root(site, tokens)?;
        header.read_release();
        Ok(header)
    }

    fn check_root(&mut self, site: Site, mut rest: Tokens) -> Result<()> {
        let (prefix, local) = split_name(self.root.name);
        let namespace = self.scope.namespace(prefix).to_string();
        let refuse = |code, reason| Err(site.bad_header(code, reason, self.root_span.start));
        if local != "AUTOSAR" {
            return refuse(
                "NotArxml",
                format!("The file is not ARXML: its root is <{}>, not <AUTOSAR>", self.root.name),
            );
        }
        if namespace == AUTOSAR_NAMESPACE {
            return Ok(());
        }
        rest.skip_whitespace();
        let has_old_content =
            matches!(rest.next(), Ok(Some((Token::Start(tag), _))) if tag.name == "TOP-LEVEL-PACKAGES");
        let old_release = namespace.strip_prefix("http://autosar.org/").filter(|rest| rest.starts_with(['2', '3']));
        if let Some(release) = old_release.or(has_old_content.then_some("3")) {
            return refuse(
                "UnsupportedRelease",
                format!("The file is AUTOSAR {release}, and only AUTOSAR 4 is supported"),
            );
        }
        if !namespace.is_empty() || !prefix.is_empty() {
            let mut reason = format!("The file's namespace is \"{namespace}\", not {AUTOSAR_NAMESPACE}");
            if namespace.contains("autosar.org/") && namespace.trim_end_matches('/') != AUTOSAR_NAMESPACE {
                reason += ". Every release of AUTOSAR 4 has that namespace: the release belongs in the schema's \
                           file name in xsi:schemaLocation, such as AUTOSAR_00053.xsd";
            }
            return refuse("NotArxml", reason);
        }
        self.scope = self.scope.with("", AUTOSAR_NAMESPACE);
        let message = format!("The AUTOSAR element does not declare the namespace {AUTOSAR_NAMESPACE}");
        self.warnings.push(Fault::new("MissingNamespace", message));
        Ok(())
    }

    fn read_release(&mut self) {
        let location = attributes(self.root.attributes).find(|attribute| is_schema_location(attribute, &self.scope));
        self.location = location.map(|attribute| unescape(attribute.value).into()).unwrap_or_default();
        let Some(file) = split_location(&self.location).0 else {
            let message = "The AUTOSAR element has no schema location (xsi:schemaLocation), so the release was \
                           chosen to fit the content";
            return self.warnings.push(Fault::new("MissingSchemaLocation", message));
        };
        self.release = release_of_schema(&file);
        self.warnings.extend(schema_warning(&file));
    }

    /// Whether the engine would take the schema location as it is.
    pub fn has_plain_location(&self) -> bool {
        let file = self.location.strip_prefix(AUTOSAR_NAMESPACE).and_then(|rest| rest.strip_prefix(' '));
        file.is_some_and(|file| schema_warning(file).is_none())
    }
}
