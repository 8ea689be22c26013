//! A refusal as one of the exceptions of `_errors.py`.

use linematch::request::frame::{Facts, Refusal, RefusalKind};
use linematch::request::report::Fact;
use pyo3::exceptions::{PyKeyboardInterrupt, PyRuntimeError};
use pyo3::prelude::*;
use pyo3::types::PyDict;

pyo3::import_exception!(linematch._errors, InputError);
pyo3::import_exception!(linematch._errors, InfeasibleError);

pub fn raise(py: Python<'_>, Refusal { message, cause }: Refusal) -> PyErr {
    match cause {
        RefusalKind::Input(row) => InputError::new_err((message, row)),
        RefusalKind::Infeasible(strata) => {
            let strata: PyResult<Vec<_>> =
                strata.into_iter().map(|facts| as_dict(py, facts)).collect();
            strata.map_or_else(|error| error, |strata| InfeasibleError::new_err((message, strata)))
        }
        RefusalKind::Interrupted => PyKeyboardInterrupt::new_err(()),
        RefusalKind::Bug => PyRuntimeError::new_err(message),
    }
}

fn as_dict(py: Python<'_>, facts: Facts) -> PyResult<Py<PyDict>> {
    let dict = PyDict::new(py);
    for (name, fact) in facts {
        match fact {
            Fact::Count(count) => dict.set_item(name, count)?,
            Fact::Text(text) => dict.set_item(name, text)?,
            Fact::Point((side, row)) => dict.set_item(name, (side.to_string(), row))?,
        }
    }
    Ok(dict.unbind())
}
