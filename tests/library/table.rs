//! `linematch::table`, without the command. tests/cli has the many forms of file.

use linematch::table::TableErrorKind::*;
use linematch::table::{Field, Mark, Schema, Source, Table, TableError};
use linematch::{PointId, Side};

fn read(bytes: &[u8], schema: &Schema) -> Result<Table, TableError> {
    Table::read(Source::read("f", bytes)?, schema)
}

#[test]
fn each_fault_has_a_kind_and_a_place_and_names_no_flag() {
    let plain = Schema::default();
    let (by_site, x_is_s) =
        (plain.clone().column(Field::Stratum, "site"), plain.clone().s_value("x"));
    for (text, schema, kind, line, column) in [
        ("%PDF-1.7\n\0", &plain, NotText, Some(2), None),
        ("side,position\nS,20240301\n", &plain, AmbiguousType, Some(2), Some("position")),
        ("# linematch format: 99\nside,position\n", &plain, LaterFormat, None, None),
        ("\n", &plain, WrongContents, None, None),
        ("\nside,score\n", &plain, NoColumn(Field::Position), Some(2), None),
        ("side,position\n", &by_site, NoColumn(Field::Stratum), Some(1), None),
        ("side,position,position\n", &plain, RepeatedColumn, Some(1), None),
        ("side,position\nS,1,2\n", &plain, BadRow, Some(2), None),
        ("side,position\nS,\"1\nT,2\n", &plain, BadRow, Some(2), None),
        ("side,position\nS,NA\n", &plain, MissingValue, Some(2), Some("position")),
        ("side,position\nx,1\n", &plain, BadSide, Some(2), Some("side")),
        ("side,position\ny,1\nz,1\n", &x_is_s, BadSide, Some(3), Some("side")),
        ("side,position\ny,1\n", &x_is_s, BadSide, None, None),
        ("side,position\nS,soon\n", &plain, BadPosition, Some(2), Some("position")),
        ("side;position\nS;1,234\n", &plain, AmbiguousNumber, Some(2), Some("position")),
        ("side,position,demand\nS,1,-1\n", &plain, BadBound, Some(2), Some("demand")),
        ("side,position,capacity\nS,1,0\n", &plain, BadBound, Some(2), Some("capacity")),
        ("id,side,position\na,S,1\na,T,1\n", &plain, BadId, Some(3), Some("id")),
    ] {
        let error = read(text.as_bytes(), schema).unwrap_err();
        assert_eq!(
            (error.kind(), error.file(), error.line(), error.column()),
            (kind, "f", line, column)
        );
        assert!(!error.to_string().contains("--"), "{error}");
    }
}

#[test]
fn a_reader_that_fails_is_an_error_of_its_own_kind() {
    struct Broken;
    impl std::io::Read for Broken {
        fn read(&mut self, _: &mut [u8]) -> std::io::Result<usize> {
            Err(std::io::Error::other("the disk is gone"))
        }
    }
    let error = Source::read("f", Broken).unwrap_err();
    assert_eq!((error.kind(), error.to_string().as_str()), (Io, "f: the disk is gone"));
}

#[test]
fn remarks_are_whole_sentences_without_a_flag() {
    let table = read(b"side,position,Demand\nS,$1,1\n", &Schema::default()).unwrap();
    assert_eq!(
        Vec::from_iter(table.remarks().iter().map(ToString::to_string)),
        [
            "f: the column \"Demand\" gives each point's demand",
            "the values of \"position\" are read as amounts of money, such as \"$1\"",
        ]
    );
}

/// Most of its lines lie within quoted cells, and look like rows or like faults.
fn large_file(last_row: &str) -> Result<Table, TableError> {
    let row =
        |nth: usize| format!("p{nth},{},{nth},\"\nx,S,1,2\ny,?,,,,\nz,T,\"\n", ["S", "T"][nth % 2]);
    let text =
        format!("id,side,position,remark\n{}{last_row}", String::from_iter((0..40_000).map(row)));
    read(text.as_bytes(), &Schema::default())
}

#[test]
fn a_large_file_is_not_cut_within_a_quoted_cell() {
    let table = large_file("").unwrap();
    assert_eq!(table.study().solve().unwrap().cost().to_string(), "20000");
}

#[test]
fn a_fault_at_the_end_of_a_large_file_is_placed() {
    for (last_row, ending) in [
        ("p7,S,0", r#"column "id": the id "p7" is repeated from line 30"#),
        ("q,U,x", r#"column "side": "U" is a third side label, after "S" and "T""#),
        ("q,S,x", r#"column "position": "x" is not a finite number"#),
    ] {
        let error = large_file(last_row).unwrap_err();
        assert_eq!(error.to_string(), format!("f, line 160002, {ending}"));
    }
}

#[test]
fn each_choice_of_a_schema_is_heeded() -> Result<(), Box<dyn std::error::Error>> {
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
    let table: Table = read(text.as_bytes(), &schema)?;
    let (study, covariates, remarks) = (table.study(), table.covariates(), table.remarks());
    assert_eq!(study.solve()?.cost().to_string(), "1.25");
    assert_eq!((covariates.len(), remarks.len(), table.skipped_rows()), (1, 0, 1_usize));
    assert_eq!(table.id(PointId::new(Side::T, 1)), "c");
    Ok(())
}
