//! The room that text takes. No font is at hand, so widths are estimates on the generous side.

use unicode_width::UnicodeWidthChar;

use super::geometry::{Point, Rect, point};
use crate::write::picture::diagram::{Diagram, Node};
use crate::write::picture::label::Span;
use crate::write::picture::latex;

pub(crate) const LABEL_SIZE: f64 = 15.0;
pub(crate) const NAME_SIZE: f64 = 16.0;
pub(crate) const TAG_SIZE: f64 = 11.0;
pub(crate) const LEGEND_SIZE: f64 = 12.0;
/// The size of a subscript, as a share of its text's.
pub(crate) const SUBSCRIPT: f64 = 0.72;
/// The gap between the two outlines of a final state.
pub(crate) const RING: f64 = 3.5;
const LINE_HEIGHT: f64 = 18.0;

/// Which characters can be printed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Typeface {
    Unicode,
    /// Those that it lacks are shown as code points.
    Latex,
}

impl Typeface {
    pub(super) fn width(self, line: &[Span], size: f64) -> f64 {
        let span = |span: &Span| {
            let scale = if matches!(span, Span::Subscript(_)) { SUBSCRIPT } else { 1.0 };
            scale * span.text().chars().map(|c| self.ems(c)).sum::<f64>()
        };
        size * line.iter().map(span).sum::<f64>()
    }

    fn ems(self, c: char) -> f64 {
        match c {
            ' ' | ',' | '.' | ':' | ';' | '\'' | '!' | '|' | '[' | ']' | 'i' | 'l' => 0.31,
            '(' | ')' | '-' | 'f' | 'j' | 'r' | 't' => 0.41,
            'm' | 'w' | '%' | '&' => 0.87,
            'M' | 'W' | '@' | '→' | '…' => 1.05,
            'a'..='z' | '0'..='9' | 'ε' | '–' | '↑' | '↓' => 0.56,
            _ if c.is_ascii() => 0.78,
            _ if self == Typeface::Latex && latex::glyph(c).is_none() => 3.6,
            _ if c.width() == Some(2) => 1.1,
            _ => 0.9,
        }
    }

    /// Half the size of each label.
    pub(super) fn labels(self, diagram: &Diagram) -> Vec<Point> {
        let half = |lines: &[Vec<Span>]| {
            let width = lines.iter().map(|line| self.width(line, LABEL_SIZE)).fold(0.0, f64::max);
            point(width, lines.len() as f64 * LINE_HEIGHT) * 0.5
        };
        diagram.edges.iter().map(|edge| half(&edge.lines)).collect()
    }

    /// Half the size of each state: circles of one size, stretched where the text needs it.
    pub(super) fn nodes(self, diagram: &Diagram) -> Vec<Point> {
        let radius = if diagram.nodes.iter().all(|node| node.tag.is_empty()) { 21.0 } else { 26.0 };
        let half = |node: &Node| {
            let name = self.width(&node.name, NAME_SIZE) / 2.0 + 6.0;
            let tag = self.width(&[Span::plain(&node.tag)], TAG_SIZE) / 2.0 + 8.0;
            let needed = name.max(tag) + if node.is_final { RING } else { 0.0 };
            point(if needed > radius + 2.0 { needed + 2.0 } else { radius }, radius)
        };
        diagram.nodes.iter().map(half).collect()
    }
}

/// The centres of the lines of a label, from the top.
pub(crate) fn lines_in(area: Rect) -> impl Iterator<Item = Point> {
    (0..)
        .map(move |line| point(area.centre.x, area.low().y + (f64::from(line) + 0.5) * LINE_HEIGHT))
}

/// The centres of a state's name and tag.
pub(crate) fn name_and_tag(node: &Node, shape: Rect) -> (Point, Point) {
    let rise = if node.tag.is_empty() { 1.0 } else { 8.0 };
    (shape.centre - point(0.0, rise), shape.centre + point(0.0, 10.5))
}
