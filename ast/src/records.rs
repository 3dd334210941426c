//! The array of nodes, at nine bytes for almost every node.

use whilec_lexer::Span;

use crate::NodeKind;

/// A node. Its subtree is the records from `first` up to itself, so its last child stands just
/// before it, and each other child just before the next child's subtree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Record {
    pub kind: NodeKind,
    pub span: Span,
    pub first: u32,
}

/// A record as it is stored. If `length` is [`LARGE`], `start` is an index of [`Records::large`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, packed)]
struct Packed {
    start: u32,
    length: u16,
    descendants: u16,
    kind: NodeKind,
}

const _: () = assert!(size_of::<Packed>() == 9);

const LARGE: u16 = u16::MAX;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Records {
    packed: Vec<Packed>,
    /// The few records that do not fit.
    large: Vec<Record>,
}

impl Records {
    pub fn with_capacity(capacity: usize) -> Self {
        Self { packed: Vec::with_capacity(capacity), large: Vec::new() }
    }

    #[inline]
    pub fn count(&self) -> u32 {
        self.packed.len() as u32
    }

    #[inline]
    pub fn get(&self, index: u32) -> Record {
        match self.packed[index as usize] {
            Packed { start, length: LARGE, .. } => self.large[start as usize],
            Packed { start, length, descendants, kind } => Record {
                kind,
                span: Span::new(start, start + u32::from(length)),
                first: index - u32::from(descendants),
            },
        }
    }

    #[inline(always)]
    pub fn push(&mut self, record: Record) {
        let Record { kind, span: Span { start, end }, first } = record;
        let (length, descendants) = (end.wrapping_sub(start), self.count().wrapping_sub(first));
        if length.max(descendants) >= LARGE.into() {
            return self.push_large(record);
        }
        self.packed.push(Packed {
            start,
            length: length as u16,
            descendants: descendants as u16,
            kind,
        });
    }

    #[cold]
    fn push_large(&mut self, record: Record) {
        let start = self.large.len() as u32;
        self.packed.push(Packed { start, length: LARGE, descendants: 0, kind: record.kind });
        self.large.push(record);
    }

    /// Moves the end of the last record further on.
    #[inline]
    pub fn extend(&mut self, end: u32) {
        match self.packed.last_mut() {
            Some(last) if last.length == LARGE => self.large[last.start as usize].span.end = end,
            Some(last) if end - last.start < LARGE.into() => {
                last.length = (end - last.start) as u16
            }
            Some(_) => {
                let last = self.get(self.count() - 1);
                self.packed.pop();
                self.push_large(Record { span: Span { end, ..last.span }, ..last });
            }
            None => {}
        }
    }
}
