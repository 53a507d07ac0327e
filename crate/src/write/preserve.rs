//! Walks the tree beside a file's old text. What still says the same is kept byte for byte, and the rest is laid out
//! like its neighbours.

use super::anchored::Anchored;
use super::fresh::{reads_as, unread_number};
use super::{Layout, Style, Writer};
use crate::model::Holding;
use crate::model::notes::{Aside, Place};
use crate::model::origin::Origin;
use crate::model::view::Gap;
use crate::read::gap::{Spacing, read_gap};
use crate::read::source::{NodeId, Parts, Source};
use crate::schema::holds_text;
use crate::xml::Span;
use crate::xml::charset::declaration;
use autosar_data::Element;
use rustc_hash::FxHashMap;

/// The line end and indentation before an offset. Within a line, just the space before it.
fn line_before(source: &Source, offset: u32) -> &str {
    let space = source.space_before(offset).of(&source.text);
    let Some(end) = space.rfind(['\n', '\r']) else { return space };
    &space[if space[..=end].ends_with("\r\n") { end - 1 } else { end }..]
}

fn starts_line(line: &str) -> bool {
    line.starts_with(['\n', '\r'])
}

/// The line before a node. The root may start the file, and takes its line end from its first child then.
fn line_of_node(source: &Source, node: NodeId) -> &str {
    if node > 0 {
        return line_before(source, source.node(node).span.start);
    }
    match source.children(0).next() {
        Some(first) => line_before(source, source.node(first).span.start).trim_end_matches([' ', '\t']),
        None if source.text.contains("\r\n") => "\r\n",
        None => "\n",
    }
}

/// By how much `child` is indented beyond `parent`.
fn step_between(source: &Source, parent: NodeId, child: NodeId) -> Option<&str> {
    let indentation = |node| line_of_node(source, node).trim_start_matches(['\n', '\r']);
    match starts_line(line_of_node(source, child)) {
        true => indentation(child).strip_prefix(indentation(parent)),
        false => Some(""),
    }
}

/// The style for new content of `parent`, next to the child `neighbour` if it has any.
fn style_inside(source: &Source, parent: NodeId, neighbour: Option<NodeId>) -> Style {
    let file_step = || source.children(0).next().and_then(|first| step_between(source, 0, first));
    let parent_line = line_of_node(source, parent);
    let step = match neighbour {
        Some(neighbour) => step_between(source, parent, neighbour).or_else(file_step),
        None if starts_line(parent_line) => file_step(),
        None => Some(""),
    };
    let (step, parts) = (step.unwrap_or("  "), source.parts(parent));
    Style {
        line: neighbour
            .map_or_else(|| format!("{parent_line}{step}"), |neighbour| line_of_node(source, neighbour).into()),
        step: step.into(),
        prefix: parts.tag.name.split_inclusive(':').next().filter(|first| first.ends_with(':')).unwrap_or("").into(),
        scope: source.scope_at(parts.start_tag.start),
    }
}

/// Finds the node of each child among the nodes that a parent had.
struct Siblings<'a> {
    origin: &'a Origin,
    parent: NodeId,
    /// The node that comes next if nothing has changed.
    expected: NodeId,
    index: Option<FxHashMap<&'a Element, NodeId>>,
}

impl<'a> Siblings<'a> {
    fn new(origin: &'a Origin, parent: NodeId) -> Self {
        Self { origin, parent, expected: parent + 1, index: None }
    }

    fn expected(&self) -> Option<NodeId> {
        (self.expected < self.origin.source.node(self.parent).after).then_some(self.expected)
    }

    fn find(&mut self, child: &Element) -> Option<NodeId> {
        let (origin, parent) = (self.origin, self.parent);
        let index = || origin.source.children(parent).filter_map(|node| Some((origin.element(node)?, node))).collect();
        let node = match self.expected().filter(|&node| origin.element(node) == Some(child)) {
            Some(node) => node,
            None => *self.index.get_or_insert_with(index).get(child)?,
        };
        self.expected = origin.source.node(node).after;
        Some(node)
    }
}

