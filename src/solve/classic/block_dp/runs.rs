//! Runs, and the prefix sums that price one in constant time.
//!
//! A *run* is a stretch over which all pairs point the same way, from *sources* (the side of its
//! first point) to *sinks*. It has a *pivot*. Before the pivot, sources are single matched and
//! sinks are saturated: the paper's forward process. After it, sources are saturated and sinks are
//! single matched: its backward process. The pivot takes the degree that balances the run.

use std::cmp::{Ordering, Reverse};
use std::iter::repeat_n;

use crate::Side;
use crate::exact::Total;
use crate::solve::classic::sites::{Link, Site};

#[derive(Clone, Copy)]
pub(super) struct Run {
    pub first: usize,
    pub pivot: usize,
    pub last: usize,
    /// Positive for a source and negative for a sink, as every flow here is.
    pivot_flow: i64,
    pub cost: Total,
}

impl Run {
    /// How many partners the run gives to its first or its last point.
    pub fn degree_at(&self, end: usize) -> u32 {
        if end == self.pivot { self.pivot_flow.unsigned_abs() as u32 } else { 1 }
    }
}

/// Prefix sums of what each point adds to the flow under one process.
struct PrefixFlows {
    flow: Vec<i64>,
    /// The same, weighted by position.
    moment: Vec<Total>,
}

impl PrefixFlows {
    fn new(sites: &[Site], flow_of: impl Fn(Site) -> i64) -> PrefixFlows {
        let (mut flow, mut moment) = (vec![0], vec![Total::default()]);
        for (rank, &site) in sites.iter().enumerate() {
            flow.push(flow[rank] + flow_of(site));
            moment.push(moment[rank] + Total::of(site.position) * flow_of(site));
        }
        PrefixFlows { flow, moment }
    }

    fn at(&self, rank: usize) -> i64 {
        self.flow[rank + 1] - self.flow[rank]
    }
}

/// The runs whose sources are of one side.
pub(super) struct Direction<'a> {
    sites: &'a [Site],
    forward: PrefixFlows,
    backward: PrefixFlows,
    forward_stops: Vec<Option<usize>>,
    backward_stops: Vec<Option<usize>>,
    sources_by_pivot: Vec<usize>,
}

impl<'a> Direction<'a> {
    pub fn new(sites: &'a [Site], sources: Side) -> Direction<'a> {
        let is_source = |site: Site| site.side() == sources;
        let saturated = |site: Site| i64::from(site.capacity);
        let forward =
            PrefixFlows::new(sites, |site| if is_source(site) { 1 } else { -saturated(site) });
        let backward =
            PrefixFlows::new(sites, |site| if is_source(site) { saturated(site) } else { -1 });

        let mut sources_by_pivot: Vec<usize> =
            (0..sites.len()).filter(|&rank| is_source(sites[rank])).collect();
        sources_by_pivot.sort_by_key(|&first| Reverse(forward.flow[first]));
        Direction {
            sites,
            forward_stops: stops(sites, 0..sites.len(), sources),
            backward_stops: stops(sites, (0..sites.len()).rev(), sources.other()),
            forward,
            backward,
            sources_by_pivot,
        }
    }

    /// The sink at which the forward process from the source `first` has no point left to match.
    pub fn forward_stop(&self, first: usize) -> Option<usize> {
        self.forward_stops[first]
    }

    /// The source at which the backward process from the sink `last` has no point left to match.
    pub fn backward_stop(&self, last: usize) -> Option<usize> {
        self.backward_stops[last]
    }

    /// All sources, in an order that suits [`pivots`](Self::pivots).
    pub fn sources_by_pivot(&self) -> impl Iterator<Item = usize> {
        self.sources_by_pivot.iter().copied()
    }

    /// Pairs each of `firsts` with the lowest pivot, from `pivot` on, that can balance its run.
    ///
    /// The lower the forward sum at `first`, the further right its pivot. So if those sums descend,
    /// as they do leftward within a block, one pointer finds all pivots.
    pub fn pivots(
        &self,
        firsts: impl Iterator<Item = usize>,
        last: usize,
        mut pivot: usize,
    ) -> impl Iterator<Item = (usize, usize)> {
        firsts.map(move |first| {
            while pivot < last && self.balance(first, pivot, last) < self.forward.at(pivot) {
                pivot += 1;
            }
            (first, pivot)
        })
    }

    /// What the pivot must add to the flow for the run to end with none.
    fn balance(&self, first: usize, pivot: usize, last: usize) -> i64 {
        let (forward, backward) = (&self.forward.flow, &self.backward.flow);
        (forward[first] - forward[pivot]) + (backward[pivot + 1] - backward[last + 1])
    }

    /// The run, if both processes reach the pivot and it can balance them.
    pub fn run(&self, first: usize, pivot: usize, last: usize) -> Option<Run> {
        let pivot_flow = self.balance(first, pivot, last);
        let is_run = self.forward_stop(first).is_none_or(|stop| pivot <= stop)
            && self.backward_stop(last).is_none_or(|stop| stop <= pivot)
            && (self.forward.at(pivot)..=self.backward.at(pivot)).contains(&pivot_flow);
        is_run.then(|| {
            // Each pair is its sink's position less its source's.
            let (forward, backward) = (&self.forward.moment, &self.backward.moment);
            let cost = (forward[first] - forward[pivot])
                + (backward[pivot + 1] - backward[last + 1])
                - Total::of(self.sites[pivot].position) * pivot_flow;
            Run { first, pivot, last, pivot_flow, cost }
        })
    }

    /// The run's pairs, first come, first served.
    pub fn links(&self, run: &Run) -> Vec<Link> {
        let (mut sources, mut sinks) = (Vec::new(), Vec::new());
        for rank in run.first..=run.last {
            let flow = match rank.cmp(&run.pivot) {
                Ordering::Less => self.forward.at(rank),
                Ordering::Equal => run.pivot_flow,
                Ordering::Greater => self.backward.at(rank),
            };
            let ends = if flow > 0 { &mut sources } else { &mut sinks };
            ends.extend(repeat_n(rank, flow.unsigned_abs() as usize));
        }
        sources.into_iter().zip(sinks).map(Link::from).collect()
    }
}

/// Where the process that starts at each point of side `single` stops, going through `ranks`.
///
/// Processes nest like brackets: the latest to start has the fewest points left, and stops first.
fn stops(sites: &[Site], ranks: impl Iterator<Item = usize>, single: Side) -> Vec<Option<usize>> {
    let (mut stops, mut open) = (vec![None; sites.len()], Vec::new());
    for rank in ranks {
        if sites[rank].side() == single {
            open.push(rank);
        } else {
            let still_open = open.len().saturating_sub(sites[rank].capacity as usize);
            open.drain(still_open..).for_each(|start| stops[start] = Some(rank));
        }
    }
    stops
}
