//! The peers that whilec races, and what the measuring programs share.

mod flat;
pub mod lalrpop;
pub mod measure;
pub mod winnow;
