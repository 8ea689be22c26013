//! What a problem asks for besides its points: a window, soft demands, a number of pairs.

use super::reach::Reach;
use crate::Error;
use crate::exact::{Grid, Int256, LengthCode, NO_BIT};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Terms {
    pub reach: Reach,
    pub demands: Demands,
    pub pair_count: Option<usize>,
}

/// What it means to leave a demand unmet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Demands {
    /// It is not allowed.
    Hard,
    /// It is worse than any distance, and worst if it leaves a point with no partner.
    Soft,
    /// Each partner that is lacking costs as much as the length with this
    /// [code](crate::exact::LengthCode).
    Penalty(u128),
    /// No pair costs more than the L with this [code](LengthCode::just_above). A point's first
    /// missing partner costs 2L and each further one L, and ties go to more partners.
    Graded(u128),
}

impl Demands {
    pub fn penalty(cost: impl LengthCode) -> Result<Demands, Error> {
        let is_finite = cost.is_finite();
        let code = cost.code().filter(|_| is_finite).ok_or(Error::BadPenalty)?;
        Ok(Demands::Penalty(code.into()))
    }

    /// What a point's first missing partner costs, and each further one, in steps of the grid.
    pub fn penalties<D: LengthCode>(self, grid: Grid) -> Option<[Int256; 2]> {
        match self {
            Demands::Hard | Demands::Soft => None,
            Demands::Penalty(code) => Some([D::on_grid(code, grid); 2]),
            Demands::Graded(code) => Some([2, 1].map(|it| D::just_above(code, grid).times(it))),
        }
    }

    pub fn have_price(self) -> bool {
        matches!(self, Demands::Penalty(_) | Demands::Graded(_))
    }

    /// A penalty is added to distances, so the grid must hold it: the exponent of its lowest bit,
    /// and how many more places it needs beyond that and the positions' own.
    pub fn places<D: LengthCode>(self) -> (i32, i32) {
        match self {
            Demands::Hard | Demands::Soft => (NO_BIT, 0),
            Demands::Penalty(code) => (D::lowest_bit(code), 0),
            Demands::Graded(code) => (D::lowest_bit(code), 4),
        }
    }
}

impl Terms {
    /// The problem that has none of the options.
    pub const PLAIN: Terms =
        Terms { reach: Reach::ENDLESS, demands: Demands::Hard, pair_count: None };

    pub fn is_plain(&self) -> bool {
        *self == Terms::PLAIN
    }

    /// The same with soft demands. A penalty has made them so already, and stays.
    pub fn partial(self) -> Terms {
        if self.demands == Demands::Hard { Terms { demands: Demands::Soft, ..self } } else { self }
    }

    #[cfg(feature = "harness")]
    pub fn penalty(&self) -> Option<u128> {
        if let Demands::Penalty(code) = self.demands { Some(code) } else { None }
    }
}

impl Default for Terms {
    fn default() -> Terms {
        Terms::PLAIN
    }
}
