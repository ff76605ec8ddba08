//! The core's side of the page in `web/`. The page sends a request as JSON and gets an answer as JSON, and
//! `web/src/core/protocol.ts` has the same types.

#[cfg(feature = "browser")]
mod binding;
mod files;
mod host;
mod protocol;
mod session;

#[cfg(test)]
mod tests;
