//! Costs that a caller gives: a value for every pair, or for those that are listed.

use std::borrow::Cow;
use std::ops::Range;

use crate::Side;
use crate::model::MAX_POINTS;

/// The most cells or listed pairs. Their places have 32 bits.
pub(crate) const MAX_CELLS: usize = u32::MAX as usize;

/// A *line* holds the cells of one point of the `major` side, and a cell's *place* is its index among all.
#[derive(Debug)]
pub(crate) struct CostMatrix<'a> {
    pub sizes: [usize; 2],
    pub major: Side,
    pub cells: Cells<'a>,
    /// `None` if every line has a cell for every point of the other side.
    pub listing: Option<Listing>,
}

/// By place.
#[derive(Debug)]
pub(crate) struct Cells<'a> {
    /// An infinite one forbids its pair.
    pub floats: Cow<'a, [f64]>,
    /// The same as integers, if a float cannot hold some of them.
    pub whole: Option<Cow<'a, [i64]>>,
}

#[derive(Debug)]
pub(crate) struct Listing {
    /// The first place of each line, and then the number of cells.
    pub starts: Vec<u32>,
    /// The other point of each cell. They ascend along a line.
    pub partners: Vec<u32>,
}

impl<'a> Cells<'a> {
    pub fn of_floats(floats: impl Into<Cow<'a, [f64]>>) -> Cells<'a> {
        Cells { floats: floats.into(), whole: None }
    }

    pub fn of_integers(whole: impl Into<Cow<'a, [i64]>>) -> Cells<'a> {
        let whole = whole.into();
        let floats = whole.iter().map(|&it| it as f64).collect();
        let is_rounded = whole.iter().any(|it| it.unsigned_abs() > 1 << f64::MANTISSA_DIGITS);
        Cells { floats, whole: is_rounded.then_some(whole) }
    }

    fn pick(&self, places: impl Iterator<Item = usize> + Clone) -> Cells<'static> {
        Cells {
            floats: places.clone().map(|place| self.floats[place]).collect(),
            whole: self.whole.as_ref().map(|whole| places.map(|place| whole[place]).collect()),
        }
    }
}

impl Listing {
    /// Sorts pairs, each of a line and a partner, into so many lines. It also returns the number of
    /// the pair in each place.
    pub fn of(
        lines: usize,
        pairs: impl ExactSizeIterator<Item = [u32; 2]> + Clone,
    ) -> (Listing, Vec<u32>) {
        let mut starts = vec![0; lines + 1];
        pairs.clone().for_each(|[line, _]| starts[line as usize + 1] += 1);
        (0..lines).for_each(|line| starts[line + 1] += starts[line]);
        let (mut next, mut sorted) = (starts.clone(), vec![(0, 0); pairs.len()]);
        for (number, [line, partner]) in (0..).zip(pairs) {
            sorted[next[line as usize] as usize] = (partner, number);
            next[line as usize] += 1;
        }
        starts.windows(2).for_each(|it| sorted[it[0] as usize..it[1] as usize].sort_unstable());
        let (partners, numbers) = sorted.into_iter().unzip();
        (Listing { starts, partners }, numbers)
    }

    #[inline]
    pub fn places(&self, line: usize) -> Range<usize> {
        self.starts[line] as usize..self.starts[line + 1] as usize
    }
}

impl<'a> CostMatrix<'a> {
    /// To be asked before anything is allocated. Without a number of `listed` pairs, all have a cell.
    pub fn require_within_limits(sizes: [usize; 2], listed: Option<usize>) -> Result<(), String> {
        let [rows, columns] = sizes.map(|it| it as u128);
        match listed.map_or(rows * columns, |it| it as u128) {
            _ if rows + columns > MAX_POINTS as u128 => {
                Err(format!("there are {} points, and the limit is {MAX_POINTS}", rows + columns))
            }
            cells if cells > MAX_CELLS as u128 => Err(format!(
                "there are {cells} costs, and the limit is {MAX_CELLS}; list only the pairs that may be made"
            )),
            _ => Ok(()),
        }
    }

