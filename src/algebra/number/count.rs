//! Coefficients for the kernels that try machine words first, and start again with wider ones if
//! they overflow.

use super::Integer;

/// The default is zero.
pub(crate) trait Count: Clone + Default + PartialEq + Send + Sync + Into<Integer> {
    fn of(value: &Integer) -> Option<Self>;
    fn plus(&self, other: &Self) -> Option<Self>;
    fn negated(&self) -> Self;
}

/// The first `Some` that the expression gives with `$count` naming `i64`, `i128` and [`Integer`] in
/// turn.
macro_rules! with_counts {
    ($count:ident => $body:expr) => {
        $crate::algebra::count::with_counts!($count => $body; i64, i128, $crate::algebra::Integer)
    };
    ($count:ident => $body:expr; $($type:ty),*) => {
        None$(.or_else(|| {
            type $count = $type;
            $body
        }))*.expect("big integers do not overflow")
    };
}
pub(crate) use with_counts;

/// The least value counts as an overflow, so that negation is safe.
macro_rules! machine_count {
    ($type:ty, $narrow:ident) => {
        impl Count for $type {
            fn of(value: &Integer) -> Option<Self> {
                value.$narrow().filter(|&word| word != Self::MIN)
            }
            #[inline]
            fn plus(&self, other: &Self) -> Option<Self> {
                self.checked_add(*other).filter(|&sum| sum != Self::MIN)
            }
            #[inline]
            fn negated(&self) -> Self {
                self.wrapping_neg()
            }
        }
    };
}
machine_count!(i64, to_i64);
machine_count!(i128, to_i128);

impl Count for Integer {
    fn of(value: &Integer) -> Option<Integer> {
        Some(value.clone())
    }
    fn plus(&self, other: &Integer) -> Option<Integer> {
        Some(self + other)
    }
    fn negated(&self) -> Integer {
        -self
    }
}
