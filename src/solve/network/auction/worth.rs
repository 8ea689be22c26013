//! The rewards in floats, with a far smaller M than the exact one.
//!
//! The price of a point that stays short climbs to its reward in steps of ε, so a large M is slow. One that
//! is too small only leaves some chains of partners for the simplex to find.

use crate::exact::{Int256, Signed};
use crate::model::Bounds;
use crate::model::network::Network;

#[derive(Clone, Copy)]
pub(in crate::solve::network) struct Worth {
    first: f64,
    further: f64,
}

impl Worth {
    /// The longest pair costs 1, and so does M.
    pub fn of(network: &Network) -> Worth {
        let [first, further] =
            [1, 2].map(|nth| network.rewards().of_partner(Bounds { demand: 2, capacity: 2 }, nth));
        let cut = |reward: Int256| (reward.roughly() / network.longest().max(1) as f64).min(1.0);
        Worth { first: cut(further) + cut(first - further), further: cut(further) }
    }

    /// What the `nth` partner of a point earns, counting from 1.
    #[inline]
    pub fn of_partner(self, bounds: Bounds, nth: u32) -> f64 {
        match nth {
            _ if nth > bounds.capacity => f64::NEG_INFINITY,
            _ if nth > bounds.demand => 0.0,
            0 => f64::INFINITY,
            1 => self.first,
            _ => self.further,
        }
    }
}
