//! A place where a problem keeps what a higher layer has worked out about it.

use std::any::Any;
use std::fmt;
use std::panic::RefUnwindSafe;
use std::sync::{Arc, OnceLock};

/// One value, made at most once. Its type is hidden so that the model need not know the layers
/// above.
#[derive(Clone, Default)]
pub(crate) struct Memo(OnceLock<Arc<dyn Any + Send + Sync + RefUnwindSafe>>);

impl Memo {
    pub fn get_or_make<T: Any + Send + Sync + RefUnwindSafe>(
        &self,
        make: impl FnOnce() -> T,
    ) -> &T {
        // Making it inside `get_or_init` could deadlock: while a rayon thread waits it runs other
        // jobs, and one of them may ask for this same value.
        let kept: &dyn Any = &**self.0.get().unwrap_or_else(|| {
            let made = Arc::new(make());
            self.0.get_or_init(|| made)
        });
        kept.downcast_ref().expect("a memo is always asked for the same type")
    }
}

impl fmt::Debug for Memo {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if self.0.get().is_some() { "<made>" } else { "<not yet made>" })
    }
}
