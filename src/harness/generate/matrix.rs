//! Makes a matrix: whole numbers from 0 of some kind, to which each feature is then added.

use crate::harness::instance::Matrix;
use crate::harness::instance::MatrixFeature::{
    self, Empty, Extreme, Floats, Forbidden, Invalid, Negatives, Rectangles, Sentinels,
};
use crate::model::random::{Random, share};

/// Beyond this many cells the references are too slow for costs that span all floats.
const MOST_CELLS_FOR_HUGE: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    /// Each cost is drawn from below this.
    Below(u64),
    /// Most rows have one cost throughout.
    ConstantRows,
    /// The row's number times the column's, on which many methods are slowest.
    Products,
    /// A factor of the row times one of the column. An augmenting path then often takes in every row.
    Factors,
    /// Between points of a small lattice in the plane.
    Distances,
    /// Each cost is drawn from below one power of two.
    OneMagnitude,
    /// A power of two, plus a digit that decides.
    Offset,
    /// Each cost has a magnitude of its own.
    Magnitudes,
    /// Digits, and a few round numbers that some solvers take for infinity.
    FewLarge,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct MatrixChoices {
    kind: Kind,
    /// The columns count only for a rectangle.
    pub sizes: [usize; 2],
    /// It makes all choices that hold for the whole matrix.
    variation: u16,
    features: [bool; 8],
}

impl MatrixChoices {
    pub const BYTES: usize = 13;
    /// How many in 256 have each feature.
    const ODDS: [u8; 8] = [100, 6, 70, 80, 60, 45, 10, 40];
}

impl From<[u8; MatrixChoices::BYTES]> for MatrixChoices {
    fn from([kind, rows, columns, low, high, features @ ..]: [u8; MatrixChoices::BYTES]) -> Self {
        use Kind::{
            Below, ConstantRows, Distances, Factors, FewLarge, Magnitudes, Offset, OneMagnitude,
            Products,
        };
        const KINDS: [Kind; 16] = [
            Below(10),
            Below(10),
            Below(10),
            Below(10),
            Factors,
            Below(2),
            Below(4),
            Below(100),
            Factors,
            ConstantRows,
            Products,
            Distances,
            OneMagnitude,
            Offset,
            Magnitudes,
            FewLarge,
        ];
        const SIZES: [usize; 16] = [1, 2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6, 7, 8, 12];
        MatrixChoices {
            kind: KINDS[usize::from(kind / 16)],
            sizes: [rows, columns].map(|it| SIZES[usize::from(it / 16)]),
            variation: u16::from_le_bytes([low, high]),
            // A byte of 0 is the simplest choice.
            features: std::array::from_fn(|nth| !features[nth] < MatrixChoices::ODDS[nth]),
        }
    }
}

impl MatrixChoices {
    /// Without the features that are not `allowed`.
    pub fn within(mut self, allowed: impl Fn(MatrixFeature) -> bool) -> MatrixChoices {
        self.features = MatrixFeature::ALL.map(|it| self.has(it) && allowed(it));
        self
    }

    pub fn has(self, feature: MatrixFeature) -> bool {
        self.features[feature as usize]
    }

    /// `draw` gives each cell in turn its randomness, of which the high bits make the cost. A sentinel
    /// is beyond 64-bit integers only if `has_huge_sentinels`.
    pub fn matrix(self, has_huge_sentinels: bool, mut draw: impl FnMut() -> u64) -> Matrix {
        let random = &mut Random::new(self.variation.into());
        let mut sizes = if self.has(Rectangles) { self.sizes } else { [self.sizes[0]; 2] };
        if self.has(Empty) {
            sizes = if self.has(Rectangles) {
                [[0, sizes[1]], [sizes[0], 0]][random.below(2)]
            } else {
                [0; 2]
            };
        }
        let draws = Vec::from_iter((0..sizes[0] * sizes[1]).map(|_| draw()));
        let draw = |row: usize, column: usize| draws[row * sizes[1] + column];
        let mut matrix = self.whole_numbers(sizes, &draw, random);

        // Each feature's own number for a cell is independent of its cost.
        let noise = |feature: MatrixFeature, row, column| {
            Random::new(draw(row, column) ^ feature as u64).next()
        };
        // These cells are an assignment, which sentinels leave alone.
        let longer = sizes[0].max(sizes[1]).max(1);
        let turn = random.below(longer);
        let is_kept = |row: usize, column: usize| (row + turn) % longer == column;
        let mut add = |feature: MatrixFeature, change: &dyn Fn(f64, u64, bool) -> f64| {
            if self.has(feature) {
                matrix = Matrix::from_fn(sizes, |row, column| {
                    change(
                        matrix.cost(row, column),
                        noise(feature, row, column),
                        is_kept(row, column),
                    )
                });
            }
        };
        let is_small = draws.len() <= MOST_CELLS_FOR_HUGE;
        let [signs, fractions, power, sentinel, density] =
            [3, 4, 27, 4, 6].map(|count| random.below(count));
        add(Negatives, &|cost, noise, _| {
            [-cost, cost - 5.0, if noise % 2 == 0 { cost } else { -cost }][signs]
        });
        let has_mixed_sizes = is_small && !self.has(Negatives);
        add(Floats, &|cost, noise, _| fraction(cost, noise, [fractions, power], has_mixed_sizes));
        add(Extreme, &|cost, noise, _| if is_small { huge(cost, noise, signs) } else { cost });
        let sentinel = [1e18, 1e30, f64::MAX, f64::MAX]
            [if has_huge_sentinels && is_small { sentinel } else { 0 }];
        add(Sentinels, &|cost, noise, is_kept| {
            if noise % 3 == 0 && !is_kept { sentinel } else { cost }
        });
        // Half of these may have no assignment.
        let is_forbidden = |noise: u64, is_kept: bool| {
            noise % 4 <= density as u64 % 3 && !(is_kept && density < 3)
        };
        add(Forbidden, &|cost, noise, is_kept| {
            if is_forbidden(noise, is_kept) { f64::INFINITY } else { cost }
        });
        add(Invalid, &|cost, noise, _| if noise % 3 == 0 { f64::NAN } else { cost });
        matrix
    }

