//! The forms of an operator that follow from its form on references.

/// Derives `T op T` and `T op &T` from `&T op &T`.
macro_rules! by_value {
    ($type:ty: $($operator:ident $method:ident),*) => {$(
        impl std::ops::$operator for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: $type) -> $type {
                std::ops::$operator::$method(&self, &other)
            }
        }
        impl std::ops::$operator<&$type> for $type {
            type Output = $type;
            #[inline]
            fn $method(self, other: &$type) -> $type {
                std::ops::$operator::$method(&self, other)
            }
        }
    )*};
}
pub(crate) use by_value;

/// Derives `T op= &T` from `&T op &T`.
macro_rules! in_place {
    ($type:ty: $($operator:ident $method:ident $symbol:tt),*) => {$(
        impl std::ops::$operator<&$type> for $type {
            #[inline]
            fn $method(&mut self, other: &$type) {
                *self = &*self $symbol other;
            }
        }
    )*};
}
pub(crate) use in_place;

/// Derives the other forms of `+`, `-`, `*` and negation from those on references.
macro_rules! ring_operators {
    ($type:ty) => {
        $crate::algebra::operators::by_value!($type: Add add, Sub sub, Mul mul);
        $crate::algebra::operators::in_place!(
            $type: AddAssign add_assign +, SubAssign sub_assign -, MulAssign mul_assign *
        );
        impl std::ops::Neg for $type {
            type Output = $type;
            fn neg(self) -> $type {
                -&self
            }
        }
    };
}
pub(crate) use ring_operators;
