//! The tree and the model of a view as plain data, for a front end that cannot call `render`. Of a huge proof or
//! model, only the part that matters now is given.

mod diagram;
mod tree;
