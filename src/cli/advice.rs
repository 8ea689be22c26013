//! The flag that goes with each of the reader's remedies.

use crate::request::FrontEnd;
use crate::table::{Field, Remedy};

pub(super) fn flag_for(remedy: Remedy) -> String {
    match remedy {
        Remedy::NameColumn(field) => format!("; name one with {}", flag_of(field)),
        Remedy::NameColumnOrNoHeader(field) => {
            format!("; name one with {}, or say --no-header if this is a row", flag_of(field))
        }
        Remedy::IgnoreColumn(field) => format!("; {} '' turns that off", flag_of(field)),
        Remedy::Rename => "; --rename-t OLD=NEW says what this file calls it".into(),
        Remedy::SkipMissing => "; --skip-missing leaves such rows unmatched".into(),
        Remedy::KeepAsLabel => {
            "; --skip-missing leaves such rows unmatched, and --missing '' keeps it as a label"
                .into()
        }
        Remedy::DecimalMark => "; settle it with --decimal point or --decimal comma".into(),
        Remedy::Encoding => " (--encoding names another)".into(),
        Remedy::LabelOfS(advice) => advice.worded(FrontEnd::Command),
        Remedy::Delimiter => {
            "; settle it with --delimiter, and --no-header if there is none".into()
        }
        Remedy::NoHeader => "; --no-header reads it as one".into(),
        Remedy::DateFormat => "; --date-format gives the form of times, such as '%d/%m/%Y'".into(),
        Remedy::ShortYear => {
            "; --date-format takes %y for a year of two digits and %Y for four, as in '%d/%m/%y'"
                .into()
        }
        Remedy::UnitOfTime => {
            "; to mean days in --within and the like, write the unit, as in 3d".into()
        }
        Remedy::RowNumbers => "\n--id '' names the points by their rows instead".into(),
        Remedy::CompareAsText => "; --by-text keeps them apart".into(),
        Remedy::NameMissing => "; --missing names the words for a missing value".into(),
        Remedy::Sheet => "; --sheet names another".into(),
    }
}

fn flag_of(field: Field) -> &'static str {
    match field {
        Field::Side => "--side",
        Field::Position => "--position",
        Field::Id => "--id",
        Field::Demand => "--demand",
        Field::Capacity => "--capacity",
        Field::Stratum => "--by",
        Field::Covariate => "--balance",
    }
}
