//! A column's values so far: exact decimals while all fit 64 bits at one scale, and otherwise floats.

use super::reading::{Reading, Value};
use crate::study::decimal::Decimal;
use crate::table::column::{Cells, Mask};
use crate::table::state::State;

pub(super) struct Values {
    numbers: Numbers,
    /// It ends with the last that is not [`State::Value`], and so is mostly empty.
    states: Vec<State>,
}

enum Numbers {
    Exact(Scaled),
    Floats(Vec<f64>),
}

/// Multiples of one power of ten.
#[derive(Default)]
struct Scaled {
    steps: Vec<i64>,
    /// `None` while every value is zero.
    exponent: Option<i32>,
}

impl Values {
    pub fn new(floats: bool) -> Values {
        let numbers =
            if floats { Numbers::Floats(Vec::new()) } else { Numbers::Exact(Scaled::default()) };
        Values { numbers, states: Vec::new() }
    }

    pub fn are_floats(&self) -> bool {
        matches!(self.numbers, Numbers::Floats(_))
    }

    pub fn len(&self) -> usize {
        match &self.numbers {
            Numbers::Exact(scaled) => scaled.steps.len(),
            Numbers::Floats(floats) => floats.len(),
        }
    }

    #[inline(always)]
    pub fn push(&mut self, Reading { value, state, .. }: Reading) {
        if state != State::Value {
            self.states.resize(self.len(), State::Value);
            self.states.push(state);
        }
        let float = match (&mut self.numbers, value) {
            (Numbers::Exact(scaled), Value::Exact(exact)) => match scaled.push(exact) {
                Some(()) => return,
                None => exact.to_f64(),
            },
            (_, Value::Exact(exact)) => exact.to_f64(),
            (_, Value::Float(float)) => float,
        };
        self.floats().push(float);
    }

    pub fn append(&mut self, mut later: Values) {
        if !later.states.is_empty() {
            self.states.resize(self.len(), State::Value);
            self.states.append(&mut later.states);
        }
        if let (Numbers::Exact(own), Numbers::Exact(later)) =
            (&mut self.numbers, &mut later.numbers)
            && own.append(later).is_some()
        {
            return;
        }
        self.floats().append(later.floats());
    }

    /// Makes floats of them all, unless they are.
    #[inline]
    fn floats(&mut self) -> &mut Vec<f64> {
        if let Numbers::Exact(Scaled { steps, exponent }) = &self.numbers {
            let nearest =
                |&it: &i64| Decimal { digits: it.into(), exponent: exponent.unwrap_or(0) }.to_f64();
            self.numbers = Numbers::Floats(steps.iter().map(nearest).collect());
        }
        let Numbers::Floats(floats) = &mut self.numbers else {
            unreachable!("they have become floats")
        };
        floats
    }

    /// Each is divided by `unit`, which must leave nothing over. Whole numbers come out as
    /// themselves where they fit.
    pub fn finish(mut self, unit: u32) -> (Cells<'static>, Mask<'static>) {
        let rows = self.len();
        let cells = match self.numbers {
            Numbers::Floats(mut floats) => {
                floats.iter_mut().take_while(|_| unit > 1).for_each(|it| *it /= f64::from(unit));
                Cells::Floats(floats.into())
            }
            Numbers::Exact(mut scaled) => {
                let exponent = scaled.refine(0).or(scaled.exponent).unwrap_or(0);
                scaled
                    .steps
                    .iter_mut()
                    .take_while(|_| unit > 1)
                    .for_each(|it| *it /= i64::from(unit));
                match exponent {
                    0 => Cells::Integers(scaled.steps.into()),
                    _ => Cells::Decimals(scaled.steps.into(), exponent as i16),
                }
            }
        };
        if self.states.is_empty() {
            return (cells, Mask::None);
        }
        self.states.resize(rows, State::Value);
        (cells, Mask::States(self.states))
    }
}

/// Each method gives `None`, and changes no value, if they would no longer fit.
impl Scaled {
    #[inline(always)]
    fn push(&mut self, Decimal { digits, exponent }: Decimal) -> Option<()> {
        let mut steps = i64::try_from(digits).ok()?;
        if steps != 0 && self.exponent != Some(exponent) {
            // Each refinement multiplies a value that is not zero by ten, so there are at most 18.
            steps = steps.checked_mul(power_of_ten(exponent - self.refine(exponent)?)?)?;
        }
        self.steps.push(steps);
        Some(())
    }

    fn append(&mut self, later: &mut Scaled) -> Option<()> {
        if let Some(exponent) = later.exponent {
            later.refine(self.refine(exponent)?)?;
        }
        self.steps.extend(&later.steps);
        Some(())
    }

    /// Makes the scale at least as fine as `exponent`, and returns it.
    #[inline]
    fn refine(&mut self, exponent: i32) -> Option<i32> {
        let current = *self.exponent.get_or_insert(exponent);
        if exponent < current {
            let factor = power_of_ten(current - exponent)?;
            self.steps.iter().try_for_each(|it| it.checked_mul(factor).map(drop))?;
            self.steps.iter_mut().for_each(|it| *it *= factor);
            self.exponent = Some(exponent);
        }
        self.exponent
    }
}

fn power_of_ten(places: i32) -> Option<i64> {
    10_i64.checked_pow(places.try_into().ok()?)
}
