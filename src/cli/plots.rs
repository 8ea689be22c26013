//! Where the plots go, and drawing those that are wanted.

use std::path::{Path, PathBuf};

use super::destination::{Destination, Written};
use super::input::InputFlags;
use super::stop::Stop;
use crate::request::file::output::Solved;
use crate::study::Balance;

pub(super) struct Plots {
    pairs: Option<Destination>,
    balance: Option<Destination>,
    overlap: Option<Destination>,
}

impl Plots {
    /// `pairs` is the file for the plot that only `solve` draws. None may be among the `inputs`.
    pub fn new(
        pairs: Option<&Path>,
        flags: &InputFlags,
        inputs: &[PathBuf],
    ) -> Result<Plots, Stop> {
        let to = |path| Destination::for_plot(path, inputs);
        let plots = Plots {
            pairs: to(pairs)?,
            balance: to(flags.balance_plot.as_deref())?,
            overlap: to(flags.overlap_plot.as_deref())?,
        };
        if plots.destinations().any(|one| plots.destinations().filter(|it| *it == one).count() > 1)
        {
            return Err(Stop::BadInput("the two plots cannot go to the same place".to_owned()));
        }
        Ok(plots)
    }

    pub fn destinations(&self) -> impl Iterator<Item = &Destination> {
        [&self.pairs, &self.balance, &self.overlap].into_iter().flatten()
    }

    /// Each plot as SVG, with its destination.
    pub fn draw(
        &self,
        Solved { table, solution }: Solved<'_>,
        balance: Option<&Balance>,
        weights: impl Fn() -> [Vec<f64>; 2],
    ) -> Vec<(&Destination, String)> {
        let axis = solution.axis_title(&table.points.position_name);
        let pairs = self.pairs.iter().map(|to| (to, solution.plot(&axis, |it| table.id(it))));
        let balance = self.balance.iter().zip(balance).map(|(to, balance)| (to, balance.plot()));
        let overlap = self.overlap.iter().map(|to| (to, solution.overlap_plot(&axis, &weights())));
        pairs.chain(balance).chain(overlap).collect()
    }
}

/// The files appear only once they are published.
pub(super) fn write(drawn: Vec<(&Destination, String)>) -> Result<Vec<Written<'_>>, Stop> {
    drawn.into_iter().map(|(to, svg)| to.write(|out| out.write_all(svg.as_bytes()))).collect()
}
