//! The `whilec` command.

fn main() -> std::process::ExitCode {
    whilec::main()
}
