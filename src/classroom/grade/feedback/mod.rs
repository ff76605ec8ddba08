//! A page for each student, and one for the teacher.

mod answer;
mod file_names;
mod pages;
mod proof;
mod student;
mod teacher;

pub(crate) use pages::Feedback;
