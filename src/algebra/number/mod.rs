//! Integers and fractions of any size.

pub(crate) mod count;
pub mod counting;
mod decimal;
pub(crate) mod factor;
mod gcd;
mod integer;
mod partition_number;
mod rational;
mod root;
pub(crate) mod words;

pub use integer::Integer;
pub(crate) use partition_number::partition_number;
pub use rational::Rational;
