//! A stack that pushes and pops on a condition without branching on it.
//!
//! The sweep's conditions follow the data, and a mispredicted branch costs as much as a whole
//! point.

/// Enough that a small problem never reallocates.
const FIRST_SIZE: usize = 24;

/// `slots[len..]` is scratch space.
pub(super) struct Stack<T> {
    slots: Vec<T>,
    len: usize,
}

impl<T: Copy + Default> Stack<T> {
    pub fn new() -> Self {
        Stack { slots: vec![T::default(); FIRST_SIZE], len: 0 }
    }

    /// From the bottom up.
    #[inline]
    pub fn items(&self) -> &[T] {
        &self.slots[..self.len]
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn at(&mut self, height: usize) -> &mut T {
        &mut self.slots[height]
    }

    #[inline]
    pub fn top(&mut self) -> &mut T {
        self.at(self.len - 1)
    }

    #[inline]
    pub fn push_if(&mut self, condition: bool, item: T) {
        if self.len >= self.slots.len() {
            self.slots = grown(std::mem::take(&mut self.slots));
        }
        self.slots[self.len] = item;
        self.len += usize::from(condition);
    }

    #[inline]
    pub fn pop_if(&mut self, condition: bool) {
        self.len -= usize::from(condition);
    }

    #[inline]
    pub fn clear(&mut self) {
        self.len = 0;
    }
}

/// Takes and returns the vector, so that the caller's fields can stay in registers.
#[cold]
fn grown<T: Copy + Default>(mut slots: Vec<T>) -> Vec<T> {
    // Filling a little at a time leaves memory that is never needed untouched.
    const FILL: usize = 1024;
    let more = slots.len().min(FILL);
    if slots.capacity() < slots.len() + more {
        // Doubling would reserve up to twice what is needed, and these stacks are the solver's
        // peak.
        slots.reserve_exact(more + slots.len() / 4);
    }
    slots.resize(slots.len() + more, T::default());
    slots
}
