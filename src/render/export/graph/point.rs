//! Points of the plane. `y` grows downwards.

use std::ops::{Add, Mul, Sub};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

pub(crate) const fn point(x: f64, y: f64) -> Point {
    Point { x, y }
}

impl Point {
    /// The point on the unit circle, clockwise from the top.
    pub(super) fn on_clock(turns: f64) -> Self {
        // Rounded, because platforms differ in the last bits of a sine and every one should draw the same picture.
        let (sine, cosine) = (turns * std::f64::consts::TAU).sin_cos();
        point((sine * 1e6).round() / 1e6, (-cosine * 1e6).round() / 1e6)
    }

    pub(super) fn dot(self, other: Self) -> f64 {
        self.x * other.x + self.y * other.y
    }

    pub(super) fn cross(self, other: Self) -> f64 {
        self.x * other.y - self.y * other.x
    }

    pub(crate) fn length(self) -> f64 {
        self.dot(self).sqrt()
    }

    pub(crate) fn unit(self) -> Self {
        self * (1.0 / self.length())
    }

    /// A quarter turn to the left, as seen on the page.
    pub(crate) fn left(self) -> Self {
        point(self.y, -self.x)
    }

    pub(super) fn stretched(self, by: Self) -> Self {
        point(self.x * by.x, self.y * by.y)
    }

    pub(crate) fn shrunk(self, by: Self) -> Self {
        point(self.x / by.x, self.y / by.y)
    }

    pub(super) fn distance_to_line(self, from: Self, to: Self) -> f64 {
        let along = to - from;
        (self - from - along * ((self - from).dot(along) / along.dot(along)).clamp(0.0, 1.0)).length()
    }
}

impl Add for Point {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        point(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        point(self.x - other.x, self.y - other.y)
    }
}

impl Mul<f64> for Point {
    type Output = Self;

    fn mul(self, factor: f64) -> Self {
        point(self.x * factor, self.y * factor)
    }
}
