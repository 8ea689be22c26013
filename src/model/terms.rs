//! What a problem asks for besides its points: a window, soft demands, a number of pairs.

use super::reach::Reach;
use crate::Error;
use crate::exact::LengthCode;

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
}

impl Demands {
    pub fn penalty(cost: impl LengthCode) -> Result<Demands, Error> {
        let is_finite = cost.is_finite();
        let code = cost.code().filter(|_| is_finite).ok_or(Error::BadPenalty)?;
        Ok(Demands::Penalty(code.into()))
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

    pub fn penalty(&self) -> Option<u128> {
        if let Demands::Penalty(code) = self.demands { Some(code) } else { None }
    }
}

impl Default for Terms {
    fn default() -> Terms {
        Terms::PLAIN
    }
}