    fn whole_numbers(
        self,
        sizes: [usize; 2],
        draw: &dyn Fn(usize, usize) -> u64,
        random: &mut Random,
    ) -> Matrix {
        // Sums of these stay exact in a float.
        let most_bits = 50 - sizes[0].max(sizes[1]).next_power_of_two().ilog2() as usize;
        let (bits, style) = (1 + random.below(most_bits), random.below(4));
        let kind = match self.kind {
            // Fractions get their magnitudes afterwards.
            Kind::OneMagnitude | Kind::Offset | Kind::Magnitudes | Kind::FewLarge
                if self.has(Floats) =>
            {
                Kind::Below(1000)
            }
            kind => kind,
        };
        Matrix::from_fn(sizes, |row, column| {
            let (own, [of_row, of_column]) = (draw(row, column), [draw(row, 0), draw(0, column)]);
            let cost = match kind {
                Kind::Below(limit) => share(own, limit),
                Kind::ConstantRows => share(if of_row % 4 == 0 { own } else { of_row }, 10),
                Kind::Products => {
                    ((row + style % 2) * ([column + 1, sizes[1] - column][style / 2])) as u64
                }
                Kind::Factors => (of_row >> 8) % 1000 * ((of_column >> 32) % 1000),
                Kind::Distances => {
                    let [x, y] = [0, 8].map(|shift| {
                        ((of_row >> shift) % 10).abs_diff((of_column >> 16 >> shift) % 10)
                    });
                    [x + y, x * x + y * y][style % 2]
                }
                Kind::OneMagnitude => share(own, 1 << bits),
                Kind::Offset => (1 << bits) + share(own, 10),
                Kind::Magnitudes => share(own, 2 << (own % most_bits as u64)),
                Kind::FewLarge if own % 3 == 0 => {
                    [1_000_000, 1_000_000_000, i32::MAX as u64, 1_000_000_000_000][style] + own % 2
                }
                Kind::FewLarge => share(own, 10),
            };
            cost as f64
        })
    }
}

/// Only exactly rounded operations are used, so every platform gets the same bits.
fn fraction(cost: f64, noise: u64, [style, power]: [usize; 2], has_mixed_sizes: bool) -> f64 {
    let scaled = |value: f64, power: usize| match power.checked_sub(15) {
        Some(up) => value * 10_u64.pow(up as u32) as f64,
        None => value / 10_u64.pow(15 - power as u32) as f64,
    };
    let beyond = (1 + (noise >> 12)) as f64 / (1_u64 << 52) as f64;
    match style {
        // Ties that rounding breaks, as that of 0.1 + 0.2 with 0.3.
        0 => cost / 10.0,
        1 => scaled(cost + 0.5, power),
        3 if has_mixed_sizes => scaled(1.0 + 8.0 * beyond, (noise % 30) as usize),
        _ => scaled(cost + beyond, power),
    }
}

fn huge(cost: f64, noise: u64, signs: usize) -> f64 {
    let size = (1 + noise % 17) as f64 * 1e307;
    match (signs, (noise >> 32) % 4) {
        (0, 0) => cost,
        (0, _) | (_, 0 | 1) => size,
        _ => -size,
    }
}
