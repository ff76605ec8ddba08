//! Room for recursion over a deep formula or proof, whatever stack the thread was given.

/// Runs one level of a recursion, on a new stretch of stack if little is left.
pub(crate) fn with_stack<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(64 << 10, 1 << 20, level)
}
