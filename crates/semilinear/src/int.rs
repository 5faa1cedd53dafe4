//! Integers that never wrap: a machine word where it suffices, a `BigInt` where not.
//!
//! `dashu-int` also keeps small numbers off the heap, but is slower here, where nearly every
//! operation is on one machine word. With its `IBig` (version 0.6) in place of [`Int`], comparisons
//! that spend their time in this crate took three to five times the user time.

use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, AddAssign, Mul, Neg, Sub, SubAssign};

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

/// An integer. `Big` never holds a value that fits `Small`, so equal values are equal as data.
#[derive(Clone, PartialEq, Eq, Hash)]
#[doc(hidden)]
pub enum Int {
    Small(i64),
    Big(Box<BigInt>),
}

use Int::{Big, Small};

impl Int {
    pub const ZERO: Self = Small(0);
    pub const ONE: Self = Small(1);

    #[inline]
    pub fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    /// Whether this is 1 or −1.
    #[inline]
    pub fn is_unit(&self) -> bool {
        matches!(self, Small(1 | -1))
    }

    #[inline]
    pub fn is_negative(&self) -> bool {
        match self {
            Small(value) => *value < 0,
            Big(value) => value.is_negative(),
        }
    }

    #[inline]
    pub fn abs(&self) -> Self {
        if self.is_negative() { -self } else { self.clone() }
    }

    /// The value, if it is small enough to count up to.
    pub fn to_usize(&self) -> Option<usize> {
        match self {
            Small(value) => value.to_usize(),
            Big(_) => None,
        }
    }

    pub fn magnitude(&self) -> BigUint {
        self.to_big().into_parts().1
    }

    /// The cost of storing or adding this number, where a machine word costs 1.
    #[inline]
    pub(crate) fn size(&self) -> usize {
        match self {
            Small(_) => 1,
            Big(value) => 8 + value.iter_u64_digits().len() / 2,
        }
    }

    /// The cost of multiplying or dividing numbers like this one.
    #[inline]
    pub fn effort(&self) -> usize {
        match self {
            Small(_) => 1,
            Big(value) => 24 + value.iter_u64_digits().len().saturating_pow(2) / 8,
        }
    }

    /// Rounds the quotient down. The divisor is not zero.
    #[inline]
    pub fn div_floor(&self, divisor: &Self) -> Self {
        let small = |a: i64, b: i64| (a != i64::MIN).then(|| Integer::div_floor(&a, &b));
        self.combine(divisor, small, |a, b| a.div_floor(&b))
    }

    /// Rounds the quotient to a nearest integer. The divisor is not zero.
    pub(crate) fn div_nearest(&self, divisor: &Self) -> Self {
        (&(self + self) + divisor).div_floor(&(divisor + divisor))
    }

    /// The quotient, if there is no remainder. The divisor is not zero.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        let quotient = self.div_floor(divisor);
        (&quotient * divisor == *self).then_some(quotient)
    }

    /// (a·b − c·d) / divisor, where the division is known to be exact and the divisor positive.
    #[inline]
    pub(crate) fn cross_quotient([a, b]: [&Self; 2], [c, d]: [&Self; 2], divisor: &Self) -> Self {
        if let (Small(a), Small(b), Small(c), Small(d), Small(divisor)) = (a, b, c, d, divisor) {
            let difference = i128::from(*a) * i128::from(*b) - i128::from(*c) * i128::from(*d);
            let quotient = match difference.to_i64() {
                Some(difference) if difference == 0 || *divisor == 1 => Some(difference),
                Some(difference) => Some(difference / divisor),
                None => (difference / i128::from(*divisor)).to_i64(),
            };
            if let Some(quotient) = quotient {
                return Small(quotient);
            }
        }
        (&(a * b) - &(c * d)).div_floor(divisor)
    }

    #[inline]
    pub fn gcd(&self, other: &Self) -> Self {
        let small = |a: i64, b: i64| a.unsigned_abs().gcd(&b.unsigned_abs()).to_i64();
        // Euclid's steps, as the binary method is slow on numbers of unequal length.
        self.combine(other, small, |mut a, mut b| {
            while b != BigInt::ZERO {
                a %= &b;
                std::mem::swap(&mut a, &mut b);
            }
            a.abs()
        })
    }

    /// The least common multiple of two positive numbers.
    pub fn lcm(&self, other: &Self) -> Self {
        &self.div_floor(&self.gcd(other)) * other
    }

    #[inline]
    fn combine(
        &self,
        other: &Self,
        small: impl FnOnce(i64, i64) -> Option<i64>,
        big: fn(BigInt, BigInt) -> BigInt,
    ) -> Self {
        if let (Small(a), Small(b)) = (self, other)
            && let Some(value) = small(*a, *b)
        {
            return Small(value);
        }
        self.combine_big(other, big)
    }

    #[cold]
    fn combine_big(&self, other: &Self, big: fn(BigInt, BigInt) -> BigInt) -> Self {
        big(self.to_big(), other.to_big()).into()
    }

    #[cold]
    fn cmp_big(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Big(a), Big(b)) => a.cmp(b),
            (Big(a), Small(_)) => a.sign().cmp(&num_bigint::Sign::NoSign),
            _ => other.cmp_big(self).reverse(),
        }
    }

    fn to_big(&self) -> BigInt {
        match self {
            Small(value) => BigInt::from(*value),
            Big(value) => (**value).clone(),
        }
    }
}

