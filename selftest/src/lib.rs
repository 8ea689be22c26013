//! The fuzz targets that test only linematch's own reader and studies. They take bytes, and most read
//! those as a list of choices. The models and the writers use nothing of the code that they judge.
//!
//! - `choices` reads the bytes.
//! - `parse` is the target for any file. `sample` makes its known table, and `style` writes that.
//! - `study` is the target that holds a study to a model of the docs.
//! - `model`, `distances`, `optimum` and `statistics` are that model.
//! - `cohort` makes a small table, `plan` the options for it, and `files` writes both.
//! - `outputs` is the target that reads each format back.
//! - `front_ends` is the target that solves one table from a file and from memory.
//! - `times` is the target for times and money, and `values` compares what it reads.
//! - `calendar`, `money` and `workbooks` write its inputs.

mod calendar;
mod choices;
mod cohort;
mod distances;
mod files;
mod front_ends;
mod model;
mod money;
mod optimum;
mod outputs;
mod parse;
mod plan;
mod sample;
mod statistics;
mod study;
mod style;
mod times;
mod values;
mod workbooks;

use std::path::Path;

use linematch::Side;
use linematch::harness::{ByteTarget, Matrix, owner_of};
use proptest::collection::vec;
use proptest::prelude::{BoxedStrategy, Strategy, any, prop_oneof};

use self::choices::Choices;
pub use self::study::{Reached, study};

pub const PARSE: ByteTarget =
    ByteTarget { name: "parse", property: parse::parse, twin_inputs: parse::file_bytes };
pub const STUDY: ByteTarget =
    ByteTarget { name: "study", property: |bytes| study(bytes).map(drop), twin_inputs: choices };
pub const TIMES: ByteTarget =
    ByteTarget { name: "times", property: times::times, twin_inputs: choices };
pub const OUTPUTS: ByteTarget =
    ByteTarget { name: "outputs", property: outputs::outputs, twin_inputs: choices };
pub const FRONTENDS: ByteTarget =
    ByteTarget { name: "frontends", property: front_ends::front_ends, twin_inputs: choices };
pub const COSTS: ByteTarget = ByteTarget {
    name: "costs",
    property: linematch::internals::given_costs,
    twin_inputs: seeded_matrices,
};
pub const TARGETS: [ByteTarget; 6] = [PARSE, STUDY, TIMES, OUTPUTS, FRONTENDS, COSTS];

const SIDES: [Side; 2] = [Side::S, Side::T];

fn choices() -> BoxedStrategy<Vec<u8>> {
    vec(any::<u8>(), 80..320).prop_map(|bytes| [&bytes, choices::MARK].concat()).boxed()
}

fn seeded_matrices() -> BoxedStrategy<Vec<u8>> {
    let bytes = |(seed, matrix): ([u8; 8], Matrix)| [&seed[..], &matrix.to_bytes()].concat();
    let of_any_floats = |(rows, cells): (usize, Vec<f64>)| {
        Matrix::new(rows, cells.len() / rows, cells[..cells.len() / rows * rows].to_vec())
    };
    let wild = (1..5_usize, vec(any::<f64>(), 0..17)).prop_map(of_any_floats);
    (any::<[u8; 8]>(), prop_oneof![4 => any::<Matrix>(), 1 => wild]).prop_map(bytes).boxed()
}

/// A stored input, and the target that its folder or its name starts with.
pub fn stored(path: &Path) -> Result<(ByteTarget, Vec<u8>), String> {
    let bytes = std::fs::read(path).map_err(|error| error.to_string())?;
    let names = TARGETS.map(|target| target.name).join(", ");
    let target = owner_of(path, TARGETS, |target| target.name);
    Ok((
        target.ok_or(format!("neither its name nor its folder's starts with one of {names}"))?,
        bytes,
    ))
}

/// What the generators make of some bytes, as text for a test to pin.
pub fn generated(bytes: &[u8]) -> String {
    let (cohort, choices) = (cohort::Cohort::of(&mut Choices(bytes)), &mut Choices(bytes));
    let (notation, style) = (calendar::Notation::of(choices), money::MoneyStyle::of(choices));
    let cells = cohort.sheets().into_iter().flat_map(|sheet| sheet.rows.concat());
    let flags = cohort.keywords().into_iter().map(|(name, text)| format!("{name}={text}"));
    let values = [notation.text(notation.time(choices)), style.text(style.cents(choices))];
    String::from_iter(cells.chain(flags).chain(values))
}
