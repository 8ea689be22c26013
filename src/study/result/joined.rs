//! Pairs side by side, with the rows that have no partner.

use crate::Side;

/// In place of a row or a pair, where a line has none.
pub const NOBODY: u32 = u32::MAX;

/// Lines in order of S's rows and then T's. Those with only a T come last.
#[derive(Debug, Default)]
pub struct JoinedRows {
    /// Each line's row on each side.
    pub rows: [Vec<u32>; 2],
    /// Each line's place among the pairs.
    pub pairs: Vec<u32>,
}

impl JoinedRows {
    /// The pairs' `ends` are rows, of which each side has `sizes`. A row without a partner has a
    /// line if it `is_kept`.
    pub fn new(
        ends: [&[u32]; 2],
        sizes: [usize; 2],
        is_kept: impl Fn(Side, usize) -> bool,
    ) -> JoinedRows {
        // The pairs of one S are neighbours, so its first leads to all. If it has no other, its partner
        // is noted too, which saves a look-up.
        let ([s, t], mut firsts) = (ends, vec![[NOBODY; 2]; sizes[Side::S]]);
        let mut pair = 0;
        for own in s.chunk_by(|a, b| a == b) {
            firsts[own[0] as usize] = [pair as u32, if own.len() == 1 { t[pair] } else { NOBODY }];
            pair += own.len();
        }

        let (mut joined, mut own) = (JoinedRows::default(), Vec::new());
        for (row, [first, partner]) in (0..).zip(firsts) {
            if (first != NOBODY) & (partner == NOBODY) {
                let pairs = (first..s.len() as u32).take_while(|&pair| s[pair as usize] == row);
                own.extend(pairs.map(|pair| (t[pair as usize], pair)));
                own.sort_unstable();
                own.drain(..).for_each(|(partner, pair)| joined.push([row, partner], pair));
            } else if is_kept(Side::S, row as usize) || first != NOBODY {
                joined.push([row, partner], first);
            }
        }

        let mut is_alone: Vec<bool> =
            (0..sizes[Side::T]).map(|row| is_kept(Side::T, row)).collect();
        if is_alone.contains(&true) {
            t.iter().for_each(|&row| is_alone[row as usize] = false);
        }
        for (row, _) in (0..).zip(is_alone).filter(|&(_, is_alone)| is_alone) {
            joined.push([NOBODY, row], NOBODY);
        }
        joined
    }

    #[inline]
    fn push(&mut self, [s, t]: [u32; 2], pair: u32) {
        self.rows[Side::S].push(s);
        self.rows[Side::T].push(t);
        self.pairs.push(pair);
    }
}
