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

/// How far T may lie on one side of its S: a fixed part, and a share of the size of S's position.
///
/// Either may be negative, and then the window can leave out S's own position. The edge is decided in
/// exact arithmetic, so 77 is within 10% of 70.
///
/// ```
/// use linematch::{Points, Problem, WindowEnd};
///
/// let problem = Problem::new(Points::new(&[70_i64]), Points::new(&[70, 77, 78]))?.partial();
/// // T is at least 1 later, and at most 10% later.
/// let problem = problem.window_between(WindowEnd::new(-1), WindowEnd::new(0).plus_share(10, 100))?;
/// assert!(problem.solve()?.pairs().eq([(0, 1)]));
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct WindowEnd<P> {
    /// `None` for no limit.
    pub(super) fixed: Option<P>,
    pub(super) share: (i64, u64),
}

impl<P> WindowEnd<P> {
    /// This far, and no share.
    pub fn new(fixed: P) -> WindowEnd<P> {
        WindowEnd { fixed: Some(fixed), share: (0, 1) }
    }

    /// Any distance.
    pub fn unlimited() -> WindowEnd<P> {
        WindowEnd { fixed: None, share: (0, 1) }
    }

    /// The same fixed part, and `parts` in `whole` of the size of S's position. `whole` may be from 1
    /// to 10¹⁸, and `parts` up to 2⁶² in size.
    pub fn plus_share(self, parts: i64, whole: u64) -> WindowEnd<P> {
        WindowEnd { share: (parts, whole), ..self }
    }
}
