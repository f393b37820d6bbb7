//! What stands in parentheses: groups, look-arounds and flags. Also back-references to the groups.

use std::ops::Range;

use regex_syntax::ast::{self, ErrorKind};

use super::{Parser, Result};
use crate::pipeline::around::Side;
use crate::pipeline::around::syntax::OPENERS;
use crate::pipeline::syntax::Dialect::{Oniguruma, Pcre, Python};
use crate::pipeline::syntax::faults::{Fault, Unsupported};
use crate::pipeline::syntax::node::{Kind, Node, within_limits};
use crate::pipeline::{CollectVec, Map};

/// The capturing groups so far, and the references to them.
#[derive(Default)]
pub struct Captures {
    /// The number of the last group that was opened.
    pub count: u32,
    /// The name of each group, from group 1.
    pub names: Vec<Option<String>>,
    numbers: Map<String, Vec<u32>>,
    /// The groups in the order in which they were closed.
    pub closed: Vec<u32>,
    /// In Oniguruma and Python: the groups in a repetition whose rounds may read nothing.
    pub in_empty_rounds: Vec<u32>,
    pub references: Vec<Reference>,
}

pub struct Reference {
    pub group: u32,
    pub span: Range<usize>,
    /// If it is written as a number: how many groups were opened before it.
    pub numbered_after: Option<u32>,
}

/// What a `(` opens.
#[derive(Clone, Copy)]
enum Opened {
    Group(u32),
    Around(Side, bool),
    Atomic,
    /// PCRE2's `(?|`, in which each branch numbers its groups from the same start.
    Reset,
    Plain,
    /// Oniguruma's `(?i)`, a plain group that ends with the one around it.
    Tail,
}

/// PCRE2's names for the openers.
const SPELLED: [(&str, &str, Opened); 5] = [
    ("(*pla:", "(*positive_lookahead:", Opened::Around(Side::Ahead, false)),
    ("(*nla:", "(*negative_lookahead:", Opened::Around(Side::Ahead, true)),
    ("(*plb:", "(*positive_lookbehind:", Opened::Around(Side::Behind, false)),
    ("(*nlb:", "(*negative_lookbehind:", Opened::Around(Side::Behind, true)),
    ("(*atomic:", "(*atomic:", Opened::Atomic),
];

