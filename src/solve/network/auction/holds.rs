//! The pairs in use during a pass, as the sellers see them.

use std::cmp::Ordering;
use std::collections::BinaryHeap;
use std::collections::binary_heap::PeekMut;

use crate::model::network::Scalar;

#[derive(Clone, Copy)]
pub(super) struct Hold {
    /// The seller's price at which the pair is tight. It is too high if the bidder's has risen since.
    pub tight_at: f64,
    pub bidder: u32,
    /// In the bidder's list.
    pub place: u32,
}

impl Ord for Hold {
    fn cmp(&self, other: &Hold) -> Ordering {
        self.tight_at.total_cmp(&other.tight_at)
    }
}

impl PartialOrd for Hold {
    fn partial_cmp(&self, other: &Hold) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Hold {
    fn eq(&self, other: &Hold) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Hold {}

/// One seller's pairs.
pub(super) enum Holds {
    /// For a capacity of 1. It saves a look-up that would miss the cache.
    One(Option<Hold>),
    /// The weakest is on top.
    Many(BinaryHeap<Hold>),
}

impl Holds {
    pub fn new(capacity: u32) -> Holds {
        if capacity == 1 { Holds::One(None) } else { Holds::Many(BinaryHeap::new()) }
    }

    /// For a pair that there is room for.
    pub fn add(&mut self, new: Hold) {
        match self {
            Holds::One(only) => *only = Some(new),
            Holds::Many(heap) => heap.push(new),
        }
    }

    /// Adds a pair, and lowers the seller's `price` until its weakest is tight. Drops and returns that one if
    /// the price is still above what it `earns`. `tight_at` works that out at the bidder's present price.
    #[inline]
    pub fn settle(
        &mut self,
        new: Hold,
        price: &mut f64,
        earns: impl Fn(u32) -> f64,
        tight_at: impl Fn(&Hold) -> f64,
    ) -> Option<Hold> {
        let heap = match self {
            Holds::Many(heap) => heap,
            Holds::One(only) => {
                let (kept, outbid) = match only.map(|it| Hold { tight_at: tight_at(&it), ..it }) {
                    Some(old) if old.tight_at < new.tight_at => (old, Some(new)),
                    old => (new, old),
                };
                (*only, *price) = (Some(kept), price.lesser(kept.tight_at));
                return outbid;
            }
        };
        heap.push(new);
        let mut outbid = None;
        loop {
            let degree = heap.len() as u32;
            let Some(mut weakest) = heap.peek_mut() else { return outbid };
            if tight_at(&weakest) < weakest.tight_at {
                weakest.tight_at = tight_at(&weakest);
                continue;
            }
            *price = price.lesser(weakest.tight_at.greater(earns(degree + 1)));
            // Before the new pair the price suited the degree, so one drop is enough.
            if *price <= earns(degree) || outbid.is_some() {
                return outbid;
            }
            outbid = Some(PeekMut::pop(weakest));
        }
    }
}
