//! What the rounds ask of a source of pairs, whether that is two trees or a matrix.

use super::auction::Market;
use crate::model::{Bounds, NETWORK_WORK, Progress, Tuning};
use crate::{Error, Side};

/// It numbers each side's points in an order of its own, by *slot*.
pub(super) trait Finder<V>: Sync {
    fn ranks(&self, side: Side) -> &[u32];
    /// The usable bounds.
    fn bounds(&self, side: Side) -> &[Bounds];
    fn find(&self, round: &Round<'_, V>) -> Result<Vec<Found<V>>, Error>;
    /// How much work for each point the simplex may do before it gives way to an auction. `None` if floats
    /// cannot tell the costs apart, so that there is no market.
    fn patience(&self, tuning: Tuning) -> Option<usize>;
    fn market(&self, tuning: Tuning) -> Box<dyn Market + '_>;
}

/// Lists an asker's known partners, and says how many more it wants, below which net cost.
type WishesOf<'a, V> = &'a (dyn Fn(u32, &mut Vec<u32>) -> (usize, V) + Sync);

/// Some points of one side that each ask for the partners with the least *net cost*, which is the cost of
/// the pair less the partner's price.
pub(super) struct Round<'a, V> {
    /// It counts from 0.
    pub number: u64,
    pub side: Side,
    /// In ascending order.
    pub askers: &'a [u32],
    /// Those of the other side.
    pub prices: &'a [V],
    pub wishes: WishesOf<'a, V>,
    /// Whether an auction was needed. Prices then climb across wide regions.
    pub is_crowded: bool,
    pub tuning: Tuning,
    pub progress: &'a Progress<'a>,
}

/// What one piece of a round comes to.
#[derive(Default)]
pub(super) struct Found<V> {
    /// The asker's slot, the partner's slot and the cost of each new pair.
    pub pairs: Vec<([u32; 2], V)>,
    /// Each asker, with a net cost below which it has no other partner, unless that is known or hidden.
    pub safe: Vec<(u32, V)>,
    /// The partners that some askers have not been shown.
    pub hidden: Vec<u32>,
}

impl<V: Send + Sync> Round<'_, V> {
    /// Cuts some `askers` into pieces, and runs `job` on each.
    pub fn in_pieces(
        &self,
        askers: &[u32],
        job: impl Fn(&[u32]) -> Result<Found<V>, Error> + Sync,
    ) -> Result<Vec<Found<V>>, Error> {
        let tuning = self.tuning.network;
        let piece = askers.len().div_ceil(tuning.most_pieces).max(tuning.askers_in_piece);
        let pieces = Vec::from_iter(askers.chunks(piece));
        self.tuning.map(askers.len() * NETWORK_WORK, &pieces, |it| job(it)).into_iter().collect()
    }
}
