use kleene::Kleene;

#[derive(Kleene)]
enum Positions {
    #[regex("((a{1000}){1000}){1000}")]
    A,
}

#[derive(Kleene)]
enum States {
    #[regex("(a|b)*a(a|b){40}")]
    A,
}

#[derive(Kleene)]
#[kleene(subpattern a = "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa")]
#[kleene(subpattern b = "(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)(?&a)")]
#[kleene(subpattern c = "(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)(?&b)")]
#[kleene(subpattern d = "(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)(?&c)")]
#[kleene(subpattern e = "(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)(?&d)")]
enum Subpatterns {}

fn main() {}
