//! Tests of the real binary.

mod sandbox;
mod suite;
