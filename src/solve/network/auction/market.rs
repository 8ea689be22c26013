//! What the auction asks of a source of pairs.

use super::shortlist::Shortlist;
use crate::Side;

/// It knows the prices of one side at a time, the *sellers*. The longest pair costs 1.
pub(in crate::solve::network) trait Market: Send + Sync {
    /// `prices` are by slot, and −∞ for a point that takes no partner. Until the next call they only fall,
    /// and every shortlist has this `slack`.
    fn open(&mut self, sellers: Side, prices: &[f64], slack: f64);
    /// Whether searches are quick enough for the other side to join in before the first is done.
    fn suits_turns(&self) -> bool;
    /// Takes note of the prices of the sellers that are `cheaper`, after searches that took so much `work`.
    fn update(&mut self, prices: &[f64], cheaper: &[u32], work: usize);
    /// Fills and finishes each shortlist. Returns the work, which is how many sellers it has looked at.
    fn search(&self, shortlists: &mut [Shortlist]) -> usize;
}
