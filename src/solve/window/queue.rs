//! A queue of steps with no branch on whether it is empty, since that follows the data.

use crate::exact::Signed;

/// A unit of some point, and its present state.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Unit(u32);

impl Unit {
    #[inline]
    pub fn unused(rank: usize) -> Unit {
        Unit(2 * rank as u32)
    }

    #[inline]
    pub fn rank(self) -> usize {
        self.0 as usize / 2
    }

    #[inline]
    pub fn is_used(self) -> bool {
        self.0 % 2 == 1
    }

    #[inline]
    pub fn flipped(self) -> Unit {
        Unit(self.0 ^ 1)
    }
}

/// Equal steps, for units of one point.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct StepRun<V> {
    pub key: V,
    pub unit: Unit,
    pub count: u32,
}

impl<V: Signed> StepRun<V> {
    /// It is too dear to be bought, and too young to expire.
    const NONE: StepRun<V> = StepRun { key: V::MAX, unit: Unit(u32::MAX - 1), count: 0 };
}

/// Runs from the dearest to the cheapest. If there are none, both ends are [`StepRun::NONE`].
#[derive(Clone)]
pub(super) struct Queue<V> {
    /// Those before `first` have left. There is always one such, and the last of them is `NONE`.
    runs: Vec<StepRun<V>>,
    first: usize,
    room: usize,
}

impl<V: Signed> Queue<V> {
    pub fn new(room: usize) -> Queue<V> {
        Queue { runs: vec![StepRun::NONE], first: 1, room }
    }

    pub fn runs(&self) -> &[StepRun<V>] {
        &self.runs[self.first..]
    }

    #[inline]
    pub fn clear(&mut self) {
        self.runs.truncate(self.first);
    }

    #[inline]
    pub fn dearest(&self) -> &StepRun<V> {
        &self.runs[self.first.min(self.runs.len() - 1)]
    }

    #[inline]
    pub fn cheapest(&self) -> &StepRun<V> {
        &self.runs[self.runs.len() - 1]
    }

    #[inline]
    pub fn push(&mut self, run: StepRun<V>) {
        if self.runs.len() == self.runs.capacity() {
            self.make_room();
        }
        self.runs.push(run);
    }

    /// Takes one step of the cheapest run.
    #[inline]
    pub fn take_cheapest(&mut self) -> Unit {
        let last = self.runs.len() - 1;
        self.runs[last].count -= 1;
        let StepRun { unit, count, .. } = self.runs[last];
        self.runs.truncate(last + usize::from(count > 0));
        unit
    }

    /// Deletes up to `most` steps of the dearest run, and returns how many.
    #[inline]
    pub fn drop_dearest(&mut self, most: u64) -> u64 {
        let run =
            self.runs.get_mut(self.first).expect("each unit that has aged has left a ripe step");
        let dropped = most.min(run.count.into());
        run.count -= dropped as u32;
        if run.count == 0 {
            (*run, self.first) = (StepRun::NONE, self.first + 1);
        }
        dropped
    }

    /// Frees the places of those that have left. At least a fifth is then free, so this is seldom done.
    #[cold]
    fn make_room(&mut self) {
        self.runs.drain(..self.first - 1);
        self.first = 1;
        self.runs.reserve_exact(self.room + self.runs.len() / 4);
    }
}
