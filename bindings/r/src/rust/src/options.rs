//! The list of `options.R`, as the library's options.

use linematch::request::frame::Refusal;
use linematch::request::{FrontEnd, Options, SECTIONS, Scope};
use savvy::{ListSexp, Sexp, TypedSexp};

use crate::columns::{field, texts};
use crate::reply::Failure;

/// A fitted score gets a name that is none of the `headings` among the arguments.
pub fn options(arguments: &ListSexp) -> Result<Options, Failure> {
    let mut options = Options::new(FrontEnd::R);
    for (name, values) in ListSexp::try_from(field(arguments, "options")?)?.iter() {
        if name == "costs" {
            options.expect_costs();
            continue;
        }
        if values.is_null() {
            options.set(name, None).map_err(Refusal::from)?;
            continue;
        }
        for (column, value) in ListSexp::try_from(values)?.iter() {
            let prefix = if column.is_empty() { String::new() } else { format!("{column}=") };
            let text = text_of(value).map(|text| prefix + &text);
            options.set(name, text.as_deref()).map_err(Refusal::from)?;
        }
    }
    let headings = texts(arguments, "headings")?;
    options.name_score(|name| headings.contains(&name)).map_err(Refusal::from)?;
    Ok(options)
}

fn text_of(value: Sexp) -> Option<String> {
    match value.into_typed() {
        // Unlike R's, these digits always read back as the same double.
        TypedSexp::Real(it) => it.iter().next().map(f64::to_string),
        TypedSexp::Logical(it) => it.iter().next().map(|it| it.to_string()),
        TypedSexp::String(it) => it.iter().next().map(str::to_owned),
        _ => None,
    }
}

/// A note for each option that only a study uses. `match_points` has always accepted them.
pub fn notes_on_study_options(arguments: &ListSexp) -> savvy::Result<Vec<String>> {
    let given = ListSexp::try_from(field(arguments, "options")?)?;
    let rows = SECTIONS.iter().flat_map(|section| section.options);
    Ok(rows
        .filter(|row| row.scope == Scope::Studies)
        .filter(|row| given.get(row.name).is_some_and(|it| !it.is_null()))
        .map(|row| format!("{} has no effect on match_points(); it is for match_study()", row.name))
        .collect())
}
