//! Runs every `console` block of the docs. Its `$` lines are commands, and the lines below each are
//! what it prints, with `...` for lines left out.

use crate::support::{Folder, ROOT};

#[test]
fn the_commands_in_the_docs_print_what_is_shown() {
    assert!(run_all(|command| !command.starts_with("Rscript")) >= 10);
}

#[test]
#[ignore = "needs R, with the package sandwich"]
fn so_do_those_that_need_r() {
    run_all(|_| true);
}

/// Returns how many commands it ran.
fn run_all(is_wanted: fn(&str) -> bool) -> usize {
    let pages =
        std::fs::read_dir(format!("{ROOT}/docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut commands = 0;
    for page in pages
        .filter(|path| path.extension().is_some_and(|it| it == "md"))
        .chain([format!("{ROOT}/README.md").into()])
    {
        let folder = Folder::empty();
        folder.shell(&format!("cp -R '{ROOT}/examples' .")).exits(0);
        let text = std::fs::read_to_string(&page).unwrap();
        for block in text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap())
        {
            for step in block.replace("\\\n", "").split("\n$ ").skip(1) {
                let (command, shown) = step.split_once('\n').unwrap_or((step, ""));
                if !is_wanted(command) {
                    continue;
                }
                let run = folder.shell(&format!("exec 2>&1; {command}"));
                assert!(
                    run.code == 0 || !shown.is_empty(),
                    "{}: {command}\n{run:#?}",
                    page.display()
                );
                assert!(
                    shows(shown, &run.out),
                    "{}: {command}\nprints\n{}",
                    page.display(),
                    run.out
                );
                commands += 1;
            }
        }
    }
    commands
}

fn shows(shown: &str, printed: &str) -> bool {
    let (shown, printed) = (shown.trim_end(), printed.trim_end());
    let Some((start, rest)) = shown.split_once("...") else { return shown == printed };
    let Some(printed) = printed.strip_prefix(start) else { return false };
    (0..=printed.len()).filter_map(|skipped| printed.get(skipped..)).any(|tail| shows(rest, tail))
}
