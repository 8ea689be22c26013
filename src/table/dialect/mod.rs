//! How a file is written: its [`header`] and [`layout`] among the lines of the [`preamble`], or a
//! [`list`].

mod header;
mod layout;
mod list;
mod preamble;

pub(super) use self::header::List;
pub(super) use self::layout::Layout;
