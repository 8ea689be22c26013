//! The named sets of properties, each with the instances that suit it.

use std::fmt;

use super::default_aim::default_aim;
use super::fault::{Fault, catching};
use super::judge::{MOST_POINTS_FOR_FLOW, Solver};
use super::{agreement, certificate, classic, floats, windows};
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
}

/// All that tells one target from another.
struct Row {
    target: Target,
    name: &'static str,
    /// The most points that it judges in reasonable time.
    most_points: usize,
    /// A stored artifact fails again only if this makes the same instance of it.
    decode: fn(Input<'_>) -> Instance,
    property: fn(&Instance) -> Result<(), Fault>,
    /// For a target of the sweeps, the one that asks the same of the network solver.
    counterpart: Option<Target>,
    twin_inputs: TwinInputs,
}

/// The inputs that a target's twin draws.
#[derive(Clone, Copy)]
pub(crate) enum TwinInputs {
    Version1,
    /// The same, and one time in five the family `halfway`.
    WithHalfway,
    Version2,
    Version4,
    Version5,
}

/// In the order of the enum.
const TARGETS: [Row; 14] = [
    Row {
        target: Target::Differential,
        name: "differential",
        most_points: MOST_POINTS_FOR_FLOW,
        // Exact arithmetic has so many paths that floats would take over the corpus. Here their
        // codes serve as wide integers, and only the smallest instances are tried as floats.
        decode: |input| Instance { floats: false, ..input.for_flow_reference().flattened() },
        property: |it| Solver::Sweeps.against_flow(it).and_then(|()| floats::if_tiny(it)),
        counterpart: Some(Target::Network),
        twin_inputs: TwinInputs::Version1,
    },
    Row {
        target: Target::Exhaustive,
        name: "exhaustive",
        most_points: 8,
        decode: |input| input.instance(8).flattened(),
        property: |it| Solver::Sweeps.against_search(it),
        counterpart: Some(Target::Subsets),
        twin_inputs: TwinInputs::Version1,
    },
    Row {
        target: Target::Metamorphic,
        name: "metamorphic",
        most_points: usize::MAX,
        decode: |input| input.instance(80).flattened(),
        property: |it| Solver::Sweeps.metamorphic(it),
        counterpart: Some(Target::Symmetries),
        twin_inputs: TwinInputs::Version1,
    },
    Row {
        target: Target::Certified,
        name: "certified",
        most_points: usize::MAX,
        decode: |input| input.grown().flattened(),
        property: agreement::certified,
        counterpart: Some(Target::Symmetries),
        twin_inputs: TwinInputs::Version1,
    },
    Row {
        target: Target::Certificate,
        name: "certificate",
        most_points: 10,
        decode: |input| input.instance(10).flattened(),
        property: certificate::potentials,
        counterpart: Some(Target::Prices),
        twin_inputs: TwinInputs::Version1,
    },
    Row {
        target: Target::Floats,
        name: "floats",
        most_points: MOST_POINTS_FOR_FLOW,
        decode: |input| input.instance(12).flattened(),
        property: floats::floats,
        counterpart: Some(Target::Network),
        twin_inputs: TwinInputs::WithHalfway,
    },
    Row {
        target: Target::Classic,
        name: "classic",
        most_points: MOST_POINTS_FOR_FLOW,
        decode: |input| input.for_flow_reference().flattened(),
        property: classic::classic,
        counterpart: Some(Target::Network),
        twin_inputs: TwinInputs::Version1,
    },
    Row {
        target: Target::Windows,
        name: "windows",
        most_points: usize::MAX,
        decode: |input| input.with_some_terms(input.for_flow_reference()).flattened(),
        property: windows::windows,
        counterpart: Some(Target::Symmetries),
        twin_inputs: TwinInputs::Version2,
    },
    Row {
        target: Target::Network,
        name: "network",
        most_points: MOST_POINTS_FOR_FLOW,
        decode: |input| input.for_network_and_flow(),
        property: |it| Solver::Network.against_flow(it),
        counterpart: None,
        twin_inputs: TwinInputs::Version4,
    },
    Row {
        target: Target::Subsets,
        name: "subsets",
        most_points: 8,
        decode: |input| input.for_network(8),
        property: |it| Solver::Network.against_search(it).and_then(|()| default_aim(it)),
        counterpart: None,
        twin_inputs: TwinInputs::Version4,
    },
    Row {
        target: Target::Lines,
        name: "lines",
        most_points: 10_000,
        decode: |input| input.grown_for_network(),
        property: |it| agreement::against_problem(&it.clone().flattened()),
        counterpart: None,
        twin_inputs: TwinInputs::Version1,
    },
    Row {
        target: Target::Symmetries,
        name: "symmetries",
        most_points: 10_000,
        decode: |input| input.for_network(40),
        property: |it| Solver::Network.metamorphic(it),
        counterpart: None,
        twin_inputs: TwinInputs::Version4,
    },
    Row {
        target: Target::Prices,
        name: "prices",
        most_points: 10,
        decode: |input| input.for_network(10),
        property: certificate::prices,
        counterpart: None,
        twin_inputs: TwinInputs::Version4,
    },
    Row {
        target: Target::Twists,
        name: "twists",
        most_points: 10_000,
        decode: |input| input.with_any_window(),
        property: windows::in_every_solver,
        counterpart: None,
        twin_inputs: TwinInputs::Version5,
    },
];

impl Target {
    pub(crate) fn all() -> impl Iterator<Item = Target> + Clone {
        TARGETS.iter().map(|row| row.target)
    }

