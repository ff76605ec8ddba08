//! The full-screen and the plain front end, both over `tutor`. Knows nothing of how rules work.
