//! The stratum of each point, as the caller gives it.

use crate::study::error::StudyError;
use crate::{PointId, Side};

/// Each point's stratum, as an index into `labels`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Codes<'a> {
    pub labels: &'a [String],
    pub of_points: [&'a [u32]; 2],
}

impl<'a> Codes<'a> {
    pub fn new(
        labels: &'a [String],
        of_points: [&'a [u32]; 2],
        sizes: [usize; 2],
    ) -> Result<Codes<'a>, StudyError> {
        for side in Side::BOTH {
            let (codes, positions) = (of_points[side], sizes[side]);
            if codes.len() != positions {
                return Err(StudyError::CodesMismatch { side, positions, codes: codes.len() });
            }
            if let Some(index) = codes.iter().position(|&code| code as usize >= labels.len()) {
                return Err(StudyError::NoSuchStratum { point: PointId { side, index } });
            }
        }
        Ok(Codes { labels, of_points })
    }
}
