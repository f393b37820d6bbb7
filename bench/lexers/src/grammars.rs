// The rules of each benchmark, written once and derived by both kleene and logos.

macro_rules! grammars {
    ($derive:path, $options:ident) => {
        #[derive($derive, Clone, Copy, Debug)]
        #[$options(skip r"[ \t\r\n]+")]
        #[$options(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
        #[rustfmt::skip]
        pub enum Rust {
            #[token("as")] As, #[token("async")] Async, #[token("await")] Await,
            #[token("break")] Break, #[token("const")] Const, #[token("continue")] Continue,
            #[token("crate")] Crate, #[token("dyn")] Dyn, #[token("else")] Else,
            #[token("enum")] Enum, #[token("extern")] Extern, #[token("false")] False,
            #[token("fn")] Fn, #[token("for")] For, #[token("if")] If, #[token("impl")] Impl,
            #[token("in")] In, #[token("let")] Let, #[token("loop")] Loop, #[token("match")] Match,
            #[token("mod")] Mod, #[token("move")] Move, #[token("mut")] Mut, #[token("pub")] Pub,
            #[token("ref")] Ref, #[token("return")] Return, #[token("self")] SelfValue,
            #[token("Self")] SelfType, #[token("static")] Static, #[token("struct")] Struct,
            #[token("super")] Super, #[token("trait")] Trait, #[token("true")] True,
            #[token("type")] Type, #[token("unsafe")] Unsafe, #[token("use")] Use,
            #[token("where")] Where, #[token("while")] While,

            #[token("(")] OpenParen, #[token(")")] CloseParen, #[token("[")] OpenBracket,
            #[token("]")] CloseBracket, #[token("{")] OpenBrace, #[token("}")] CloseBrace,
            #[token(",")] Comma, #[token(";")] Semicolon, #[token(":")] Colon, #[token("::")] Path,
            #[token(".")] Dot, #[token("..")] Range, #[token("..=")] RangeInclusive,
            #[token("->")] Arrow, #[token("=>")] FatArrow, #[token("#")] Pound, #[token("$")] Dollar,
            #[token("?")] Question, #[token("@")] At, #[token("~")] Tilde, #[token("=")] Assign,
            #[token("==")] Equal, #[token("!=")] Unequal, #[token("<")] Less, #[token("<=")] AtMost,
            #[token(">")] Greater, #[token(">=")] AtLeast, #[token("!")] Not, #[token("+")] Plus,
            #[token("-")] Minus, #[token("*")] Star, #[token("/")] Slash, #[token("%")] Percent,
            #[token("^")] Caret, #[token("&")] And, #[token("|")] Or, #[token("&&")] AndAnd,
            #[token("||")] OrOr, #[token("<<")] ShiftLeft, #[token(">>")] ShiftRight,
            #[regex(r"([-+*/%^&|]|<<|>>)=")] CompoundAssign,

            #[regex("(r#)?(?&name)")] Name,
            #[regex("'(?&name)")] Lifetime,
            #[regex(r"[0-9][0-9a-zA-Z_]*")] Integer,
            #[regex(r"[0-9][0-9_]*\.[0-9][0-9_]*([eE][+-]?[0-9_]+)?(f32|f64)?")] Float,
            #[regex(r"b?'([^'\\\n]|\\[^\n][0-9a-fA-F{}]*)'")] Character,
            #[regex(r#"[bc]?"([^"\\]|\\(.|\n))*""#)] String,
            #[regex(r"//[^\n]*", allow_greedy = true)] LineComment,
            #[regex(r"/\*[^*]*\*+([^/*][^*]*\*+)*/")] BlockComment,
        }

        #[derive($derive, Clone, Copy, Debug)]
        #[$options(skip r"[ \t\r\n]+")]
        #[rustfmt::skip]
        pub enum Json {
            #[token("{")] OpenBrace, #[token("}")] CloseBrace, #[token("[")] OpenBracket,
            #[token("]")] CloseBracket, #[token(":")] Colon, #[token(",")] Comma,
            #[token("null")] Null, #[token("true")] True, #[token("false")] False,
            #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] Number,
            #[regex(r#""([^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] String,
        }

        #[derive($derive, Clone, Copy, Debug)]
        #[$options(skip r"\s+")]
        #[rustfmt::skip]
        pub enum Prose {
            #[regex(r"\p{L}+(['’-]\p{L}+)*")] Word,
            #[regex(r"[0-9]+([.,][0-9]+)*")] Number,
            #[regex(r"[.!?…]+")] Stop,
            #[regex(r"[^\s\p{L}0-9.!?…]")] Mark,
        }

        #[derive($derive, Clone, Copy, Debug)]
        #[$options(skip r"[ \t\r\n]+")]
        #[rustfmt::skip]
        pub enum Sql {
            #[token("select", ignore(case))] Select, #[token("from", ignore(case))] From,
            #[token("where", ignore(case))] Where, #[token("and", ignore(case))] And,
            #[token("or", ignore(case))] Or, #[token("not", ignore(case))] Not,
            #[token("null", ignore(case))] Null, #[token("insert", ignore(case))] Insert,
            #[token("into", ignore(case))] Into, #[token("values", ignore(case))] Values,
            #[token("update", ignore(case))] Update, #[token("set", ignore(case))] Set,
            #[token("join", ignore(case))] Join, #[token("on", ignore(case))] On,
            #[token("order", ignore(case))] Order, #[token("by", ignore(case))] By,
            #[token("as", ignore(case))] As, #[token("in", ignore(case))] In,
            #[regex("[a-zA-Z_][a-zA-Z0-9_]*")] Name,
            #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
            #[regex("'([^']|'')*'")] String,
            #[regex("[<>!]=|[-+*/<>=]")] Operator,
            #[token("(")] Open, #[token(")")] Close, #[token(",")] Comma, #[token(".")] Dot,
            #[token(";")] Semicolon,
        }

        #[derive($derive, Clone, Copy, Debug)]
        #[$options(skip r"[ \t\r\n]+")]
        #[rustfmt::skip]
        pub enum Query {
            #[token("select", ignore(case))] Select, #[token("from", ignore(case))] From,
            #[token("where", ignore(case))] Where, #[token("and", ignore(case))] And,
            #[token("insert", ignore(case))] Insert, #[token("values", ignore(case))] Values,
            #[token("set", ignore(case))] Set, #[token("as", ignore(case))] As,
            #[token("like", ignore(case))] Like, #[token("key", ignore(case))] Key,
            #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")] Name,
            #[regex(r"[0-9]+(\.[0-9]+)?")] Number,
            #[regex("'([^']|'')*'")] String,
            #[regex("[<>!]=|[-+*/<>=]")] Operator,
            #[token("(")] Open, #[token(")")] Close, #[token(",")] Comma, #[token(".")] Dot,
            #[token(";")] Semicolon,
        }

        include!(concat!(env!("OUT_DIR"), "/keywords.rs"));

        #[derive($derive, Clone, Copy, Debug)]
        #[rustfmt::skip]
        pub enum Overrun {
            #[token("a")] One,
            #[regex("a*b")] Run,
        }

        #[derive($derive, Clone, Copy, Debug)]
        #[rustfmt::skip]
        pub enum Csv {
            #[regex(r#"[^,"\r\n]+"#)] Field,
            #[regex(r#""([^"]|"")*""#)] Quoted,
            #[token(",")] Comma,
            #[regex(r"\r?\n")] Break,
        }
    };
}

