#[global_allocator]
static ALLOCATOR: ferrers::budget::Meter = ferrers::budget::Meter;

fn main() -> std::process::ExitCode {
    ferrers::main()
}
