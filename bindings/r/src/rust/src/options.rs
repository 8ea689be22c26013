//! The list of `options.R`, as the library's keywords.

use linematch::request::{Keywords, Syntax};
use savvy::{ListSexp, TypedSexp};

use crate::columns::field;
use crate::reply::Failure;

const SYNTAX: Syntax = Syntax {
    keyword: str::to_owned,
    setting: |name, value| match value {
        "true" | "false" => format!("{name} = {}", value.to_uppercase()),
        _ => format!("{name} = {value}"),
    },
    switch: |name| format!("{name} = TRUE"),
    first_row: 1,
};

pub fn keywords(arguments: &ListSexp) -> Result<Keywords, Failure> {
    let mut keywords = Keywords::new(SYNTAX);
    for (name, value) in ListSexp::try_from(field(arguments, "options")?)?.iter() {
        let text = match value.into_typed() {
            // Unlike R's, these digits always read back as the same double.
            TypedSexp::Real(it) => it.iter().next().map(f64::to_string),
            TypedSexp::Logical(it) => it.iter().next().map(|it| it.to_string()),
            TypedSexp::String(it) => it.iter().next().map(str::to_owned),
            _ => None,
        };
        keywords.set(name, text.as_deref())?;
    }
    Ok(keywords)
}