    pub fn dense(sizes: [usize; 2], major: Side, cells: Cells<'a>) -> CostMatrix<'a> {
        CostMatrix { sizes, major, cells, listing: None }
    }

    /// Each of the `cells` is for one of the `pairs`, which name real points. An error has the numbers of
    /// the first that repeats another, and of that other.
    pub fn listed(
        sizes: [usize; 2],
        pairs: &[[u32; 2]],
        cells: &Cells<'_>,
    ) -> Result<CostMatrix<'static>, [usize; 2]> {
        let (listing, numbers) = Listing::of(sizes[Side::S], pairs.iter().copied());
        let repeats = (0..sizes[Side::S])
            .flat_map(|line| listing.places(line).skip(1))
            .filter(|&place| listing.partners[place] == listing.partners[place - 1]);
        if let Some(both) = repeats.map(|place| [numbers[place], numbers[place - 1]]).min() {
            return Err(both.map(|it| it as usize));
        }
        let cells = cells.pick(numbers.iter().map(|&it| it as usize));
        Ok(CostMatrix { sizes, major: Side::S, cells, listing: Some(listing) })
    }

    #[inline]
    pub fn places(&self, line: usize) -> Range<usize> {
        let width = self.sizes[self.major.other()];
        self.listing.as_ref().map_or(line * width..(line + 1) * width, |it| it.places(line))
    }

    /// The other point and the place of each cell of a line.
    #[inline]
    pub fn cells_of(&self, line: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
        let places = self.places(line);
        let partner = move |nth: usize, place: usize| match &self.listing {
            Some(listing) => listing.partners[place] as usize,
            None => nth,
        };
        places.enumerate().map(move |(nth, place)| (partner(nth, place), place))
    }

    #[inline]
    pub fn place(&self, s: usize, t: usize) -> Option<usize> {
        let (places, partner) = (self.places([s, t][self.major]), [t, s][self.major]);
        match &self.listing {
            Some(it) => it.partners[places.clone()].binary_search(&(partner as u32)).ok(),
            None => Some(partner),
        }
        .map(|nth| places.start + nth)
    }

    /// The cells of these points, which are numbered anew from 0. Their indices ascend.
    pub fn among(&self, members: [&[u32]; 2]) -> CostMatrix<'static> {
        let (lines, others) = (members[self.major], members[self.major.other()]);
        let (sizes, major) = (members.map(<[u32]>::len), self.major);
        if self.listing.is_none() {
            let of_line = |&line: &u32| {
                let start = self.places(line as usize).start;
                others.iter().map(move |&other| start + other as usize)
            };
            return CostMatrix::dense(
                sizes,
                major,
                self.cells.pick(lines.iter().flat_map(of_line)),
            );
        }
        let (mut listing, mut places) =
            (Listing { starts: vec![0], partners: Vec::new() }, Vec::new());
        for &line in lines {
            for (partner, place) in self.cells_of(line as usize) {
                if let Ok(nth) = others.binary_search(&(partner as u32)) {
                    listing.partners.push(nth as u32);
                    places.push(place);
                }
            }
            listing.starts.push(places.len() as u32);
        }
        let cells = self.cells.pick(places.iter().copied());
        CostMatrix { sizes, major, cells, listing: Some(listing) }
    }

    /// The list of the same costs for sides of other `sizes`. Each point has a new index, or is left out.
    pub fn renumbered(
        &self,
        sizes: [usize; 2],
        indices: [&[Option<u32>]; 2],
    ) -> CostMatrix<'static> {
        let (mut pairs, mut places) = (Vec::new(), Vec::new());
        for (line, &own) in indices[self.major].iter().enumerate() {
            for (partner, place) in self.cells_of(line) {
                if let Some((own, other)) = own.zip(indices[self.major.other()][partner]) {
                    pairs.push([[own, other], [other, own]][self.major]);
                    places.push(place);
                }
            }
        }
        let cells = self.cells.pick(places.iter().copied());
        let list = CostMatrix::listed(sizes, &pairs, &cells).expect("no two points share an index");
        // A list that lacks no pair is in the order of a dense matrix, which is quicker to scan.
        let is_full = pairs.len() == sizes[Side::S].saturating_mul(sizes[Side::T]);
        CostMatrix { listing: list.listing.filter(|_| !is_full), ..list }
    }
}
