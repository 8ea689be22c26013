//! The keywords of `_texts.py` as the library's options, and the columns that those ask for.

use linematch::Side;
use linematch::request::{AddedName, FrontEnd, Options};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedStr;

use crate::SIDES;
use crate::errors::raise;

pub type Keywords = Vec<(PyBackedStr, Option<PyBackedStr>)>;

pub fn read(py: Python<'_>, keywords: &Keywords) -> PyResult<Options> {
    let mut options = Options::new(FrontEnd::Python);
    for (name, value) in keywords {
        options.set(name, value.as_deref()).map_err(|message| raise(py, message.into()))?;
    }
    Ok(options)
}

/// The same for a study, whose fitted score must not be called by one of its frame's `headings`.
pub fn read_for_study(
    py: Python<'_>,
    keywords: &Keywords,
    headings: &[String],
) -> PyResult<Options> {
    let mut options = read(py, keywords)?;
    let named = options.name_score(|name| headings.iter().any(|heading| heading == name));
    named.map(|()| options).map_err(|message| raise(py, message.into()))
}

/// The name of a column that a result adds, and a note if it is not the usual one.
#[pyfunction]
pub fn added_name(
    py: Python<'_>,
    keywords: Keywords,
    usual: &str,
    taken: Vec<String>,
) -> PyResult<AddedName> {
    let name = read(py, &keywords)?.added_name(usual, |name| taken.iter().any(|it| it == name));
    name.map_err(|message| raise(py, message.into()))
}

/// The headings that each side must lend.
#[pyfunction]
#[pyo3(signature = (keywords, headings = Vec::new()))]
pub fn columns_wanted(
    py: Python<'_>,
    keywords: Keywords,
    headings: Vec<String>,
) -> PyResult<[Vec<String>; 2]> {
    let options = read_for_study(py, &keywords, &headings)?;
    Ok(SIDES.map(|side| options.columns_wanted(side)))
}

/// What T's frame calls a column.
#[pyfunction]
pub fn heading_in_t(py: Python<'_>, keywords: Keywords, name: &str) -> PyResult<String> {
    Ok(read(py, &keywords)?.heading(Side::T, name).to_owned())
}
