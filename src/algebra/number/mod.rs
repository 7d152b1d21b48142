//! Integers and fractions of any size.

pub(crate) mod count;
pub mod counting;
mod decimal;
mod gcd;
mod integer;
mod rational;

pub use integer::Integer;
pub use rational::Rational;
