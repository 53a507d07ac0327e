//! Other spellings of a value, for a release that forbids the given one.

use super::format::{Format, decimal_parts};
use autosar_data_specification::AutosarVersion;

/// Spellings of one number, the closest first. Those of decimals are made from the digits, so none is rounded.
fn spellings_of_number(text: &str) -> Vec<String> {
    let lower = text.to_ascii_lowercase();
    let is_octal = text.len() > 1 && text.starts_with('0') && text.chars().all(|digit| digit.is_digit(8));
    let radix = if lower.starts_with("0x") {
        16
    } else if lower.starts_with("0b") {
        2
    } else if is_octal {
        8
    } else {
        10
    };
    if radix != 10 {
        let Ok(value) = u128::from_str_radix(&lower[if is_octal { 1 } else { 2 }..], radix) else { return Vec::new() };
        return vec![lower, value.to_string()];
    }
    let (whole, fraction, exponent) = decimal_parts(text);
    if exponent == Some("") || !text.bytes().any(|byte| byte.is_ascii_digit()) {
        return Vec::new();
    }
    let sign = if text.starts_with('-') { "-" } else { "" };
    let whole = Some(whole.trim_start_matches('0')).filter(|digits| !digits.is_empty()).unwrap_or("0");
    let fraction = fraction.map(|digits| digits.trim_end_matches('0')).filter(|digits| !digits.is_empty());
    let fraction = fraction.map_or(String::new(), |digits| format!(".{digits}"));
    let exponent = lower.split_once('e').map_or(String::new(), |(_, exponent)| format!("E{exponent}"));
    vec![text.replace('e', "E"), format!("{sign}{whole}{fraction}{exponent}")]
}

impl Format {
    /// A text that the release allows and that means the same. Names have none, since others refer to them.
    pub fn respell(self, text: &str, release: AutosarVersion) -> Option<String> {
        let spellings = match self {
            Self::Integer
            | Self::PositiveInteger
            | Self::Alignment
            | Self::Numerical
            | Self::Double
            | Self::UnsignedInt => spellings_of_number(text),
            Self::MacAddress => vec![text.to_ascii_uppercase()],
            _ => Vec::new(),
        };
        spellings.into_iter().find(|spelling| self.allows(spelling, release))
    }
}
