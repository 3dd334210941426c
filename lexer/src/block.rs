//! Measures a run of like bytes by testing sixteen at once.
//!
//! A loop over single bytes ends at a branch that the processor cannot predict, once for each name.
//! These functions have no such branch. They look at one block only, and at none near the end of
//! the text, so a run may go on after the length that they give.

use wide::u8x16;

/// The bytes in a block.
pub const LENGTH: usize = 16;

/// ASCII white space.
pub fn spaces(text: &str) -> usize {
    run(text, |block| within(block, b'\t', b'\r') | within(block, b' ', b' '))
}

/// ASCII digits.
pub fn digits(text: &str) -> usize {
    run(text, |block| within(block, b'0', b'9'))
}

/// ASCII letters, digits and `_`.
pub fn word(text: &str) -> usize {
    run(text, |block| {
        let lower_case = block | u8x16::splat(b'a' - b'A');
        within(lower_case, b'a', b'z') | within(block, b'0', b'9') | within(block, b'_', b'_')
    })
}

fn run(text: &str, class: impl Fn(u8x16) -> u8x16) -> usize {
    let block = text.as_bytes().first_chunk().map(|&bytes| u8x16::from_array(bytes));
    block.map_or(0, |block| class(block).to_bitmask().trailing_ones() as usize)
}

/// All ones for each byte in `low..=high`.
fn within(block: u8x16, low: u8, high: u8) -> u8x16 {
    block.max(u8x16::splat(low)).min(u8x16::splat(high)).simd_eq(block)
}
