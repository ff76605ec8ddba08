//! The screen over an app in memory.
