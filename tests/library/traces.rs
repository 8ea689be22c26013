//! The worked examples of docs/algorithms.md. Each table is made from the definitions on that page,
//! and its outcome is held to the library's.

use std::collections::BTreeMap;

use linematch::Side::{self, S, T};
use linematch::{Certificate, Metric, NetworkProblem, PointId, Points, Potential, Problem, Window};

#[track_caller]
fn assert_in_the_docs(rows: &[Vec<String>]) {
    let table = rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect::<String>();
    let table = table.replace('-', "\u{2212}");
    assert!(include_str!("../../docs/algorithms.md").contains(&table), "the docs lack\n{table}");
}

fn of_side<Value: Copy>(points: &[(Side, Value)], side: Side) -> Vec<Value> {
    points.iter().filter(|it| it.0 == side).map(|it| it.1).collect()
}

/// The degree and the price of each point from left to right, as the library has them.
fn degrees_and_prices(problem: &Problem<'_, i64>) -> Vec<(i64, i128)> {
    let matching = problem.solve().unwrap();
    let proof = problem.certify(matching.pairs()).unwrap();
    let of_point = |it: Potential| {
        let (side, index) = (it.point().side(), it.point().index() as u32);
        let degree = matching.indices(side).iter().filter(|&&end| end == index).count();
        (degree as i64, if side == S { it.value() } else { -it.value() })
    };
    proof.potentials().map(of_point).collect()
}

#[test]
fn the_plain_sweep() {
    let points = [(S, 0), (T, 1), (T, 2), (S, 4), (T, 5), (T, 6), (S, 9)];
    let capacities = [1, 1, 1, 2, 1, 1, 2];
    let (mut costs, mut at, mut rows, mut noted) = (BTreeMap::from([(0, 0)]), 0, vec![], vec![]);
    for ((side, position), capacity) in points.into_iter().zip(capacities) {
        costs.iter_mut().for_each(|(flow, cost)| *cost += (position - at) * i64::abs(*flow));
        noted.push(*costs.iter().min_by_key(|(flow, cost)| (**cost, flow.abs())).unwrap().0);
        let mut row = vec![format!("{side} at {position}"), capacity.to_string()];
        row.extend((-2..=1).map(|flow| costs.get(&flow).map_or("".into(), i64::to_string)));
        rows.push([row, vec![noted.last().unwrap().to_string()]].concat());

        let mut next = BTreeMap::new();
        for ((flow, cost), degree) in
            costs.iter().flat_map(|it| (1..=capacity).map(move |d| (it, d)))
        {
            let least = next.entry(flow + [degree, -degree][side]).or_insert(*cost);
            *least = (*least).min(*cost);
        }
        (costs, at) = (next, position);
    }

    let capacities = Vec::from_iter(points.iter().zip(capacities).map(|(it, n)| (it.0, n as u32)));
    let columns = [S, T].map(|side| (of_side(&points, side), of_side(&capacities, side)));
    let [s, t] = columns.each_ref().map(|(at, most)| Points::new(at).capacities(most));
    let outcome = degrees_and_prices(&Problem::new(s, t).unwrap());
    let (mut flow, mut bound, mut proof) = (0, 0, Vec::new());
    for nth in (0..points.len()).rev() {
        let ((side, capacity), (degree, price)) = (capacities[nth], outcome[nth]);
        let sign = [1, -1][side];
        assert_eq!(degree, (sign * (flow - noted[nth])).clamp(1, capacity.into()));
        flow -= sign * degree;
        rows[nth].push(degree.to_string());

        let term = price * if price > 0 { 1 } else { capacity.into() };
        let figures = [i128::from(sign) * price, price, term].map(|it| it.to_string());
        proof.insert(0, [&rows[nth][..1], &figures].concat());
        bound += term;
    }
    assert_eq!((flow, costs[&0], bound), (0, 7, 7));
    assert_in_the_docs(&rows);
    assert_in_the_docs(&proof);
}

