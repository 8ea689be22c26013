//! Instances, from fuzz bytes or from a seed.
//!
//! The byte [`layout`], or a random stream, gives a [`family`] and a [`draw`] for each point.
//! [`build`] turns these into [`positions`] and [`bounds`], and [`dice`] add a window and the
//! like. A [`lift`] adds columns, conditions and any demands, and a [`twist`] a relative or
//! shifted window, or replacement. A [`literal`] input holds its instance
//! as it is. A seed's instances are [`spread`] over a range, and [`enumerate`] lists all small instances.
//! A [`digest`](mod@digest) turns
//! bytes into a seed or a name.
//!
//! Stored corpora depend on every number in here. `tests/harness/formats.rs` pins them: a new family goes at
//! the end of the list, and a new variation in a new version of the layout.

mod bounds;
mod build;
mod columns;
mod demands;
mod digest;
mod enumerate;
mod family;
mod layout;
mod literal;
mod network;
mod positions;
mod spread;
mod terms;
mod variation;
mod window;

pub(crate) use self::build::grow;
pub(crate) use self::digest::digest;
pub use self::enumerate::every_instance;
pub use self::family::Family;
pub use self::layout::Input;
pub(crate) use self::layout::{
    FAMILY_FORMS, FORMS, POINT_BYTES, VERSION_2, VERSION_3, VERSION_4, VERSION_5, of_bytes,
};
pub(crate) use self::network::Lift;
pub(crate) use self::terms::Dice;
pub(crate) use self::variation::Variation;
pub(crate) use self::window::Twist;
