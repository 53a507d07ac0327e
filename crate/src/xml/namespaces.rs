//! Which namespace each prefix stands for.

use super::escape::unescape;
use super::tokens::attributes;
use std::rc::Rc;

struct Binding {
    prefix: String,
    namespace: String,
    outer: Scope,
}

/// The prefixes declared at some place in a document. The default namespace has the empty prefix.
#[derive(Clone, Default)]
pub struct Scope(Option<Rc<Binding>>);

/// The prefix that an attribute of this name declares, if it is a declaration.
pub fn declared_prefix(attribute_name: &str) -> Option<&str> {
    let rest = attribute_name.strip_prefix("xmlns")?;
    if rest.is_empty() { Some(rest) } else { rest.strip_prefix(':') }
}

/// The prefix, which may be empty, and the local name.
pub fn split_name(name: &str) -> (&str, &str) {
    name.split_once(':').unwrap_or(("", name))
}

impl Scope {
    pub fn with(&self, prefix: &str, namespace: &str) -> Self {
        Self(Some(Rc::new(Binding { prefix: prefix.into(), namespace: namespace.into(), outer: self.clone() })))
    }

    /// The scope inside a tag that has these attributes.
    pub fn inside(&self, attribute_text: &str) -> Self {
        attributes(attribute_text).fold(self.clone(), |scope, attribute| match declared_prefix(attribute.name) {
            Some(prefix) => scope.with(prefix, unescape(attribute.value).trim_ascii()),
            None => scope,
        })
    }

    /// The namespace of a prefix, or the empty string.
    pub fn namespace(&self, prefix: &str) -> &str {
        std::iter::successors(self.0.as_deref(), |binding| binding.outer.0.as_deref())
            .find(|binding| binding.prefix == prefix)
            .map_or("", |binding| &binding.namespace)
    }
}

impl Drop for Scope {
    // A tag may declare any number of prefixes, and dropping their chain recursively could overflow the stack.
    fn drop(&mut self) {
        let mut next = self.0.take();
        while let Some(mut binding) = next.and_then(Rc::into_inner) {
            next = binding.outer.0.take();
        }
    }
}
