//! The matrices that some [`Options`] pose. Most faults show in a tiny one, but only in one of hundreds.

use super::options::Options;
use crate::harness::generate::MatrixChoices;
use crate::harness::instance::{Matrix, MatrixFeature};
use crate::model::random::Random;

pub(super) const DEFAULT_MATRICES: u32 = 3000;
/// A size that is refused this many times in a row is taken to have no matrix.
const MOST_REFUSALS: usize = 1000;

impl Options {
    pub(super) fn allows(&self, feature: MatrixFeature) -> bool {
        (feature != MatrixFeature::Extreme || self.domain().extreme)
            && !self.without.contains(&feature)
    }

    pub(super) fn poses_matrix(&self, matrix: &Matrix) -> bool {
        matrix.rows() + matrix.columns() <= self.most_points
            && matrix.features().into_iter().all(|it| self.allows(it))
            && self.domain().admits_matrix(matrix)
    }

    /// `progress` runs from 0 for the smallest to 1 for the largest.
    pub(super) fn draw_matrix(&self, progress: f64, random: &mut Random) -> Option<Matrix> {
        let most = self.most_points / 2;
        let (least, most) = match progress {
            ..0.03 => (1, most.min(3)),
            ..0.6 => (2, most.min(4)),
            ..0.9 => (3, most.min(6)),
            ..0.99 => (5, most.min(12)),
            _ => [most - ((1.0 - progress) * 75.0 * most as f64) as usize; 2].into(),
        };
        let sizes = most.saturating_sub(least) + 1;
        (0..MOST_REFUSALS).find_map(|_| {
            let is_plain = random.below(3) == 0;
            let bytes = std::array::from_fn(|_| random.next() as u8);
            let mut choices = MatrixChoices::from(bytes).within(|it| !is_plain && self.allows(it));
            // Of two draws the larger is taken, since a size has far more matrices than the one below it.
            let rows = most - random.below(sizes).min(random.below(sizes));
            choices.sizes = [rows, 1 + random.below(most)];
            if random.below(2) == 0 && choices.has(MatrixFeature::Rectangles) {
                choices.sizes.reverse();
            }
            let matrix = choices.matrix(self.allows(MatrixFeature::Floats), || random.next());
            self.poses_matrix(&matrix).then_some(matrix)
        })
    }
}
