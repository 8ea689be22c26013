//! Both sides merged in order along the line.

use std::ops::Range;

use crate::points::Bounds;
use crate::{PointId, Side};

/// A [`PointId`] in 32 bits, with the side on top so that S sorts before T.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct PackedId(u32);

impl PackedId {
    const T_BIT: u32 = 1 << 31;

    #[inline]
    pub fn new(side: Side, index: usize) -> PackedId {
        PackedId(side as u32 * Self::T_BIT + index as u32)
    }

    #[inline]
    pub fn side(self) -> Side {
        if self.0 < Self::T_BIT { Side::S } else { Side::T }
    }

    #[inline]
    pub fn index(self) -> usize {
        (self.0 % Self::T_BIT) as usize
    }

    pub fn unpack(self) -> PointId {
        PointId { side: self.side(), index: self.index() }
    }
}

/// A point and the sort key of its position. Packed, because sorting is bound by memory traffic.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, packed(4))]
pub(crate) struct Entry {
    pub key: u64,
    pub id: PackedId,
}

#[derive(Clone, Debug)]
pub(crate) enum LineBounds {
    /// All points of a side have the same bounds.
    BySide([Bounds; 2]),
    /// The bounds of each entry.
    ByRank(Vec<Bounds>),
}

/// The points ordered by position, side, bounds and index. A point's place here is its *rank*.
///
/// Only identical points are told apart by index, so nothing else depends on the order of rows.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub entries: Vec<Entry>,
    pub bounds: LineBounds,
}

impl Line {
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub fn side(&self, rank: usize) -> Side {
        self.entries[rank].id.side()
    }

    #[inline]
    pub fn bounds(&self, rank: usize) -> Bounds {
        match &self.bounds {
            LineBounds::BySide(bounds) => bounds[self.side(rank) as usize],
            LineBounds::ByRank(bounds) => bounds[rank],
        }
    }
}

/// Cuts `ranks` into the longest stretches in which all neighbours are `alike`.
pub(crate) fn stretches(
    mut ranks: Range<usize>,
    alike: impl Fn(usize, usize) -> bool,
) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let start = ranks.next()?;
        while ranks.start < ranks.end && alike(ranks.start - 1, ranks.start) {
            ranks.start += 1;
        }
        Some(start..ranks.start)
    })
}
