//! Tests of the real binary.

mod check;
mod classroom;
mod generate;
mod limits;
mod lint;
mod sandbox;
mod suite;
