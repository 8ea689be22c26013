//! Holds the reference pages and Python's types to the table of options, and the docs to the flags.
//! `scripts/write-options` runs the first test so that it writes the files instead.

use std::fmt::Write;
use std::path::Path;

use linematch::request::{FrontEnd, OptionRow, OptionType, Options, SECTIONS, Scope};

use crate::support::{Folder, ROOT};

type Row = &'static OptionRow<Options>;

const NOTICE: &str = "scripts/write-options writes this file from src/request/options.rs.";

#[test]
fn the_derived_files_are_up_to_date() {
    for (name, text) in [
        ("docs/options.md", markdown()),
        ("bindings/python/python/linematch/_keywords.py", python()),
        ("bindings/r/man/linematch-options.Rd", r_help()),
    ] {
        let path = Path::new(ROOT).join(name);
        if std::env::var_os("LINEMATCH_WRITE_OPTIONS").is_some() {
            std::fs::write(path, text).unwrap();
        // A packaged crate has no bindings.
        } else if path.parent().unwrap().exists() {
            assert!(std::fs::read_to_string(path).unwrap() == text, "{name} is stale: {NOTICE}");
        }
    }
}

#[test]
fn every_flag_is_in_the_reference() {
    let read = |page| std::fs::read_to_string(format!("{ROOT}/docs/{page}.md")).unwrap();
    let reference = ["command", "files", "options"].map(read).concat();
    let words = |text: &str| -> Vec<String> {
        let all = text.split(|c: char| !c.is_ascii_lowercase() && c != '-');
        all.filter(|word| word.starts_with("--") && !word.ends_with('-'))
            .map(str::to_owned)
            .collect()
    };
    let commands = ["solve", "join", "verify", "check", "replay", "shrink", "generate", "encode"];
    let help = commands.map(|command| Folder::empty().run(&format!("{command} --help")).out);
    let (flags, documented) = (words(&help.concat()), words(&reference));
    assert!(flags.len() > 100);
    for flag in flags.iter().filter(|flag| *flag != "--help") {
        assert!(documented.contains(flag), "{flag} is in no reference page");
    }
    for flag in &documented {
        assert!(flags.contains(flag), "{flag} is documented, but no command has it");
    }
}

fn keywords() -> impl Iterator<Item = Row> + Clone {
    SECTIONS.iter().flat_map(|it| it.options).filter(|row| row.is_in(FrontEnd::Python))
}

fn names(row: Row) -> impl Iterator<Item = &'static str> {
    [row.name].into_iter().chain(row.alias)
}

/// The bindings name a window's column in a way of their own.
fn short_value(row: Row) -> &'static str {
    row.value_name.trim_start_matches("[COLUMN=]")
}

/// The help, with the names that the value may be.
fn meaning(row: Row, spell: impl Fn(&str) -> String) -> String {
    match row.value_type {
        OptionType::Algorithm(_) | OptionType::Metric(_) | OptionType::Ties(_) => {
            format!("{} The names are {}.", row.help(spell), row.value_type.choices().join(", "))
        }
        _ => row.help(spell),
    }
}

fn markdown() -> String {
    let mut text = format!(
        "<!-- {NOTICE} -->\n# Options\n\n\
         `linematch solve` and `linematch verify` take these flags. Python and R take the keywords,\n\
         and have arguments of their own for the columns. [The command](command.md) explains\n\
         distances and outputs, and [Files](files.md) has the flags for reading a file.\n"
    );
    for section in SECTIONS {
        write!(
            text,
            "\n## {}\n\n| Flag | Keyword | Meaning |\n| --- | --- | --- |\n",
            section.heading
        )
        .unwrap();
        for row in section.options {
            let cell = |front_end: FrontEnd, value: &str| {
                let spelled =
                    |name| format!("`{}`", format!("{} {value}", front_end.keyword(name)).trim());
                let offered = names(row).filter(|_| row.is_in(front_end));
                Vec::from_iter(offered.map(spelled)).join(", ")
            };
            let (flag, keyword) =
                (cell(FrontEnd::Command, row.value_name), cell(FrontEnd::Python, ""));
            let help = meaning(row, |name| format!("`{}`", FrontEnd::Command.keyword(name)));
            writeln!(text, "| {flag} | {keyword} | {help} |").unwrap();
        }
    }
    text
}

