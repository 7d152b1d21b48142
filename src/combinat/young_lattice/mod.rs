//! Steps up and down Young's lattice: horizontal strips and rim hooks.

pub(crate) mod packing;
pub(crate) mod ribbons;
pub(crate) mod steps;
pub(crate) mod strips;

pub(crate) mod walks;
