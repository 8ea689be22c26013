//! A space's costs in plain floats, on a scale where the longest pair costs 1.

use super::ruler::{Reading, Scalar, arc_over};
use super::space::Space;

/// How the differences between two points make a cost.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Curve {
    /// The sum of their sizes.
    Sizes,
    Squares,
    /// The root of the sum of their squares.
    Root,
    /// The arc over that root, on a sphere of this diameter about the origin.
    Arc(f64),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Sketch {
    pub curve: Curve,
    /// What the coordinates are multiplied by.
    pub scale: f64,
    /// The greatest sum of terms that is within the radius.
    pub most_sum: f64,
    /// Whether some pairs cost less than the curve says, as in a narrowed space.
    pub is_shortened: bool,
}

impl Curve {
    #[inline]
    pub fn cost(self, sum: f64) -> f64 {
        match self {
            Curve::Sizes | Curve::Squares => sum,
            Curve::Root => sum.sqrt(),
            Curve::Arc(diameter) => arc_over(sum.sqrt(), diameter),
        }
    }
}

impl<C: Scalar> Space<C> {
    /// `None` if all pairs cost the same.
    pub fn sketch(&self) -> Option<Sketch> {
        let (ruler, longest) = (self.ruler, self.ruler.rough(self.longest));
        let (curve, scale) = match ruler.reading {
            _ if self.longest == 0 => return None,
            Reading::One => return None,
            Reading::Exact | Reading::Rounded(_) if ruler.squares => {
                (Curve::Squares, longest.sqrt().recip())
            }
            Reading::Exact | Reading::Rounded(_) => (Curve::Sizes, longest.recip()),
            Reading::Root(_) => (Curve::Root, longest.recip()),
            Reading::Arc(_, diameter) => (Curve::Arc(diameter / longest), longest.recip()),
        };
        let most_sum = ruler.most_sum.to_f64() * scale * if ruler.squares { scale } else { 1.0 };
        // The floats may be a little off, and a radius so near the longest pair rules out next to nothing.
        let most_sum =
            if curve.cost(most_sum) < 0.999 { most_sum * (1.0 + 1e-12) } else { f64::INFINITY };
        Some(Sketch { curve, scale, most_sum, is_shortened: self.shortened_from < i128::MAX })
    }
}
