//! One typed column, whether it comes from a file, from Python or from R.

use std::borrow::Cow;

use foldhash::HashMap;

use super::error::{TableError, TableErrorKind};
use super::message::Cause;
use super::origin::Origin;
use super::state::State;
use crate::study::calendar::{DAY, SECOND, time_text};
use crate::study::decimal::Decimal;
use crate::study::distance::shortest;
use crate::study::{Distance, Timeline};

/// An array, or a column of a file or of a data frame.
#[derive(Clone, Debug)]
pub struct Column<'a> {
    /// The argument that is the array, or what the options call the column.
    pub name: String,
    /// Where a message finds it.
    pub origin: Origin,
    /// The values.
    pub cells: Cells<'a>,
    /// Which cells have no value, beside those that say so themselves.
    pub mask: Mask<'a>,
    /// For times: their kind, and the power of ten of its unit that an integer cell counts in.
    pub times: Option<(Timeline, i16)>,
}

/// A column's values.
#[derive(Clone, Debug)]
pub enum Cells<'a> {
    /// Among times, the least `i64` is missing, as in NumPy.
    Integers(Cow<'a, [i64]>),
    /// Each cell counts in this power of ten.
    Decimals(Cow<'a, [i64]>, i16),
    /// NaN is missing.
    Floats(Cow<'a, [f64]>),
    /// Texts, and each cell's index among them. Any other code is missing.
    Labels(Vec<String>, Codes<'a>),
}

/// Each cell's index among some labels.
#[derive(Clone, Debug)]
pub enum Codes<'a> {
    /// Most columns of a large file have few labels.
    Narrow(Vec<u8>),
    /// The bindings lend these.
    Wide(Cow<'a, [i32]>),
}

impl Codes<'_> {
    pub(crate) fn len(&self) -> usize {
        match self {
            Codes::Narrow(codes) => codes.len(),
            Codes::Wide(codes) => codes.len(),
        }
    }

    #[inline]
    pub(crate) fn get(&self, row: usize) -> usize {
        match self {
            Codes::Narrow(codes) => codes[row].into(),
            Codes::Wide(codes) => codes[row] as usize,
        }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, code: u32) {
        match (&mut *self, u8::try_from(code)) {
            (Codes::Narrow(codes), Ok(code)) => codes.push(code),
            _ => self.push_wide(code as i32),
        }
    }

    fn push_wide(&mut self, code: i32) {
        match self {
            Codes::Narrow(codes) => {
                *self = Codes::Wide(codes.iter().map(|&it| it.into()).chain([code]).collect())
            }
            Codes::Wide(codes) => codes.to_mut().push(code),
        }
    }
}

/// What is known of each cell beside its value. A byte is 0 if its cell has a value.
#[derive(Clone, Debug)]
pub enum Mask<'a> {
    /// There is no mask.
    None,
    /// The other cells are missing.
    Missing(&'a [u8]),
    /// The user has hidden the other cells, so leaving them out needs no leave.
    Hidden(&'a [u8]),
    /// Those of a column that was read from text.
    States(Vec<State>),
}

impl Column<'_> {
    /// The positions of points that have none.
    pub(crate) fn of_zeros(rows: usize, origin: Origin) -> Self {
        let cells = Cells::Integers(vec![0; rows].into());
        Column { name: String::new(), origin, cells, mask: Mask::None, times: None }
    }

    pub(crate) fn len(&self) -> usize {
        match &self.cells {
            Cells::Integers(cells) | Cells::Decimals(cells, _) => cells.len(),
            Cells::Floats(cells) => cells.len(),
            Cells::Labels(_, codes) => codes.len(),
        }
    }

    pub(crate) fn title(&self) -> String {
        self.origin.title(&self.name)
    }

    /// `fault` goes on from the name of the cell.
    pub(crate) fn refuse_cell(
        &self,
        row: usize,
        kind: TableErrorKind,
        fault: impl Into<Cause>,
    ) -> TableError {
        self.origin.refuse(&self.name, Some(row), kind, fault.into())
    }

    pub(crate) fn has_labels(&self) -> bool {
        matches!(self.cells, Cells::Labels(..))
    }

    /// Every cell's state, or none at all if the column has nothing to say of any.
    pub(crate) fn states(&self) -> &[State] {
        if let Mask::States(states) = &self.mask { states } else { &[] }
    }

    #[inline]
    pub(crate) fn is_hidden(&self, row: usize) -> bool {
        matches!(self.mask, Mask::Hidden(mask) if mask[row] != 0)
    }

    #[inline(always)]
    pub(crate) fn lacks(&self, row: usize) -> bool {
        let is_masked = match &self.mask {
            Mask::None => false,
            Mask::Missing(mask) | Mask::Hidden(mask) => mask[row] != 0,
            Mask::States(states) => matches!(states[row], State::Missing | State::Error),
        };
        is_masked
            || match &self.cells {
                Cells::Integers(cells) => self.times.is_some() && cells[row] == i64::MIN,
                Cells::Decimals(..) => false,
                Cells::Floats(cells) => cells[row].is_nan(),
                Cells::Labels(labels, codes) => codes.get(row) >= labels.len(),
            }
    }

    pub(crate) fn is_complete(&self) -> bool {
        // With no way out of it, the compiler can make this loop test several cells at once.
        matches!((&self.origin, &self.mask), (Origin::File(_), Mask::None))
            || (0..self.len()).fold(true, |is_complete, row| is_complete & !self.lacks(row))
    }

    /// The power of ten that an integer cell counts in.
    pub(crate) fn exponent(&self) -> i16 {
        match (&self.cells, self.times) {
            (&Cells::Decimals(_, exponent), _) | (_, Some((_, exponent))) => exponent,
            _ => 0,
        }
    }

    /// The nearest float, in days or seconds for times. It is NaN for a label or a missing value.
    pub(crate) fn number(&self, row: usize) -> f64 {
        match (&self.cells, self.states().get(row)) {
            _ if self.lacks(row) => f64::NAN,
            (_, Some(State::Infinity)) => f64::INFINITY,
            (_, Some(State::MinusInfinity)) => f64::NEG_INFINITY,
            (Cells::Integers(cells) | Cells::Decimals(cells, _), _) => {
                Decimal { digits: cells[row].into(), exponent: self.exponent().into() }.to_f64()
            }
            (Cells::Floats(cells), _) => cells[row],
            (Cells::Labels(..), _) => f64::NAN,
        }
    }

    /// The distinct texts of the cells, and each cell's index among them.
    pub(crate) fn labels(&self) -> (Cow<'_, [String]>, Cow<'_, Codes<'_>>) {
        let (mut texts, mut known) = (Vec::new(), HashMap::default());
        let mut code = |row: usize, key: u64| match self.lacks(row) {
            true => -1,
            false => *known.entry(key).or_insert_with(|| {
                texts.push(self.text(row));
                texts.len() as i32 - 1
            }),
        };
        let codes = match &self.cells {
            Cells::Labels(labels, codes) => return (labels.into(), Cow::Borrowed(codes)),
            Cells::Floats(cells) => {
                (0..self.len()).map(|it| code(it, cells[it].to_bits())).collect()
            }
            Cells::Integers(cells) | Cells::Decimals(cells, _) => {
                (0..self.len()).map(|it| code(it, cells[it].cast_unsigned())).collect()
            }
        };
        (texts.into(), Cow::Owned(Codes::Wide(codes)))
    }

    /// A value has one text whatever its type or unit, so that 1 in one frame meets 1.0 in another.
    pub(crate) fn text(&self, row: usize) -> String {
        let unit = |timeline| if timeline == Timeline::Dates { DAY } else { SECOND };
        match (&self.cells, self.times, self.exponent()) {
            (Cells::Labels(labels, codes), ..) => labels[codes.get(row)].clone(),
            (
                Cells::Integers(cells) | Cells::Decimals(cells, _),
                Some((timeline, _)),
                places @ -9..=0,
            ) => {
                let tick = unit(timeline) / 10_i128.pow(places.unsigned_abs().into());
                time_text(timeline, i128::from(cells[row]) * tick)
            }
            // A double holds a time to the microsecond at best.
            (Cells::Floats(cells), Some((timeline, _)), _) if cells[row].abs() < 1e15 => {
                let microseconds = (cells[row] * (unit(timeline) / 1000) as f64).round();
                time_text(timeline, 1000 * microseconds as i128)
            }
            (Cells::Integers(cells), ..) => cells[row].to_string(),
            (Cells::Decimals(cells, exponent), ..) => decimal_text(cells[row].into(), *exponent),
            // Adding 0 drops the sign of a zero.
            (Cells::Floats(cells), ..) => shortest(cells[row] + 0.0),
        }
    }
}

/// Every digit, unless the float that prints as this number has a text with an exponent.
pub(super) fn decimal_text(steps: i128, exponent: i16) -> String {
    let exact = Distance::signed(steps, exponent).to_string();
    let float = exact.parse().ok().filter(|float: &f64| float.fract() != 0.0);
    float.filter(|float| float.to_string() == exact).map_or(exact, shortest)
}
