//! The flag that goes with each of the reader's remedies.

use crate::table::{Field, Remedy};

pub(super) fn flag_for(remedy: Remedy) -> &'static str {
    match remedy {
        Remedy::NameColumn(Field::Side) => "; name one with --side",
        Remedy::NameColumn(Field::Position) => "; name one with --position",
        Remedy::NameColumn(Field::Id) => "; name one with --id",
        Remedy::NameColumn(Field::Demand) => "; name one with --demand",
        Remedy::NameColumn(Field::Capacity) => "; name one with --capacity",
        Remedy::NameColumn(Field::Stratum) => "; name one with --by",
        Remedy::SkipMissing => "; --skip-missing leaves such rows unmatched",
        Remedy::DecimalMark => "; settle it with --decimal point or --decimal comma",
        Remedy::Encoding => " (--encoding names another)",
        Remedy::NameLabelOfS => ", or name the label of S with --s-value",
        Remedy::CheckLabelOfS => " from --s-value",
    }
}
