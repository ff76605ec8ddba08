//! Where an exercise, or a part of one, stands in its file.

use std::ops::Range;

/// A range of bytes in the text that something was read from. Empty for what was not read from a text.
pub(crate) type Span = Range<usize>;
