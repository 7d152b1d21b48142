//! Binomial coefficients that are asked for near one another, as they are along the way to a rank.

use crate::algebra::Integer;
use crate::algebra::numbers::choose;
use crate::budget::poll;

/// Remembers the last coefficient, and reaches a near one by small factors.
pub(crate) struct Binomials {
    top: usize,
    bottom: usize,
    value: Integer,
}

impl Default for Binomials {
    fn default() -> Self {
        Binomials {
            top: 0,
            bottom: 0,
            value: Integer::ONE,
        }
    }
}

impl Binomials {
    pub fn choose(&mut self, top: usize, bottom: usize) -> Integer {
        if bottom > top {
            return Integer::ZERO;
        }
        let steps = self.top.abs_diff(top) + self.bottom.abs_diff(bottom);
        if steps > bottom.min(top - bottom) {
            let value = choose(top, bottom);
            *self = Binomials { top, bottom, value };
        }
        // In this order the bottom never passes the top.
        while self.top < top {
            self.scale(self.top + 1, self.top + 1 - self.bottom);
            self.top += 1;
        }
        while self.bottom < bottom {
            self.scale(self.top - self.bottom, self.bottom + 1);
            self.bottom += 1;
        }
        while self.bottom > bottom {
            self.scale(self.bottom, self.top - self.bottom + 1);
            self.bottom -= 1;
        }
        while self.top > top {
            self.scale(self.top - self.bottom, self.top);
            self.top -= 1;
        }
        self.value.clone()
    }

    fn scale(&mut self, above: usize, below: usize) {
        poll();
        self.value = &self.value * &above.into() / Integer::from(below);
    }

    /// The largest top, up to `most`, whose coefficient is at most `bound`. `bottom` is not 0.
    pub fn largest_top(&mut self, bottom: usize, bound: &Integer, most: usize) -> usize {
        /// With tops this far apart on average, bisection beats stepping.
        const SPARSE: usize = 64;
        let mut low = bottom - 1;
        let mut high = most;
        let bisects = most / bottom > SPARSE;
        while low < high {
            let tried = if bisects {
                (low + high).div_ceil(2)
            } else {
                high
            };
            if self.choose(tried, bottom) <= *bound {
                low = tried;
            } else {
                high = tried - 1;
            }
        }
        low
    }
}
