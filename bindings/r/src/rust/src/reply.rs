//! A result, a refusal or a panic as the list that `conditions.R` reads.

use std::panic::{self, AssertUnwindSafe};

use linematch::request::frame::{Facts, Refusal, RefusalKind};
use linematch::request::report::Fact;
use savvy::{NotAvailableValue, NullSexp, OwnedListSexp, Sexp};

/// Made before any of R's objects, so that none is left unprotected while another is allocated.
pub enum Value {
    Null,
    Logical(bool),
    Integers(Vec<i32>),
    Reals(Vec<f64>),
    Texts(Vec<String>),
    List(Vec<(String, Value)>),
}

impl Value {
    pub fn list(fields: impl IntoIterator<Item = (impl Into<String>, Value)>) -> Value {
        Value::List(fields.into_iter().map(|(name, value)| (name.into(), value)).collect())
    }

    fn text(text: impl Into<String>) -> Value {
        Value::Texts(vec![text.into()])
    }

    fn into_sexp(self) -> savvy::Result<Sexp> {
        match self {
            Value::Null => Ok(NullSexp.into()),
            Value::Logical(it) => it.try_into(),
            Value::Integers(all) => all.try_into(),
            Value::Reals(all) => all.try_into(),
            Value::Texts(all) => all.try_into(),
            Value::List(fields) => {
                let mut list = OwnedListSexp::new(fields.len(), true)?;
                for (nth, (name, value)) in fields.into_iter().enumerate() {
                    list.set_value(nth, value.into_sexp()?)?;
                    list.set_name(nth, &name)?;
                }
                list.into()
            }
        }
    }
}

pub enum Failure {
    Refused(Refusal),
    InR(savvy::Error),
}

impl From<Refusal> for Failure {
    fn from(refusal: Refusal) -> Failure {
        Failure::Refused(refusal)
    }
}

impl From<savvy::Error> for Failure {
    fn from(error: savvy::Error) -> Failure {
        Failure::InR(error)
    }
}

/// `work` gives a value and its notes.
pub fn answer(work: impl FnOnce() -> Result<(Value, Vec<String>), Failure>) -> savvy::Result<Sexp> {
    // savvy's hook prints through R, which no other thread may call. It restores the usual one.
    panic::set_hook(Box::new(|_| {}));
    let outcome = panic::catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref().copied()).unwrap_or("a panic");
        let message = format!("this is a bug in linematch: {text}");
        Err(Refusal { message, cause: RefusalKind::Bug }.into())
    });
    match outcome {
        Ok((value, notes)) => Value::list([("value", value), ("notes", Value::Texts(notes))]),
        Err(Failure::Refused(refusal)) => Value::list([("refusal", condition(refusal))]),
        Err(Failure::InR(error)) => return Err(error),
    }
    .into_sexp()
}

fn condition(Refusal { message, cause }: Refusal) -> Value {
    let (kind, facts) = match cause {
        RefusalKind::Input(row) => ("input", row.map(|row| ("row", from_one(row)))),
        RefusalKind::Infeasible(strata) => {
            let strata = strata.into_iter().map(|facts| ("", stratum(facts)));
            ("infeasible", Some(("strata", Value::list(strata))))
        }
        // `watch::solve` gives R's own interrupt in place of the library's.
        RefusalKind::Bug | RefusalKind::Interrupted => ("internal", None),
    };
    let fields = [("message", Value::text(message)), ("kind", Value::text(kind))];
    Value::list(fields.into_iter().chain(facts))
}

fn stratum(facts: Facts) -> Value {
    Value::list(facts.into_iter().map(|(name, fact)| match fact {
        Fact::Count(count) => (name, Value::Reals(vec![count.map_or(f64::na(), |it| it as f64)])),
        Fact::Text(text) => (name, Value::text(text)),
        Fact::Point((side, row)) => {
            (name, Value::list([("side", Value::text(side.to_string())), ("row", from_one(row))]))
        }
    }))
}

fn from_one(row: usize) -> Value {
    Value::Integers(vec![row as i32 + 1])
}
