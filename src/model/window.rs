//! How far apart the two ends of a pair may lie.

/// A pair is *in reach* if `s − before ≤ t ≤ s + after`, ends included, in exact arithmetic.
///
/// The lengths are `u64` for `i64` positions and `f64` for `f64` positions. `u64::MAX` and
/// infinity mean no limit. Floats count as they are: `1.05 − 1.0` is above `0.05`, so scale
/// decimals to integers if their edge matters.
///
/// ```
/// use linematch::{Points, Problem, Window};
///
/// let sent = Points::new(&[10_i64, 20]).capacity(1);
/// let received = Points::new(&[9_i64, 13, 40]).capacity(1);
/// let problem = Problem::new(sent, received)?.window(Window::new(0, 5))?.partial();
/// assert!(problem.solve()?.pairs().eq([(0, 1)]));
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Window<D> {
    before: D,
    after: D,
}

impl<D: Copy> Window<D> {
    /// T lies at most `before` below its S, and at most `after` above it.
    ///
    /// ```
    /// # use linematch::Window;
    /// let later_only = Window::new(0.0, f64::INFINITY);
    /// assert_eq!(later_only.before(), 0.0);
    /// ```
    pub fn new(before: D, after: D) -> Window<D> {
        Window { before, after }
    }

    /// No pair is longer than `length`.
    ///
    /// ```
    /// # use linematch::Window;
    /// assert_eq!(Window::around(5), Window::new(5, 5));
    /// ```
    pub fn around(length: D) -> Window<D> {
        Window::new(length, length)
    }

    /// How far T may lie below its S.
    pub fn before(&self) -> D {
        self.before
    }

    /// How far T may lie above its S.
    pub fn after(&self) -> D {
        self.after
    }
}
