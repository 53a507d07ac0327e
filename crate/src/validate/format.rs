//! Which texts a value may be in a release, as a test and in words. The specification crate has the newest pattern of
//! each kind only; older releases are mostly stricter.

use super::report::{allowed_in, alternatives, quoted};
use autosar_data_specification::AutosarVersion::{self, Autosar_4_0_3, Autosar_4_1_3, Autosar_00042};
use autosar_data_specification::{CharacterDataSpec, EnumItem};

#[derive(Clone, Copy)]
pub enum Format {
    Text,
    Items(&'static [(EnumItem, u32)]),
    Only(EnumItem),
    Token,
    Tokens,
    Double,
    UnsignedInt,
    Boolean,
    Integer,
    PositiveInteger,
    Alignment,
    Numerical,
    CIdentifier,
    Identifier,
    Category,
    Reference,
    Printf,
    MacAddress,
    /// An address, with its description. Later releases allow `ANY` too.
    IpAddress(fn(&[u8]) -> bool, &'static str),
    /// A pattern that all releases share, with its description and greatest length.
    Other(fn(&[u8]) -> bool, &'static str, Option<usize>),
}

const LONGEST_NAME: usize = 128;
const SINGLE_UNDERSCORES: &str =
    "a letter followed by letters, digits and underscores, with no two underscores in a row and at most 128 characters";

/// The patterns that all releases share, each known by a part that no other has.
const DESCRIPTIONS: [(&str, &str); 15] = [
    ("ANY|ALL", "a whole number without a sign, ANY or ALL"),
    ("+|ANY", "decimal digits or ANY"),
    ("STRING|ARRAY", "decimal digits, STRING or ARRAY"),
    ("(T[", "a date such as 2024-01-31, 2024-01-31T12:00:00Z or 2024-01-31T12:00:00+01:00"),
    ("(0|[1-9]", "a semantic version such as 1.2.3, 1.2.3-beta.1 or 1.2.3+build"),
    ("9-]*", "a letter followed by letters, digits and hyphens"),
    ("_\\-]+", "letters, digits, underscores and hyphens"),
    ("(\\[(", "C identifiers that are joined by dots and may have indexes, such as table[2].gain"),
    ("*_?", SINGLE_UNDERSCORES),
    ("MAX-TEXT-SIZE", "decimal digits, MAX-TEXT-SIZE or ARRAY-SIZE, perhaps after a minus sign"),
    ("_;]", "three numbers joined by dots, such as 1.0.2, after which a dot, _ or ; may start any text"),
    ("( )+", "words of letters and underscores with spaces between them, each perhaps after a minus sign"),
    ("[A-Z][", "a capital letter followed by letters, digits and underscores"),
    ("[1-9][", "a decimal number from 1 on"),
    ("0[xX]", "a hexadecimal number such as 0x1f"),
];

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

fn unsigned(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

fn is_word(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic()) && is_word(text)
}

fn is_short_name(text: &str) -> bool {
    is_name(text) && text.len() <= LONGEST_NAME
}

fn is_token(text: &str) -> bool {
    let is_letter = |c: char| c.is_ascii_alphanumeric() || (c >= '\u{C0}' && c.is_alphanumeric());
    !text.is_empty()
        && text.chars().all(|c| is_letter(c) || matches!(c, '.' | '-' | '_' | ':' | '·' | '\u{300}'..='\u{36F}'))
}

/// A hexadecimal, binary or octal number, or 0.
fn has_radix(text: &str, release: AutosarVersion) -> bool {
    let (radix, digits) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        [b'0', ..] => (8, text),
        _ => return false,
    };
    digits.chars().all(|digit| digit.is_digit(radix))
        && (!digits.is_empty() || release <= Autosar_4_0_3)
        && (release > Autosar_4_1_3 || !text.bytes().any(|byte| byte.is_ascii_uppercase()))
}

fn is_natural(text: &str) -> bool {
    is_digits(text) && !text.starts_with('0')
}

/// The digits before the point, those after it, and the exponent, without their signs.
pub(super) fn decimal_parts(text: &str) -> (&str, Option<&str>, Option<&str>) {
    let (mantissa, exponent) = text.split_once(['e', 'E']).map_or((text, None), |(a, b)| (a, Some(unsigned(b))));
    let mantissa = unsigned(mantissa);
    let (whole, fraction) = mantissa.split_once('.').map_or((mantissa, None), |(a, b)| (a, Some(b)));
    (whole, fraction, exponent)
}

fn is_digits_or_empty(text: &str) -> bool {
    text.is_empty() || is_digits(text)
}

fn is_numerical(text: &str, release: AutosarVersion) -> bool {
    let (whole, fraction, exponent) = decimal_parts(text);
    let mut later_parts = fraction.into_iter().chain(exponent);
    let is_decimal = match release <= Autosar_4_0_3 {
        true => is_digits(whole) && later_parts.all(is_digits_or_empty),
        false => {
            ((whole == "0" || is_natural(whole)) && later_parts.all(is_digits))
                || matches!(text, ".0" | "INF" | "-INF" | "NaN")
        }
    };
    has_radix(text, release) || (is_decimal && (release > Autosar_4_1_3 || !text.contains('e')))
}

fn is_double(text: &str) -> bool {
    let (whole, fraction, exponent) = decimal_parts(text);
    let fraction = fraction.unwrap_or_default();
    let is_mantissa = is_digits_or_empty(whole) && is_digits_or_empty(fraction) && whole.len() + fraction.len() > 0;
    (is_mantissa && exponent.is_none_or(is_digits)) || matches!(text, "INF" | "-INF" | "NaN")
}

fn is_printf(text: &str, release: AutosarVersion) -> bool {
    let is_old = release <= Autosar_00042;
    let is_conversion = |c: char| "diouxXfeEgGcs".contains(c) || (!is_old && "bB".contains(c));
    let Some(inner) = text.strip_prefix('%').and_then(|rest| rest.strip_suffix(is_conversion)) else { return false };
    let inner = inner.strip_prefix([' ', '-', '+', '#']).unwrap_or(inner);
    let (width, precision) = inner.split_once('.').unwrap_or((inner, "0"));
    is_digits_or_empty(width) && is_digits(precision) && (!is_old || precision.len() == 1)
}

impl Format {
    pub fn of(spec: &'static CharacterDataSpec) -> Self {
        let (check, regex, max_length) = match *spec {
            CharacterDataSpec::Enum { items } => return Self::Items(items),
            CharacterDataSpec::String { .. } => return Self::Text,
            CharacterDataSpec::Float => return Self::Double,
            CharacterDataSpec::UnsignedInteger => return Self::UnsignedInt,
            CharacterDataSpec::Pattern { check_fn, regex, max_length } => (check_fn, regex, max_length),
        };
        match regex {
            "[a-zA-Z][a-zA-Z0-9_]*" if max_length.is_some() => Self::Identifier,
            "[a-zA-Z][a-zA-Z0-9_]*" => Self::Category,
            "[a-zA-Z_][a-zA-Z0-9_]*" => Self::CIdentifier,
            "[0-1]" => Self::Other(check, "0 or 1", None),
            _ if regex.ends_with("false") => Self::Boolean,
            _ if regex.starts_with(r"0|[\+\-]") => Self::Integer,
            _ if regex.starts_with(r"0|[\+]") => Self::PositiveInteger,
            _ if regex.ends_with("PTR") => Self::Alignment,
            _ if regex.ends_with("NaN") => Self::Numerical,
            _ if regex.starts_with('/') => Self::Reference,
            _ if regex.starts_with('%') => Self::Printf,
            _ if regex.ends_with("{2}") => Self::MacAddress,
            _ if regex.starts_with("(25") => Self::IpAddress(check, "an IPv4 address such as 192.168.0.1"),
            _ if regex.ends_with("7}|ANY") => Self::IpAddress(check, "an IPv6 address with all its eight groups"),
            _ => {
                let known = DESCRIPTIONS.iter().find(|(part, _)| regex.contains(part));
                Self::Other(check, known.map_or("text of another form", |known| known.1), max_length)
            }
        }
    }

    /// `text` is as the file has it: XSD trims only tokens and its own numbers.
    pub fn allows(self, text: &str, release: AutosarVersion) -> bool {
        let is_strict = release <= Autosar_4_1_3;
        match self {
            Self::Text => true,
            Self::Items(_) => self.releases_with(text).is_some_and(|mask| release.compatible(mask)),
            Self::Only(item) => item.to_str() == text,
            Self::Token => is_token(text.trim_ascii()),
            // libxml2 takes an empty list too.
            Self::Tokens => text.split_ascii_whitespace().all(is_token),
            Self::Double => is_double(text.trim_ascii()),
            Self::UnsignedInt => text.trim_ascii().parse::<u32>().is_ok(),
            Self::Boolean => matches!(text, "true" | "false" | "1" | "0"),
            Self::Integer => is_natural(unsigned(text)) || has_radix(text, release),
            Self::PositiveInteger => {
                let digits = text.strip_prefix('+').filter(|_| release > Autosar_00042).unwrap_or(text);
                is_natural(digits) || has_radix(text, release)
            }
            Self::Alignment => {
                let is_own = if is_strict { text == "0b" } else { matches!(text, "0X" | "PTR") };
                let is_shared = matches!(text, "0x" | "UNSPECIFIED" | "UNKNOWN" | "BOOLEAN");
                is_natural(text) || has_radix(text, release) || is_own || is_shared
            }
            Self::Numerical => is_numerical(text, release),
            Self::CIdentifier => text.starts_with(|c: char| !c.is_ascii_digit()) && is_word(text),
            Self::Identifier => is_short_name(text) && !(is_strict && text.contains("__")),
            Self::Reference => text.strip_prefix('/').unwrap_or(text).split('/').all(is_short_name),
            Self::Category => is_name(text) && (!is_strict || text.chars().all(|c| c.is_ascii_uppercase() || c == '_')),
            Self::Printf => is_printf(text, release),
            Self::MacAddress => {
                let is_digit = |byte: u8| byte.is_ascii_hexdigit() && !(is_strict && byte.is_ascii_lowercase());
                text.len() == 17 && text.split(':').all(|pair| pair.len() == 2 && pair.bytes().all(is_digit))
            }
            Self::IpAddress(check, _) => check(text.as_bytes()) && !(is_strict && text == "ANY"),
            Self::Other(check, _, longest) => text.len() <= longest.unwrap_or(usize::MAX) && check(text.as_bytes()),
        }
    }

    /// The releases in which an enumeration has an item, if any does.
    fn releases_with(self, text: &str) -> Option<u32> {
        let (Self::Items(items), Ok(wanted)) = (self, EnumItem::from_bytes(text.as_bytes())) else { return None };
        items.iter().filter(|(item, _)| *item == wanted).map(|(_, mask)| *mask).reduce(|a, b| a | b)
    }

    pub fn is_enumeration(self) -> bool {
        matches!(self, Self::Items(_) | Self::Only(_))
    }

    pub(super) fn items(self, release: AutosarVersion) -> Vec<&'static str> {
        match self {
            Self::Items(items) => {
                items.iter().filter(|(_, mask)| release.compatible(*mask)).map(|(item, _)| item.to_str()).collect()
            }
            Self::Only(item) => vec![item.to_str()],
            _ => Vec::new(),
        }
    }

    /// What is allowed, to follow "must be".
    pub fn describe(self, release: AutosarVersion) -> String {
        let is_strict = release <= Autosar_4_1_3;
        let case = if is_strict { " in lower case" } else { "" };
        let radixes = format!("0x1f, 0b101 or the octal 017{case}");
        match self {
            Self::Text => "text".into(),
            Self::Items(_) if self.allows(EnumItem::ForAll.to_str(), release) => {
                "a language code in capitals such as EN or DE, or FOR-ALL".into()
            }
            Self::Items(_) | Self::Only(_) => alternatives(&self.items(release)),
            Self::Token => "one word of letters, digits and the signs . - _ :".into(),
            Self::Tokens => "words of letters, digits and the signs . - _ :".into(),
            Self::Double => "a decimal number such as 5, -0.25 or 1e-3, or INF, -INF or NaN".into(),
            Self::UnsignedInt => format!("a decimal number from 0 to {}", u32::MAX),
            Self::Boolean => "true, false, 1 or 0".into(),
            Self::Integer => format!("a whole number such as -12, or {radixes}"),
            Self::PositiveInteger => format!("a whole number without a sign such as 12, or {radixes}"),
            Self::Alignment => {
                let pointer = if is_strict { "" } else { "PTR, " };
                format!("UNSPECIFIED, UNKNOWN, BOOLEAN, {pointer}a whole number such as 32, or {radixes}")
            }
            Self::Numerical => {
                let exponent = if is_strict { " with a capital E" } else { "" };
                let infinity = if release <= Autosar_4_0_3 { "" } else { "INF, -INF, NaN, " };
                format!("{infinity}a number such as 5, -0.25 or 1E-3{exponent}, or {radixes}")
            }
            Self::CIdentifier => "a C identifier: letters, digits and underscores, with no digit first".into(),
            Self::Identifier if is_strict => SINGLE_UNDERSCORES.into(),
            Self::Identifier => "a letter followed by letters, digits and underscores, at most 128 characters".into(),
            Self::Reference => {
                "short names joined by slashes, each a letter followed by up to 127 letters, digits and underscores"
                    .into()
            }
            Self::Category if is_strict => "a capital letter followed by capital letters and underscores".into(),
            Self::Category => "a letter followed by letters, digits and underscores".into(),
            Self::Printf if release <= Autosar_00042 => {
                "one printf conversion such as %d or %8.3f, with at most one digit after the point and no %b".into()
            }
            Self::Printf => "one printf conversion such as %d or %8.3f".into(),
            Self::MacAddress if is_strict => "a MAC address in upper case, such as 02:00:5E:10:00:FF".into(),
            Self::MacAddress => "a MAC address such as 02:00:5E:10:00:FF".into(),
            Self::IpAddress(_, words) if !is_strict => format!("{words}, or ANY"),
            Self::IpAddress(_, words) | Self::Other(_, words, _) => words.into(),
        }
    }

    /// The code and the message for a text that is not allowed. `subject` names the element or attribute.
    pub(super) fn refuse(self, subject: &str, text: &str, release: AutosarVersion) -> (&'static str, String) {
        let (trimmed, shown, wanted) = (text.trim_ascii(), quoted(text), self.describe(release));
        if trimmed.is_empty() {
            return ("EmptyValue", format!("{subject} is empty, but must be {wanted}"));
        }
        if self.allows(trimmed, release) {
            return ("PaddedValue", format!("{subject} is {shown}, but may have no white space around its value"));
        }
        if let Some(mask) = self.releases_with(trimmed) {
            let message = format!("{subject} is {shown}{}, but in {release} must be {wanted}", allowed_in(mask));
            return ("EnumItemVersionError", message);
        }
        let code = match self {
            _ if self.is_enumeration() && EnumItem::from_bytes(trimmed.as_bytes()).is_ok() => "InvalidEnumItem",
            _ if self.is_enumeration() => "UnknownEnumItem",
            Self::Double | Self::UnsignedInt => "InvalidNumber",
            Self::Identifier | Self::Other(.., Some(_)) if text.len() > LONGEST_NAME => "StringValueTooLong",
            _ => "RegexMatchError",
        };
        let when = if self.is_allowed_anywhere(trimmed) { format!("in {release} ") } else { String::new() };
        (code, format!("{subject} is {shown}, but {when}must be {wanted}"))
    }

    /// Whether some release allows a text. Each pattern is at its widest in one of these two.
    pub fn is_allowed_anywhere(self, text: &str) -> bool {
        self.allows(text, AutosarVersion::LATEST) || self.allows(text, Autosar_4_0_3)
    }
}
