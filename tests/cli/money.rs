//! Amounts of money, as positions, conditions and strata.

use crate::support::{Folder, solve, solve_two};

#[test]
fn an_amount_is_its_number() {
    for (s, t, cost) in [
        ("$7.25", "7", "0.25"),
        ("(2.50)", "1", "3.5"),
        ("2,50-", "1", "3.5"),
        ("-£1,000.50", "GBP 0.50", "1001"),
        ("1 000,25 zł", "1000", "0.25"),
        ("20,-", "19", "1"),
    ] {
        assert!(solve_two(s, t, "").costs(cost).err.contains("money"), "{s}");
    }
    solve("side,position,sum\nS,0,$5.00\nT,1,(5.00)\nT,2,5.5\n", "--ratio 1 --within sum=1")
        .costs("2");
}

#[test]
fn three_digits_after_the_mark_are_never_settled_in_silence() {
    solve_two("¥2,500", "2400", "").costs("100");
    solve_two("$2,500\n$0.50", "0", "").costs("2500.5");
    solve_two("2.500 €\n0,50 €", "0", "").costs("2500.5");
    solve_two("2.500 €", "0", "").exits(2).says("--decimal");
    solve("side;position;sum\nS;0;2.500\nT;1;2500\n", "--by sum --ratio 1").says("ambiguous");
}

#[test]
fn a_column_has_one_currency() {
    solve_two("£3", "3 EUR", "").exits(2).says("another currency").says("t, line 1");
    solve_two("$3\nCAD 4", "USD 3", "").exits(2).says("another currency");
    let file = "side,position,sum\nS,0,£3\nT,1,€3\n";
    for flags in ["--by sum", "--within sum=1", "--balance sum"] {
        solve(file, flags).exits(2).says("another currency").says("line 3");
    }
    solve(file, "--by sum --by-text --ratio 1").costs("0");
}

#[test]
fn equal_amounts_are_one_stratum() {
    let folder = Folder::with(&[
        ("bank", "position;sum\n0;8,50- €\n0;1.100,00 €\n"),
        ("books", "position,sum\n1,(8.5)\n2,1100\n4,8.5\n"),
    ]);
    folder.run("solve bank books --by sum --ratio 1").costs("3").says("money");
}

#[test]
fn a_word_among_plain_numbers_is_named_where_it_parts_them() {
    let run = |word| {
        solve(format!("side,position,sum\nS,0,3.10\nT,1,3.1\nT,2,{word}\n"), "--by sum --ratio 1")
    };
    run("void").exits(2).says("\"void\" is a word among values");
    run("4").exits(2).says("--type sum=number");
    solve("side,position,sum\nS,0,3.1\nT,1,about 3.1\n", "--by sum --ratio 1")
        .exits(2)
        .says("about 3.1");
    solve("side,position,age\nS,0,65+\nT,1,65\nT,5,65+\n", "--by age --ratio 1").costs("5");
}

#[test]
fn the_balance_takes_amounts_as_numbers() {
    solve("side,position,pay\nS,0,$30.50\nT,1,($2.00)\n", "--balance pay")
        .says("30.5")
        .says("-2")
        .says("money");
}
