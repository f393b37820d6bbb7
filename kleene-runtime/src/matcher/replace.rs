//! Replacing matches.

use alloc::borrow::{Cow, ToOwned};
use alloc::string::String;
use alloc::vec::Vec;

use super::grouping::Plain;
use super::{Captures, Grouping, Match, Regex, Set};

/// A haystack that new text can be built of.
pub trait Replaceable: Plain + ToOwned<Owned: Default> {
    fn append_to(&self, buffer: &mut Self::Owned);
}

impl Replaceable for str {
    #[inline]
    fn append_to(&self, buffer: &mut String) {
        buffer.push_str(self);
    }
}

impl Replaceable for [u8] {
    #[inline]
    fn append_to(&self, buffer: &mut Vec<u8>) {
        buffer.extend_from_slice(self);
    }
}

/// What a match is replaced with: a template, a [`NoExpand`], or a closure.
///
/// In a template, `$1` and `$name` stand for groups, and `$$` for a dollar sign. A name takes all
/// the letters, digits and underscores that follow, so write `${1}x`. A group that does not exist
/// or took no part is empty.
///
/// A closure takes `&Captures`, or `&Captures<[u8]>` for bytes, and returns the text.
pub trait Replacer<H: Replaceable + ?Sized = str> {
    /// Appends the replacement for one match to `buffer`.
    fn replace_append(&mut self, captures: &Captures<'_, H>, buffer: &mut H::Owned);

    /// The replacement, if it is always the same. Groups are then not looked for.
    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        None
    }
}

/// A replacement in which `$` is just a character.
#[derive(Debug)]
pub struct NoExpand<'r, H: ?Sized = str>(pub &'r H);

impl<H: ?Sized> Clone for NoExpand<'_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for NoExpand<'_, H> {}

impl<H: Replaceable + ?Sized, T: AsRef<H> + ?Sized> Replacer<H> for NoExpand<'_, T> {
    fn replace_append(&mut self, _: &Captures<'_, H>, buffer: &mut H::Owned) {
        self.0.as_ref().append_to(buffer);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, H>> {
        Some(Cow::Borrowed(self.0.as_ref()))
    }
}

impl<H, F, T> Replacer<H> for F
where
    H: Replaceable + ?Sized,
    F: FnMut(&Captures<'_, H>) -> T,
    T: AsRef<H>,
{
    fn replace_append(&mut self, captures: &Captures<'_, H>, buffer: &mut H::Owned) {
        self(captures).as_ref().append_to(buffer);
    }
}

macro_rules! templates {
    ($text:ty: $($({$($generics:tt)*})? $template:ty),*) => {$(
        impl<$($($generics)*)?> Replacer<$text> for $template {
            #[inline]
            fn replace_append(
                &mut self,
                captures: &Captures<'_, $text>,
                buffer: &mut <$text as ToOwned>::Owned,
            ) {
                captures.expand(&self[..], buffer);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<Cow<'_, $text>> {
                let bytes: &[u8] = self[..].as_ref();
                (!bytes.contains(&b'$')).then_some(Cow::Borrowed(&self[..]))
            }
        }
    )*};
}
templates!(str: &str, String, &String, Cow<'_, str>, &Cow<'_, str>);
templates!([u8]: &[u8], Vec<u8>, &Vec<u8>, Cow<'_, [u8]>, &Cow<'_, [u8]>);
templates!([u8]: {const N: usize} [u8; N], {const N: usize} &[u8; N]);

impl<G: Grouping<Text: Replaceable> + ?Sized> Captures<'_, G> {
    /// Appends `template` to `buffer`, with groups filled in as [`Replacer`] describes.
    pub fn expand(&self, template: &G::Text, buffer: &mut <G::Text as ToOwned>::Owned) {
        let bytes = template.as_ref();
        let mut at = 0;
        while let Some(dollar) = bytes[at..].iter().position(|&byte| byte == b'$') {
            let dollar = at + dollar;
            let Some((name, len)) = reference(&bytes[dollar + 1..]) else {
                template[at..dollar + 1].append_to(buffer);
                at = dollar + 1 + usize::from(bytes.get(dollar + 1) == Some(&b'$'));
                continue;
            };
            template[at..dollar].append_to(buffer);
            if let Some(group) = name.parse().map_or_else(|_| self.name(name), |n| self.get(n)) {
                group.slice().append_to(buffer);
            }
            at = dollar + 1 + len;
        }
        template[at..bytes.len()].append_to(buffer);
    }
}

/// The group that is named after a dollar sign, and how many bytes name it.
fn reference(after: &[u8]) -> Option<(&str, usize)> {
    let (name, len) = if let [b'{', rest @ ..] = after {
        let len = rest.iter().position(|&byte| byte == b'}')?;
        (&rest[..len], len + 2)
    } else {
        let len = after.iter().take_while(|&&b| b.is_ascii_alphanumeric() || b == b'_').count();
        (&after[..len], len)
    };
    core::str::from_utf8(name).ok().filter(|_| len > 0).map(|name| (name, len))
}

