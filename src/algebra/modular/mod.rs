//! Arithmetic modulo primes of one word, and the ways back from there: Chinese remainders and
//! interpolation. Products, quotients, gcds, factoring and determinants all stand on it.
//!
//! Whoever uses it has a proven bound on the answer, or checks the answer over the integers. An
//! unlucky prime or point can cost time, and nothing else.

pub(crate) mod determinant;
pub(crate) mod factor;
pub(crate) mod interpolate;
mod lifting;
mod prime;
mod remainders;
mod transform;
pub(crate) mod univariate;

pub(crate) use lifting::Lifting;
pub(crate) use prime::{Chance, Prime, ProductSum};
pub(crate) use remainders::{Remainders, combine_one};
pub(crate) use transform::Transform;
