//! Cuts a study into strata.
//!
//! A stratum's problem numbers its points from 0. Those *local* indices do not leave this layer.

use std::ops::Range;

use crate::model::network::Network;
use crate::study::design::study::Codes;
use crate::study::error::StratumError;
use crate::{Error, PointId, Side};

/// Which points each stratum has.
#[derive(Clone, Debug)]
pub(crate) struct Partition<'a> {
    /// Each side's indices, a stratum after another and ascending within each. A study without
    /// strata has none, and is solved straight from the caller's columns.
    members: Option<[Vec<u32>; 2]>,
    /// Without strata there is exactly one. Otherwise each has a point.
    pub strata: Vec<Stratum<'a>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Stratum<'a> {
    pub label: &'a str,
    /// Its part of the partition's `members`.
    pub(super) part: [Range<usize>; 2],
}

/// A point by the number of its stratum and its local index.
#[derive(Clone, Copy, Default)]
pub(crate) struct Membership {
    pub stratum: u32,
    pub local: u32,
}

impl<'a> Stratum<'a> {
    /// The one stratum of a study that has none.
    pub fn whole(sizes: [usize; 2]) -> Stratum<'a> {
        Stratum { label: "", part: sizes.map(|size| 0..size) }
    }

    pub fn sizes(&self) -> [usize; 2] {
        self.part.each_ref().map(ExactSizeIterator::len)
    }

    /// They ascend from one stratum to the next.
    pub(super) fn starts(&self) -> [usize; 2] {
        self.part.each_ref().map(|part| part.start)
    }

    pub fn len(&self) -> usize {
        self.sizes().iter().sum()
    }

    /// For an error that names points by the study's indices already.
    pub fn blamed_for(&self, error: Error) -> StratumError {
        StratumError { label: self.label.to_owned(), points: self.sizes(), error }
    }
}

impl<'a> Partition<'a> {
    pub fn new(codes: Option<Codes<'a>>, sizes: [usize; 2]) -> Partition<'a> {
        let Some(Codes { labels, of_points }) = codes else {
            return Partition { members: None, strata: vec![Stratum::whole(sizes)] };
        };
        let [(in_s, s_parts), (in_t, t_parts)] =
            of_points.map(|codes| sort_by_code(codes, labels.len()));
        let parts = s_parts.into_iter().zip(t_parts);
        let strata =
            labels.iter().zip(parts).map(|(label, (s, t))| Stratum { label, part: [s, t] });
        let strata = strata.filter(|stratum| stratum.len() > 0).collect();
        Partition { members: Some([in_s, in_t]), strata }
    }

    /// The strata in runs, each of which is one stratum or has at most `most_points` points.
    pub fn batches(&self, most_points: usize) -> Vec<&[Stratum<'a>]> {
        let (mut batches, mut rest) = (Vec::new(), &self.strata[..]);
        while !rest.is_empty() {
            let mut points = 0;
            let fitting = rest.iter().take_while(|stratum| {
                points += stratum.len();
                points <= most_points
            });
            let (batch, later) = rest.split_at(fitting.count().max(1));
            batches.push(batch);
            rest = later;
        }
        batches
    }

    /// The study's index of the point that has a local one.
    #[inline]
    pub fn index(&self, stratum: &Stratum<'_>, side: Side, local: usize) -> usize {
        match &self.members {
            Some(members) => members[side][stratum.part[side].start + local] as usize,
            None => local,
        }
    }

    /// The study's index of each point of a stratum's side, in order of local index.
    pub fn indices(
        &self,
        stratum: &Stratum<'_>,
        side: Side,
    ) -> impl Iterator<Item = usize> + Clone {
        (0..stratum.part[side].len()).map(move |local| self.index(stratum, side, local))
    }

    /// The function from a point to its membership, which undoes [`index`](Self::index).
    pub fn memberships(&self) -> impl Fn(PointId) -> Membership {
        let memberships = self.members.as_ref().map(|members| {
            Side::BOTH.map(|side| {
                let mut memberships = vec![Membership::default(); members[side].len()];
                for (number, stratum) in (0..).zip(&self.strata) {
                    for (local, index) in (0..).zip(self.indices(stratum, side)) {
                        memberships[index] = Membership { stratum: number, local };
                    }
                }
                memberships
            })
        });
        move |PointId { side, index }| match &memberships {
            Some(memberships) => memberships[side][index],
            None => Membership { stratum: 0, local: index as u32 },
        }
    }

    /// For an error of the stratum's own problem.
    pub fn locate(&self, stratum: &Stratum<'_>, error: Error) -> StratumError {
        stratum.blamed_for(error.renumbered(|side, local| self.index(stratum, side, local)))
    }

    /// The stratum's part of a problem for all points.
    pub fn network<'n>(
        &self,
        stratum: &Stratum<'_>,
        whole: &Network<'n>,
        pair_count: Option<usize>,
    ) -> Network<'n> {
        let mut network = match &self.members {
            Some(members) => {
                whole.among(Side::BOTH.map(|side| &members[side][stratum.part[side].clone()]))
            }
            None => whole.clone(),
        };
        network.pair_count = pair_count;
        network
    }

    /// A side's points in some neighbouring strata, or `None` if the study has no strata.
    pub(super) fn members(&self, strata: &[Stratum<'_>], side: Side) -> Option<&[u32]> {
        let (first, last) = strata.first().zip(strata.last())?;
        Some(&self.members.as_ref()?[side][first.part[side].start..last.part[side].end])
    }
}

/// A counting sort. Returns the indices in order of code, and each code's part of them.
fn sort_by_code(codes: &[u32], labels: usize) -> (Vec<u32>, Vec<Range<usize>>) {
    let mut counts = vec![0; labels];
    codes.iter().for_each(|&code| counts[code as usize] += 1);
    // Each part starts empty, and grows as it is filled.
    let mut next_start = 0;
    let empty_part = |count: usize| {
        let start = next_start;
        next_start += count;
        start..start
    };
    let mut parts: Vec<Range<usize>> = counts.into_iter().map(empty_part).collect();
    let mut indices = vec![0; codes.len()];
    for (index, &code) in (0..).zip(codes) {
        let part = &mut parts[code as usize];
        indices[part.end] = index;
        part.end += 1;
    }
    (indices, parts)
}
