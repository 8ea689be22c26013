//! Lists the columns that the options want of the files, and puts each typed one in its place in a frame.

use std::sync::Arc;

use super::fields::{Fields, require, side_of};
use super::schema::Schema;
use super::table::File;
use crate::Side;
use crate::request::columns::{Frame, Frames};
use crate::table::cell::same_name;
use crate::table::column::Column;
use crate::table::origin::Origin;
use crate::table::sheet::Sheet;
use crate::table::typing::{Typed, Use, Wanted};
use crate::table::{Field, TableError};

/// Where in a frame a column goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Place {
    Position,
    Side,
    Demand,
    Capacity,
    By,
    Named,
    Covariate,
}

/// The positions come first, if there are any.
pub(super) fn wanted_columns(
    sheets: &[Arc<Sheet>],
    fields: &[Fields],
    schema: &Schema,
) -> Result<Vec<(Place, Wanted)>, TableError> {
    let options = &schema.options;
    let wanted = |name: &str, usage, columns| {
        let declared =
            options.type_of(name).filter(|_| !matches!(usage, Use::Spelling | Use::Count));
        Wanted { name: name.to_owned(), usage, declared, columns }
    };
    let usual = |field: fn(&Fields) -> Option<usize>| Vec::from_iter(fields.iter().map(field));
    let mut all = vec![
        (Place::Position, wanted(schema.position_name(), Use::Measure, usual(|it| it.position))),
        (Place::Side, wanted(schema.side_heading(), Use::Spelling, usual(|it| it.side))),
        (Place::Demand, wanted("demand", Use::Count, usual(|it| it.bounds[0]))),
        (Place::Capacity, wanted("capacity", Use::Count, usual(|it| it.bounds[1]))),
    ];
    all.retain(|(_, it)| it.columns.iter().any(Option::is_some));

    let strata = schema.strata().map(|name| (Place::By, [name; 2], Use::Key, Field::Stratum));
    let covariates = schema
        .covariates()
        .map(|name| (Place::Covariate, [name; 2], Use::Either, Field::Covariate));
    let variables = options.wanted();
    let variables =
        variables.iter().map(|it| (Place::Named, it.names, options.use_of(it), Field::Covariate));
    for (place, names, usage, field) in strata.chain(covariates).chain(variables) {
        for (side, name) in Side::BOTH.into_iter().zip(names) {
            // A column that is named twice for one purpose is read once.
            let is_it = |(own, it): &(Place, Wanted)| {
                *own == place
                    && (it.name == name || place == Place::Covariate && same_name(&it.name, name))
            };
            let nth = all.iter().position(is_it).unwrap_or_else(|| {
                all.push((place, wanted(name, usage, vec![None; sheets.len()])));
                all.len() - 1
            });
            let sheet = (side as usize).min(sheets.len() - 1);
            let own_side = side_of(sheet, sheets.len());
            all[nth].1.columns[sheet] =
                Some(require(&sheets[sheet], schema.heading(own_side, name), field, own_side)?);
        }
    }
    Ok(all)
}

/// Also returns each covariate's column in each file.
pub(super) fn frames(
    places: Vec<Place>,
    typed: Vec<Vec<Option<Typed>>>,
    files: &[File],
    schema: &Schema,
) -> (Frames<'static>, Vec<Vec<Column<'static>>>) {
    let mut frames = Vec::from_iter(files.iter().map(|_| Frame::default()));
    let (mut sides, mut covariates) = (None, Vec::new());
    for (place, in_files) in places.into_iter().zip(typed) {
        covariates.extend((place == Place::Covariate).then(Vec::new));
        for (nth, (frame, typed)) in frames.iter_mut().zip(in_files).enumerate() {
            let Some(Typed { column, .. }) = typed else { continue };
            match place {
                Place::Position => frame.position = Some(column),
                Place::Side => sides = Some(column),
                Place::Demand => frame.demand = Some(column),
                Place::Capacity => frame.capacity = Some(column),
                Place::By => frame.by.push(column),
                Place::Named => frame.named.push((
                    schema.heading(side_of(nth, files.len()), &column.name).to_owned(),
                    column,
                )),
                Place::Covariate => {
                    covariates.last_mut().expect("one has just been added").push(column)
                }
            }
        }
    }
    // The user has asked for no positions, and so all points lie at 0.
    for (frame, file) in frames
        .iter_mut()
        .zip(files)
        .filter(|it| it.0.position.is_none() && schema.options.needs_position())
    {
        let origin = Origin::Memory { frame: None, first_row: 1 };
        frame.position = Some(Column::of_zeros(file.ids.len(), origin));
    }
    let first = frames.remove(0);
    let mut input = match sides {
        Some(sides) => Frames::Together((first, sides, &[][..]).into()),
        None => Frames::Apart([first, frames.remove(0)].into()),
    };
    if schema.options.has_costs() {
        input.fill_in_positions([0, files.len() - 1].map(|nth| files[nth].ids.len()));
    }
    (input, covariates)
}
