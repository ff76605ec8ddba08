//! Tests of the real binary.

mod authoring;
mod check;
mod classroom;
mod compare;
mod exports;
mod express;
mod frozen;
mod frozen_1_1;
mod generate;
mod grading;
mod layers;
mod lessons;
mod library;
mod limits;
mod lint;
mod manual;
mod overwriting;
mod proofs;
#[cfg(unix)]
mod pty;
mod questions;
mod sandbox;
mod suite;
#[cfg(unix)]
mod terminal;
mod worksheets;