/// A function for each grammar, which gives a number that depends on every token and span of a
/// text. It gets its tokens in the way that is named: `in_a_loop`, `as_a_parser` or `from_a_file`.
macro_rules! digests {
    ($way:tt) => {
        digests!($way: rust Rust, json Json, prose Prose, sql Sql, query Query, keywords Keywords,
            overrun Overrun, csv Csv);
    };
    (from_a_file: $($name:ident $token:ident),*) => {$(
        #[inline(never)]
        pub fn $name(path: &str) -> usize {
            let (file, mut digest) = (std::fs::File::open(path).expect("the file is there"), 0);
            for item in $token::reader(file).spanned() {
                let (token, span) = item.expect("the file can be read");
                digest = digests!(@mix digest, token, span);
            }
            digest
        }
    )*};
    ($way:ident: $($name:ident $token:ident),*) => {$(
        #[inline(never)]
        pub fn $name(text: &str) -> usize {
            digests!(@$way $token, text)
        }
    )*};
    (@mix $digest:expr, $token:expr, $span:expr) => {{
        let (kind, span) = ($token.map_or(255, |token| token as usize), $span);
        usize::wrapping_mul($digest, 3).wrapping_add(kind + span.start + 2 * span.end)
    }};
    (@in_a_loop $token:ident, $text:ident) => {{
        let mut digest = 0;
        for (token, span) in $token::lexer($text).spanned() {
            digest = digests!(@mix digest, token, span);
        }
        digest
    }};
    (@as_a_parser $token:ident, $text:ident) => {{
        /// Each `N` makes another function, which the optimizer can neither inline nor merge.
        #[inline(never)]
        fn advance<const N: usize>(lexer: &mut Lexer<'_, $token>, digest: &mut usize) -> bool {
            let Some(token) = lexer.next() else { return false };
            *digest = digests!(@mix *digest, token, lexer.span()) ^ N;
            true
        }
        let (lexer, digest) = (&mut $token::lexer($text), &mut 0);
        while advance::<0>(lexer, digest) && advance::<1>(lexer, digest) && advance::<2>(lexer, digest) {}
        *digest
    }};
}
