//! Thresholds that choose between equivalent code paths. None of them changes a result, except
//! that those of the network solver and its auction decide which of several optima it finds.

#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// A point is about this many times more work in the network solver than in a sweep, so threads pay
/// that much sooner.
pub(crate) const NETWORK_WORK: usize = 64;

/// The threads are awake during an auction, so each point that its searches look at counts as this many.
pub(crate) const SEARCH_WORK: usize = 32;

/// The slots in S and T of some pairs, and whether each is in use.
pub(crate) type GuessedPairs = Vec<([u32; 2], bool)>;

type Job<'a> = &'a mut (dyn FnMut() + Send);

/// The harness lowers these so that tiny instances reach every path.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tuning {
    /// The longest stretch that is sorted by comparing, instead of being split into slots.
    pub compared_up_to: usize,
    /// The most points that are sorted without first being dealt into buckets that fit the cache.
    pub cached_up_to: usize,
    /// The fewest points that are worth a second thread.
    pub threads_from: usize,
    /// How many points, pairs or short rows go into one piece of a [`stream`](Self::stream).
    pub piece: usize,
    /// How many pieces of a stream are made while the earlier ones are taken.
    pub round: usize,
    /// How many values are fetched in a loop that does nothing else.
    pub batch: usize,
    /// How many points are looked at to choose how to split them.
    pub sample: usize,
    /// Points are dealt into at most two to this power of buckets.
    pub bucket_bits: u32,
    /// The same for the slots of a stretch that is too large for the cache.
    pub uncached_slot_bits: u32,
    /// The most combinations of bounds that are listed without looking at the points.
    pub kinds_in_box: u64,
    /// How many free places a queue of steps makes when it is full.
    pub queue_room: usize,
    /// Whether to use 64-bit words when the points fit them.
    pub narrow: bool,
    pub network: NetworkTuning,
    pub auction: AuctionTuning,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct AuctionTuning {
    /// The simplex gives way to the auction when its pivots have looked at so many arcs and vertices for each
    /// point, and at `least_patience` more.
    pub patience: usize,
    pub least_patience: usize,
    /// It is more patient in a round in which fewer than one point in so many searches.
    pub local_share: usize,
    /// As a share of the longest pair.
    pub first_epsilon: f64,
    /// What ε is divided by between phases.
    pub scaling: f64,
    /// The auction ends once a phase changes the partners of this many bidders, times the root of the smaller side's size.
    pub unsettled: usize,
    /// Or once a phase gains nothing. Neither ends it before it has had this many.
    pub least_phases: usize,
    /// Once at most so many points of a side are short, the other side has its turn after `first_turn` bids a point.
    pub stragglers: usize,
    pub first_turn: usize,
    /// How many partners a bidder keeps in its list, beyond those that it has or needs.
    pub list: usize,
    /// A bidder searches again when its list's best is this many ε above its floor.
    pub tolerance: f64,
    /// Needless searches multiply that by up to this. Beyond it, bidders fight too long over what they know.
    pub most_trust: u32,
    /// A floor may be guessed this many ε above what is sure.
    pub doubt: f64,
    /// So many bidders' lists are fetched at once, so that their cache misses overlap.
    pub ahead: usize,
    /// A search may miss a partner that is better by this many ε.
    pub slack: f64,
    /// The most bidders that search at the same prices. In a crowd they all find the same partners.
    pub batch: usize,
    /// Planes are fitted anew when searches have looked at each point this many times.
    pub refit: usize,
    /// The bids for each point by which the progress is half done, and after which a phase gives up.
    pub usual_bids: usize,
    pub most_bids: usize,
    /// It is given each side's prices, and the pairs. The harness shows by this that none of them is trusted.
    pub tamper: fn(&mut [Vec<f64>; 2], &mut GuessedPairs),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct NetworkTuning {
    /// The most points in a leaf of a tree with few columns.
    pub leaf: usize,
    /// How many more partners a point asks for in a round than it lacks.
    pub spare: u32,
    /// A point is hidden once it has been asked for this many times its capacity.
    pub quota: u32,
    /// The fewest askers that are worth a piece of their own.
    pub askers_in_piece: usize,
    /// Above this many idle arcs a point, half of them are dropped from the pool.
    pub idle_arcs: usize,
    /// The askers of a round are cut into at most this many pieces, each of which hides points for
    /// itself. The cut does not depend on the number of threads, and so nor does the result.
    pub most_pieces: usize,
    /// New pairs are worked in for this many neighbouring points at a time, whose part of the simplex's
    /// tree then stays in the cache.
    pub offers_at_once: usize,
    /// How many points walk the check's tree in one piece.
    pub walkers_in_piece: usize,
    /// How many small steps may pass before the caller is asked whether to go on.
    pub steps_between_polls: usize,
}

impl Tuning {
    pub const FASTEST: Tuning = Tuning {
        // Counting and scattering cost about as much as comparing this many.
        compared_up_to: 32,
        // The words, their copy and their counters then take under 1 MB.
        cached_up_to: 1 << 14,
        // Waking a thread takes tens of microseconds, and a solve does it several times.
        threads_from: 1 << 15,
        // Two rounds of these stay in the cache.
        piece: 1 << 12,
        round: 8,
        // A processor overlaps cache misses only within a few hundred instructions.
        batch: 256,
        sample: 64,
        // Writing to more places at once misses the first-level cache every time.
        bucket_bits: 11,
        uncached_slot_bits: 8,
        kinds_in_box: 64,
        queue_room: 32,
        narrow: true,
        network: NetworkTuning {
            leaf: 16,
            spare: 3,
            quota: 8,
            askers_in_piece: 256,
            idle_arcs: 8,
            most_pieces: 8,
            offers_at_once: 512,
            walkers_in_piece: 64,
            steps_between_polls: 1 << 12,
        },
        auction: AuctionTuning {
            // Where partners are plentiful, the simplex needs under 100.
            patience: 150,
            least_patience: 1 << 20,
            local_share: 32,
            first_epsilon: 0.005,
            scaling: 5.0,
            unsettled: 11,
            least_phases: 2,
            stragglers: 256,
            first_turn: 2,
            list: 20,
            tolerance: 6.0,
            most_trust: 3,
            doubt: 1e5,
            ahead: 8,
            slack: 3.0,
            batch: 256,
            refit: 100,
            usual_bids: 64,
            most_bids: 1 << 12,
            tamper: |_, _| (),
        },
    };

    /// Takes the paths meant for large inputs at any size, though on one thread.
    #[cfg(feature = "harness")]
    pub const EAGER: Tuning = Tuning {
        compared_up_to: 2,
        cached_up_to: 4,
        threads_from: usize::MAX,
        piece: 1,
        round: 2,
        batch: 2,
        sample: 2,
        bucket_bits: 2,
        uncached_slot_bits: 2,
        kinds_in_box: 2,
        queue_room: 1,
        narrow: false,
        network: NetworkTuning {
            leaf: 1,
            spare: 0,
            quota: 1,
            askers_in_piece: 2,
            idle_arcs: 0,
            most_pieces: 3,
            offers_at_once: 1,
            walkers_in_piece: 1,
            steps_between_polls: 1,
        },
        // The harness lowers the patience apart, so that the simplex is still tested alone.
        auction: AuctionTuning {
            least_patience: usize::MAX,
            first_epsilon: 0.25,
            scaling: 16.0,
            unsettled: 0,
            first_turn: 1,
            list: 2,
            ahead: 1,
            batch: 2,
            refit: 1,
            most_bids: 16,
            ..Tuning::FASTEST.auction
        },
    };

    /// Whether [`join`](Self::join) would run its jobs at once, so that extra work may pay.
    pub fn has_threads_for(self, points: usize) -> bool {
        #[cfg(feature = "parallel")]
        let threads = rayon::current_num_threads;
        #[cfg(not(feature = "parallel"))]
        let threads = || 1;
        points >= self.threads_from && threads() > 1
    }

    /// Runs two jobs that together handle `points` points, at once if that pays.
    pub fn join<A: Send, B: Send>(
        self,
        points: usize,
        first: impl FnOnce() -> A + Send,
        second: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        let (mut first, mut second, mut a, mut b) = (Some(first), Some(second), None, None);
        self.join_erased(points, &mut || a = first.take().map(|job| job()), &mut || {
            b = second.take().map(|job| job())
        });
        a.zip(b).expect("both jobs have run")
    }

    /// Not generic, because a copy of rayon's `join` for each caller takes long to compile.
    fn join_erased(self, points: usize, first: Job<'_>, second: Job<'_>) {
        if points >= self.threads_from {
            #[cfg(feature = "parallel")]
            return rayon::join(first, second).0;
        }
        first();
        second();
    }

    /// Runs `job` on each of some items that together have `points` points, at once if that pays.
    pub fn map<Item: Sync, Output: Send>(
        self,
        points: usize,
        items: &[Item],
        job: impl Fn(&Item) -> Output + Sync,
    ) -> Vec<Output> {
        if points >= self.threads_from {
            #[cfg(feature = "parallel")]
            return items.par_iter().map(&job).collect();
        }
        items.iter().map(job).collect()
    }

    /// Gives `take` what `make` makes of each piece, in order, until it fails. If that pays, later
    /// pieces are made meanwhile.
    pub fn stream<Piece: Sync, Made: Send, Fault: Send>(
        self,
        points: usize,
        pieces: &[Piece],
        make: impl Fn(&Piece) -> Made + Sync,
        mut take: impl FnMut(Made) -> Result<(), Fault> + Send,
    ) -> Result<(), Fault> {
        if points < self.threads_from {
            return pieces.iter().map(make).try_for_each(take);
        }
        let in_rounds = || {
            let mut made = Vec::new();
            for round in pieces.chunks(self.round) {
                let take_all = || made.into_iter().try_for_each(&mut take);
                let (taken, next) = self.join(points, take_all, || self.map(points, round, &make));
                made = taken.map(|()| next)?;
            }
            made.into_iter().try_for_each(take)
        };
        // Inside the pool, where no round waits for a thread to wake.
        self.join(points, in_rounds, || ()).0
    }

    /// Runs `job` on each half of some points, with the cells that belong to them.
    pub fn on_halves<Point: Sync, Cell: Send, Output: Send>(
        self,
        points: &[Point],
        cells: &mut [Cell],
        job: impl Fn(&[Point], &mut [Cell]) -> Output + Sync,
    ) -> [Output; 2] {
        let middle = points.len() / 2;
        let ((left, right), (of_left, of_right)) =
            (points.split_at(middle), cells.split_at_mut(middle));
        self.join(points.len(), || job(left, of_left), || job(right, of_right)).into()
    }

    /// Runs `job` on both halves of some work, at once if that pays.
    pub fn on_both<Half: Send, Output: Send>(
        self,
        points: usize,
        [left, right]: [Half; 2],
        job: impl Fn(Half) -> Output + Sync,
    ) -> [Output; 2] {
        self.join(points, || job(left), || job(right)).into()
    }
}
