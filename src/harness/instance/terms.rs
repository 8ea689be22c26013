//! An instance's window, soft demands, penalty and pair count.

use super::{End, Instance};
use crate::Window;
use crate::exact::ENDLESS;
use crate::model::{Demands, Reach, Terms};
use crate::study::distance::shortest;

/// The hidden lines that give an example an `instance` with every option.
macro_rules! with_every_option {
    () => {
        "# use linematch::{Points, Problem, Window, harness::Instance};
         let problem = Problem::new(Points::new(&[0_i64]).capacity(1), Points::new(&[1]))?;
         let instance = Instance::of(&problem.window(Window::new(2, 3))?.penalty(5)?.pair_count(1)?);"
    };
}

impl Instance {
    /// The window, if either end has a limit. Only
    /// [`Options::windows`](crate::harness::Options::windows) poses this and the other options.
    ///
    /// ```
    #[doc = with_every_option!()]
    /// assert_eq!(instance.window(), Some(Window::new(2, 3)));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Panics
    /// If there is one, and the positions are floats. Also if an end is relative or negative, which
    /// [`window_parts`](Self::window_parts) reads.
    pub fn window(&self) -> Option<Window<u64>> {
        assert!(!self.has_shaped_window(), "this instance's window is relative or leaves out 0");
        let Reach { before, after, .. } = self.terms.reach;
        self.has_window().then(|| Window::new(self.integer(before), self.integer(after)))
    }

    /// Whether the demands are soft, with or without a penalty.
    pub fn is_partial(&self) -> bool {
        self.terms.demands != Demands::Hard
    }

    /// What each unit of unmet demand costs.
    ///
    /// ```
    #[doc = with_every_option!()]
    /// assert_eq!((instance.penalty(), instance.is_partial()), (Some(5), true));
    /// # Ok::<(), linematch::Error>(())
    /// ```
    ///
    /// # Panics
    /// If there is a penalty, and the positions are floats.
    pub fn penalty(&self) -> Option<u64> {
        self.penalty_code().map(|code| self.integer(code))
    }

    /// How many pairs there must be.
    pub fn pair_count(&self) -> Option<usize> {
        self.terms.pair_count
    }

    fn integer(&self, code: u64) -> u64 {
        assert!(!self.floats, "this instance has float positions");
        code
    }

    /// The codes of *before* and *after*, each if it is a limit.
    pub(crate) fn window_ends(&self) -> [Option<u64>; 2] {
        let Reach { before, after, .. } = self.terms.reach;
        [before, after].map(|code| (code != ENDLESS).then_some(code))
    }

    /// A finite length as a case file has it.
    pub(crate) fn length_text(&self, code: u64) -> String {
        if self.floats { shortest(f64::from_bits(code)) } else { code.to_string() }
    }

    pub(crate) fn has_window(&self) -> bool {
        self.terms.reach != Reach::ENDLESS
    }

    /// An instance's penalty is one that [`Problem::penalty`](crate::Problem::penalty) takes.
    pub(crate) fn penalty_code(&self) -> Option<u64> {
        self.terms.penalty().map(|code| code as u64)
    }

    /// A copy with `change` made to its terms, and its window kept valid.
    pub(crate) fn with_terms(&self, change: impl FnOnce(&mut Terms)) -> Instance {
        let mut changed = self.clone();
        change(&mut changed.terms);
        changed.mend_window();
        changed
    }

    /// Applies `change` to the code of each end that has a limit, and of any penalty.
    pub(crate) fn change_lengths(&mut self, change: impl Fn(u64) -> u64) {
        for end in End::BOTH {
            let code = end.of(&mut self.terms);
            *code = if *code == ENDLESS { ENDLESS } else { change(*code) };
        }
        self.mend_window();
        if let Some(code) = self.penalty_code() {
            self.terms.demands = Demands::Penalty(change(code).into());
        }
    }

    /// Decided here and not by the library, which is under test.
    pub(crate) fn is_in_reach(&self, s: usize, t: usize) -> bool {
        self.is_in_window(s, t) && self.meets_conditions(s, t)
    }
}
