//! Picks out of a caller's matrix the cells whose net cost may be below a limit, in floats.

use std::sync::OnceLock;

use crate::Side;
use crate::model::network::{CostMatrix, GivenCosts, Listing, Scalar};

/// The least of so many cells is found at once, in vector instructions.
const BLOCK: usize = 32;
const LANES: usize = 8;

pub(super) struct Scanner<'a> {
    matrix: &'a CostMatrix<'a>,
    sign: f64,
    ceiling: f64,
    /// For a list, the pairs by the points that have no lines, with their places.
    crosswise: OnceLock<(Listing, Vec<u32>)>,
}

/// The side that is scanned. A *lot* settles ties: a cell counts the difference of its two lots more.
pub(super) struct Offers<'a> {
    /// By index.
    pub prices: &'a [f64],
    pub lots: &'a [f64],
    /// Its indices, in no order that the costs could follow.
    pub shuffled: &'a [u32],
}

#[derive(Clone, Copy)]
pub(super) struct Asker {
    pub index: usize,
    pub lot: f64,
    pub limit: f64,
}

impl<'a> Scanner<'a> {
    pub fn new(costs: &'a GivenCosts<'a>) -> Scanner<'a> {
        let (sign, ceiling) = (costs.meaning.sign, costs.ceiling());
        Scanner { matrix: &costs.matrix, sign, ceiling, crosswise: OnceLock::new() }
    }

    /// Whether the askers of `side` had better come many at a time, and in the order of their indices.
    pub fn is_crosswise(&self, side: Side) -> bool {
        side != self.matrix.major && self.matrix.listing.is_none()
    }

    #[inline]
    fn net_cost(&self, value: f64, price: f64, [own, other]: [f64; 2]) -> f64 {
        (self.sign * value).lesser(self.ceiling) - price + (own - other).abs()
    }

    /// Shows `visit` the asker's number, the partner's index, the place and the net cost of each cell that is
    /// not above the asker's limit. It returns that limit as it then stands.
    pub fn scan(
        &self,
        (side, askers): (Side, &mut [Asker]),
        offers: &Offers<'_>,
        mut visit: impl FnMut(usize, usize, usize, f64) -> f64,
    ) {
        let (matrix, values) = (self.matrix, &self.matrix.cells.floats[..]);
        let mut test = |nth: usize, asker: &mut Asker, partner: usize, place: usize| {
            let lots = [asker.lot, offers.lots[partner]];
            let net_cost = self.net_cost(values[place], offers.prices[partner], lots);
            if net_cost <= asker.limit {
                asker.limit = visit(nth, partner, place, net_cost);
            }
        };
        if self.is_crosswise(side) {
            for partner in offers.shuffled.iter().map(|&it| it as usize) {
                let start = matrix.places(partner).start;
                for (nth, asker) in askers.iter_mut().enumerate() {
                    test(nth, asker, partner, start + asker.index);
                }
            }
            return;
        }
        let mut least = Vec::new();
        for (nth, asker) in askers.iter_mut().enumerate() {
            if side != matrix.major {
                let (listing, places) = self.crosswise.get_or_init(|| crosswise(matrix));
                for at in listing.places(asker.index) {
                    test(nth, asker, listing.partners[at] as usize, places[at] as usize);
                }
            } else if matrix.listing.is_some() {
                matrix
                    .cells_of(asker.index)
                    .for_each(|(partner, place)| test(nth, asker, partner, place));
            } else {
                let places = matrix.places(asker.index);
                self.least_in_blocks(&values[places.clone()], asker.lot, offers, &mut least);
                // Where costs fall along a line, every cell would otherwise be the best so far.
                let lowest = least.iter().fold(f64::INFINITY, |all, it| it.lesser(all));
                let best = least.iter().position(|&it| it == lowest).unwrap_or(0);
                for block in (best..least.len()).chain((0..best).rev()) {
                    if least[block] <= asker.limit {
                        let partners = block * BLOCK..places.len().min((block + 1) * BLOCK);
                        partners.for_each(|it| test(nth, asker, it, places.start + it));
                    }
                }
            }
        }
    }

    fn least_in_blocks(&self, line: &[f64], lot: f64, offers: &Offers<'_>, least: &mut Vec<f64>) {
        let [(values, rest), (prices, _), (lots, _)] =
            [line, offers.prices, offers.lots].map(<[f64]>::as_chunks::<BLOCK>);
        least.clear();
        least.extend(values.iter().zip(prices).zip(lots).map(|((values, prices), lots)| {
            let mut least = [f64::INFINITY; LANES];
            for start in (0..BLOCK).step_by(LANES) {
                for (lane, least) in least.iter_mut().enumerate() {
                    let at = start + lane;
                    *least = self.net_cost(values[at], prices[at], [lot, lots[at]]).lesser(*least);
                }
            }
            least.into_iter().fold(f64::INFINITY, f64::lesser)
        }));
        let of_cell =
            |at: usize| self.net_cost(line[at], offers.prices[at], [lot, offers.lots[at]]);
        let rest = (line.len() - rest.len()..line.len()).map(of_cell);
        least.push(rest.fold(f64::INFINITY, |all, it| it.lesser(all)));
    }
}

fn crosswise(matrix: &CostMatrix<'_>) -> (Listing, Vec<u32>) {
    let of_line =
        |line: usize| matrix.cells_of(line).map(move |(partner, _)| [partner as u32, line as u32]);
    let pairs = Vec::from_iter((0..matrix.sizes[matrix.major]).flat_map(of_line));
    Listing::of(matrix.sizes[matrix.major.other()], pairs.iter().copied())
}
