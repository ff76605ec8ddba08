//! Marks, counted in hundredths so that sums are exact.

use std::fmt;
use std::iter::Sum;

use serde::{Serialize, Serializer};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Points(u64);

impl Points {
    pub(crate) const ONE: Self = Self(100);

    /// Reads `2`, `0.5` or `1,25`: at most six digits before the mark and two after it.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, "0"));
        let digits = |part: &str, most: usize| {
            (1..=most).contains(&part.len()) && part.bytes().all(|byte| byte.is_ascii_digit())
        };
        if !digits(whole, 6) || !digits(fraction, 2) {
            return None;
        }
        format!("{whole}{fraction:0<2}").parse().ok().map(Self)
    }

    /// `part ÷ whole` of these points, to the nearest hundredth. Less than the whole never rounds up to all of them.
    pub(crate) fn share(self, part: u64, whole: u64) -> Self {
        let (exact, divisor) = (u128::from(self.0) * u128::from(part), u128::from(whole));
        let rounded =
            (exact + divisor / 2).checked_div(divisor).and_then(|rounded| rounded.try_into().ok()).unwrap_or(0);
        Self(if part < whole { rounded.min(self.0.saturating_sub(1)) } else { rounded })
    }

    /// What these points out of `possible` are out of `maximum`.
    pub(crate) fn scaled(self, possible: Self, maximum: Self) -> Self {
        maximum.share(self.0, possible.0)
    }
}

impl Sum for Points {
    fn sum<I: Iterator<Item = Self>>(points: I) -> Self {
        Self(points.map(|each| each.0).sum())
    }
}

impl fmt::Display for Points {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let decimal = format!("{}.{:02}", self.0 / 100, self.0 % 100);
        out.pad(decimal.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl Serialize for Points {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.0.is_multiple_of(100) {
            serializer.serialize_u64(self.0 / 100)
        } else {
            serializer.serialize_f64(self.0 as f64 / 100.0)
        }
    }
}
