//! A message's parameters, read by their JSON pointers.

use serde_json::Value;

use crate::error::{Answer, Error};

#[derive(Clone, Copy)]
pub(crate) struct Params<'a>(pub &'a Value);

impl<'a> Params<'a> {
    pub(crate) fn object(self, path: &'static str) -> Answer<Self> {
        self.get(path, |value| value.is_object().then_some(Self(value)))
    }

    pub(crate) fn text(self, path: &'static str) -> Answer<&'a str> {
        self.get(path, Value::as_str)
    }

    pub(crate) fn number(self, path: &'static str) -> Answer<u32> {
        self.get(path, |value| Some(value.as_u64()?.try_into().unwrap_or(u32::MAX)))
    }

    pub(crate) fn list(self, path: &'static str) -> Answer<&'a [Value]> {
        self.get(path, |value| value.as_array().map(Vec::as_slice))
    }

    /// The strings in a list that may be missing.
    pub(crate) fn texts(self, path: &'static str) -> impl Iterator<Item = &'a str> {
        self.list(path).unwrap_or_default().iter().filter_map(Value::as_str)
    }

    pub(crate) fn is_true(self, path: &'static str) -> bool {
        self.get(path, Value::as_bool).unwrap_or(false)
    }

    fn get<T>(self, path: &'static str, read: impl FnOnce(&'a Value) -> Option<T>) -> Answer<T> {
        self.0.pointer(path).and_then(read).ok_or(Error::Parameter(&path[1..]))
    }
}
