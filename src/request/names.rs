//! Names for the columns that a result adds.

use super::options::Options;

/// The name of a column, and a note if it is not the usual one.
pub type AddedName = (String, Option<String>);

/// An analysis would run on the input's own column of such a name, and be wrong without a sign.
const FOR_ANALYSIS: [&str; 4] = ["group", "weight", "set", "role"];

impl Options {
    /// The name for a column that a result adds, which is usually called `usual`.
    pub fn added_name(
        &self,
        usual: &str,
        is_taken: impl Fn(&str) -> bool,
    ) -> Result<AddedName, String> {
        let wanted = self.prefixed(usual);
        if !is_taken(&wanted) {
            return Ok((wanted, None));
        }
        let is_named =
            self.on.iter().chain(self.windows.iter().map(|it| &it.0)).any(|it| *it == wanted);
        let doubt = match usual {
            SCORE if is_named => "so the name may mean that or the fitted score",
            _ if FOR_ANALYSIS.contains(&usual) => {
                "which an analysis could take for the one that is added"
            }
            _ => {
                let mut name = wanted.clone();
                while is_taken(&name) {
                    name.insert_str(0, "match_");
                }
                let note =
                    format!("the input has a column {wanted}, so the new one is named {name}");
                return Ok((name, Some(note)));
            }
        };
        let prefix = if self.prefix.as_deref() == Some("match_") { "new_" } else { "match_" };
        let setting = self.front_end.choice("prefix", prefix);
        Err(format!(
            "the input has a column {wanted}, {doubt}; {setting} calls ours {prefix}{usual}"
        ))
    }

    /// Gives any fitted score a name that no column of the data has.
    pub fn name_score(&mut self, is_taken: impl Fn(&str) -> bool) -> Result<(), String> {
        self.score_name =
            (!self.fit.is_empty()).then(|| self.added_name(SCORE, is_taken)).transpose()?;
        Ok(())
    }

    pub(super) fn prefixed(&self, usual: &str) -> String {
        format!("{}{usual}", self.prefix.as_deref().unwrap_or_default())
    }
}

/// What a fitted score is usually called.
pub(super) const SCORE: &str = "score";
