//! One bid, and what it does to the sellers and to those that it outbids.

use super::holds::Hold;
use super::pass::Pass;
use super::state::Auction;
use crate::model::network::Scalar;

impl Pass<'_, '_> {
    #[inline]
    pub(super) fn enqueue(&mut self, bidder: u32) {
        if self.auction.is_short(self.side, bidder as usize)
            && !std::mem::replace(&mut self.is_queued[bidder as usize], true)
        {
            self.ready.push_back(bidder);
        }
    }

    /// Takes the best sellers that are worth their net cost, and raises the price as far as the next allows.
    pub(super) fn bid(&mut self, bidder: u32) {
        let (side, slot) = (self.side, bidder as usize);
        let Auction { lists, prices, worth, epsilon, .. } = &*self.auction;
        let (list, sellers) = (&lists[side][slot], &prices[side.other()]);
        let (bounds, degree) = (self.auction.bounds[side][slot], self.auction.degrees[side][slot]);
        let earns = |more: usize| worth.of_partner(bounds, degree + more as u32);
        let (trusted, (place, [best, second])) =
            (list.trusted(self.tolerance), list.best_two(sellers));
        if trusted < best.lesser(earns(1)) {
            return self.waiting.push(bidder);
        }
        self.is_queued[slot] = false;
        if best >= earns(1) {
            self.auction.prices[side][slot] = earns(1);
            return;
        }
        let mut taken = std::mem::take(&mut self.taken);
        taken.clear();
        let next = if second < earns(2).lesser(trusted) {
            let all = list.entries.iter().map(|it| it.net_cost(sellers)).zip(0..);
            taken.extend(all.filter(|it| it.0 < f64::INFINITY));
            // A long list is not worth sorting beyond what there is room for, and one more.
            let (room, by_net_cost) =
                ((bounds.capacity - degree) as usize, |a: &(f64, u32), b: &(f64, u32)| {
                    a.0.total_cmp(&b.0)
                });
            if room < taken.len() {
                taken.select_nth_unstable_by(room, by_net_cost);
                taken.truncate(room + 1);
            }
            taken.sort_unstable_by(by_net_cost);
            let is_worth = |&nth: &usize| taken[nth].0 < earns(nth + 1).lesser(trusted);
            let count = (0..taken.len()).take_while(is_worth).count();
            taken.drain(count..).next().map_or(f64::INFINITY, |it| it.0)
        } else {
            taken.push((best, place as u32));
            second
        };
        let price =
            (next.lesser(trusted) + epsilon).lesser(earns(taken.len())).greater(prices[side][slot]);
        self.auction.prices[side][slot] = price;
        self.auction.degrees[side][slot] += taken.len() as u32;
        for &(_, place) in &taken {
            let entry = &mut self.auction.lists[side][slot].entries[place as usize];
            entry.is_held = true;
            let (seller, tight_at) = (entry.partner, entry.cost - price);
            self.sell(seller, Hold { tight_at, bidder, place });
        }
        self.taken = taken;
        self.enqueue(bidder);
    }

    #[inline]
    fn sell(&mut self, seller: u32, new: Hold) {
        let (side, other, slot) = (self.side, self.side.other(), seller as usize);
        let Auction { lists, prices, degrees, worth, bounds, .. } = &mut *self.auction;
        let tight_at = |&Hold { tight_at, bidder, place }: &Hold| match bidder as usize {
            // It has not bid since.
            bidder if bounds[side][bidder].capacity == 1 => tight_at,
            bidder => lists[side][bidder].entries[place as usize].cost - prices[side][bidder],
        };
        let (mut price, earns) =
            (prices[other][slot], |nth| worth.of_partner(bounds[other][slot], nth));
        let outbid = self.holds[slot].settle(new, &mut price, earns, tight_at);
        prices[other][slot] = price;
        self.cheaper.push(seller);
        match outbid {
            None => degrees[other][slot] += 1,
            Some(Hold { bidder, place, .. }) => {
                lists[side][bidder as usize].entries[place as usize].is_held = false;
                degrees[side][bidder as usize] -= 1;
                self.enqueue(bidder);
            }
        }
    }
}