#[test]
fn the_windowed_sweep() {
    const REWARDS: [i64; 2] = [20, 0];
    const WINDOW: i64 = 6;
    let points = [(T, 10), (S, 15), (T, 17), (S, 20), (S, 22), (T, 40)];
    let name = |point: usize| format!("{}{}", points[point].0, points[point].1);
    // A step is its value and its point. Every point has one unit.
    let (mut lists, mut is_used) = ([Vec::<(i64, usize)>::new(), Vec::new()], [false; 6]);
    let (mut rows, mut at) = (Vec::new(), 0);
    for (point, (side, position)) in points.into_iter().enumerate() {
        lists.iter_mut().flatten().for_each(|step| step.0 += position - at);
        let (other, reward, mut events) = (side.other(), REWARDS[side], Vec::new());
        let is_young = |it: usize| points[it].0 == other && position - points[it].1 <= WINDOW;
        while lists[other].len() > (0..point).filter(|&it| is_young(it)).count() {
            let dearest = lists[other].iter().rposition(|step| !is_young(step.1)).unwrap();
            let (value, owner) = lists[other].remove(dearest);
            events.push(format!("deletes {value} ({})", name(owner)));
        }
        if lists[other].first().is_some_and(|step| step.0 < reward) {
            let (value, owner) = lists[other].remove(0);
            (is_used[owner], is_used[point]) = (!is_used[owner], true);
            lists[side].push((-value, owner));
            lists[other].push((reward, point));
            events.push(format!("buys {value} ({})", name(owner)));
        } else {
            lists[side].push((-reward, point));
            events.push("stays unused".to_owned());
        }
        lists.iter_mut().for_each(|list| list.sort());
        let [in_s, in_t] = lists.each_ref().map(|list| {
            Vec::from_iter(list.iter().map(|step| format!("{} ({})", step.0, name(step.1))))
                .join(", ")
        });
        let used = Vec::from_iter((0..=point).filter(|&it| is_used[it]).map(name)).join(" ");
        rows.push(vec![name(point), events.join(", "), in_s, in_t, used]);
        at = position;
    }
    assert_in_the_docs(&rows);

    let [s, t] = [S, T].map(|side| of_side(&points, side));
    let problem = Problem::new(Points::new(&s).capacity(1), Points::new(&t).demand(0).capacity(1));
    let problem = problem.and_then(|it| it.window(Window::around(6))?.penalty(20)).unwrap();
    let outcome = degrees_and_prices(&problem);
    assert!(outcome.iter().map(|it| it.0 == 1).eq(is_used));
    let row = |(point, (degree, price)): (usize, &(i64, i128))| {
        let limit =
            format!("{} {}", if *degree == 1 { "≤" } else { "≥" }, REWARDS[points[point].0]);
        vec![name(point), degree.to_string(), limit, price.to_string()]
    };
    assert_in_the_docs(&Vec::from_iter(outcome.iter().enumerate().map(row)));
}

#[test]
fn the_network_solver() {
    let (s, t) = ([[0, 3], [0, 0]], [[2, 3, 0], [0, 3, 7]]);
    let (of_s, of_t) = (Points::new(&s[0]).capacity(1), Points::new(&t[0]).demand(0).capacity(1));
    let problem = NetworkProblem::<i64>::new(of_s, of_t).unwrap().column(&s[1], &t[1]).unwrap();
    let problem = problem.metric(Metric::Manhattan);
    assert!(problem.solve().unwrap().pairs().eq([(0, 0), (1, 1)]));

    // The library asks for more pairs in a round, and ends with other prices. These must pass too.
    let price = |side: Side, index: usize| [[4, 3, 0], [-2, 0, 0]][side][index];
    let potentials = [(S, 0), (S, 1), (T, 0), (T, 1), (T, 2)].map(|(side, index)| {
        Potential::new(PointId::new(side, index), (price(side, index) * [1, -1][side]).into())
    });
    problem.check(&Certificate::new(potentials, 0).unwrap(), [(0, 0), (1, 1)]).unwrap();
    let mut rows = Vec::new();
    for (i, name) in ["a", "b"].into_iter().enumerate() {
        let cell = |j: usize| {
            let cost = (s[0][i] - t[0][j]).abs() + (s[1][i] - t[1][j]).abs();
            format!("{cost}, {}", cost - price(S, i) - price(T, j))
        };
        rows.push(vec![name.to_owned(), cell(0), cell(1), cell(2), price(S, i).to_string()]);
    }
    let of_t = (0..3).map(|j| price(T, j).to_string());
    rows.push(["Price".to_owned()].into_iter().chain(of_t).chain([String::new()]).collect());
    assert_in_the_docs(&rows);
}