impl<H: Replaceable + ?Sized, G: Grouping<Text = H> + ?Sized> Regex<G> {
    /// `text` with its leftmost match replaced. It is borrowed if nothing matched.
    pub fn replace<'h>(&self, text: &'h H, replacer: impl Replacer<H>) -> Cow<'h, H> {
        self.replacen(text, 1, replacer)
    }

    /// `text` with every match replaced. It is borrowed if nothing matched.
    pub fn replace_all<'h>(&self, text: &'h H, replacer: impl Replacer<H>) -> Cow<'h, H> {
        self.replacen(text, 0, replacer)
    }

    /// `text` with its first `limit` matches replaced, or all of them if `limit` is 0.
    pub fn replacen<'h>(
        &self,
        text: &'h H,
        limit: usize,
        mut replacer: impl Replacer<H>,
    ) -> Cow<'h, H> {
        let limit = if limit == 0 { usize::MAX } else { limit };
        if let Some(constant) = replacer.no_expansion() {
            let matches = self.find_iter(text).take(limit);
            return splice(text, matches, |&found| found, |_, buffer| constant.append_to(buffer));
        }
        // One plain `Captures` serves all matches, since with many groups it is on the heap.
        let mut plain = None;
        splice(text, self.captures_iter(text).take(limit), Captures::get_match, |found, buffer| {
            let plain = plain.get_or_insert_with(|| found.to_plain());
            plain.offsets.as_mut().copy_from_slice(found.offsets.as_ref());
            replacer.replace_append(plain, buffer);
        })
    }

    /// As [`Regex::replace_all`], for a closure that reads named groups as fields.
    pub fn replace_all_with<'h, T: AsRef<H>>(
        &self,
        text: &'h H,
        mut replace: impl FnMut(&Captures<'h, G>) -> T,
    ) -> Cow<'h, H> {
        splice(text, self.captures_iter(text), Captures::get_match, |found, buffer| {
            replace(found).as_ref().append_to(buffer);
        })
    }
}

/// What the match of a set's rule is replaced with: any [`Replacer`], or a closure that takes the
/// index of the rule and `&Captures`. `Kind` only tells those two apart.
pub trait SetReplacer<H: Replaceable + ?Sized, Kind> {
    /// Appends the replacement for one match of `rule` to `buffer`.
    fn replace_append(&mut self, rule: usize, captures: &Captures<'_, H>, buffer: &mut H::Owned);
}

impl<H: Replaceable + ?Sized, R: Replacer<H>> SetReplacer<H, ()> for R {
    fn replace_append(&mut self, _: usize, captures: &Captures<'_, H>, buffer: &mut H::Owned) {
        Replacer::replace_append(self, captures, buffer);
    }
}

impl<H, F, T> SetReplacer<H, usize> for F
where
    H: Replaceable + ?Sized,
    F: FnMut(usize, &Captures<'_, H>) -> T,
    T: AsRef<H>,
{
    fn replace_append(&mut self, rule: usize, captures: &Captures<'_, H>, buffer: &mut H::Owned) {
        self(rule, captures).as_ref().append_to(buffer);
    }
}

impl<const N: usize, H: Replaceable + ?Sized> Set<N, H> {
    /// `text` with every match of [`Set::find_iter`] replaced. It is borrowed if nothing matched.
    ///
    /// ```
    /// let rules = kleene::set![r"\d+", r"(\w+)@\w+"];
    /// let tag = |rule: usize, _: &kleene::Captures| format!("<{rule}>");
    /// assert_eq!(rules.replace_all("7 to ann@home", tag), "<0> to <1>");
    /// assert_eq!(rules.replace_all("7 to ann@home", "[$1]"), "[] to [ann]");
    /// ```
    pub fn replace_all<'h, Kind>(
        &self,
        text: &'h H,
        mut replacer: impl SetReplacer<H, Kind>,
    ) -> Cow<'h, H> {
        splice(
            text,
            self.captures_iter(text),
            |found| found.1.get_match(),
            |(rule, found), buffer| {
                replacer.replace_append(*rule, found, buffer);
            },
        )
    }
}

/// `text` with what `append` writes in the place of each of `matches`.
fn splice<'h, H: Replaceable + ?Sized, M>(
    text: &'h H,
    matches: impl Iterator<Item = M>,
    place: impl Fn(&M) -> Match<'h, H>,
    mut append: impl FnMut(&M, &mut H::Owned),
) -> Cow<'h, H> {
    let (mut buffer, mut at) = (None, 0);
    for found in matches {
        let buffer = buffer.get_or_insert_default();
        text[at..place(&found).start()].append_to(buffer);
        append(&found, buffer);
        at = place(&found).end();
    }
    let Some(mut buffer) = buffer else { return Cow::Borrowed(text) };
    text[at..text.as_ref().len()].append_to(&mut buffer);
    Cow::Owned(buffer)
}
