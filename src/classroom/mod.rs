//! The course, progress, hand-ins and marks, as values. Knows nothing of files, of sittings, or of which tasks there are.

pub(crate) mod course;
pub(crate) mod exam;
pub(crate) mod grade;
pub(crate) mod hand_in;
pub(crate) mod old_work;
pub(crate) mod overwrite;
pub(crate) mod own;
pub(crate) mod practice;
pub(crate) mod profile;
pub(crate) mod skills;
pub(crate) mod work;
pub(crate) mod worksheet;
