fn main() {
    kleene::kleene!(r"(?-u)\x89PNG");
}