impl<'a> Writer<'a> {
    pub(super) fn preserved_document(&mut self, origin: &'a Origin, root: &Element, holding: Holding) {
        let text = origin.source.text.as_str();
        let mark = text.len() - text.strip_prefix('\u{FEFF}').unwrap_or(text).len();
        self.out.keep(Span::new(0, declaration(text).map_or(mark as u32, |inner| Span::within(text, inner).end + 2)));
        self.preserved_lead(&origin.source, root, 0);
        self.preserved(origin, root, 0, holding);
        self.out.keep(Span::new(origin.source.node(0).span.end, text.len() as u32));
    }

    fn keep_with_space(&mut self, source: &Source, span: Span) {
        self.out.keep(Span::new(source.space_before(span.start).start, span.end));
    }

    /// Writes the comments, instructions and white space before an element.
    fn preserved_lead(&mut self, source: &Source, element: &Element, node: NodeId) {
        let (old, comment) = (source.comment_span(node), self.view.comment(element));
        if old.is_some() || comment.is_some() || self.view.model.notes_of(element).is_some() {
            let asides = self.view.asides(element).into_iter();
            let own = asides.filter(|aside| aside.place == Place::Before && self.view.is_own(&aside.source));
            let mut spans: Vec<_> = own.map(|aside| aside.span).chain(old).collect();
            spans.sort_by_key(|span| span.start);
            for span in spans {
                if Some(span) != old || source.comment(node) == comment.as_deref() {
                    self.keep_with_space(source, span);
                } else if let Some(comment) = &comment {
                    self.out.keep(source.space_before(span.start));
                    self.comment(comment);
                }
            }
            if let (None, Some(comment)) = (old, &comment) {
                self.out.push(line_of_node(source, node));
                self.comment(comment);
            }
        }
        self.out.keep(source.space_before(source.node(node).span.start));
    }

    /// Writes an element from its start tag to its end tag.
    pub(super) fn preserved(&mut self, origin: &'a Origin, element: &Element, node: NodeId, holding: Holding) {
        let source = &*origin.source;
        if let Some(own) = self.view.own_element(element) {
            return self.preserved(origin, own, node, Holding::All);
        }
        let asides = self.view.asides(element);
        for aside in asides.iter().filter(|aside| self.view.is_own(&aside.source)) {
            aside.replacements().for_each(|(span, text)| self.out.replace_when_kept(span, text));
        }
        if source.node(node).name != element.element_name() {
            self.style = style_inside(source, node, None);
            self.style.line = line_of_node(source, node).into();
            self.style.scope = source.scope_at(source.node(node).span.start - 1);
            return self.fresh_element(element, &asides, holding, true, None);
        }
        let parts = source.parts(node);
        let attributes_end = self.preserved_attributes(source, element, &parts, &asides);
        let is_text = holds_text(element.element_type());
        let children = if is_text { Vec::new() } else { self.view.children(element, holding, Layout::Preserve) };
        let gaps = if is_text { self.view.gaps(element, holding) } else { Vec::new() };
        let anchored = Anchored::new(&asides);
        let is_empty =
            children.is_empty() && anchored.is_empty() && gaps.iter().all(|g| g.text.is_empty() && g.next.is_none());
        if parts.tag.is_empty && !is_empty {
            self.out.push(">");
        } else {
            self.out.keep(Span::new(attributes_end, parts.start_tag.end));
        }
        if parts.tag.is_empty && is_empty {
            return;
        }
        let old = Old { origin, node, parts };
        if is_text {
            self.preserved_text(&old, element, &gaps, &asides, holding);
        } else {
            self.preserved_children(&old, children, anchored);
        }
        match old.parts.tag.is_empty {
            true => self.out.text().extend(["</", old.parts.tag.name, ">"]),
            false => self.out.keep(old.parts.end_tag),
        }
    }

    fn preserved_children(&mut self, old: &Old<'a>, children: Vec<(Element, Holding)>, mut anchored: Anchored<'a>) {
        let (origin, source) = (old.origin, &*old.origin.source);
        let mut siblings = Siblings::new(origin, old.node);
        let mut neighbour = siblings.expected();
        let has_items = !children.is_empty() || !anchored.is_empty();
        self.preserved_asides(old, neighbour, anchored.take_after(None));
        for (child, holding) in children {
            if let Some(node) = siblings.find(&child) {
                self.preserved_lead(source, &child, node);
                self.preserved(origin, &child, node, holding);
                neighbour = Some(node);
            } else {
                self.style = style_inside(source, old.node, neighbour);
                self.fresh(&child, holding, false, self.first_origin(&child));
            }
            self.preserved_asides(old, neighbour, anchored.take_after(Some(&child)));
        }
        self.preserved_asides(old, neighbour, anchored.rest());

        let space = source.space_before(old.parts.content.end);
        if has_items && space.start <= old.parts.content.start && !space.of(&source.text).contains('\n') {
            self.out.push(Some(line_of_node(source, old.node)).filter(|line| starts_line(line)).unwrap_or(""));
        } else {
            self.out.keep(space);
        }
    }

