//! Where a network's costs come from: columns in the quickest type that can hold them, or the caller.

use super::given::GivenCosts;
use super::ruler::{Reading, Ruler};
use super::space::{Column, Metric, Space, convert, extremes, grid_for};
use crate::exact::{Grid, NARROWED_BITS};
use crate::model::Demands;
use crate::{Error, Position};

#[derive(Clone, Debug)]
pub(crate) enum AnySpace<'a> {
    Floats(Space<f64>),
    Integers(Space<i128>),
    Given(GivenCosts<'a>),
}

/// Evaluates an expression for the space inside an [`AnySpace`], whichever it is.
macro_rules! with_space {
    ($any:expr, |$space:ident| $body:expr) => {
        match $any {
            $crate::model::network::AnySpace::Floats($space) => $body,
            $crate::model::network::AnySpace::Integers($space) => $body,
            $crate::model::network::AnySpace::Given($space) => $body,
        }
    };
}
pub(super) use with_space;

impl<'a> AnySpace<'a> {
    /// Whether a cost is exactly the difference in one column, and there is no radius.
    pub(super) fn is_line(&self) -> bool {
        matches!(self, AnySpace::Integers(space) if space.is_line())
    }

    pub fn given(&self) -> Option<&GivenCosts<'a>> {
        if let AnySpace::Given(costs) = self { Some(costs) } else { None }
    }

    /// One column, on a grid that holds its positions.
    pub(super) fn line<P: Position>(column: Column<'_, P>, grid: Grid) -> Self {
        let [lowest, highest] =
            extremes(column).map_or([0; 2], |ends| ends.map(|end| end.on_grid(grid)));
        AnySpace::Integers(Space {
            columns: convert(&[column], |_, position| position.on_grid(grid) - lowest),
            ruler: Ruler::new(false, Reading::Exact),
            longest: highest - lowest,
            shortened_from: if grid.is_narrowed { 1 << NARROWED_BITS } else { i128::MAX },
            grid,
        })
    }

    /// For columns of integers. Only the pairs whose sum of terms is at most `most_sum` are in reach.
    pub(super) fn of_integers<P: Position>(
        columns: &[Column<'_, P>],
        metric: Metric,
        most_sum: Option<u128>,
        (demands, cost_bits): (Demands, u32),
    ) -> Result<Self, Error> {
        // Exact costs get the places that the penalties need from their coordinates.
        let places = if metric == Metric::Euclidean { 0 } else { demands.places::<P::Length>().1 };
        let [of_costs, of_squared] = [places, places / 2].map(|it| Grid::of(-it));
        let whole =
            |it: P| it.on_grid(if metric == Metric::Squared { of_squared } else { of_costs });
        let ends = Vec::from_iter(
            columns.iter().map(|&column| extremes(column).map_or([0; 2], |ends| ends.map(whole))),
        );
        let squares = metric != Metric::Manhattan;
        let diagonal = ends.iter().try_fold(0_i128, |sum, [lowest, highest]| {
            let width = highest - lowest;
            sum.checked_add(if squares { width.checked_mul(width)? } else { width })
        });
        let diagonal = diagonal.filter(|&sum| sum < 1 << 124).ok_or(Error::RangeTooWide)?;

        let (reading, grid) = match metric {
            Metric::Euclidean => {
                let grid = grid_for((diagonal as f64).sqrt(), cost_bits);
                (Reading::Root(grid), grid)
            }
            Metric::Squared | Metric::Manhattan => (Reading::Exact, of_costs),
        };
        let most_sum = most_sum
            .and_then(|it| it.checked_mul(1 << places)?.try_into().ok())
            .unwrap_or(diagonal);
        let ruler = Ruler { most_sum: most_sum.min(diagonal), ..Ruler::new(squares, reading) };
        let (longest, shortened_from) = (ruler.most_cost(diagonal), i128::MAX);

        let offset = |column: usize, position: P| whole(position) - ends[column][0];
        Ok(if diagonal < 1 << f64::MANTISSA_DIGITS {
            let ruler = Ruler { most_sum: ruler.most_sum as f64, ..Ruler::new(squares, reading) };
            let columns = convert(columns, |column, it| offset(column, it) as i64 as f64);
            AnySpace::Floats(Space { columns, ruler, longest, shortened_from, grid })
        } else {
            let columns = convert(columns, offset);
            AnySpace::Integers(Space { columns, ruler, longest, shortened_from, grid })
        })
    }
}
