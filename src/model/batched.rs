//! Reads ahead of a loop whose items are scattered through memory.

/// A processor overlaps cache misses only within a few hundred instructions. In a loop that does
/// nothing but fetch this many, that is dozens of misses, and in one that does real work a handful.
pub(crate) const BATCH: usize = 256;

/// The same as `keys.iter().map(fetch)`, but fetched a [`BATCH`] at a time.
#[inline]
pub(crate) fn batched<K: Copy, T>(keys: &[K], fetch: impl Fn(K) -> T) -> impl Iterator<Item = T> {
    keys.chunks(BATCH).flat_map(move |keys| keys.iter().map(|&key| fetch(key)).collect::<Vec<T>>())
}
