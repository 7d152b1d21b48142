//! Arithmetic in which a power series meets another, or an exact value.

use std::borrow::Cow;

use super::{Fault, Outcome, Value, read};
use crate::algebra::series::valuation;
use crate::algebra::{Fraction, Integer, Series};

/// A series and another operand, in either order.
pub(super) struct WithSeries<'a> {
    series: &'a Series,
    other: Other<'a>,
    series_is_left: bool,
}

enum Other<'a> {
    Series(&'a Series),
    Exact(Fraction),
}

impl<'a> WithSeries<'a> {
    /// `None` unless one of them is a series.
    pub fn of(a: &'a Value, b: &'a Value) -> Outcome<Option<Self>> {
        let (series, other, series_is_left) = match (a, b) {
            (Value::Series(series), other) => (series, other, true),
            (other, Value::Series(series)) => (series, other, false),
            _ => return Ok(None),
        };
        let other = if let Value::Series(other) = other {
            Other::Series(other)
        } else {
            Other::Exact(read::fraction(other).map_err(|_| {
                Fault::new(format!(
                    "the coefficients of a series are rational functions, so it cannot meet {}",
                    other.kind()
                ))
            })?)
        };
        Ok(Some(WithSeries {
            series,
            other,
            series_is_left,
        }))
    }

    fn other_as_series(&self) -> Outcome<Cow<'a, Series>> {
        Ok(match &self.other {
            Other::Series(other) => Cow::Borrowed(other),
            Other::Exact(f) => Cow::Owned(Series::of(
                f,
                self.series.variable(),
                &self.series.precision().into(),
            )?),
        })
    }

    pub fn sum(&self) -> Outcome<Series> {
        Ok(self.series.plus(&*self.other_as_series()?)?)
    }

    pub fn difference(&self) -> Outcome<Series> {
        let other = self.other_as_series()?;
        Ok(if self.series_is_left {
            self.series.plus(&other.negated())?
        } else {
            other.plus(&self.series.negated())?
        })
    }

    /// As far as both are known.
    pub fn agree(&self) -> Outcome<bool> {
        if let Other::Exact(f) = &self.other
            && !f.is_zero()
            && valuation(f, self.series.variable()) < Integer::ZERO
        {
            return Ok(false);
        }
        Ok(self.difference()?.known().is_zero())
    }

    pub fn product(&self) -> Outcome<Value> {
        Ok(match &self.other {
            Other::Series(other) => self.series.times(other)?.into(),
            Other::Exact(f) if f.is_zero() => Value::small(0),
            Other::Exact(f) => self.series.scaled(f)?.into(),
        })
    }

    pub fn quotient(&self) -> Outcome<Value> {
        Ok(match &self.other {
            Other::Series(other) => self.series.divide(other)?.into(),
            Other::Exact(f) if self.series_is_left => self.series.scaled(&f.reciprocal()?)?.into(),
            // The divisor must still be known not to be 0.
            Other::Exact(f) if f.is_zero() => {
                self.series.divide(self.series).map(|_| Value::small(0))?
            }
            Other::Exact(f) => self.series.dividing(f)?.into(),
        })
    }
}
