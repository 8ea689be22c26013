//! Parquet files, which tests/files/make-samples.py writes with pyarrow.

use crate::support::solve;

const TYPES: &[u8] = include_bytes!("../files/types.parquet");

#[test]
fn every_type_is_exact_under_every_codec() {
    for (column, cost) in [
        ("day", "2"),
        ("instant", "0.000000003"),
        ("local", "86400"),
        ("clock", "0.999999"),
        ("narrow", "3.125"),
        ("wide", "123456789.22345678"),
        ("single", "0.2"),
        ("unsigned", "4294967294"),
    ] {
        let flags = format!("--position {column} --by land --decimal comma --skip-missing");
        solve(TYPES, &flags).costs(cost).says("1 of 3 rows");
    }
    solve(TYPES, "--position day").exits(2).says("line 3, column \"day\"");
    solve(TYPES, "--position day --skip-missing --format groups")
        .says("true,2024-02-28,1969-12-31T23:59:59.999999999Z,1970-01-01T00:00:00,");
}

#[test]
fn a_nested_column_matters_only_where_it_is_used() {
    let nested = include_bytes!("../files/nested.parquet");
    solve(nested, "").costs("2");
    for flags in ["--by tags", "--format groups"] {
        solve(nested, flags).exits(2).says("lists or records");
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    solve(&TYPES[..TYPES.len() - 1], "").exits(2).says("Parquet");
}
