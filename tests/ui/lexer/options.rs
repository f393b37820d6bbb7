use kleene::Kleene;

#[derive(Kleene)]
#[kleene]
#[kleene(skip, skip = " ", skip())]
#[kleene(extras = u8, extras = u16, error = Vec<, )]
#[kleene(error(), subpattern = "a", utf8 = 0)]
#[kleene(source = [u8], colour = "red")]
enum Token {
    #[token]
    #[token()]
    #[token("a", priority = -1)]
    #[token("a", priority = 1, priority = 2)]
    #[token("a", priority = 1, |_| ())]
    #[token("a", prority = 1)]
    #[token("a", ignore(ascii_case))]
    #[token("a", followed_by =)]
    #[kleene(skip " ")]
    A,
    #[token("b")]
    Pair(u8, u8),
    #[token("c")]
    Named { field: u8 },
}

#[derive(Kleene)]
struct NotAnEnum;

#[derive(Kleene)]
enum NoType<T> {
    A(T),
}

#[derive(Kleene)]
enum TwoLifetimes<'a, 'b> {
    A(&'a str, &'b str),
}

#[derive(Kleene)]
enum Constant<const N: usize> {}

fn main() {}
