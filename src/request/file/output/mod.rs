//! A table that has been [`solved`], written as [`pairs`], [`groups`], [`sets`], [`joined`] or [`json`].
//! The three that repeat the input share their [`header`].

pub(crate) mod groups;
mod header;
pub(crate) mod joined;
pub(crate) mod json;
pub(crate) mod pairs;
pub(crate) mod sets;
mod solved;

pub(crate) use self::header::Header;
pub(crate) use self::solved::{Output, Solved, Writing};

const RISK_SETS: &str =
    "in risk sets a row may be both a case and a control, so write them with --format sets";
