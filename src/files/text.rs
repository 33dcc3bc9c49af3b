//! The one place where bytes become text.

use std::fs::File;
use std::io::Read;
use std::ops::Deref;
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use sayso_runtime as runtime;

use super::{FileError, MAX_TEXT_BYTES, printable_path};

/// A decoded text file, with `\n` line ends and no byte-order mark. It derefs to `str`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Text {
    pub(crate) inner: runtime::Text,
    warnings: Vec<String>,
}

/// Reads UTF-8, UTF-16 with or without a byte-order mark, or a legacy code page, which is guessed
/// and named in a warning.
///
/// # Errors
/// If the file cannot be read, is too large, or is not text.
pub fn read_text(path: impl AsRef<Path>) -> Result<Text, FileError> {
    let path = path.as_ref();
    Text::from_bytes(&read_bytes(path)?, printable_path(path))
}

/// Like [`read_text`], for a file whose lines stand alone. A few that are not text are blanked, and
/// their faults returned.
pub(crate) fn read_lines(path: &Path) -> Result<(Text, Vec<FileError>), FileError> {
    let (mut text, faults) = Text::decode(&read_bytes(path)?, printable_path(path))?;
    if faults.is_empty() {
        return Ok((text, Vec::new()));
    }
    let controls = text
        .matches(|c: char| c.is_control() && !c.is_whitespace())
        .count();
    if 2 * faults.len() > text.numbered_lines().count() || 20 * controls > text.len() {
        return Err(text.refusal(&faults[0]));
    }
    let is_bad = |number| {
        faults
            .binary_search_by_key(&number, |fault| fault.0)
            .is_ok()
    };
    let kept = (1..)
        .zip(text.lines())
        .map(|(number, line)| if is_bad(number) { "" } else { line });
    text.inner = runtime::Text::new(&kept.collect::<Vec<_>>().join("\n"), text.name());
    let faults = faults
        .iter()
        .map(|(line, cause)| text.error_at(*line, cause))
        .collect();
    Ok((text, faults))
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, FileError> {
    let name = printable_path(path);
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| {
        let stated = file.metadata()?.len();
        if stated > MAX_TEXT_BYTES {
            return Ok(stated);
        }
        Ok(file.take(MAX_TEXT_BYTES + 1).read_to_end(&mut bytes)? as u64)
    });
    match read {
        Err(cause) => Err(FileError::Read { name, cause }),
        Ok(len) if len > MAX_TEXT_BYTES => Err(FileError::TooLarge { name }),
        Ok(_) => Ok(bytes),
    }
}

impl Text {
    /// Decodes as [`read_text`] does. `name` stands for the text in messages.
    ///
    /// ```
    /// let text = sayso::files::Text::from_bytes(b"\xff\xfen\0o\0\r\0\n\0", "words.txt")?;
    /// assert_eq!(text.as_str(), "no\n");
    /// # Ok::<(), sayso::files::FileError>(())
    /// ```
    ///
    /// # Errors
    /// If the bytes are not text.
    pub fn from_bytes(bytes: &[u8], name: impl Into<String>) -> Result<Self, FileError> {
        let (text, faults) = Self::decode(bytes, name.into())?;
        match faults.first() {
            Some(fault) => Err(text.refusal(fault)),
            None => Ok(text),
        }
    }

    fn refusal(self, (line, cause): &(usize, String)) -> FileError {
        match self.contains('\0') {
            true => FileError::NotText {
                name: self.name().to_owned(),
                advice: "",
            },
            false => self.error_at(*line, cause),
        }
    }

    /// Also gives the number of each line that is not text, and the cause.
    fn decode(bytes: &[u8], name: String) -> Result<(Self, Vec<(usize, String)>), FileError> {
        if let Some(advice) = document_advice(bytes) {
            return Err(FileError::NotText { name, advice });
        }
        let mut warnings = Vec::new();
        let (encoding, body) = match Encoding::for_bom(bytes) {
            Some((encoding, mark_len)) => (encoding, &bytes[mark_len..]),
            None => (
                unmarked_unicode(bytes).unwrap_or_else(|| {
                    let guess = guess_code_page(bytes);
                    warnings.push(format!(
                    "{name} is not UTF-8 and was read as {}; if its words look wrong, save it as \
                     UTF-8",
                    guess.name()
                ));
                    guess
                }),
                bytes,
            ),
        };
        let (decoded, had_errors) = encoding.decode_without_bom_handling(body);
        let inner = runtime::Text::new(&decoded, name);
        let fault = |(number, line): (usize, &str)| {
            if line.contains('\0') {
                return Some((number, "this holds a zero byte".to_owned()));
            }
            let cause = || {
                format!(
                    "this is not valid {}; save the file as UTF-8",
                    encoding.name()
                )
            };
            (had_errors && line.contains('\u{fffd}')).then(|| (number, cause()))
        };
        let faults = (1..).zip(inner.lines()).filter_map(fault).collect();
        Ok((Self { inner, warnings }, faults))
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.inner
    }

    /// The file's name, ready to print.
    pub fn name(&self) -> &str {
        self.inner.name()
    }

    /// Says which code page was guessed, if one was.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    pub(crate) fn numbered_lines(&self) -> impl Iterator<Item = (usize, &str)> + Clone {
        self.inner.numbered_lines()
    }

    pub(crate) fn error_at(&self, line: usize, cause: impl ToString) -> FileError {
        self.inner.error_at(line, cause)
    }

    pub(crate) fn error(&self, cause: impl Into<String>) -> FileError {
        self.inner.error(cause)
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.inner
    }
}

fn document_advice(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'P', b'K', 3, 4, ..] | [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            Some(" but a workbook, document or archive; save it as CSV or plain text, or unpack it")
        }
        [0x1f, 0x8b, ..] => Some(" but a compressed one; unpack it first"),
        [b'{', b'\\', b'r', b't', b'f', ..] => Some(" but rich text; save it as plain text"),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
            Some(" in UTF-8 or UTF-16; save it as UTF-8")
        }
        _ => None,
    }
}

/// The encoding of text with no byte-order mark, unless it is a legacy code page.
fn unmarked_unicode(bytes: &[u8]) -> Option<&'static Encoding> {
    // In UTF-16 every space, digit and line end has a zero byte, always on the same side.
    let units = bytes.as_chunks::<2>().0;
    let [high, low] = [0, 1].map(|side| units.iter().filter(|unit| unit[side] == 0).count());
    if high.max(low) > (units.len() / 32).max(1) {
        return Some(if high > low { UTF_16BE } else { UTF_16LE });
    }
    // UTF-8 with a stray byte is an error at that byte, not a reason to misread every accent.
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    (valid >= 3 * invalid).then_some(UTF_8)
}

fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    const EVIDENCE_BYTES: usize = 1 << 20;
    let evidence = &bytes[..bytes
        .len()
        .min(Encoding::ascii_valid_up_to(bytes) + EVIDENCE_BYTES)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(evidence, evidence.len() == bytes.len());
    detector.guess(None, Utf8Detection::Deny)
}

/// Decodes a name that is not UTF-8. Returns it and the code page guessed.
pub(crate) fn decode_legacy(bytes: &[u8]) -> (String, &'static str) {
    let encoding = guess_code_page(bytes);
    (
        encoding.decode_without_bom_handling(bytes).0.into_owned(),
        encoding.name(),
    )
}