impl From<&Int> for BigInt {
    fn from(value: &Int) -> Self {
        value.to_big()
    }
}

impl From<BigInt> for Int {
    fn from(value: BigInt) -> Self {
        value.to_i64().map_or_else(|| Big(Box::new(value)), Small)
    }
}

impl From<&BigUint> for Int {
    fn from(value: &BigUint) -> Self {
        value.to_i64().map_or_else(|| Big(Box::new(value.clone().into())), Small)
    }
}

impl From<u64> for Int {
    fn from(value: u64) -> Self {
        value.to_i64().map_or_else(|| Big(Box::new(value.into())), Small)
    }
}

impl From<usize> for Int {
    fn from(value: usize) -> Self {
        Self::from(value as u64)
    }
}

impl Ord for Int {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Small(a), Small(b)) => a.cmp(b),
            _ => self.cmp_big(other),
        }
    }
}

impl PartialOrd for Int {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Add for &Int {
    type Output = Int;
    #[inline]
    fn add(self, other: Self) -> Int {
        self.combine(other, i64::checked_add, BigInt::add)
    }
}

impl Sub for &Int {
    type Output = Int;
    #[inline]
    fn sub(self, other: Self) -> Int {
        self.combine(other, i64::checked_sub, BigInt::sub)
    }
}

impl Mul for &Int {
    type Output = Int;
    #[inline]
    fn mul(self, other: Self) -> Int {
        self.combine(other, i64::checked_mul, BigInt::mul)
    }
}

impl Neg for &Int {
    type Output = Int;
    #[inline]
    fn neg(self) -> Int {
        &Int::ZERO - self
    }
}

impl AddAssign<&Int> for Int {
    #[inline]
    fn add_assign(&mut self, other: &Int) {
        *self = &*self + other;
    }
}

impl SubAssign<&Int> for Int {
    #[inline]
    fn sub_assign(&mut self, other: &Int) {
        *self = &*self - other;
    }
}

impl fmt::Debug for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for Int {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.to_big())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_big_integers_around_the_edge_of_a_word() {
        let edges = [0, 3, 1 << 32, 1 << 62, 1 << 63, 1 << 64, 1i128 << 100];
        let values: Vec<BigInt> = edges
            .iter()
            .flat_map(|e| [e - 1, *e, e + 1, -e - 1, -e, 1 - e])
            .map(From::from)
            .collect();
        for a in &values {
            for b in &values {
                let (x, y) = (Int::from(a.clone()), Int::from(b.clone()));
                assert_eq!(&x + &y, (a + b).into());
                assert_eq!(&x - &y, (a - b).into());
                assert_eq!(&x * &y, (a * b).into());
                assert_eq!(x.gcd(&y), a.gcd(b).into());
                assert_eq!(x.cmp(&y), a.cmp(b));
                if !y.is_zero() {
                    assert_eq!(x.div_floor(&y), a.div_floor(b).into());
                    let rest = &x - &(&x.div_nearest(&y) * &y);
                    assert!((&rest + &rest).abs() <= y.abs());
                }
            }
        }
    }
}
