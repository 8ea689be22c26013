//! The list of `costs.R`, as costs that the library borrows.

use linematch::Side;
use linematch::request::FrontEnd;
use linematch::request::frame::{CellOrder, CostCells, Refusal, UntiedCosts};
use savvy::{IntegerSexp, ListSexp, RealSexp, Result};

use crate::columns::{field, optional, rows_from_zero};

pub struct HeldCosts {
    sizes: [usize; 2],
    cells: RealSexp,
    order: CellOrder,
    data_rows: [Option<Vec<u32>>; 2],
}

impl HeldCosts {
    /// Those among the `arguments`, if there are any.
    pub fn among(arguments: &ListSexp) -> Result<Option<HeldCosts>> {
        let Some(list) = optional(arguments, "costs") else { return Ok(None) };
        let list = ListSexp::try_from(list)?;
        let rows = |name| optional(&list, name).map(|_| rows_from_zero(&list, name)).transpose();
        let sizes = IntegerSexp::try_from(field(&list, "sizes")?)?;
        Ok(Some(HeldCosts {
            sizes: [0, 1].map(|side| sizes.as_slice()[side] as usize),
            cells: field(&list, "cells")?.try_into()?,
            order: match rows("s")?.zip(rows("t")?) {
                Some((s, t)) => CellOrder::Listed(s.into_iter().zip(t).map(Into::into).collect()),
                None => CellOrder::Dense(Side::T),
            },
            data_rows: [rows("rows_s")?, rows("rows_t")?],
        }))
    }

    pub fn lend(&self) -> std::result::Result<UntiedCosts<'_>, Refusal> {
        let cells = (CostCells::Floats(self.cells.as_slice()), self.order.clone());
        UntiedCosts::lent(self.sizes, cells, self.data_rows.clone(), FrontEnd::R)
    }
}
