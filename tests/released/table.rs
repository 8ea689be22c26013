//! Every public item of `linematch::table` at e41a061, with its type spelled out.

use std::error::Error;
use std::fmt::{Debug, Display};
use std::panic::{RefUnwindSafe, UnwindSafe};

use linematch::study::{Covariate, Study};
use linematch::table::{Field, Mark, Remark, Schema, Source, Table, TableError, TableErrorKind};
use linematch::{PointId, Side};

use crate::implements;

implements!([Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static]:
    Field, Mark, Remark, Schema, Source, Table, TableError, TableErrorKind);
implements!([Copy + Eq]: Field, Mark, TableErrorKind);
implements!([Clone + Eq + Display]: Remark, TableError);
implements!([Error]: TableError);
implements!([Clone + Default]: Schema);

const _: [Mark; 2] = [Mark::Point, Mark::Comma];
const _: [TableErrorKind; 17] = {
    use TableErrorKind::*;
    [
        Io,
        NotText,
        PastLimit,
        LaterFormat,
        WrongContents,
        NoColumn(Field::Side),
        RepeatedColumn,
        BadRow,
        MissingValue,
        BadSide,
        BadPosition,
        AmbiguousNumber,
        BadBound,
        BadId,
        BadNote,
        AmbiguousDate,
        BadCovariate,
    ]
};

fn source(text: &str) -> Source {
    Source::read("in.csv", text.as_bytes()).unwrap()
}

#[test]
fn a_schema_with_every_choice() -> Result<(), Box<dyn Error>> {
    let text = "who;arm;x;least;most;site;age\na;drug;0;1;1;n;40\nb;none;1,250;;;n;43\n\
                c;none;9;;;n;50\nd;none;NA;;;n;60\n";
    let schema = Schema::default()
        .column(Field::Id, "who")
        .column(Field::Side, String::from("arm"))
        .column(Field::Position, "x")
        .column(Field::Demand, "least")
        .column(Field::Capacity, "most")
        .column(Field::Stratum, "site")
        .column(Field::Covariate, "age")
        .s_value("drug")
        .decimal_mark(Mark::Comma)
        .partners(Side::T, 0_u32..=1)
        .skip_missing(true);
    let table: Table = Table::read(source(text), &schema)?;
    let (study, covariates, remarks): (Study<'_>, &[Covariate], &[Remark]) =
        (table.study(), table.covariates(), table.remarks());
    assert_eq!(study.solve()?.cost().to_string(), "1.25");
    assert_eq!((covariates.len(), remarks.len(), table.skipped_rows()), (1, 0, 1_usize));
    assert_eq!(table.id(PointId::new(Side::T, 1)), "c");
    Ok(())
}

#[test]
fn two_files_and_an_error() -> Result<(), Box<dyn Error>> {
    let table = Table::read_sides(source("1\n5\n"), source("5.5\n1.25\n"), &Schema::default())?;
    assert!(table.study().solve()?.pairs().eq([(0, 1), (1, 0)]));

    let error = Table::read(source("side,position\nS,soon\n"), &Schema::default()).unwrap_err();
    let facts: (TableErrorKind, &str, Option<usize>, Option<&str>) =
        (error.kind(), error.file(), error.line(), error.column());
    assert_eq!(facts, (TableErrorKind::BadPosition, "in.csv", Some(2), Some("position")));
    Ok(())
}
