//! The list of `options.R`, as the library's options.

use linematch::request::frame::Refusal;
use linematch::request::{FrontEnd, Options};
use savvy::{ListSexp, TypedSexp};

use crate::columns::field;
use crate::reply::Failure;

pub fn options(arguments: &ListSexp) -> Result<Options, Failure> {
    let mut options = Options::new(FrontEnd::R);
    for (name, value) in ListSexp::try_from(field(arguments, "options")?)?.iter() {
        let text = match value.into_typed() {
            // Unlike R's, these digits always read back as the same double.
            TypedSexp::Real(it) => it.iter().next().map(f64::to_string),
            TypedSexp::Logical(it) => it.iter().next().map(|it| it.to_string()),
            TypedSexp::String(it) => it.iter().next().map(str::to_owned),
            _ => None,
        };
        options.set(name, text.as_deref()).map_err(Refusal::from)?;
    }
    Ok(options)
}
