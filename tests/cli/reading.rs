//! A file as people really save it gives the same result as a clean one.

use crate::support::{Folder, solve, solve_two};

const CLEAN: &str = "id,side,position\nZoë,S,-1.5\nb,T,2000.25\n";
const PAIRS: &str = "s,t,distance\nZoë,b,2001.75\n";

#[test]
fn encodings() {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{feff}{CLEAN}");
    for file in
        [marked.clone().into(), utf16(&marked, u16::to_le_bytes), utf16(&marked, u16::to_be_bytes)]
    {
        solve(file, "").prints(PAIRS);
    }
    solve(b"id,side,position\nZo\xeb,S,-1.5\nb,T,2000.25\n", "--encoding latin1").prints(PAIRS);
    solve(b"id,side,position\n\xc6,S,0\nb,T,1\n", "--encoding windows-1251").says("Ж,b,1");
    solve(b"id,side,position\nZo\xc3\xab,S,0\n\xe9,T,1\n", "").exits(2).says("line 3");
}

#[test]
fn layouts_and_spellings() {
    for file in [
        "id;side;position\r\nZoë;S;-1,5\r\nb;T;2000,25\r\n",
        "id\tside\tposition\rZoë\tS\t-1.5\rb\tT\t2000.25",
        "sep=|\nid|side|position\nZoë|S|-1.5\nb|T|2000.25\n",
        "Position, by side\n,,\n\nid,side,position\nZoë,S,-1.5\n\nb,T,2000.25\n,,\n \n\x1a",
        "# a note, with \"quotes\n# and another\nid,side,position\nZoë,S,-1.5\nb,T,2000.25\n",
        "# id,side,position\nZoë,S,-1.5e+00\nb,T,2.00025E3\n",
        " ID , Side\u{a0},POSITION \n Zoë , treated , \u{2212}1.5\nb, \"Control\" ,+2000.250\n",
        "\"\",\"id\",\"side\",\"position\"\n\"1\",\"Zoë\",TRUE,-1.5\n\"2\",\"b\",FALSE,2000.25\n",
        "\"id\",\"side\",\"position\"\n\"1\",\"Zoë\",TRUE,-1.5\n\"2\",\"b\",FALSE,2000.25\n",
        ",id,side,position\n0,Zoë,1.0,-1.5\n1,b,0.0,2000.25\n",
        "id,side,position,capacity\nZoë,yes,-1.5\nb,No,\"2,000.25\",\n",
        "id,side,position\nZoë,S,-1.5,\nb,T,2000.25,\n",
        "id, note, side, position\nZoë,  \"a, b\", S, -1.5\nb, \"c\", T, 2000.25\n",
        "id;side;position\nZoë;1,0;-1,5\nb;0,0;2\u{202f}000,25\n",
        "position,note,side,id\n-1.5,\"two\nlines\",S,Zoë\n2000.25,5\" nail,T,b\n",
    ] {
        solve(file, "").prints(PAIRS);
    }
    solve("id,arm,position\nZoë,Drug,-1.5\nb,placebo,2000.25\n", "--side arm --s-value drug")
        .prints(PAIRS);
    solve("id,side,position\nZoë,T,-1.5\nb,F,2000.25\n", "--s-value T").prints(PAIRS);
}

#[test]
fn a_number_that_can_be_read_in_two_ways_is_never_guessed_silently() {
    let file = |s: &str, t: &str| format!("side;position\nS;{s}\nT;{t}\n");
    for (s, t) in
        [("1,234", "2"), ("1,234", "2.5"), ("1.234", "2,5"), ("1,5", "2.5"), ("1,234", "1.234")]
    {
        solve(file(s, t), "").exits(2).says("line 2, column \"position\"").says("--decimal");
    }
    solve(file("1,234", "2"), "--decimal point").says("1,2,1232\n");
    solve(file("1,234", "2"), "--decimal comma").says("1,2,0.766\n");
    solve(file("1.234", "2"), "").exits(2).says("--decimal");
    solve(file("1.234", "2").replace(';', "\t"), "").costs("0.766");
    // The rest of the file can settle it.
    solve(file("1,234", "2,5"), "").says("1,2,1.266\n");
    solve(file("1,234", "0,234"), "").says("1,2,1\n");
    solve(file("1,234", "1,000.5"), "").says("1,2,233.5\n");
    solve(file("1.234", "1.000.000"), "").says("1,2,998766\n");
    solve(file("1.5", "2"), "--decimal comma").exits(2);
    solve("side,position,capacity\nS,0,\"1,000\"\nT,1,\n", "")
        .exits(2)
        .says("column \"capacity\"")
        .says("--decimal");
}

#[test]
fn two_files_may_be_bare_lists() {
    for list in [
        "1.5\n7\n",
        "1,5\r\n7",
        "position\n1.5\n7\n",
        "Run of 2026\ntime\n\n1.5\n7\n",
        "1.5,,\n7,,\n",
        "\"1,5\"\n7\n",
        "x,position\n,1.5\n,7\n",
    ] {
        Folder::with(&[("s", list), ("t", "2\n")])
            .run("solve s t")
            .prints("s,t,distance\n1,1,0.5\n2,1,5\n");
    }
}