    fn row(self) -> &'static Row {
        &TARGETS[self as usize]
    }

    pub(crate) fn name(self) -> &'static str {
        self.row().name
    }

    pub(crate) fn named(name: &str) -> Option<Target> {
        Target::all().find(|target| target.name() == name)
    }

    pub(crate) fn twin_inputs(self) -> TwinInputs {
        self.row().twin_inputs
    }

    /// The instance that this target makes of a fuzz input.
    ///
    /// ```
    /// # use linematch::harness::{Input, Target};
    /// assert_eq!(Target::Exhaustive.decode(Input::new(&[0; 400]).unwrap()).len(), 8);
    /// ```
    pub fn decode(self, input: Input<'_>) -> Instance {
        (self.row().decode)(input)
    }

    /// An instance that is too large for the target passes.
    pub(crate) fn test(self, instance: &Instance) -> Result<(), Fault> {
        let row = self.row();
        match row.counterpart {
            Some(counterpart) if !instance.suits_sweeps() => counterpart.test(instance),
            _ if instance.len() > row.most_points => Ok(()),
            _ => catching(|| (row.property)(instance)),
        }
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

    type Decode = fn(Input<'_>) -> Instance;

    fn decoded(openings: impl Iterator<Item = Vec<u8>> + Clone, decoders: &[Decode]) -> u64 {
        let (mut random, mut decoded) = (Random::new(1), Vec::new());
        for mut bytes in openings.cycle().take(200) {
            bytes.extend((0..400).map(|_| random.next() as u8));
            for decode in decoders {
                decoded
                    .extend(digest(&decode(Input::new(&bytes).unwrap()).to_bytes()).to_le_bytes());
            }
        }
        digest(&decoded)
    }

    #[test]
    fn the_table_is_in_the_order_of_the_enum() {
        assert!(Target::all().enumerate().all(|(nth, target)| target as usize == nth));
    }

    #[test]
    fn what_each_target_makes_of_an_input_is_pinned() {
        let mut all = Vec::from_iter(TARGETS.iter().map(|row| row.decode));
        // What a user's solver is posed.
        all.insert(7, |input| input.for_flow_reference());
        let version_1 = (0..FORMS).map(|form| vec![form]);
        assert_eq!(decoded(version_1.clone(), &all[..8]), 17_378_782_024_877_923_586);
        let version_2 = (0..FAMILY_FORMS + 2).map(|form| vec![VERSION_2, form]);
        assert_eq!(
            [decoded(version_1, &[Target::Windows.row().decode]), decoded(version_2, &all[..9])],
            [11_658_176_842_006_875_798, 6_285_352_429_054_086_968]
        );
        let version_4 = (0..FAMILY_FORMS + 2).map(|form| vec![VERSION_4, form]);
        let earlier = (0..FORMS).flat_map(|form| [vec![form], vec![VERSION_2, form]]);
        assert_eq!(
            [decoded(version_4, &all[..14]), decoded(earlier.clone(), &all[9..14])],
            [5_237_258_385_423_777_511, 556_339_018_976_935_776]
        );
        let version_5 = (0..FAMILY_FORMS + 2).map(|form| vec![VERSION_5, form]);
        assert_eq!(
            [decoded(version_5, &all[..15]), decoded(earlier, &[Target::Twists.row().decode])],
            [17_974_574_452_113_678_148, 9_944_335_158_141_569_802]
        );
    }
}