    fn preserved_asides(&mut self, old: &Old, neighbour: Option<NodeId>, asides: Vec<&Aside>) {
        for aside in asides {
            if self.view.is_own(&aside.source) {
                self.keep_with_space(&aside.source, aside.span);
            } else {
                self.style = style_inside(&old.origin.source, old.node, neighbour);
                self.aside(aside, false);
            }
        }
    }

    fn preserved_text(
        &mut self,
        old: &Old<'a>,
        element: &Element,
        gaps: &[Gap],
        asides: &[&'a Aside],
        holding: Holding,
    ) {
        let (origin, source, content) = (old.origin, &*old.origin.source, old.parts.content);
        let (mut siblings, mut anchored) = (Siblings::new(origin, old.node), Anchored::new(asides));
        // Where the old text goes on after what was written last, if that was old too.
        let (mut resumes, mut previous) = (Some(content.start), None);
        for gap in gaps {
            let expected = siblings.expected();
            let node = gap.next.as_ref().and_then(|child| siblings.find(child));
            let is_old_gap = node == expected && node.is_some() == gap.next.is_some();
            let end = node.map_or(content.end, |node| source.node(node).span.start);
            let span = resumes.filter(|_| is_old_gap).map(|start| Span::new(start, end));
            let comment = gap.next.as_ref().and_then(|child| self.view.comment(child));
            let inner = anchored.for_gap(previous, gap);
            let spacing = Spacing::of(element.element_type(), previous.is_none(), gap.next.is_none());
            let says_the_same = |span: &Span| {
                let written = span.of(&source.text);
                (written == gap.text && !written.contains(['&', '<']) && written.trim_ascii() == written)
                    || reads_as(&read_gap(&source.text, *span, spacing).text, &gap.text, element.element_type())
                    || unread_number(asides, &gap.text).is_some_and(|aside| self.view.is_own(&aside.source))
            };
            let is_unchanged = node.and_then(|node| source.comment(node)) == comment.as_deref()
                && inner.iter().all(|aside| self.view.is_own(&aside.source));
            match span.filter(|span| is_unchanged && says_the_same(span)) {
                Some(span) => self.out.keep(span),
                None => {
                    self.style = style_inside(source, old.node, None);
                    self.changed_gap(
                        source,
                        element,
                        gap,
                        span.filter(|_| gaps.len() == 1 && spacing.trim_start),
                        previous.is_none(),
                        &inner,
                    );
                    self.fresh_comment(comment.filter(|_| node.is_some()).as_deref(), true);
                }
            }
            match (&gap.next, node) {
                (Some(child), Some(node)) => self.preserved(origin, child, node, self.view.holding(child, holding)),
                (Some(child), None) => self.fresh(child, self.view.holding(child, holding), true, None),
                (None, _) => {}
            }
            (resumes, previous) = (node.map(|node| source.node(node).span.end), gap.next.as_ref());
        }
    }

    /// Writes a gap anew, inside the white space that stood around the old value `padded`.
    fn changed_gap(
        &mut self,
        source: &Source,
        element: &Element,
        gap: &Gap,
        padded: Option<Span>,
        is_first: bool,
        asides: &[&Aside],
    ) {
        let value = padded.map(|span| (span, Span::within(&source.text, span.of(&source.text).trim_ascii())));
        let value = value.filter(|(_, value)| value.start < value.end);
        value.inspect(|(span, value)| self.out.keep(Span::new(span.start, value.start)));
        self.fresh_gap(element, gap, is_first, asides);
        value.inspect(|(span, value)| self.out.keep(Span::new(value.end, span.end)));
    }
}

/// An element as the file had it.
struct Old<'a> {
    origin: &'a Origin,
    node: NodeId,
    parts: Parts<'a>,
}
