//! Headings, prose, lists and tables, said once and printed in any format.

mod latex;
mod markdown;
mod terminal;
mod text;

use std::io::{self, Write};

pub(super) use text::{Span, Text, code, text};

use crate::console::{self, Console};

/// The formats of a [`Document`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    /// For a terminal
    Text,
    /// GitHub's flavour
    Markdown,
    /// To paste into a document; it needs no packages
    Latex,
}

pub enum Block {
    Heading(String),
    Paragraph(Text),
    /// Items with their depths.
    List(Vec<(usize, Text)>),
    /// A list whose items are sentences, so that a terminal has to set their code apart.
    Prose(Vec<(usize, Text)>),
    Table(Table),
    /// Trees, to be set side by side where there is room.
    Trees(Vec<super::tree::Outline>),
    /// A report on the grammar's source, ready for a terminal. Other formats leave it out.
    Excerpt(String),
}

/// The first row is the header.
pub struct Table(pub Vec<Vec<Cell>>);

#[derive(Clone, Default)]
pub struct Cell {
    pub lines: Vec<Text>,
    pub is_conflict: bool,
}

impl<T: Into<Text>> From<T> for Cell {
    fn from(text: T) -> Self {
        Self { lines: vec![text.into()], is_conflict: false }
    }
}

/// The room between two columns, in characters.
const GUTTER: usize = 3;

impl Table {
    pub fn new<T: Into<Cell>>(header: impl IntoIterator<Item = T>) -> Self {
        Self(vec![header.into_iter().map(Into::into).collect()])
    }

    fn column_widths(&self) -> Vec<usize> {
        let width =
            |column: usize| self.0.iter().flat_map(|row| &row[column].lines).map(Text::width).max();
        (0..self.0[0].len()).map(|column| width(column).unwrap_or(0)).collect()
    }

    /// The room for the last column, which wraps if the table would be wider than `width`.
    fn room_for_last(&self, width: usize) -> usize {
        let others: usize = self.column_widths().iter().rev().skip(1).map(|w| w + GUTTER).sum();
        width.saturating_sub(others).max(width / 4)
    }

    /// Each row as an item, with its other cells under it.
    fn by_row(&self) -> Vec<(usize, Text)> {
        let mut items = Vec::new();
        for row in &self.0[1..] {
            items.extend(row[0].lines.iter().map(|line| (0, line.clone())));
            for (title, cell) in self.0[0].iter().zip(row).skip(1) {
                let item = |line: &Text| (1, text![title.lines[0].clone(), ": ", line.clone()]);
                items.extend(cell.lines.iter().map(item));
            }
        }
        items
    }
}

pub struct Document {
    pub format: Format,
    /// How many characters fit on a line.
    pub width: usize,
    pub blocks: Vec<Block>,
}

impl Document {
    pub fn new(format: Format) -> Self {
        let width = match format {
            Format::Text => terminal::width(),
            Format::Markdown => 200,
            Format::Latex => latex::WIDTH,
        };
        Self { format, width, blocks: Vec::new() }
    }

    pub fn heading(&mut self, heading: impl Into<String>) {
        self.blocks.push(Block::Heading(heading.into()));
    }

    pub fn paragraph(&mut self, text: impl Into<Text>) {
        self.blocks.push(Block::Paragraph(text.into()));
    }

    pub fn list(&mut self, items: Vec<(usize, Text)>) {
        if !items.is_empty() {
            self.blocks.push(Block::List(items));
        }
    }

    pub fn fits(&self, table: &Table) -> bool {
        table.column_widths().iter().map(|width| width + GUTTER).sum::<usize>()
            <= self.width + GUTTER
    }

    /// Adds a table. If wrapping its last column is not enough, it turns into a list by row.
    pub fn table(&mut self, table: Table) {
        if self.fits(&table) || table.room_for_last(self.width) > self.width / 3 {
            self.blocks.push(Block::Table(table))
        } else {
            self.list(table.by_row())
        }
    }

    pub fn print(&self, console: Console) -> io::Result<()> {
        let mut out = console::stdout();
        let color = console.colors_stdout();
        let is_shown =
            |block: &&Block| self.format == Format::Text || !matches!(block, Block::Excerpt(_));
        for (index, block) in self.blocks.iter().filter(is_shown).enumerate() {
            if index > 0 {
                writeln!(out)?;
            }
            match self.format {
                Format::Text => terminal::print(block, self.width, color, &mut out)?,
                Format::Markdown => markdown::print(block, &mut out)?,
                Format::Latex => latex::print(block, &mut out)?,
            }
        }
        out.flush()
    }
}