#[test]
fn a_bad_first_line_of_a_list_is_not_taken_for_a_heading() {
    for first in
        ["1O", "NA", "\"\"", "inf", "#DIV/0!", "about 5", "$5 or so", "\u{ff15}", "time,value\n1,5"]
    {
        Folder::with(&[("s", format!("{first}\n7\n")), ("t", "2\n".into())])
            .run("solve s t")
            .exits(2)
            .says("s, line 1");
    }
    Folder::with(&[("s", "time\n7\n"), ("t", "2\n")])
        .run("solve s t --position score")
        .exits(2)
        .says("no column \"score\"");
}

#[test]
fn strata_that_look_alike() {
    solve("side,position,g\nS,0,e\u{301}\nT,1,\u{e9}\n", "--by g").prints("s,t,distance\n1,2,1\n");
    solve("side,position,g\nS,0,a\nT,1,a\nS,0,A\nT,1,A\n", "--by g")
        .exits(2)
        .says("line 4, column \"g\": \"A\" differs only in letter case from \"a\"");
    for other in ["AB.", "\u{ff41}b"] {
        let run = solve(format!("side,position,g\nS,0,ab\nT,1,{other}\n"), "--by g");
        run.exits(2).says("differs only in how it is typed from \"ab\"");
    }
    for other in ["a b.", "a  b", "\u{ff41} b", "a\u{a0}b"] {
        let run = solve(format!("side,position,g\nS,0,a b\nT,1,{other}\n"), "--by g");
        run.exits(2).says("differs only in how it is typed from \"a b\"");
    }
    solve("side,position,g\nS,0,a\nT,5,a\nS,5,A\nT,0,A\n", "--by g --type g=category").costs("10");
}

#[test]
fn columns_split_by_spaces() {
    for file in [
        "id side position\nZoë S -1.5\nb T 2000.25\n",
        "   id side  position\n0  Zoë    S     -1.50\n1    b    T   2000.25\n",
        "\"id\" \"side\" \"position\"\n\"x y\" \"Zoë\" \"case\" -1.5\n\"z\" \"b\" \"control\" 2000.25\n",
        "\"id\"\t\"side\"\t\"position\"\n\"r1\"\t\"Zoë\"\t1\t-1.5\n\"r2\"\t\"b\"\t0\t2000.25\n",
        "# A title\n# id side position\nZoë S -1.5\n# a pause\nb T 2000.25\n",
        "id   home town   side  position\nZoë  New York    S     -1.5\nb    Rome        T     2000.25\n",
    ] {
        solve(file, "").prints(PAIRS);
    }
    solve("id side position x\na S 1 2\nb T 3\n", "").exits(2).says("line 3");
}

#[test]
fn headers_that_are_absent_or_start_with_a_hash() {
    solve_two("1.5\t9\tx\n", "2\t7\ty\n", "--no-header").costs("0.5");
    solve_two("1.5\t9\tx\n", "2\t7\ty\n", "--no-header --position 2 --id 3")
        .prints("s,t,distance\nx,y,2\n");
    solve_two("1.5\t9\tx\n", "2\t7\ty\n", "").exits(2).says("--no-header");
    solve("\"#\",side,position\n1,S,1\n2,T,3\n", "").costs("2");
    solve_two("#at [s],x\n1,a\n", "#at [s],y\n4,b\n", "--position '#at [s]'").costs("3");
    solve_two("# of legs,position\n2,1\n", "position,# of legs\n4,2\n", "--by '# of legs'")
        .costs("3");
    solve_two("1\n# later\n5\n", "2\n", "").costs("4");
}

#[test]
fn columns_may_differ_between_the_files_or_be_absent() {
    let (s, t) = ("out,key,id\n1,a,x\n", "in,ref,id\n3,b,y\n9,c,y\n");
    solve_two(s, t, "--position out --position-t in --id key --id-t ref")
        .prints("s,t,distance\na,b,2\na,c,8\n");
    solve_two(s, t, "--position out --position-t in --id ''")
        .prints("s,t,distance\n1,1,2\n1,2,8\n");
    solve_two("g\na\nb\n", "g\nb\na\n", "--position '' --by g")
        .prints("s,t,distance\n1,2,0\n2,1,0\n");
    solve(CLEAN, "--position-t x").exits(2).says("a file for each side");
}

#[test]
fn gzip_is_unpacked_whole_or_refused() {
    let packed = |text: &str| {
        let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        std::io::Write::write_all(&mut encoder, text.as_bytes()).unwrap();
        encoder.finish().unwrap()
    };
    let whole = packed(CLEAN);
    solve(&whole, "").prints(PAIRS);
    solve([packed(&CLEAN[..9]), packed(&CLEAN[9..])].concat(), "").prints(PAIRS);
    solve(&whole[..whole.len() - 3], "").exits(2).says("standard input");
}
