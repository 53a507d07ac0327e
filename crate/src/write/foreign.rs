//! Lays out content that was set aside, declaring the namespaces that its new place lacks.

use super::Writer;
use crate::model::notes::{Aside, Place};
use crate::schema::AUTOSAR_NAMESPACE;
use crate::xml::escape::{Breaks, Protect, escape};
use crate::xml::is_blank;
use crate::xml::namespaces::{Scope, declared_prefix, split_name};
use crate::xml::node::Node;

type Attributes = Vec<(String, String)>;

fn declaration_name(prefix: &str) -> String {
    if prefix.is_empty() { "xmlns".into() } else { format!("xmlns:{prefix}") }
}

impl Writer<'_> {
    pub(super) fn new_line(&mut self) {
        self.out.text().push_str(&self.style.line);
    }

    #[inline]
    pub(super) fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        let length = self.style.line.len();
        self.style.line.push_str(&self.style.step);
        write(self);
        self.style.line.truncate(length);
    }

    pub(super) fn comment(&mut self, text: &str) {
        // XML forbids a hyphen before the closing "--".
        self.out.text().extend(["<!--", text, if text.ends_with('-') { " -->" } else { "-->" }]);
    }

    pub(super) fn aside(&mut self, aside: &Aside, inline: bool) {
        match aside.node() {
            Node::Text(text) if is_blank(&text) => {}
            Node::Instruction { target, .. } if target == "xml" => {}
            node => self.node(&node, &aside.source.scope_at(aside.span.start), inline),
        }
    }

    fn note_name(&mut self, name: &str) {
        self.unusual_names.extend((!name.is_ascii()).then(|| name.into()));
    }

    /// `written` is the scope in which the node's names were written.
    fn node(&mut self, node: &Node, written: &Scope, inline: bool) {
        if !inline {
            self.new_line();
        }
        match node {
            Node::Element { name, attributes, children } => {
                let outer = self.style.scope.clone();
                self.foreign_element(name, attributes, children, written, inline);
                self.style.scope = outer;
            }
            Node::Text(text) => escape(self.out.text(), text, Protect::default()),
            Node::Comment(text) => self.comment(text),
            Node::Instruction { target, text } => {
                self.out.text().extend(["<?", target, if text.is_empty() { "" } else { " " }, text, "?>"]);
            }
            Node::Doctype(text) => self.out.push(text),
            Node::Attribute { .. } => unreachable!("attributes are written with their tag"),
        }
    }

    fn foreign_element(&mut self, name: &str, attributes: &Attributes, children: &[Node], outer: &Scope, inline: bool) {
        let declarations = attributes.iter().filter_map(|(name, value)| Some((declared_prefix(name)?, value)));
        let written = declarations.fold(outer.clone(), |scope, (prefix, namespace)| scope.with(prefix, namespace));
        let (prefix, local) = split_name(name);
        let namespace = written.namespace(prefix);
        let name = if namespace == AUTOSAR_NAMESPACE { format!("{}{local}", self.style.prefix) } else { name.into() };

        let mut attributes = attributes.clone();
        attributes.retain(|(name, value)| declared_prefix(name).is_none() || value != AUTOSAR_NAMESPACE);
        let mut needed = vec![(split_name(&name).0.to_string(), namespace.to_string())];
        needed.extend(attributes.iter().filter_map(|(name, _)| needed_for(name, &written)));
        self.note_name(&name);
        self.out.text().extend(["<", &name]);
        self.declared_attributes(attributes, needed);
        if children.is_empty() {
            return self.out.push("/>");
        }
        self.out.push(">");
        let inline = inline || children.iter().any(Node::is_text);
        self.indented(|writer| children.iter().for_each(|child| writer.node(child, &written, inline)));
        if !inline {
            self.new_line();
        }
        self.out.text().extend(["</", &name, ">"]);
    }

    /// Writes the attributes among `asides` whose names the tag does not have yet.
    pub(super) fn aside_attributes(&mut self, asides: &[&Aside], is_taken: impl Fn(&str) -> bool) {
        let (mut attributes, mut needed) = (Attributes::new(), Vec::new());
        for aside in asides.iter().filter(|aside| aside.place == Place::Tag) {
            if let Node::Attribute { name, value } = aside.node()
                && !is_taken(&name)
                && attributes.iter().all(|known| known.0 != name)
            {
                let need = needed_for(&name, &aside.source.scope_at(aside.span.start));
                needed.extend(need.filter(|need| !is_taken(&declaration_name(&need.0))));
                attributes.push((name, value));
            }
        }
        self.declared_attributes(attributes, needed);
    }

    /// Writes attributes, and a declaration for each needed prefix that does not mean its namespace here.
    fn declared_attributes(&mut self, mut attributes: Attributes, needed: Vec<(String, String)>) {
        for (name, namespace) in &attributes {
            if let Some(prefix) = declared_prefix(name) {
                self.style.scope = self.style.scope.with(prefix, namespace);
            }
        }
        for (prefix, namespace) in needed {
            if self.style.scope.namespace(&prefix) != namespace && (prefix.is_empty() || !namespace.is_empty()) {
                self.style.scope = self.style.scope.with(&prefix, &namespace);
                attributes.retain(|attribute| attribute.0 != declaration_name(&prefix));
                attributes.push((declaration_name(&prefix), namespace));
            }
        }
        for (name, value) in attributes {
            self.note_name(&name);
            let out = self.out.text();
            out.extend([" ", &name, "=\""]);
            escape(out, &value, Protect { breaks: Breaks::All, ..Protect::default() });
            out.push('"');
        }
    }
}

/// The prefix and namespace that an attribute's name relies on.
fn needed_for(name: &str, written: &Scope) -> Option<(String, String)> {
    let prefix = split_name(name).0;
    (!matches!(prefix, "" | "xml" | "xmlns")).then(|| (prefix.into(), written.namespace(prefix).into()))
}
