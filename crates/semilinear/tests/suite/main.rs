//! Tests through the public interface, against brute force on boxes of vectors.

mod equations;
mod inclusion;
mod limits;
mod operations;
mod oracle;
mod recognizable;
