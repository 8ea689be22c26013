//! The module `linematch._core`. It converts and calls; `_core.pyi` has its types.
//!
//! `columns` and `costs` lend arrays to the library, `options` reads keywords, and `calls` solves and converts
//! back. `watch` lets Ctrl-C stop a solve, `errors` makes exceptions, and `testing` puts a Python
//! function before the harness.

mod calls;
mod columns;
mod costs;
mod errors;
mod options;
mod row_names;
mod testing;
mod watch;

use linematch::Side;

type Object<'py> = pyo3::Bound<'py, pyo3::PyAny>;

const SIDES: [Side; 2] = [Side::S, Side::T];

#[pyo3::pymodule]
mod _core {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::calls::{join, match_points, match_study};
    #[pymodule_export]
    use crate::costs::require_within_limits;
    #[pymodule_export]
    use crate::options::{added_name, columns_wanted, heading_in_t};
    #[pymodule_export]
    use crate::testing::{case_flags, check, draw_case, draw_matrix, judge, replay, require_cases};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");

    #[pyfunction]
    fn run_command(py: Python<'_>, launcher: Vec<OsString>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| linematch::cli::run_embedded(launcher, arguments))
    }
}
