//! Tests of the real binary.

mod generate;
mod lint;
mod sandbox;
mod suite;
