//! How a case is written for a solver.

use crate::harness::{Instance, Setup, case};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(super) enum CaseForm {
    /// A header, and a row for each point
    Csv,
    /// Numbers alone: the sizes of S and T, then each point's position, demand and capacity
    Plain,
}

impl CaseForm {
    pub fn write(self, instance: &Instance, setup: &Setup) -> Vec<u8> {
        let mut text = Vec::new();
        match self {
            CaseForm::Csv => case::write_posed(instance, &mut text),
            CaseForm::Plain => case::write_plain(instance, setup.conditions.domain, &mut text),
        }
        .expect("memory takes every write");
        text
    }

    pub fn example_pair(self) -> &'static str {
        if self == CaseForm::Plain { "1 2" } else { "s1,t2" }
    }
}
