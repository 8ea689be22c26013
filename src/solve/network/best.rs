//! The few partners with the least net cost among those that an exact search has come upon.

/// Each is a net cost and a slot.
#[derive(Default)]
pub(super) struct Best<V> {
    found: Vec<(V, u32)>,
    /// Up to so many are kept in order. Of more, the worst are dropped in bulk, which lowers the limit later.
    in_order: usize,
}

impl<V: Copy + Ord> Best<V> {
    pub fn new(in_order: usize) -> Best<V> {
        Best { found: Vec::new(), in_order }
    }

    /// For one whose net cost is below the `limit`. Once there are enough, that falls to the worst of them.
    // Few points come this far, and the scan needs its registers.
    #[inline(never)]
    pub fn offer(&mut self, new: (V, u32), few: usize, limit: &mut V) {
        if few <= self.in_order {
            self.found.truncate(few - 1);
            self.found.insert(self.found.iter().filter(|&&it| it < new).count(), new);
            *limit = self.found.get(few - 1).map_or(*limit, |worst| worst.0);
        } else {
            self.found.push(new);
            if self.found.len() >= few.saturating_add(few / 2) {
                self.keep(few, limit);
            }
        }
    }

    fn keep(&mut self, few: usize, limit: &mut V) {
        *limit = self.found.select_nth_unstable(few - 1).1.0;
        self.found.truncate(few);
    }

    /// The best `few`. If there are so many, the first is the worst.
    pub fn drain(
        &mut self,
        few: usize,
        limit: &mut V,
    ) -> impl Iterator<Item = (V, u32)> + use<'_, V> {
        if few > self.in_order && self.found.len() >= few {
            self.keep(few, limit);
        }
        self.found.drain(..).rev()
    }
}
