//! The simplex's spanning tree, its potentials, and one pivot.
//!
//! The tree hangs from the source, and is kept *strongly feasible*: there is room to send flow down
//! every arc of it. A pivot that moves no flow then moves potentials always the same way, so no
//! tree comes twice, however many costs are tied.
//!
//! With a pair count the sink is a vertex of its own, and about half of all points hang below it.
//! Their potentials are stored relative to the sink's, so that moving it does not visit them all.

use super::pool::{NONE, Pool};
use crate::exact::Signed;

/// The arc from a vertex up to its parent.
#[derive(Clone, Copy)]
pub(super) struct Link {
    pub parent: u32,
    /// [`NONE`] for one of the artificial arcs that the first tree needs.
    pub arc: u32,
    /// How much more flow can go each way.
    pub room_up: u32,
    pub room_down: u32,
}

#[derive(Clone, Copy)]
struct Vertex {
    link: Link,
    first_child: u32,
    /// The one before it among its parent's children, and the one after.
    siblings: [u32; 2],
    /// Whether the search for a cycle has been here. It is false between pivots.
    is_marked: bool,
    is_below_sink: bool,
}

pub(super) struct Basis<V> {
    vertices: Vec<Vertex>,
    stored_potentials: Vec<V>,
    /// [`NONE`] if the source is the sink too.
    sink: u32,
    /// What is added to the stored potentials at and below the sink.
    pub sink_shift: V,
    /// The paths from the entering arc's tail and head up to where they meet, without that vertex.
    paths: [Vec<u32>; 2],
    stack: Vec<u32>,
}

impl<V: Signed> Basis<V> {
    /// Every vertex is on its own, until it is hung.
    pub fn new(vertices: usize, sink: Option<u32>) -> Basis<V> {
        let link = Link { parent: NONE, arc: NONE, room_up: 0, room_down: 0 };
        let vertex = Vertex {
            link,
            first_child: NONE,
            siblings: [NONE; 2],
            is_marked: false,
            is_below_sink: false,
        };
        Basis {
            vertices: vec![vertex; vertices],
            stored_potentials: vec![V::default(); vertices],
            sink: sink.unwrap_or(NONE),
            sink_shift: V::default(),
            paths: Default::default(),
            stack: Vec::new(),
        }
    }

    /// Hangs a vertex from `parent` by an empty arc that points down to it.
    pub fn hang(&mut self, vertex: u32, parent: u32, (arc, capacity): (u32, u32), cost: V) {
        self.hang_by(vertex, Link { parent, arc, room_up: 0, room_down: capacity }, cost);
    }

    /// `cost` is that of going down the link.
    pub fn hang_by(&mut self, vertex: u32, link @ Link { parent, .. }: Link, cost: V) {
        self.attach(vertex, link);
        self.stored_potentials[vertex as usize] = self.potential(parent) + cost;
        self.at(vertex).is_below_sink = vertex == self.sink || parent == self.sink;
    }

    #[inline]
    pub fn potential(&self, vertex: u32) -> V {
        let stored = self.stored_potentials[vertex as usize];
        if self.sink == NONE { stored } else { stored + self.shift_of(vertex) }
    }

    #[inline]
    fn shift_of(&self, vertex: u32) -> V {
        if self.vertices[vertex as usize].is_below_sink { self.sink_shift } else { V::default() }
    }

    #[inline]
    pub fn link(&self, vertex: u32) -> Link {
        self.vertices[vertex as usize].link
    }

    pub fn renumber_arcs(&mut self, numbers: &[u32]) {
        for Vertex { link, .. } in self.vertices.iter_mut().filter(|it| it.link.arc != NONE) {
            link.arc = numbers[link.arc as usize];
        }
    }

    /// Sends as much flow as fits round the cycle that `entering` closes, and swaps it for an arc
    /// that is then full. Tells `moved` of each vertex whose stored potential changes, and returns
    /// the length of the cycle.
    pub fn pivot(
        &mut self,
        pool: &mut Pool<V>,
        entering: u32,
        mut moved: impl FnMut(u32),
    ) -> usize {
        let (arc, capacity) = (pool.arcs[entering as usize], pool.capacity(entering));
        let [tail, head] = arc.ends;
        let reduced_cost = arc.cost + self.potential(tail) - self.potential(head);
        self.find_paths(arc.ends);
        let length = 1 + self.paths[0].len() + self.paths[1].len();
        let (amount, blocked) = self.first_bottleneck(capacity);
        if amount > 0 {
            self.send(amount);
        }
        let Some((path, cut)) = blocked else {
            pool.arcs[entering as usize].turn_round();
            return length;
        };

        // The arc that leaves is full in the direction of the cycle, so it must face the other way.
        let below_cut = self.paths[path][cut];
        if let Some(leaving) = pool.arcs.get_mut(self.link(below_cut).arc as usize)
            && leaving.ends[path] != below_cut
        {
            leaving.turn_round();
        }
        // What hung below it now hangs from the entering arc, whose reduced cost must become 0.
        let (along, against) = (capacity - amount, amount);
        let (link, change) = match path {
            0 => (
                Link { parent: head, arc: entering, room_up: along, room_down: against },
                -reduced_cost,
            ),
            _ => (
                Link { parent: tail, arc: entering, room_up: against, room_down: along },
                reduced_cost,
            ),
        };
        let once_above_sink = self.rehang(path, cut, link);
        let old_shift = self.sink_shift;
        if self.shift_subtree(arc.ends[path], change, old_shift, &mut moved) {
            self.sink_shift = old_shift + change;
        }
        if let Some(vertex) = once_above_sink {
            self.shift_subtree(vertex, change, old_shift, &mut moved);
        }
        length
    }

