//! The course, progress, hand-ins and marks, as values. Knows nothing of files or sittings.

pub(crate) mod answers;
pub(crate) mod course;
pub(crate) mod grade;
pub(crate) mod hand_in;
pub(crate) mod lint;
pub(crate) mod overwrite;
pub(crate) mod own_model;
pub(crate) mod own_question;
pub(crate) mod practice;
pub(crate) mod profile;
pub(crate) mod publish;
pub(crate) mod skills;
pub(crate) mod version;
pub(crate) mod work;