impl Parser<'_> {
    /// Reads from a `(` through its `)`. Flags that stand alone give no node.
    pub fn paren(&mut self) -> Result<Option<Node>> {
        let (start, outer) = (self.at, self.flags);
        if let Some(node) = self.bodiless()? {
            return Ok(Some(node));
        }
        let Some(opened) = self.opener()? else { return Ok(None) };
        let looks_around = u32::from(matches!(opened, Opened::Around(..)));
        self.descend()?;
        self.look_arounds += looks_around;
        let body = self.alternation(matches!(opened, Opened::Reset))?;
        if !matches!(opened, Opened::Tail) && !self.eat(")") {
            return Err(self.error(start..start + 1, ErrorKind::GroupUnclosed));
        }
        self.look_arounds -= looks_around;
        (self.depth, self.flags) = (self.depth - 1, outer);
        self.close(opened, body, start).map(Some)
    }

    fn close(&mut self, opened: Opened, body: Node, start: usize) -> Result {
        Ok(match opened {
            Opened::Group(index) => {
                self.captures.closed.push(index);
                Node::group(index, body)
            }
            Opened::Around(Side::Behind, false) if body.facts().has_group => {
                return self.look_behind(&body, start);
            }
            Opened::Around(side, negated) => Node::around(side, negated, body),
            Opened::Atomic => Node::atomic(body),
            Opened::Reset | Opened::Plain | Opened::Tail => body,
        })
    }

    /// A look-behind with groups. Engines try its branches in order, whatever their lengths.
    fn look_behind(&self, body: &Node, start: usize) -> Result {
        let branches = match body.kind() {
            Kind::Union(branches) if body.facts().width.is_none() => branches,
            _ => std::slice::from_ref(body),
        };
        let varies = |branch: &Node| branch.facts().has_group && branch.facts().width.is_none();
        if self.is(Some(Oniguruma))
            && self.syntax.purpose.is_search()
            && branches.iter().any(varies)
        {
            return self.fail(start, Unsupported::LookBehindGroup);
        }
        let looks = branches.iter().map(|branch| Node::around(Side::Behind, false, branch.clone()));
        Ok(Node::atomic(Node::union(looks.collect_vec())))
    }

    /// Reads what has parentheses and no pattern in them, other than flags.
    fn bodiless(&mut self) -> Result<Option<Node>> {
        let start = self.at;
        if self.eat("(?P=") {
            return self.reference(start, ")").map(Some);
        }
        if self.dialect.is_some() && (self.eat("(*FAIL)") || self.eat("(*F)")) {
            return Ok(Some(Node::fail()));
        }
        if self.calls.is_some() && self.eat("(?&") {
            self.take_while(|c| c != ')');
            self.eat(")");
            self.calls.iter_mut().for_each(|calls| calls.push(start));
            return Ok(Some(Node::empty()));
        }
        let unsupported = match &self.rest()[1..] {
            [b'?', b'(', ..] => Unsupported::Conditional,
            [b'?', b'R', b')', ..] if self.dialect.is_some() => Unsupported::Recursion,
            [b'?', b'0'..=b'9' | b'&', ..]
            | [b'?', b'+' | b'-', b'0'..=b'9', ..]
            | [b'?', b'P', b'>', ..] => Unsupported::Recursion,
            [b'?', b'~', ..] => Unsupported::Absent,
            [b'?', b'{', ..] => Unsupported::Callout,
            [b'?', b'C', ..] if self.is(Some(Pcre)) => Unsupported::Callout,
            [b'*', b'A'..=b'Z' | b'a'..=b'z' | b':', ..]
                if self.dialect.is_some()
                    && !SPELLED.iter().any(|known| self.sees(known.0) || self.sees(known.1)) =>
            {
                Unsupported::Verb
            }
            _ => return Ok(None),
        };
        self.take_while(|c| c != ')');
        self.eat(")");
        self.fail(start, unsupported)
    }

    /// Reads up to the body of a group, or through flags that stand alone.
    fn opener(&mut self) -> Result<Option<Opened>> {
        let start = self.at;
        let around =
            OPENERS.map(|(text, side, negated)| (text, text, Opened::Around(side, negated)));
        let mut known = around.into_iter().chain([("(?>", "(?>", Opened::Atomic)]).chain(SPELLED);
        if let Some((.., opened)) = known.find(|known| self.eat(known.0) || self.eat(known.1)) {
            self.is_extended = true;
            return Ok(Some(opened));
        }
        self.at += 1;
        if self.is(None) {
            self.skip_layout();
        }
        Ok(Some(if self.eat("?P<") || self.eat("?<") {
            self.named_group(start, ">")?
        } else if self.dialect.is_some() && self.eat("?'") {
            self.named_group(start, "'")?
        } else if self.is(Some(Pcre)) && self.eat("?|") {
            Opened::Reset
        } else if self.eat("?") {
            if self.peek().is_none() {
                return Err(self.error(start..start + 1, ErrorKind::GroupUnclosed));
            }
            self.set_flags()?;
            match (self.next(), self.dialect) {
                (Some(':'), _) => Opened::Plain,
                (_, Some(Oniguruma)) => Opened::Tail,
                (_, Some(Python)) if !self.opens_branch => {
                    let remedy = "move them there, or write `(?i:...)` around what they are for";
                    return self.fail(start, Fault::new("flags must open the pattern", remedy));
                }
                _ => return Ok(None),
            }
        } else if self.flags.only_names {
            Opened::Plain
        } else {
            Opened::Group(self.captures.open())
        }))
    }

    fn named_group(&mut self, start: usize, closer: &str) -> Result<Opened> {
        let (first, is_lax) = (self.at, self.is(Some(Oniguruma)));
        let name = self.take_while(|c| !closer.starts_with(c));
        let is_inner = |c: char| is_lax && c != ')' || c.is_alphanumeric() || "_.[]".contains(c);
        let is_valid =
            |at, c: char| if at == 0 { c == '_' || c.is_alphabetic() } else { is_inner(c) };
        if let Some((at, _)) = name.char_indices().find(|&(at, c)| !is_valid(at, c)) {
            return Err(self.error(first + at..first + at + 1, ErrorKind::GroupNameInvalid));
        }
        if self.peek().is_none() {
            return self.fail(self.at, ErrorKind::GroupNameUnexpectedEof);
        }
        if name.is_empty() {
            return self.fail(first, ErrorKind::GroupNameEmpty);
        }
        if !self.syntax.purpose.is_search() && self.look_arounds > 0 {
            return Err(self.error(start..self.at + 1, Unsupported::GroupInDfa));
        }
        let index = self.captures.open();
        let numbers = self.captures.numbers.get_or_insert_with(name.to_owned(), Vec::new);
        if !numbers.contains(&index) {
            numbers.push(index);
        }
        if numbers.len() > 1 && !self.flags.shared_names {
            let original = ast::Span::splat(ast::Position::new(0, 1, 1));
            return self.fail(first, ErrorKind::GroupNameDuplicate { original });
        }
        if self.captures.names[index as usize - 1].get_or_insert_with(|| name.into()) != name {
            let remedy = "give it the same name in each branch of `(?|...)`";
            return self.fail(first, Fault::new("this group has another name already", remedy));
        }
        self.at += 1;
        Ok(Opened::Group(index))
    }

    /// Reads the name or the number in a back-reference that began at `start`, and its `closer`.
    pub fn reference(&mut self, start: usize, closer: &str) -> Result {
        self.skip_padding();
        let name = self.take_while(|c| !closer.starts_with(c)).trim_end();
        if !self.eat(closer) {
            return self.fail(start, ErrorKind::GroupNameUnexpectedEof);
        }
        if name.starts_with(|c: char| c.is_ascii_digit() || matches!(c, '-' | '+')) {
            return self.numbered_reference(name, start);
        }
        let mut groups = match self.captures.numbers.get(name) {
            Some(groups) => groups.clone(),
            // The group may be in a fragment.
            None if self.calls.is_some() => Vec::new(),
            None => return self.fail(start, no_such_group()),
        };
        // PCRE2 takes the first of them that is set, and Oniguruma the last that matches.
        groups.reverse();
        if self.is(Some(Oniguruma)) {
            let each = groups.iter().map(|&group| self.refer(group, Node::fail(), start, false));
            return Ok(Node::atomic(Node::union(each.collect_vec())));
        }
        let mut node = Node::fail();
        for group in groups {
            node = within_limits(self.refer(group, node, start, false))?;
        }
        Ok(node)
    }

    /// A back-reference by number. With a sign, that counts from where it stands.
    pub fn numbered_reference(&mut self, number: &str, start: usize) -> Result {
        let (count, offset) = (i64::from(self.captures.count), number.parse::<i32>().unwrap_or(0));
        let group = match number.as_bytes().first() {
            Some(b'-') => count + 1,
            Some(b'+') => count,
            _ => 0,
        } + i64::from(offset);
        match u32::try_from(group) {
            Ok(group @ 1..) if offset != 0 => Ok(self.refer(group, Node::fail(), start, true)),
            _ if self.calls.is_some() => Ok(Node::empty()),
            _ => self.fail(start, no_such_group()),
        }
    }

    fn refer(&mut self, group: u32, otherwise: Node, start: usize, is_numbered: bool) -> Node {
        self.is_extended = true;
        let numbered_after = is_numbered.then_some(self.captures.count);
        self.captures.references.push(Reference { group, span: start..self.at, numbered_after });
        Node::new(Kind::Reference { group, case: self.flags.case(), otherwise })
    }
}

impl Captures {
    fn open(&mut self) -> u32 {
        self.count += 1;
        self.names.resize(self.names.len().max(self.count as usize), None);
        self.count
    }
}

pub fn no_such_group() -> Fault {
    let remedy = "groups are numbered from 1 by their `(`, and a name must come before its use";
    Fault::new("a back-reference to a group that the pattern does not have", remedy)
}