    /// Climbs from both ends in turn, until one climb comes to where the other has been.
    fn find_paths(&mut self, mut ends: [u32; 2]) {
        self.paths.iter_mut().for_each(Vec::clear);
        let mut turn = 0;
        while !std::mem::replace(&mut self.at(ends[turn]).is_marked, true) {
            self.paths[turn].push(ends[turn]);
            ends[turn] = self.link(ends[turn]).parent;
            // A climb that has passed the source waits for the other.
            if ends[1 - turn] != NONE {
                turn = 1 - turn;
            }
        }
        for &vertex in self.paths.iter().flatten() {
            self.vertices[vertex as usize].is_marked = false;
        }
        let overshot = &mut self.paths[1 - turn];
        while overshot.pop().is_some_and(|vertex| vertex != ends[turn]) {}
    }

    /// How much fits round the cycle, and the path and the place in it of the arc that limits it,
    /// unless that is the entering one. The cycle runs from the top down to the tail, across, and up
    /// from the head. Taking the first of equally tight arcs keeps the tree strongly feasible.
    fn first_bottleneck(&self, capacity: u32) -> (u32, Option<(usize, usize)>) {
        let (mut amount, mut blocked) = (capacity, None);
        for (place, &vertex) in self.paths[0].iter().enumerate() {
            if self.link(vertex).room_down <= amount {
                (amount, blocked) = (self.link(vertex).room_down, Some((0, place)));
            }
        }
        for (place, &vertex) in self.paths[1].iter().enumerate() {
            if self.link(vertex).room_up < amount {
                (amount, blocked) = (self.link(vertex).room_up, Some((1, place)));
            }
        }
        (amount, blocked)
    }

    fn send(&mut self, amount: u32) {
        for &vertex in &self.paths[0] {
            let link = &mut self.vertices[vertex as usize].link;
            (link.room_down, link.room_up) = (link.room_down - amount, link.room_up + amount);
        }
        for &vertex in &self.paths[1] {
            let link = &mut self.vertices[vertex as usize].link;
            (link.room_down, link.room_up) = (link.room_down + amount, link.room_up - amount);
        }
    }

    /// Turns a path upside down as far as the `cut`, and hangs its first vertex by `link`. Returns
    /// the sink's parent if that has become its child.
    fn rehang(&mut self, path: usize, cut: usize, mut link: Link) -> Option<u32> {
        let mut once_above_sink = None;
        for place in 0..=cut {
            let vertex = self.paths[path][place];
            if vertex == self.sink && place < cut {
                once_above_sink = Some(self.paths[path][place + 1]);
            }
            let old = self.detach(vertex);
            self.attach(vertex, link);
            link = Link {
                parent: vertex,
                arc: old.arc,
                room_up: old.room_down,
                room_down: old.room_up,
            };
        }
        once_above_sink
    }

    /// Adds `change` to the potentials from `top` down, but stops at the sink. Says if it met that.
    fn shift_subtree(
        &mut self,
        top: u32,
        change: V,
        old_shift: V,
        moved: &mut impl FnMut(u32),
    ) -> bool {
        let parent = self.link(top).parent;
        let was_shifted_by = if self.at(top).is_below_sink { old_shift } else { V::default() };
        let change = change + was_shifted_by - self.shift_of(parent);
        let (is_below_sink, mut has_met_sink) = (self.at(parent).is_below_sink, false);
        self.stack.push(top);
        while let Some(vertex) = self.stack.pop() {
            let Vertex { first_child, siblings: [_, next], .. } = *self.at(vertex);
            self.stack.extend(Some(next).filter(|&next| next != NONE && vertex != top));
            if vertex == self.sink {
                has_met_sink = true;
                continue;
            }
            self.stack.extend(Some(first_child).filter(|&child| child != NONE));
            self.at(vertex).is_below_sink = is_below_sink;
            let potential = &mut self.stored_potentials[vertex as usize];
            *potential = *potential + change;
            moved(vertex);
        }
        has_met_sink
    }

    #[inline]
    fn attach(&mut self, vertex: u32, link: Link) {
        let next = std::mem::replace(&mut self.at(link.parent).first_child, vertex);
        if next != NONE {
            self.at(next).siblings[0] = vertex;
        }
        (self.at(vertex).link, self.at(vertex).siblings) = (link, [NONE, next]);
    }

    #[inline]
    fn detach(&mut self, vertex: u32) -> Link {
        let Vertex { link, siblings: [previous, next], .. } = *self.at(vertex);
        match previous {
            NONE => self.at(link.parent).first_child = next,
            _ => self.at(previous).siblings[1] = next,
        }
        if next != NONE {
            self.at(next).siblings[0] = previous;
        }
        link
    }

    #[inline]
    fn at(&mut self, vertex: u32) -> &mut Vertex {
        &mut self.vertices[vertex as usize]
    }
}
