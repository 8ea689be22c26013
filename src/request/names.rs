//! Names for the columns that an output adds.

/// The name for a column that an output adds, and a note if that is not the `wanted` one.
pub fn free_name(wanted: &str, is_taken: impl Fn(&str) -> bool) -> (String, Option<String>) {
    let mut name = wanted.to_owned();
    while is_taken(&name) {
        name.insert_str(0, "match_");
    }
    let note = format!("the input has a column {wanted}, so the new one is named {name}");
    let is_renamed = name != wanted;
    (name, is_renamed.then_some(note))
}
