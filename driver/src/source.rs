//! An input text: reading it, and finding lines and columns in it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::OnceLock;

use whilec_ast::MAX_SOURCE_BYTES;

use crate::encoding::{self, Encoding, NotText};
use crate::outcome::{Failure, Status};
use crate::report::Report;

/// A decoded program or grammar.
#[derive(Debug)]
pub struct Source {
    /// What reports call it.
    pub name: String,
    pub text: String,
    pub encoding: Encoding,
    /// The position of every [`STRIDE`]th byte, found when the first position is asked for.
    milestones: OnceLock<Vec<Position>>,
}

const STRIDE: usize = 1024;

impl Source {
    /// A text that was not read from a file.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            text: text.into(),
            encoding: Encoding::Utf8,
            milestones: OnceLock::new(),
        }
    }

    /// Reads and decodes a file, or standard input for `-`.
    pub fn read(path: &Path) -> Result<Self, Failure> {
        let name = if path == "-" { "<stdin>".into() } else { path.display().to_string() };
        let refuse = |code, message: String| Failure::file(&name, Status::BadInput, code, message);
        let too_large = || {
            refuse(
                "too-large",
                format!("it is larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20),
            )
        };
        let bytes = read_bytes(path).map_err(|error| Failure::cannot_read(&name, &error))?;
        match encoding::decode(bytes.ok_or_else(too_large)?) {
            Ok((text, _)) if text.len() > MAX_SOURCE_BYTES => Err(too_large()),
            Ok((text, encoding)) => Ok(Self { encoding, ..Self::new(name, text) }),
            Err(NotText::Binary) => {
                Err(refuse("binary-file", "it is a binary file, not text".into()))
            }
            Err(NotText::Unsupported(form)) => {
                Err(refuse("bad-encoding", format!("it looks like {form}; save it as UTF-8")))
            }
            Err(NotText::Damaged(form)) => Err(refuse(
                "bad-encoding",
                format!("it is marked as {form}, but is not valid {form}"),
            )),
        }
    }

    /// The warning to give if the encoding was a guess.
    pub fn encoding_warning(&self) -> Option<Report> {
        if self.encoding != Encoding::Windows1252 {
            return None;
        }
        let (at, c) = self.text.char_indices().find(|(_, c)| !c.is_ascii())?;
        let report = Report::warning(
            "legacy-encoding",
            "this file is not UTF-8, so it was read as Windows-1252",
        );
        Some(
            report
                .label(at..at + c.len_utf8(), "check that this is the right character")
                .help("save the file as UTF-8"),
        )
    }

    /// The line and column of a byte offset.
    pub fn position(&self, offset: usize) -> Position {
        let milestones = self.milestones.get_or_init(|| {
            let mut position = Position::START;
            (0..=self.text.len())
                .step_by(STRIDE)
                .map(|at| position.advance(&self.text, at))
                .collect()
        });
        let offset = offset.min(self.text.len());
        let mut position = milestones[offset / STRIDE];
        position.advance(&self.text, offset)
    }
}

/// The bytes of a file, or `None` if there are too many. Never reads much past the limit.
fn read_bytes(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let limit = MAX_SOURCE_BYTES as u64;
    let mut bytes = Vec::new();
    if path == "-" {
        io::stdin().take(limit + 1).read_to_end(&mut bytes)?;
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        if size > limit {
            return Ok(None);
        }
        bytes.reserve_exact(size as usize + 1);
        file.take(limit + 1).read_to_end(&mut bytes)?;
    }
    Ok((bytes.len() <= MAX_SOURCE_BYTES).then_some(bytes))
}

/// A place in a text. Lines end in LF, CRLF or CR; columns count characters; both count from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub line: usize,
    pub column: usize,
    offset: usize,
}

impl Position {
    pub const START: Self = Self { line: 1, column: 1, offset: 0 };

    /// Moves forward to `offset` in `text`, and returns the new position.
    pub fn advance(&mut self, text: &str, offset: usize) -> Self {
        let bytes = text.as_bytes();
        for at in self.offset..offset {
            match bytes[at] {
                b'\r' if bytes.get(at + 1) == Some(&b'\n') => {}
                b'\r' | b'\n' => (self.line, self.column) = (self.line + 1, 1),
                _ => self.column += usize::from(text.is_char_boundary(at)),
            }
        }
        self.offset = offset;
        *self
    }
}

impl std::fmt::Display for Position {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn positions_count_characters_and_every_kind_of_line_end() {
        let source = Source::new("", "é\r\n".repeat(1000) + "\r\u{2028}\x0Cé.\n");
        let position = |offset| source.position(offset).to_string();
        assert_eq!(position(source.text.len() - 2), "1002:4");
        assert_eq!(position(source.text.len()), "1003:1");
    }
}
