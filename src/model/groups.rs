//! The connected sets of points that some pairs make.

use std::sync::OnceLock;

use crate::Side;

/// How to find the groups of some pairs.
#[derive(Clone, Debug, Default)]
pub(crate) enum Grouping {
    /// They are stars, whose pairs come one star after another.
    #[default]
    Stars,
    /// They may be any connected sets between sides of these sizes, and are found when first asked for.
    Components([usize; 2], Box<OnceLock<Components>>),
}

/// Whether the groups have been found yet makes no difference.
impl PartialEq for Grouping {
    fn eq(&self, other: &Grouping) -> bool {
        std::mem::discriminant(self) == std::mem::discriminant(other)
    }
}

impl Grouping {
    /// For any pairs between sides of these sizes.
    pub fn any(sizes: [usize; 2]) -> Grouping {
        Grouping::Components(sizes, Box::default())
    }

    /// In the order of their first pairs.
    pub fn groups<'a>(
        &'a self,
        ends: &'a [Vec<u32>; 2],
    ) -> impl Iterator<Item = Group<'a>> + Clone {
        let (stars, listed) = match self {
            Grouping::Stars => (Some(stars(ends)), None),
            Grouping::Components(sizes, found) => {
                (None, Some(found.get_or_init(|| Components::of(ends, *sizes)).groups()))
            }
        };
        stars.into_iter().flatten().chain(listed.into_iter().flatten())
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Components {
    /// Each side's matched points, a group after another.
    members: [Vec<u32>; 2],
    /// Where each group starts among them, and where the last ends.
    starts: [Vec<u32>; 2],
}

impl Components {
    fn of(ends @ [s, t]: &[Vec<u32>; 2], sizes: [usize; 2]) -> Components {
        let node = |side: Side, index: u32| [0, sizes[Side::S] as u32][side] + index;
        let mut sets = Sets((0..node(Side::T, sizes[Side::T] as u32)).collect());
        s.iter().zip(t).for_each(|(&s, &t)| sets.join(node(Side::S, s), node(Side::T, t)));

        // A group goes by the number of its first pair.
        let mut first_pairs = vec![0; sets.0.len()];
        for (pair, &s) in (0..s.len() as u32).zip(s).rev() {
            first_pairs[sets.root(node(Side::S, s)) as usize] = pair;
        }
        let [(s, s_starts), (t, t_starts)] = Side::BOTH.map(|side| {
            let mut is_new = vec![true; sizes[side]];
            let matched = ends[side].iter().filter(|&&it| std::mem::take(&mut is_new[it as usize]));
            let mut members = Vec::from_iter(
                matched.map(|&index| (first_pairs[sets.root(node(side, index)) as usize], index)),
            );
            members.sort_by_key(|&(group, _)| group);
            let mut starts = vec![0];
            for group in members.chunk_by(|a, b| a.0 == b.0) {
                starts.push(starts[starts.len() - 1] + group.len() as u32);
            }
            (members.into_iter().map(|(_, index)| index).collect(), starts)
        });
        Components { members: [s, t], starts: [s_starts, t_starts] }
    }

    fn groups(&self) -> impl Iterator<Item = Group<'_>> + Clone {
        let [s, t] = Side::BOTH.map(|side| {
            let members = &self.members[side];
            self.starts[side].windows(2).map(|ends| &members[ends[0] as usize..ends[1] as usize])
        });
        s.zip(t).map(|(s, t)| Group { s, t })
    }
}

/// Disjoint sets, as each node's parent. A root is its own.
struct Sets(Vec<u32>);

impl Sets {
    fn root(&mut self, mut node: u32) -> u32 {
        while self.0[node as usize] != node {
            // Halving the path keeps later searches short.
            let grandparent = self.0[self.0[node as usize] as usize];
            self.0[node as usize] = grandparent;
            node = grandparent;
        }
        node
    }

    fn join(&mut self, a: u32, b: u32) {
        let (a, b) = (self.root(a), self.root(b));
        self.0[a as usize] = b;
    }
}

/// A star's pairs are neighbours, so its centre is an end that repeats, once for each other point.
fn stars(ends: &[Vec<u32>; 2]) -> impl Iterator<Item = Group<'_>> + Clone {
    let [mut s, mut t] = ends.each_ref().map(Vec::as_slice);
    std::iter::from_fn(move || {
        let (t_count, s_count) = (leading(s, *s.first()?), leading(t, t[0]));
        let group = Group { s: &s[..s_count], t: &t[..t_count] };
        let pairs = s_count.max(t_count);
        (s, t) = (&s[pairs..], &t[pairs..]);
        Some(group)
    })
}

/// A connected set of points. From the sweeps it is a star: one point of one side, and all its
/// partners on the other. From the network solver it may have several points on both sides.
///
/// ```
/// use linematch::{Points, Problem};
///
/// let matching = Problem::new(Points::new(&[9_i64, 0]), Points::new(&[1, 7, 8]))?.solve()?;
/// let last = matching.groups().last().unwrap();
/// assert!(last.s().eq([0]) && last.t().eq([1, 2]));
/// # Ok::<(), linematch::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Group<'a> {
    s: &'a [u32],
    t: &'a [u32],
}

impl<'a> Group<'a> {
    /// The group's indices into S.
    pub fn s(&self) -> impl ExactSizeIterator<Item = usize> + Clone + use<'a> {
        self.points(Side::S)
    }

    pub(crate) fn points(
        &self,
        side: Side,
    ) -> impl ExactSizeIterator<Item = usize> + Clone + use<'a> {
        [self.s, self.t][side].iter().map(|&index| index as usize)
    }

    /// The group's indices into T.
    pub fn t(&self) -> impl ExactSizeIterator<Item = usize> + Clone + use<'a> {
        self.points(Side::T)
    }
}

/// How many of the first ends are this one.
#[inline]
pub(crate) fn leading(ends: &[u32], index: u32) -> usize {
    // Most degrees are small but unpredictable, and comparing a few ends at once takes no branch.
    if let Some(few) = ends.first_chunk::<4>() {
        let others = (0..4).fold(0_u32, |bits, nth| bits | u32::from(few[nth] != index) << nth);
        if others != 0 {
            return others.trailing_zeros() as usize;
        }
    }
    ends.iter().take_while(|&&end| end == index).count()
}

/// How many of the last ends are this one.
#[inline]
pub(crate) fn trailing(ends: &[u32], index: u32) -> usize {
    if let Some(few) = ends.last_chunk::<4>() {
        let others = (0..4).fold(0_u32, |bits, nth| bits | u32::from(few[nth] != index) << nth);
        if others != 0 {
            return 3 - others.ilog2() as usize;
        }
    }
    ends.iter().rev().take_while(|&&end| end == index).count()
}

/// Writes a point's `end` to the start of a list's `free` places, as often as its degree.
///
/// Most degrees are small but unpredictable. Writing a few copies whatever the degree, and letting
/// the next point overwrite the excess, saves a mispredicted branch.
#[inline]
pub(crate) fn write_run<T: Copy>(free: &mut [T], end: T, degree: u32) {
    match free.first_chunk_mut::<4>() {
        Some(burst) if degree <= 4 => *burst = [end; 4],
        _ => free[..degree as usize].fill(end),
    }
}
