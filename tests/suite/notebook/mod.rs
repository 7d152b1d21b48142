//! The Jupyter kernel, over real sockets.

mod client;
mod forms;
mod protocol;
mod setup;
