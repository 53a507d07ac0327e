//! From a file's bytes to text, and back to the same bytes.

use super::escape::push_reference;
use super::lines::line_at;
use super::tokens::attributes;
use crate::fault::Fault;
use encoding_rs::{EUC_KR, Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Utf8,
    /// UTF-16 or UTF-32, by the bytes in a code unit.
    Wide {
        unit: usize,
        big_endian: bool,
    },
    Legacy(&'static Encoding, Repertoire),
}

/// `encoding_rs` follows the web, which reads some names as a larger code page. Other XML parsers do not, so we read
/// the larger one and write only the one that the name means.
#[derive(Clone, Copy, PartialEq)]
enum Repertoire {
    Whole,
    Ascii,
    Iso8859,
    Euc,
    Jis,
}

/// How a file's text is stored.
pub struct Charset {
    form: Form,
    /// The file's bytes and text, kept only when encoding the text does not give the bytes back.
    irregular: Option<(Vec<u8>, String)>,
}

pub struct Decoded {
    /// A byte-order mark stays, as the first character.
    pub text: String,
    pub charset: Charset,
    /// A wrongly declared encoding, and the line that shows it.
    pub warning: Option<(Fault, u32)>,
}

/// The XML declaration's text between `<?xml` and `?>`.
pub fn declaration(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches('\u{FEFF}').trim_ascii_start().strip_prefix("<?xml")?;
    rest.starts_with(|c: char| c.is_ascii_whitespace()).then(|| rest.split_once("?>")).flatten().map(|parts| parts.0)
}

fn declared_label(bytes: &[u8]) -> Option<String> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1024)]);
    attributes(declaration(&head)?).find(|a| a.name == "encoding").map(|a| a.value.trim().to_string())
}

fn form_of_label(label: &str) -> Option<Form> {
    let label = label.to_ascii_lowercase().replace('_', "-");
    let alias = match label.as_str() {
        "utf-32" | "utf-32le" | "ucs-4" => return Some(Form::Wide { unit: 4, big_endian: false }),
        "utf-32be" => return Some(Form::Wide { unit: 4, big_endian: true }),
        "latin-1" => "latin1",
        "cp932" => "windows-31j",
        "cp936" | "ms936" => "gbk",
        "cp949" | "ms949" | "uhc" => "windows-949",
        "cp950" => "big5",
        "euc-cn" => "gb2312",
        "ks-c-5601-1987" => "windows-949",
        other => other,
    };
    let encoding = Encoding::for_label_no_replacement(alias.as_bytes())?;
    let repertoire = match alias {
        _ if encoding == UTF_8 => return Some(Form::Utf8),
        _ if encoding == UTF_16LE || encoding == UTF_16BE => {
            return Some(Form::Wide { unit: 2, big_endian: encoding == UTF_16BE });
        }
        "ascii" | "us-ascii" => Repertoire::Ascii,
        "gb2312" | "euc-kr" if encoding == GBK || encoding == EUC_KR => Repertoire::Euc,
        "shift-jis" | "sjis" if encoding == SHIFT_JIS => Repertoire::Jis,
        _ if encoding.is_single_byte() && (alias.contains("8859") || alias.starts_with('l')) => Repertoire::Iso8859,
        _ => Repertoire::Whole,
    };
    Some(Form::Legacy(encoding, repertoire))
}

/// The wide form that a byte-order mark, or the zeros beside the first character, give away.
fn wide_form(bytes: &[u8]) -> Option<Form> {
    let (unit, big_endian) = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [b'<', 0, 0, 0, ..] => (4, false),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, b'<', ..] => (4, true),
        [0xFF, 0xFE, ..] | [b'<' | b'\r' | b'\n' | b' ', 0, ..] => (2, false),
        [0xFE, 0xFF, ..] | [0, b'<' | b'\r' | b'\n' | b' ', ..] => (2, true),
        _ => return None,
    };
    Some(Form::Wide { unit, big_endian })
}

fn wrong_encoding(declared: &str, actual: &str, line: u32) -> Option<(Fault, u32)> {
    let message = format!("The file's encoding should be {declared}, but its bytes are not: it was read as {actual}");
    Some((Fault::new("WrongEncoding", message), line))
}

