//! Points as the columns that the library borrows.

use std::sync::OnceLock;

use super::code::Coded;
use crate::exact::ENDLESS;
use crate::model::{Demands, EndShape, Reach, Terms};
use crate::{Error, Metric, NetworkProblem, Points, Problem, Side, Window, WindowEnd};

/// A value for each point of each side.
pub(crate) type Column<T> = [Vec<T>; 2];

pub(crate) struct Columns<P> {
    pub positions: [Vec<P>; 2],
    pub(super) demands: [Vec<u32>; 2],
    pub(super) capacities: [Vec<u32>; 2],
    pub(super) terms: Terms,
    pub(super) further: Vec<Column<P>>,
    pub(super) metric: Metric,
    pub(super) radius: Option<u64>,
    /// The starts and the ends of each condition.
    pub(super) conditions: Vec<[Column<P>; 2]>,
}

impl<P: Coded> Columns<P> {
    fn points(&self) -> [Points<'_, P>; 2] {
        Side::BOTH.map(|side| {
            Points::new(&self.positions[side])
                .demands(&self.demands[side])
                .capacities(&self.capacities[side])
        })
    }

    fn window(&self) -> Window<P::Length> {
        let reach = self.terms.reach;
        Window::new(P::length_from_code(reach.before), P::length_from_code(reach.after))
    }

    /// *Before* and *after*, if a [`Window`] cannot hold them.
    fn shaped_ends(&self) -> Option<[WindowEnd<P>; 2]> {
        let Reach { before, after, before_shape, after_shape } = self.terms.reach;
        let end = |(code, shape): (u64, EndShape)| match code {
            ENDLESS => WindowEnd::unlimited(),
            _ => WindowEnd::new(P::from_length(code, shape.is_negative))
                .plus_share(shape.parts, shape.whole),
        };
        ([before_shape, after_shape] != [EndShape::PLAIN; 2])
            .then(|| [(before, before_shape), (after, after_shape)].map(end))
    }

    /// The problem on the line, which knows only the first column and the terms.
    pub fn try_problem(&self) -> Result<Problem<'_, P>, Error> {
        let [s, t] = self.points();
        // Through the public methods, so that they are under test too.
        let problem = match self.shaped_ends() {
            Some([before, after]) => Problem::new(s, t)?.window_between(before, after)?,
            None => Problem::new(s, t)?.window(self.window())?,
        };
        let problem = problem.refusing_blur(false);
        let problem = match self.terms.demands {
            Demands::Hard => problem,
            Demands::Soft => problem.partial(),
            Demands::Penalty(code) => problem.penalty(P::length_from_code(code as u64))?,
            Demands::Graded(_) => problem.with_terms(self.terms),
        };
        self.terms.pair_count.into_iter().try_fold(problem, Problem::pair_count)
    }

    pub fn problem(&self) -> Problem<'_, P> {
        self.try_problem().expect("an instance is a valid problem")
    }

    fn try_network(&self) -> Result<NetworkProblem<'_, P>, Error> {
        let [s, t] = self.points();
        let mut problem = NetworkProblem::new(s, t)?.metric(self.metric);
        problem.refuses_blur = false;
        for [s, t] in &self.further {
            problem = problem.column(s, t)?;
        }
        if self.terms.reach != Reach::ENDLESS {
            let [s, t] = &self.positions;
            problem = match self.shaped_ends() {
                Some([before, after]) => problem.window_between(s, t, before, after)?,
                None => problem.window(s, t, self.window())?,
            };
        }
        for [starts, ends] in &self.conditions {
            let [s, t] = Side::BOTH.map(|side| [&starts[side][..], &ends[side][..]]);
            problem = problem.spans(s, t)?;
        }
        if let Some(code) = self.radius {
            problem = problem.radius(P::length_from_code(code))?;
        }
        let problem = match self.terms.demands {
            Demands::Hard => problem,
            Demands::Soft => problem.partial(),
            Demands::Penalty(code) => problem.penalty(P::length_from_code(code as u64))?,
            demands @ Demands::Graded(_) => problem.with_demands(demands),
        };
        Ok(self.terms.pair_count.into_iter().fold(problem, NetworkProblem::pair_count))
    }

    pub fn network(&self) -> NetworkProblem<'_, P> {
        self.try_network().expect("an instance is a valid problem")
    }
}

/// The columns that an instance's public problem borrows. They are no part of its value: a copy
/// starts without them, and so may be changed.
#[derive(Default)]
pub(crate) struct Lent {
    pub integers: OnceLock<Box<Columns<i64>>>,
    pub floats: OnceLock<Box<Columns<f64>>>,
}

impl Clone for Lent {
    fn clone(&self) -> Lent {
        Lent::default()
    }
}

impl PartialEq for Lent {
    fn eq(&self, _: &Lent) -> bool {
        true
    }
}

impl Eq for Lent {}
