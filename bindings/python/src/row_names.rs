//! Asks Python for the names of the rows that a plot shows.

use std::sync::OnceLock;

use pyo3::exceptions::PyException;
use pyo3::prelude::*;

pub struct RowNames {
    name_of_row: Py<PyAny>,
    /// What must end the call, such as `KeyboardInterrupt`. The plot cannot pass it on.
    raised: OnceLock<PyErr>,
}

impl RowNames {
    pub fn new(name_of_row: Py<PyAny>) -> RowNames {
        RowNames { name_of_row, raised: OnceLock::new() }
    }

    /// A row whose id has no text goes by its number.
    pub fn get(&self, row: usize) -> String {
        let ask = || Python::attach(|py| self.ask(py, row));
        let name = self.raised.get().map_or_else(ask, |_| Ok(None)).unwrap_or_else(|error| {
            self.raised.get_or_init(|| error);
            None
        });
        name.unwrap_or_else(|| row.to_string())
    }

    fn ask(&self, py: Python<'_>, row: usize) -> PyResult<Option<String>> {
        // A waiting signal's handler may raise anything, which must not pass for a fault of the id.
        py.check_signals()?;
        match self.name_of_row.call1(py, (row,)).and_then(|name| name.extract(py)) {
            Err(error) if error.is_instance_of::<PyException>(py) => Ok(None),
            name => name.map(Some),
        }
    }

    /// Raises whatever stopped the naming.
    pub fn finish(self) -> PyResult<()> {
        self.raised.into_inner().map_or(Ok(()), Err)
    }
}