impl Form {
    /// The text, and whether all bytes were valid.
    fn decode(self, bytes: &[u8]) -> (String, bool) {
        let encoding = match self {
            Self::Utf8 => UTF_8,
            Self::Legacy(encoding, _) => encoding,
            Self::Wide { unit: 2, big_endian } => [UTF_16LE, UTF_16BE][usize::from(big_endian)],
            Self::Wide { big_endian, .. } => {
                let read = if big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
                let (units, rest) = bytes.as_chunks();
                let characters = units.iter().map(|unit| char::from_u32(read(*unit)));
                let is_valid = rest.is_empty() && characters.clone().all(|character| character.is_some());
                return (characters.map(|character| character.unwrap_or('\u{FFFD}')).collect(), is_valid);
            }
        };
        let (text, had_errors) = encoding.decode_without_bom_handling(bytes);
        (text.into(), !had_errors)
    }

    fn has(self, character: char) -> bool {
        let Self::Legacy(encoding, repertoire) = self else { return true };
        let mut buffer = [0; 4];
        let text = character.encode_utf8(&mut buffer);
        let (bytes, _, _) = encoding.encode(text);
        encoding.decode_without_bom_handling(&bytes).0 == *text
            && match repertoire {
                Repertoire::Whole => true,
                Repertoire::Ascii => false,
                Repertoire::Iso8859 => bytes[0] >= 0xA0,
                Repertoire::Euc => bytes.iter().all(|&byte| byte > 0xA0) && character != '€',
                Repertoire::Jis => bytes[0] != 0x87 && bytes[0] < 0xED,
            }
    }

    /// Replaces each character that this form lacks by a reference.
    fn confine(self, text: &str) -> String {
        let (mut confined, mut known) = (String::with_capacity(text.len()), FxHashMap::default());
        for character in text.chars() {
            if character.is_ascii() || *known.entry(character).or_insert_with(|| self.has(character)) {
                confined.push(character);
            } else {
                push_reference(&mut confined, character);
            }
        }
        confined
    }

    fn encode(self, text: &str) -> Vec<u8> {
        match self {
            Self::Utf8 => text.into(),
            Self::Legacy(encoding, _) if text.is_ascii() => encoding.encode(text).0.into(),
            Self::Legacy(encoding, _) => encoding.encode(&self.confine(text)).0.into(),
            Self::Wide { unit: 2, big_endian: true } => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            Self::Wide { unit: 2, .. } => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Self::Wide { big_endian: true, .. } => text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            Self::Wide { .. } => text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
        }
    }
}

/// Works in pieces, because V8 optimizes a function only between two calls of it.
fn valid_utf8_length(bytes: &[u8]) -> usize {
    let mut length = 0;
    loop {
        let piece = &bytes[length..bytes.len().min(length + (1 << 16))];
        match simdutf8::compat::from_utf8(piece).map_or_else(|error| error.valid_up_to(), str::len) {
            0 => return length,
            valid => length += valid,
        }
    }
}

/// Reads what is valid UTF-8 as that, and every other byte as Windows-1252.
fn decode_mixed(bytes: &[u8]) -> (String, Form) {
    let (mut text, mut form) = (String::with_capacity(bytes.len()), Form::Legacy(WINDOWS_1252, Repertoire::Whole));
    for chunk in bytes.utf8_chunks() {
        if !chunk.valid().is_ascii() {
            form = Form::Utf8;
        }
        text.push_str(chunk.valid());
        text.push_str(&WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0);
    }
    (text, form)
}

impl Decoded {
    fn new(text: String, form: Form, warning: Option<(Fault, u32)>) -> Self {
        Self { text, charset: Charset { form, irregular: None }, warning }
    }

    fn checked_against(mut self, bytes: Vec<u8>) -> Self {
        if self.charset.form.encode(&self.text) != bytes {
            self.charset.irregular = Some((bytes, self.text.clone()));
        }
        self
    }

    /// Text that the caller has decoded already. It is saved in the encoding that it declares.
    pub fn from_text(mut text: String) -> Self {
        let form = declared_label(text.as_bytes()).and_then(|label| form_of_label(&label)).unwrap_or(Form::Utf8);
        let has_mark = text.starts_with('\u{FEFF}');
        if matches!(form, Form::Wide { .. }) && !has_mark {
            text.insert(0, '\u{FEFF}');
        }
        Self::new(text, if has_mark && matches!(form, Form::Legacy(..)) { Form::Utf8 } else { form }, None)
    }

