//! The named sets of properties, each with the instances that suit it.

use std::fmt;

use super::fault::Fault;
use super::judge::MOST_POINTS_FOR_FLOW;
use super::{
    agreement, certificate, classic, floats, layers, metamorphic, network, panics, parse, twists,
    windows,
};
use crate::harness::generate::Input;
use crate::harness::instance::Instance;

/// A fuzz target and its proptest twin.
///
/// ```
/// # use linematch::harness::{Family, Target};
/// Target::Metamorphic.check(&Family::Drifting.instance(40, 0))?;
/// assert_eq!(Target::Metamorphic.to_string(), "metamorphic");
/// # Ok::<(), Box<dyn std::error::Error + Send + Sync>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Target {
    /// The sweep against the flow reference, with every promise of the library.
    Differential,
    /// The sweep and the flow reference against exhaustive search.
    Exhaustive,
    /// Shifting, mirroring, scaling, swapping, permuting and loosening have their known effects.
    Metamorphic,
    /// Large instances, judged by the certificate alone.
    Certified,
    /// Damaged matchings and potentials are accepted exactly when they are still right.
    Certificate,
    /// Float positions, judged in exact arithmetic.
    Floats,
    /// The paper's algorithms against the flow reference.
    Classic,
    /// Any bytes into the file readers, and a known table in any style back out of them.
    Parse,
    /// Windows, soft demands and pair counts, under their own laws and all the properties above.
    Windows,
    /// The network solver against the flow reference, with every promise that it makes.
    Network,
    /// The network solver and the flow reference against exhaustive search.
    Subsets,
    /// The network solver against the sweeps, on lines of thousands of points.
    Lines,
    /// Permuting, reflecting, shifting and adding columns, and loosening a condition, have their
    /// known effects.
    Symmetries,
    /// The network solver's check accepts damaged prices and pairs exactly when they are still right.
    Prices,
    /// Relative windows, windows that leave out 0, and replacement, under the properties of every
    /// solver that takes them.
    Twists,
    /// Generated tables and options against a plain model of the docs.
    Study,
    /// Known times and amounts, in any notation or in a workbook's typed cells, come back the same.
    Times,
    /// Each output format, read back by another parser, holds what was solved.
    Outputs,
    /// A table gives the same result through a file and through columns in memory.
    FrontEnds,
}

