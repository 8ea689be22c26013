//! FNV-1a. It is written out because stored corpora and file names depend on its exact output,
//! which general-purpose crates do not promise to keep.

pub(crate) fn digest(bytes: &[u8]) -> u64 {
    let step = |hash: u64, &byte: &u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.iter().fold(0xcbf2_9ce4_8422_2325, step)
}
