//! What `--plot` draws.

use crate::support::Folder;

fn plot(file: &str, flags: &str) -> String {
    let folder = Folder::with(&[("in.csv", file)]);
    folder.run(&format!("solve in.csv --plot plot.svg -o pairs.csv {flags}")).exits(0);
    let svg = folder.read("plot.svg");
    roxmltree::Document::parse(&svg).unwrap();
    assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    svg
}

#[test]
fn the_plot_is_sound_at_every_size_and_range() {
    let svg = plot("id,side,a<b\n</text><script>&\x07,S,0\nb,T,1\n", "--position a<b");
    assert!(
        svg.contains("&lt;/text&gt;&lt;script&gt;&amp;") && svg.matches("<circle").count() == 2
    );
    for rows in [
        "",
        "S,5\nT,5\n",
        "S,-1e307\nT,1e307\n",
        "S,5e-324\nT,1e-323\n",
        "S,1700000000000000001\nT,1700000000000000009\n",
    ] {
        plot(&format!("side,position\n{rows}"), "");
    }
    let large = plot(&Folder::empty().run("generate --family optional --points 100000").out, "");
    assert!(large.len() < 40_000 && large.contains("<path") && !large.contains("<circle"));
}

/// Some numeric attributes of each element that has the `tag` and, if it is given, the `stroke`.
fn shapes<const N: usize>(svg: &str, tag: &str, stroke: &str, keys: [&str; N]) -> Vec<[f64; N]> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let wanted = document.descendants().filter(|it| {
        it.has_tag_name(tag) && (stroke.is_empty() || it.attribute("stroke") == Some(stroke))
    });
    wanted.map(|it| keys.map(|key| it.attribute(key).unwrap().parse().unwrap())).collect()
}

const PAIR: &str = "#444";

#[test]
fn an_unmatched_point_lies_apart_from_a_matched_one_at_its_position() {
    let svg = plot("side,position\nS,1\nT,1\nT,1\n", "--ratio 1");
    let [_, matched, unmatched] = shapes(&svg, "circle", "", ["cx", "cy"])[..] else {
        panic!("{svg}")
    };
    assert!(matched[0] == unmatched[0] && unmatched[1] > matched[1] + 10.0);
    assert!(svg.contains(">unmatched<"));
}

#[test]
fn the_first_strata_have_a_panel_each() {
    let rows: String = (1..=6).map(|site| format!("S,0,{site}\nT,{site},{site}\n")).collect();
    let svg = plot(&format!("side,position,site\n{rows}"), "--by site");
    let lines = shapes(&svg, "line", PAIR, ["y1", "y2"]);
    assert!(lines.len() == 4 && lines.windows(2).all(|two| two[0][1] < two[1][0]));
    assert!(svg.contains(">site=4: 1 pair<") && svg.contains("the first 4 of 6 strata"));
}

#[test]
fn pairs_are_sampled_where_they_are_sparse_too() {
    let sparse: String = (1..=20).map(|at| format!("S,{at}\nT,{at}\n")).collect();
    let svg = plot(&format!("side,position\nS,0\n{}{sparse}", "T,0\n".repeat(5_000)), "");
    assert_eq!(shapes(&svg, "line", PAIR, ["x1"]).len(), 21);
}

#[test]
fn long_ids_keep_their_ends_and_a_crowd_shows_its_count() {
    let svg = plot(
        "id,side,position\nward-7-patient-0017,S,0\nward-7-patient-0018,S,9\na,T,4\nb,T,4\nc,T,4\n",
        "",
    );
    assert!(["0017</text>", "0018</text>", ">3</text>"].iter().all(|it| svg.contains(it)), "{svg}");
}

#[test]
fn an_axis_has_ticks_when_all_points_coincide() {
    let svg = plot("side,position\nS,0.35\nT,0.35\n", "");
    assert!([">0.3<", ">0.35<", ">0.4<"].iter().all(|it| svg.contains(it)), "{svg}");
    assert!(plot("side,position\nS,2024-05-01\nT,2024-05-01\n", "").contains(">2024-05-01<"));
    plot("side,position\nS,1.7e308\nT,1.7e308\n", "");
}

/// The height of each bar of each histogram, which are S and T before matching and then after.
fn overlap_bars(svg: &str) -> Vec<Vec<f64>> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let bars = |outline: &str| {
        let mut tips = Vec::from_iter(
            outline
                .split('V')
                .skip(1)
                .map(|it| it.split(['h', 'z']).next().unwrap().parse().unwrap()),
        );
        let base: f64 = tips.pop().unwrap();
        tips.into_iter().map(|tip| (tip - base).abs()).collect()
    };
    document.descendants().filter_map(|it| it.attribute("d")).map(bars).collect()
}

#[test]
fn the_overlap_plot_shows_each_side_by_its_weights() {
    // After matching, the T at 0 weigh a half each, the one at 50 weighs 1, and the one at 100 nothing.
    let folder = Folder::with(&[("in.csv", "side,position\nS,1\nS,51\nT,0\nT,0\nT,50\nT,100\n")]);
    folder.run("solve in.csv --within 5 --overlap-plot solved.svg -o pairs.csv").exits(0);
    let bins = |[first, middle, last]: [f64; 3]| {
        vec![first, 0.0, 0.0, 0.0, 0.0, middle, 0.0, 0.0, 0.0, last]
    };
    let halves = [90.0, 90.0, 0.0];
    let expected = [halves, [90.0, 45.0, 45.0], halves, halves].map(bins);
    assert_eq!(overlap_bars(&folder.read("solved.svg")), expected);

    folder.write("other.csv", "1,3\n2,4\n");
    folder.run("verify in.csv other.csv --partial --overlap-plot other.svg").exits(1);
    assert_eq!(overlap_bars(&folder.read("other.svg"))[3], bins([90.0, 0.0, 0.0]));
}

#[test]
fn the_overlap_plot_needs_a_score_but_no_pairs() {
    for rows in
        ["", "S,5,0\nT,5,0\n", "S,-1e307,0\nT,1e307,0\n", "S,2024-01-01,0\nT,2024-03-01,0\n"]
    {
        let folder = Folder::with(&[("in.csv", format!("side,position,x\n{rows}"))]);
        folder.run("solve in.csv --within 1 --overlap-plot plot.svg").exits(0);
        assert!(overlap_bars(&folder.read("plot.svg")).concat().iter().all(|it| it.is_finite()));
        folder
            .run("solve in.csv --on position,x --overlap-plot plot.svg")
            .exits(2)
            .says("needs a score");
        folder
            .run("solve in.csv --plot a.svg --overlap-plot a.svg")
            .exits(2)
            .says("the same place");
    }
}
