//! Instances, from fuzz bytes or from a seed.
//!
//! - `layout` decodes the bytes of a fuzz input, and `literal` those that hold an instance as it is.
//! - `family` names the kinds of instance and has the choices that apply to all.
//! - `build` makes a family's instance from `positions` and `bounds`, or lists every small one.
//! - `terms` adds a window, soft demands or a pair count.
//! - `network` adds what needs the network solver: `columns`, conditions and any `demands`.
//! - `window` adds a relative or shifted window, or replacement.
//! - `spread` moves small numbers over a wide range.
//! - `matrix` makes a cost matrix instead, and `matrix_layout` decodes its bytes.
//!
//! Stored corpora depend on every number in here. `tests/harness/formats.rs` pins them: a new family goes at
//! the end of the list, and a new variation in a new version of the layout.

mod bounds;
mod build;
mod columns;
mod demands;
mod family;
mod layout;
mod literal;
mod matrix;
mod matrix_layout;
mod network;
mod positions;
mod spread;
mod terms;
mod window;

pub use self::build::every_instance;
pub(crate) use self::build::grow;
pub use self::family::Family;
pub(crate) use self::family::Variation;
pub use self::layout::Input;
pub(crate) use self::layout::{
    FAMILY_FORMS, FORMS, POINT_BYTES, VERSION_2, VERSION_3, VERSION_4, VERSION_5, digest, of_bytes,
};
pub(crate) use self::matrix::MatrixChoices;
pub(crate) use self::matrix_layout::VERSION_6;
pub(crate) use self::network::NetworkChoices;
pub(crate) use self::terms::TermChoices;
pub(crate) use self::window::WindowChoices;
