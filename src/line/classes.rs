//! The sets of identical points, which only their indices tell apart.

use super::scale::Scale;
use super::sorted::{AnyLine, Line, crowds};
use super::word::Word;
use crate::{Position, Problem, Side};

impl<P: Position> Problem<'_, P> {
    /// Shows `visit` each *class*: two or more points of one side with the same position and
    /// bounds. Their indices ascend.
    pub(crate) fn for_each_class(&self, visit: impl FnMut(Side, &[u32])) {
        match self.line() {
            AnyLine::Narrow(line) => self.visit_classes(line, visit),
            AnyLine::Wide(line) => self.visit_classes(line, visit),
        }
    }

    fn visit_classes<W: Word>(&self, line: &Line<W>, mut visit: impl FnMut(Side, &[u32])) {
        let (scale, mut members) = (Scale::<P, W>::new(line, self.grid), Vec::new());
        for class in crowds(&line.words, |a, b| scale.are_identical(a, b)) {
            let words = &line.words[class];
            members.clear();
            members.extend(words.iter().map(|&word| line.packing.index(word) as u32));
            visit(scale.kind(words[0]).side, &members);
        }
    }
}
