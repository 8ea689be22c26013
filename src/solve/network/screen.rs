//! Planes that rule nodes out for the exact search, with a margin for all that floats can lose.

use super::geometry::Geometry;
use super::planes::Planes;
use super::tree::Tree;
use crate::exact::Signed;

pub(super) struct Screen {
    pub planes: Planes,
    /// The askers', on the same scale.
    columns: Vec<Vec<f64>>,
    fine_step: f64,
    margin: f64,
}

impl Screen {
    /// `None` if the costs do not follow a curve.
    pub fn new<G: Geometry>([askers, tree]: [&Tree<G>; 2], prices: &[G::Price]) -> Option<Screen> {
        let sketch = tree.sketch.filter(|it| !it.is_shortened)?;
        let (mut planes, columns) = (tree.planes(sketch), askers.sketched(sketch));
        let mut largest = 1.0;
        for ((rough, price), bounds) in planes.prices.iter_mut().zip(prices).zip(&tree.bounds) {
            if bounds.capacity > 0 {
                *rough = price.roughly() * tree.fine_step;
                largest = rough.abs().max(largest);
            }
        }
        // The first fit starts from level planes.
        planes.fit();
        planes.fit();
        // Each column brings a few roundings, of numbers no larger than a price or a few coordinates.
        let farthest =
            planes.columns.iter().chain(&columns).flatten().fold(0.0, |all, it| it.abs().max(all));
        let margin = 64.0 * f64::EPSILON * (columns.len() + 4) as f64 * (largest + farthest);
        Some(Screen { planes, columns, fine_step: tree.fine_step, margin })
    }

    pub fn place(&self, asker: usize) -> Vec<f64> {
        self.columns.iter().map(|column| column[asker]).collect()
    }

    /// A node whose bound is not below this has no net cost below the `limit`.
    #[inline]
    pub fn horizon(&self, limit: impl Signed) -> f64 {
        limit.roughly() * self.fine_step + self.margin
    }
}