fn python_type(row: Row) -> String {
    // As ruff would break it.
    let literal = |names: Vec<String>| match format!("Literal[{}]", names.join(", ")) {
        short if format!("    {}: {short}", row.name).len() <= 100 => short,
        _ => format!("Literal[\n        {},\n    ]", names.join(",\n        ")),
    };
    let choices = row.value_type.choices().into_iter().map(|name| format!("{name:?}"));
    match row.value_type {
        OptionType::Switch(_) => "bool".into(),
        OptionType::Distance(_) | OptionType::Radius(_) => "Distance | None".into(),
        OptionType::WindowEnd(_) => "PerColumn | None".into(),
        OptionType::Renaming(_) => "Mapping[str, str] | None".into(),
        OptionType::Types(_) => {
            r#"Mapping[Any, Literal["number", "category", "time"]] | None"#.into()
        }
        OptionType::Whole(..) => "int | None".into(),
        OptionType::Limit(_) => "int | float | None".into(),
        OptionType::Number(_) => "float | None".into(),
        OptionType::Label(_) => "object".into(),
        OptionType::Column(_) => "str | None".into(),
        OptionType::Columns(_) => "Sequence[str] | None".into(),
        OptionType::Estimand(_) => {
            literal(choices.flat_map(|it| [it.to_uppercase(), it]).collect())
        }
        OptionType::Algorithm(_) | OptionType::Metric(_) | OptionType::Ties(_) => {
            literal(choices.collect())
        }
    }
}

fn python() -> String {
    let mut text = format!(
        "\"\"\"{NOTICE}\"\"\"\n\nfrom collections.abc import Mapping\nfrom typing import Any, Literal, TypedDict\n\nfrom ._texts import Distance, PerColumn\n"
    );
    // The functions that take frames have arguments of their own for the rest.
    let generated = || keywords().filter(|row| row.scope != Scope::Frames);
    // `match_points` has arguments for the bounds, which may be arrays there.
    let class_of = |row: Row| match row.scope {
        Scope::Studies => 2,
        _ => usize::from(row.name.starts_with("demand_") || row.name.starts_with("capacity_")),
    };
    let classes = ["Options(TypedDict", "FrameOptions(Options", "StudyOptions(FrameOptions"];
    for (nth, class) in classes.into_iter().enumerate() {
        write!(text, "\n\nclass {class}, total=False):\n").unwrap();
        for row in generated().filter(|&row| class_of(row) == nth) {
            names(row).for_each(|name| writeln!(text, "    {name}: {}", python_type(row)).unwrap());
        }
    }
    for (constant, class) in [("HELP", 0), ("STUDY_HELP", 2)] {
        write!(text, "\n{}{constant} = \"\"\"\n", if class == 0 { "\n" } else { "" }).unwrap();
        for row in generated().filter(|&row| class_of(row) == class) {
            let names = Vec::from_iter(names(row)).join(", ");
            let value = if short_value(row).len() == 1 {
                format!(" ({})", short_value(row))
            } else {
                String::new()
            };
            let entry = format!("{names}{value}: {}", meaning(row, |name| format!("`{name}`")));
            text += &wrapped(&entry, 8);
        }
        text += "\"\"\"\n";
    }
    text
}

fn r_help() -> String {
    let mut text = format!(
        "% {NOTICE}\n\\name{{linematch-options}}\n\\alias{{linematch-options}}\n\
         \\title{{The Options of a Matching}}\n\\description{{\n\
         \\code{{\\link{{match_points}}}} and \\code{{\\link{{match_study}}}} take these by name. S is \\code{{s}}\n\
         or the treated, and T is \\code{{t}} or the controls. D is a distance.\n\\describe{{\n"
    );
    for row in keywords() {
        let value = if row.value_name.is_empty() { "TRUE" } else { short_value(row) };
        let names =
            Vec::from_iter(names(row).map(|name| format!("\\code{{{name} = {value}}}"))).join(", ");
        let help = meaning(row, |name| format!("\\code{{{name}}}")).replace('%', "\\%");
        // R is built without the crate that this algorithm needs.
        let help = help.replace(", hungarian", "");
        text += &wrapped(&format!("\\item{{{names}}}{{{help}}}"), 2);
    }
    text + "}\n}\n"
}

/// Lines of at most 100 characters, of which all but the first are indented further.
fn wrapped(text: &str, indent: usize) -> String {
    let mut lines = vec![" ".repeat(indent - 1)];
    for word in text.split(' ') {
        if lines.last().unwrap().len() + word.len() >= 100 {
            lines.push(" ".repeat(indent + 3));
        }
        *lines.last_mut().unwrap() += &format!(" {word}");
    }
    lines.join("\n") + "\n"
}
