//! Rows that hold no data are passed over with a note, and rows that only look so are not.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{solve, solve_two};

#[test]
fn a_name_is_not_enough_to_make_a_row_one_of_totals() {
    for (rows, cost) in [
        ("Shell,1\nTotal,2\nBP,4\n", "7"),
        ("Alien,1\nTotal Recall,2\n", "3"),
        ("partial,1\npartial,2\ntotal,3\npartial,4\ntotal,9\npartial,1\n", "20"),
        ("a,3\nb,5\nc,11\nd,17\ne,36\n", "72"),
    ] {
        solve_two(&format!("name,position\n{rows}"), "0\n", "").costs(cost).has_no_note();
    }
}

#[test]
fn a_last_row_that_lacks_a_value_may_happen_to_add_up() {
    for rows in ["9,a,1\n8,b,2\n,,3\n", "x,a,1\ny,b,2\n,c,3\n"] {
        solve_two(&format!("age,ward,position\n{rows}"), "0\n", "").costs("6").has_no_note();
    }
}

#[test]
fn a_mistyped_row_at_either_end_is_an_error() {
    for rows in [
        "a,S,soon\nb,S,1\nc,T,2\n",
        "a,S,m\nb,S,1\nc,T,2\n",
        "b,S,1\nc,T,2\nAnn Lee,,\n",
        "b,S,1\nc,T,2\n\nAnn Lee,T,\n",
    ] {
        solve(format!("id,side,position\n{rows}"), "").exits(2).says("line ");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// The one T lies at 0, so the cost is the sum of the rows that are data.
    #[test]
    fn the_data_within_any_margins_is_read_whole(
        groups in prop::collection::vec(prop::collection::vec(1..500_u32, 2..4), 1..3),
        top in prop::sample::select(vec!["", ",(mm)\n", ",mm\n", "Name,Position of it\n,[s]\n"]),
        subtotal in prop::sample::select(vec![None, Some("Subtotal"), Some("East total")]),
        total in prop::sample::select(vec![None, Some("Total"), Some("Grand Total:"), Some("Sum"), Some("")]),
        footer in prop::sample::select(vec!["", "\nPrepared by our office\n", "Source: a survey, 2024\n", "(3 rows)\n"]),
        end in prop::sample::select(vec!["\n", "\r\n"]),
    ) {
        let sum: u32 = groups.iter().flatten().sum();
        let mut text = format!("name,position\n{top}");
        for group in &groups {
            text.extend(group.iter().map(|value| format!("p,{value}\n")));
            text.extend(subtotal.map(|label| format!("{label},{}\n", group.iter().sum::<u32>())));
        }
        text.extend(total.map(|label| format!("{label},{sum}\n")));
        let run = solve_two(&(text + footer).replace('\n', end), "0\n", "").costs(&sum.to_string());
        let has_margins = !top.is_empty() || subtotal.or(total).is_some() || !footer.is_empty();
        prop_assert_eq!(run.err.contains("passed over"), has_margins);
    }
}
