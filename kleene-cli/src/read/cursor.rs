//! A place in a text, with its line.

#[derive(Clone)]
pub(super) struct Cursor<'t> {
    pub rest: &'t str,
    pub line: usize,
}

impl<'t> Cursor<'t> {
    pub fn new(text: &'t str) -> Self {
        Cursor { rest: text, line: 1 }
    }

    pub fn advance(&mut self, len: usize) -> &'t str {
        let (taken, rest) = self.rest.split_at(len);
        self.rest = rest;
        self.line += taken.bytes().filter(|&byte| byte == b'\n').count();
        taken
    }

    pub fn bump(&mut self) -> Option<char> {
        self.rest.chars().next().inspect(|c| _ = self.advance(c.len_utf8()))
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        self.rest.starts_with(prefix) && !self.advance(prefix.len()).is_empty()
    }

    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'t str {
        self.advance(self.rest.find(|c| !wanted(c)).unwrap_or(self.rest.len()))
    }
}