    /// An error comes with its line.
    pub fn from_bytes(bytes: Vec<u8>) -> Result<Self, (Fault, u32)> {
        if let Some(form) = wide_form(&bytes) {
            return Self::from_wide(&bytes, form);
        }
        let label = declared_label(&bytes).unwrap_or_else(|| "UTF-8".into());
        let declared = form_of_label(&label);
        let utf8_length = valid_utf8_length(&bytes);
        let is_utf8 = utf8_length == bytes.len();
        let first_non_ascii = || Encoding::ascii_valid_up_to(&bytes);
        if let Some(form @ Form::Legacy(encoding, repertoire)) = declared {
            // Western text is next to never valid UTF-8 by chance. A few East Asian characters can be.
            let has_mark = bytes.starts_with("\u{FEFF}".as_bytes());
            let is_ascii = first_non_ascii() == bytes.len();
            let is_really_utf8 = has_mark || (is_utf8 && !is_ascii && encoding.is_single_byte());
            if !is_really_utf8 && (is_ascii || repertoire != Repertoire::Ascii) {
                let (text, is_valid) = form.decode(&bytes);
                if is_valid {
                    return Ok(Self::new(text, form, None).checked_against(bytes));
                }
                if !is_utf8 {
                    let line = line_at(text.as_bytes(), text.find('\u{FFFD}').unwrap_or(0));
                    let warning = wrong_encoding(&label, "that, with U+FFFD for each invalid byte", line);
                    return Ok(Self::new(text, form, warning).checked_against(bytes));
                }
            }
        }
        if is_utf8 {
            let warning = match declared {
                Some(Form::Utf8) => None,
                Some(Form::Legacy(..)) => wrong_encoding(&label, "UTF-8", line_at(&bytes, first_non_ascii())),
                Some(Form::Wide { .. }) => wrong_encoding(&label, "UTF-8", 1),
                None => Some((Fault::new("UnknownEncoding", format!("Unknown encoding {label}: read as UTF-8")), 1)),
            };
            // SAFETY: validated above, and faster than `String::from_utf8` would.
            return Ok(Self::new(unsafe { String::from_utf8_unchecked(bytes) }, Form::Utf8, warning));
        }
        if declared.is_none() {
            return Err((
                Fault::new("UnknownEncoding", format!("Unknown encoding {label}. Save the file as UTF-8")),
                1,
            ));
        }
        let (text, form) = decode_mixed(&bytes);
        let warning = wrong_encoding(&label, "Windows-1252", line_at(&bytes, utf8_length));
        Ok(Self::new(text, form, warning).checked_against(bytes))
    }

    fn from_wide(bytes: &[u8], form: Form) -> Result<Self, (Fault, u32)> {
        let name = if matches!(form, Form::Wide { unit: 2, .. }) { "UTF-16" } else { "UTF-32" };
        let (text, is_valid) = form.decode(bytes);
        if !is_valid {
            let line = line_at(text.as_bytes(), text.find('\u{FFFD}').unwrap_or(text.len()));
            return Err((
                Fault::new("InvalidEncoding", format!("The file is cut short, or is not valid {name}")),
                line,
            ));
        }
        let label = declared_label(text.as_bytes()).filter(|l| !matches!(form_of_label(l), Some(Form::Wide { .. })));
        Ok(Self::new(text, form, label.and_then(|label| wrong_encoding(&label, name, 1))))
    }
}

/// The start of a file as text, good enough to recognise its header.
pub fn decode_head(bytes: &[u8]) -> String {
    wide_form(bytes).unwrap_or(Form::Utf8).decode(bytes).0
}

impl Charset {
    pub fn has_all(&self, text: &str) -> bool {
        text.chars().all(|character| character.is_ascii() || self.form.has(character))
    }

    /// The bytes for a new version of the text. Lines that did not change get the bytes that they had.
    pub fn encode(&self, text: String) -> Vec<u8> {
        let Some((old_bytes, old_text)) = &self.irregular else {
            return if self.form == Form::Utf8 { text.into_bytes() } else { self.form.encode(&text) };
        };
        if text == *old_text {
            return old_bytes.clone();
        }
        let old_lines = old_text.split_inclusive('\n').zip(old_bytes.split_inclusive(|&byte| byte == b'\n'));
        let old_lines: FxHashMap<_, _> = old_lines.filter(|(line, _)| !line.is_ascii()).collect();
        let mut bytes = Vec::with_capacity(text.len());
        for line in text.split_inclusive('\n') {
            match old_lines.get(line) {
                Some(old) => bytes.extend_from_slice(old),
                None => bytes.extend(self.form.encode(line)),
            }
        }
        bytes
    }

    /// The text that `encode` stores: with references for the characters that the encoding lacks.
    pub fn as_stored(&self, text: String) -> String {
        if matches!(self.form, Form::Legacy(..)) { self.form.decode(&self.encode(text)).0 } else { text }
    }
}
