//! Long texts, cut so that they can still be told apart.

/// At most `most` characters, with any gap in the middle.
pub(super) fn with_both_ends(text: &str, most: usize) -> String {
    let letters: Vec<char> = text.chars().collect();
    if letters.len() <= most {
        return text.to_owned();
    }
    let (start, end) = (&letters[..(most - 1) / 2], &letters[letters.len() - most / 2..]);
    start.iter().chain(&['\u{2026}']).chain(end).collect()
}

/// About `most` characters of each name: the last before the ending that all of them share.
pub(super) fn distinguishing(names: &[String], most: usize) -> Vec<String> {
    let shared_with_first = |name: &String| {
        name.chars().rev().zip(names[0].chars().rev()).take_while(|(a, b)| a == b).count()
    };
    let shared = names.iter().skip(1).map(shared_with_first).min().unwrap_or(0);
    let cut = |name: &String| {
        let letters: Vec<char> = name.chars().collect();
        let end = (letters.len() - shared).max(most).min(letters.len());
        let start = end.saturating_sub(most);
        let gap = |is_cut: bool| is_cut.then_some(&'\u{2026}');
        gap(start > 0)
            .into_iter()
            .chain(&letters[start..end])
            .chain(gap(end < letters.len()))
            .collect()
    };
    names.iter().map(cut).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_keep_the_part_in_which_they_differ() {
        let cut = |names: [&str; 2]| distinguishing(&names.map(str::to_owned), 4).join(" ");
        assert_eq!(cut(["patient-17", "patient-18"]), "\u{2026}t-17 \u{2026}t-18");
        assert_eq!(cut(["17-patient", "28-patient"]), "17-p\u{2026} 28-p\u{2026}");
        assert_eq!(
            cut(["scan-17.dcm", "scan-28.dcm"]),
            "\u{2026}n-17\u{2026} \u{2026}n-28\u{2026}"
        );
        assert_eq!(cut(["a", "\u{e9}ba"]), "a \u{e9}ba");
        assert_eq!(with_both_ends("abcdefgh", 5), "ab\u{2026}gh");
    }
}
