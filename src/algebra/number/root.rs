//! Exact roots of integers and fractions.

use std::ops::Neg;

use super::{Integer, Rational};

impl Integer {
    /// The integer whose power this is, if there is one. For an even power it is not negative.
    pub(crate) fn exact_root(&self, power: usize) -> Option<Integer> {
        if self.is_negative() {
            return (power % 2 == 1)
                .then(|| self.abs().exact_root(power))?
                .map(Neg::neg);
        }
        if self.bits() <= power {
            return (self.bits() <= 1 || power == 1).then(|| self.clone());
        }
        let root = self.floor_root(power);
        (root.pow(&power.into()) == *self).then_some(root)
    }

    /// Newton's method from above, started from the root of the leading half. Unlike num-bigint's,
    /// it can be interrupted.
    fn floor_root(&self, power: usize) -> Integer {
        let half = self.bits() / power / 2;
        if half < 16 {
            return self.to_big().nth_root(power as u32).into();
        }
        let leading = Integer::from(&*self.to_big() >> (half * power)).floor_root(power);
        let mut root = Integer::from((&*leading.to_big() + 1u32) << half);
        let lower = Integer::from(power - 1);
        loop {
            let next = (&root * &lower + self / &root.pow(&lower)) / Integer::from(power);
            if next >= root {
                return root;
            }
            root = next;
        }
    }
}

impl Rational {
    pub(crate) fn exact_root(&self, power: usize) -> Option<Rational> {
        Some(Rational::over(
            self.numerator().exact_root(power)?,
            &self.denominator().exact_root(power)?,
        ))
    }
}
