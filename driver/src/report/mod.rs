//! Errors and warnings as plain data, and the styles that show them.

mod excerpt;
mod pretty;
mod rustc;

use std::ops::Range;

use serde_json::json;

use crate::escape;
use crate::source::Source;
use excerpt::Excerpt;

/// The values of `--errors`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Style {
    /// Source lines with arrows
    Pretty,
    /// Source lines in the manner of the Rust compiler
    Rustc,
    /// One line for each report
    Short,
    /// One JSON object for each report
    Json,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
    /// Something that was inferred or decided. It has no label, and in JSON it is a warning.
    Note,
}

/// One error or warning. Its texts may hold anything: they are escaped when it is shown.
#[derive(Clone, Debug)]
pub struct Report {
    pub severity: Severity,
    /// Stable, and listed in the manual.
    pub code: &'static str,
    pub message: String,
    /// Bytes of the source with a remark on each. The first is where the report points.
    /// A report with no label is about the file as a whole, and takes one line.
    pub labels: Vec<(Range<usize>, String)>,
    pub help: Option<String>,
    /// For a syntax error: the offset where parsing stopped, and all that could stand there.
    pub expected: Option<(usize, Vec<String>)>,
    /// The replacements that mend it.
    pub fix: Vec<(Range<usize>, String)>,
}

impl Report {
    pub fn error(code: &'static str, message: impl Into<String>) -> Self {
        let (severity, message) = (Severity::Error, message.into());
        Self { severity, code, message, labels: vec![], help: None, expected: None, fix: vec![] }
    }

    pub fn warning(code: &'static str, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(code, message) }
    }

    pub fn note(code: &'static str, message: impl Into<String>) -> Self {
        Self { severity: Severity::Note, ..Self::error(code, message) }
    }

    pub fn label(mut self, bytes: Range<usize>, remark: impl Into<String>) -> Self {
        self.labels.push((bytes, remark.into()));
        self
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// The report as text that ends in a newline.
    pub fn render(&self, source: &Source, style: Style, color: bool) -> String {
        match style {
            Style::Json => self.json(source) + "\n",
            _ if self.labels.is_empty() => rustc::render_bare(self, source, color),
            Style::Pretty => pretty::render(self, &Excerpt::new(self, source), color),
            Style::Rustc | Style::Short => {
                rustc::render(self, &Excerpt::new(self, source), style, color)
            }
        }
    }

    fn json(&self, source: &Source) -> String {
        let bytes = self.labels.first().map_or(0..0, |(bytes, _)| bytes.clone());
        let position = source.position(bytes.start);
        let mut object = json!({
            "file": source.name,
            "severity": if self.is_error() { "error" } else { "warning" },
            "code": self.code,
            "message": self.message,
            "line": position.line,
            "column": position.column,
            "start": bytes.start,
            "end": bytes.end,
        });
        if let Some((at, expected)) = &self.expected {
            object["at"] = json!(at);
            object["expected"] = json!(expected);
        }
        let edit = |(bytes, text): &(Range<usize>, String)| json!({"start": bytes.start, "end": bytes.end, "text": text});
        object["fix"] = self.fix.iter().map(edit).collect();
        escape::json(&object)
    }
}