impl Target {
    pub(crate) const ALL: [Target; 19] = [
        Target::Differential,
        Target::Exhaustive,
        Target::Metamorphic,
        Target::Certified,
        Target::Certificate,
        Target::Floats,
        Target::Classic,
        Target::Parse,
        Target::Windows,
        Target::Network,
        Target::Subsets,
        Target::Lines,
        Target::Symmetries,
        Target::Prices,
        Target::Twists,
        Target::Study,
        Target::Times,
        Target::Outputs,
        Target::FrontEnds,
    ];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Target::Differential => "differential",
            Target::Exhaustive => "exhaustive",
            Target::Metamorphic => "metamorphic",
            Target::Certified => "certified",
            Target::Certificate => "certificate",
            Target::Floats => "floats",
            Target::Classic => "classic",
            Target::Parse => "parse",
            Target::Windows => "windows",
            Target::Network => "network",
            Target::Subsets => "subsets",
            Target::Lines => "lines",
            Target::Symmetries => "symmetries",
            Target::Prices => "prices",
            Target::Twists => "twists",
            Target::Study => "study",
            Target::Times => "times",
            Target::Outputs => "outputs",
            Target::FrontEnds => "frontends",
        }
    }

    pub(crate) fn named(name: &str) -> Option<Target> {
        Target::ALL.into_iter().find(|target| target.name() == name)
    }

    /// The most points that the target judges in reasonable time.
    pub(crate) fn most_points(self) -> usize {
        match self {
            Target::Exhaustive | Target::Subsets => 8,
            Target::Certificate | Target::Prices => 10,
            Target::Differential | Target::Floats | Target::Classic | Target::Network => {
                MOST_POINTS_FOR_FLOW
            }
            Target::Lines | Target::Symmetries | Target::Twists => 10_000,
            _ => usize::MAX,
        }
    }

    /// The target that asks the same of the network solver.
    fn for_network(self) -> Target {
        match self {
            Target::Differential | Target::Floats | Target::Classic => Target::Network,
            Target::Exhaustive => Target::Subsets,
            Target::Metamorphic | Target::Certified | Target::Windows => Target::Symmetries,
            Target::Certificate => Target::Prices,
            _ => self,
        }
    }

    /// The instance that this target makes of a fuzz input.
    ///
    /// ```
    /// # use linematch::harness::{Input, Target};
    /// assert_eq!(Target::Exhaustive.decode(Input::new(&[0; 400]).unwrap()).len(), 8);
    /// ```
    pub fn decode(self, input: Input<'_>) -> Instance {
        let instance = match self {
            Target::Certified => input.grown(),
            Target::Exhaustive | Target::Certificate => input.instance(self.most_points()),
            Target::Metamorphic => input.instance(80),
            Target::Floats => input.instance(12),
            Target::Windows => input.with_some_terms(input.for_flow_reference()),
            Target::Network => input.lifted_for_flow_reference(),
            Target::Subsets | Target::Prices => input.lifted(self.most_points()),
            Target::Lines => input.grown_for_network(),
            Target::Symmetries => input.lifted(40),
            Target::Twists => input.twisted(),
            _ => input.for_flow_reference(),
        };
        match self {
            // Exact arithmetic has so many paths that floats would take over the corpus. Here their
            // codes serve as wide integers, and only the smallest instances are tried as floats.
            Target::Differential => Instance { floats: false, ..instance.flattened() },
            // So would the network solver, in any target of the sweeps.
            _ if self != self.for_network() => instance.flattened(),
            _ => instance,
        }
    }

    /// Whether it takes its input's bytes as they are, and makes no instance of them.
    pub(crate) fn takes_bytes(self) -> bool {
        use Target::{FrontEnds, Outputs, Parse, Study, Times};
        matches!(self, Parse | Study | Times | Outputs | FrontEnds)
    }

    /// For a target that [takes bytes](Self::takes_bytes).
    pub(crate) fn test_bytes(self, bytes: &[u8]) -> Result<(), Fault> {
        panics::catching(|| match self {
            Target::Study => layers::study(bytes).map(drop),
            Target::Times => layers::times(bytes),
            Target::Outputs => layers::outputs(bytes),
            Target::FrontEnds => layers::front_ends(bytes),
            _ => parse::parse(bytes),
        })
    }

    /// An instance that is too large for the target passes. One that the sweeps do not solve goes
    /// to the network solver's target.
    pub(crate) fn test(self, instance: &Instance) -> Result<(), Fault> {
        if self != self.for_network() && !instance.suits_sweeps() {
            return self.for_network().test(instance);
        }
        if instance.len() > self.most_points() {
            return Ok(());
        }
        panics::catching(|| match self {
            Target::Differential => {
                agreement::differential(instance).and_then(|()| floats::if_tiny(instance))
            }
            Target::Exhaustive => agreement::exhaustive(instance),
            Target::Metamorphic => metamorphic::metamorphic(instance),
            Target::Certified => agreement::certified(instance),
            Target::Certificate => certificate::certificate(instance),
            Target::Floats => floats::floats(instance),
            Target::Classic => classic::classic(instance),
            Target::Parse => parse::written_case_reads_back(instance),
            Target::Windows => windows::windows(instance),
            Target::Network => network::against_flow(instance),
            Target::Subsets => network::against_search(instance),
            Target::Lines => network::against_sweeps(instance),
            Target::Symmetries => network::symmetries(instance),
            Target::Prices => network::prices(instance),
            Target::Twists => twists::twists(instance),
            Target::Study | Target::Times | Target::Outputs | Target::FrontEnds => {
                self.test_bytes(&instance.to_bytes())
            }
        })
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::harness::generate::{FAMILY_FORMS, FORMS, VERSION_2, VERSION_4, VERSION_5, digest};
    use crate::model::random::Random;

    fn decoded(openings: impl Iterator<Item = Vec<u8>> + Clone, targets: &[Target]) -> u64 {
        let (mut random, mut decoded) = (Random::new(1), Vec::new());
        for mut bytes in openings.cycle().take(200) {
            bytes.extend((0..400).map(|_| random.next() as u8));
            for target in targets {
                decoded.extend(
                    digest(&target.decode(Input::new(&bytes).unwrap()).to_bytes()).to_le_bytes(),
                );
            }
        }
        digest(&decoded)
    }

    /// A stored artifact fails again only if its target makes the same instance of it.
    #[test]
    fn what_each_target_makes_of_an_input_is_pinned() {
        let version_1 = (0..FORMS).map(|form| vec![form]);
        assert_eq!(decoded(version_1.clone(), &Target::ALL[..8]), 17_378_782_024_877_923_586);
        let version_2 = (0..FAMILY_FORMS + 2).map(|form| vec![VERSION_2, form]);
        assert_eq!(
            [decoded(version_1, &[Target::Windows]), decoded(version_2, &Target::ALL[..9])],
            [11_658_176_842_006_875_798, 6_285_352_429_054_086_968]
        );
        let version_4 = (0..FAMILY_FORMS + 2).map(|form| vec![VERSION_4, form]);
        let earlier = (0..FORMS).flat_map(|form| [vec![form], vec![VERSION_2, form]]);
        assert_eq!(
            [decoded(version_4, &Target::ALL[..14]), decoded(earlier.clone(), &Target::ALL[9..14])],
            [5_237_258_385_423_777_511, 556_339_018_976_935_776]
        );
        let version_5 = (0..FAMILY_FORMS + 2).map(|form| vec![VERSION_5, form]);
        assert_eq!(
            [decoded(version_5, &Target::ALL[..15]), decoded(earlier, &[Target::Twists])],
            [17_974_574_452_113_678_148, 9_944_335_158_141_569_802]
        );
    }
}
