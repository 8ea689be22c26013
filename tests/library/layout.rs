//! The rules of ARCHITECTURE.md, checked on the source: imports run downward, and make no circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// From the bottom up. error.rs counts as a file of the model, whose names it uses and which uses it.
const LAYERS: [&str; 12] = [
    "exact",
    "model",
    "line",
    "solve",
    "certificate",
    "checked",
    "study",
    "table",
    "request",
    "harness",
    "internals",
    "cli",
];

/// A module, or a name in one, from the crate's root.
type Route = Vec<String>;

/// Each module's code, without comments and unit tests.
struct Modules(BTreeMap<Route, String>);

impl Modules {
    fn read() -> Modules {
        let mut modules = Modules(BTreeMap::new());
        modules.add(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &[]);
        modules
    }

    fn add(&mut self, folder: &Path, route: &[String]) {
        for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
            let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
            let inner = [route, std::slice::from_ref(&name)].concat();
            if path.is_dir() {
                self.add(&path, &inner);
            } else if name != "main" && path.extension().is_some_and(|it| it == "rs") {
                // `pub(in crate::cli)` is no import.
                let text =
                    std::fs::read_to_string(path).unwrap().replace("pub(in crate::", "pub(in ");
                let lines = text.lines().take_while(|line| *line != "mod tests {");
                let code = lines.map(|line| line.split("//").next().unwrap().to_owned() + "\n");
                let is_root = name == "mod" || name == "lib";
                self.0.insert(if is_root { route.to_vec() } else { inner }, code.collect());
            }
        }
    }

    /// The module that defines what `path` names when it is written in `from`, if that is ours.
    fn resolve(&self, from: &Route, path: &[String]) -> Option<Route> {
        let mut at = from.clone();
        for (nth, name) in path.iter().enumerate() {
            let child = [&at[..], std::slice::from_ref(name)].concat();
            match name.as_str() {
                "crate" => at.clear(),
                "super" => _ = at.pop(),
                "self" => {}
                _ if self.0.contains_key(&child) => at = child,
                _ if nth == 0 => return None,
                _ => {
                    let mut offered = paths(&self.0[&at], true).into_iter();
                    let origin = offered.find(|path| path.len() > 1 && path.last() == Some(name));
                    return origin.map_or(Some(at.clone()), |origin| self.resolve(&at, &origin));
                }
            }
        }
        Some(at)
    }

    /// Each module with each other that it uses. To re-export a name is not to use it.
    fn imports(&self) -> BTreeSet<[Route; 2]> {
        let placed = |route: &Route| match &route[..] {
            [only] if only == "error" => vec!["model".to_owned(), only.clone()],
            _ => route.clone(),
        };
        let mut imports = BTreeSet::new();
        for (from, code) in &self.0 {
            let used = paths(code, false).into_iter().filter_map(|path| self.resolve(from, &path));
            imports.extend(used.filter(|to| to != from).map(|to| [placed(from), placed(&to)]));
        }
        imports
    }
}

/// The paths in a module's re-exports, or else those in the rest of its code.
fn paths(code: &str, re_exports: bool) -> Vec<Route> {
    let mut found = Vec::new();
    for statement in code.split(';') {
        let is_re_export = statement.contains("pub use ") || statement.contains(") use ");
        let mut rest = if is_re_export == re_exports { statement } else { "" };
        while let Some(start) = rest.find(is_in_name) {
            rest = &rest[start..];
            let written = tree(&mut rest);
            found.extend(written.into_iter().filter(|path| path.len() > 1));
        }
    }
    found
}

fn is_in_name(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

/// Takes `a::b` or `a::{b, c::d}` off the front of `text`, and returns each path that it spells.
fn tree(text: &mut &str) -> Vec<Route> {
    if let Some(inside) = text.strip_prefix('{') {
        *text = inside;
        let mut found = Vec::new();
        while let Some(start) = text.find(|c| is_in_name(c) || c == '}') {
            *text = &text[start..];
            if let Some(after) = text.strip_prefix('}') {
                *text = after;
                break;
            }
            found.extend(tree(text));
        }
        return found;
    }
    let name;
    (name, *text) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
    let Some(after) = text.strip_prefix("::") else { return vec![vec![name.to_owned()]] };
    *text = after;
    tree(text).into_iter().map(|tail| [vec![name.to_owned()], tail].concat()).collect()
}

#[test]
fn imports_are_traced_through_re_exports_and_inline_paths() {
    let imports = Modules::read().imports();
    for pair in [
        ["line/order", "model/problem"],
        ["solve", "solve/ties"],
        ["model/problem", "model/error"],
        ["cli/verify", "table/error"],
    ] {
        let routes = pair.map(|route| route.split('/').map(str::to_owned).collect());
        assert!(imports.contains(&routes), "{pair:?}");
    }
}

#[test]
fn imports_run_downward() {
    let height = |route: &Route| {
        let layer = LAYERS.iter().position(|layer| route.first().is_some_and(|it| it == layer));
        layer.unwrap_or_else(|| panic!("{route:?} is in no layer"))
    };
    for [from, to] in Modules::read().imports() {
        assert!(height(&to) <= height(&from), "{from:?} uses {to:?}, which lies above it");
    }
}

#[test]
fn no_files_or_folders_import_each_other_in_a_circle() {
    // An import is a step between the two entries of the folder in which its ends part.
    let as_siblings = |[from, to]: [Route; 2]| {
        let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
        [from, to].map(|route| {
            route.get(..=shared).map_or(route.join("/") + "/mod", |entry| entry.join("/"))
        })
    };
    let mut steps: BTreeSet<_> = Modules::read().imports().into_iter().map(as_siblings).collect();
    // A step is in no circle if none leads to it or none goes on from it.
    loop {
        let before = steps.clone();
        steps.retain(|[from, to]| {
            before.iter().any(|step| step[1] == *from) && before.iter().any(|step| step[0] == *to)
        });
        if steps == before {
            break;
        }
    }
    assert!(steps.is_empty(), "these imports make a circle: {steps:#?}");
}

#[test]
fn the_references_and_the_check_use_nothing_of_the_solver() {
    let is_judge = |route: &Route| {
        let route = route.join("/");
        route.starts_with("harness/oracle")
            || route.strip_prefix("certificate").is_some_and(|file| {
                [
                    "",
                    "/check",
                    "/in_step",
                    "/lookup",
                    "/pairs",
                    "/tally",
                    "/values",
                    "/window/check",
                    "/window/rewards",
                    "/network/check",
                    "/network/matrix",
                    "/network/tree",
                ]
                .contains(&file)
            })
    };
    let modules = Modules::read();
    for [from, to] in modules.imports().iter().filter(|[from, _]| is_judge(from)) {
        let is_judged =
            ["line", "solve"].contains(&to[0].as_str()) || to[0] == "certificate" && !is_judge(to);
        assert!(!is_judged, "{from:?} uses {to:?}");
    }
    // A method needs no import.
    for (route, code) in modules.0.iter().filter(|(route, _)| is_judge(route)) {
        assert!(
            [
                ".line(",
                ".solve(",
                ".solve_",
                ".certify(",
                ".certify_",
                "for_pairs(",
                "with_matching("
            ]
            .iter()
            .all(|call| !code.contains(call)),
            "{route:?}"
        );
    }
}
