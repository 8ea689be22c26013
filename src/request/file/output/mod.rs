//! A table that has been [`solved`], written as [`pairs`], [`groups`], [`joined`] or [`json`]. The
//! two that repeat the input share their [`header`].

pub(crate) mod groups;
mod header;
pub(crate) mod joined;
pub(crate) mod json;
pub(crate) mod pairs;
mod solved;

pub(crate) use self::solved::{Output, Solved, Writing};
