//! Collects the partners with the least net cost that a search comes upon.

use std::cmp::Ordering;

use crate::model::network::Scalar;

#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub net_cost: f64,
    pub cost: f64,
    pub partner: u32,
}

pub(in crate::solve::network) struct Shortlist {
    /// The bidder's.
    pub slot: usize,
    /// Only a lower net cost is of use.
    pub limit: f64,
    /// Once there are enough offers, a search may pass over those that are better by less than this.
    pub slack: f64,
    /// The least net cost that the bidder knew of before.
    known: f64,
    wanted: usize,
    is_full: bool,
    /// The partners that the bidder has already, in ascending order.
    held: Vec<u32>,
    pub(super) offers: Vec<Offer>,
}

impl Shortlist {
    pub fn new(
        slot: usize,
        (mut held, wanted): (Vec<u32>, usize),
        [known, limit]: [f64; 2],
        slack: f64,
    ) -> Shortlist {
        held.sort_unstable();
        let offers = Vec::with_capacity(3 * wanted);
        Shortlist { slot, limit, slack, known, wanted, is_full: false, held, offers }
    }

    /// A search need not look where no net cost is below this.
    #[inline]
    pub fn horizon(&self) -> f64 {
        if self.is_full { self.limit - self.slack } else { self.limit }
    }

    #[inline]
    pub fn offer(&mut self, partner: u32, cost: f64, net_cost: f64) {
        if net_cost < self.limit && !self.excludes(partner) {
            self.offers.push(Offer { net_cost, cost, partner });
        }
    }

    #[inline]
    pub fn excludes(&self, partner: u32) -> bool {
        self.held.binary_search(&partner).is_ok()
    }

    /// To be called between offers. Dropping the worst many at a time is quicker than a heap.
    #[inline]
    pub fn trim(&mut self) {
        if self.offers.len() > self.wanted + if self.is_full { self.wanted / 2 } else { 0 } {
            self.finish();
        }
    }

    /// Keeps only as many offers as are wanted.
    pub fn finish(&mut self) {
        if self.offers.len() > self.wanted {
            // No net cost is NaN, and this takes fewer instructions than `total_cmp`.
            let by_net_cost = |a: &Offer, b: &Offer| {
                if a.net_cost < b.net_cost {
                    Ordering::Less
                } else if a.net_cost > b.net_cost {
                    Ordering::Greater
                } else {
                    Ordering::Equal
                }
            };
            self.limit = self.offers.select_nth_unstable_by(self.wanted, by_net_cost).1.net_cost;
            self.offers.truncate(self.wanted);
            self.is_full = true;
        }
    }

    /// Forgets the order in which the offers came.
    pub fn sort(&mut self) {
        self.offers.sort_unstable_by(|a, b| {
            a.net_cost.total_cmp(&b.net_cost).then(a.partner.cmp(&b.partner))
        });
    }

    /// Whether the search has found nothing much better than the bidder knew of.
    pub fn was_needless(&self) -> bool {
        self.offers.iter().fold(self.limit, |best, it| it.net_cost.lesser(best))
            > self.known - self.slack
    }
}
