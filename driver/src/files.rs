//! Finding the programs under some paths, and replacing a file safely.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::outcome::Failure;

/// Each of `paths` that is no folder, and the `*.while` files under those that are, by name.
pub fn programs(paths: &[PathBuf]) -> Vec<Result<PathBuf, Failure>> {
    let mut found = Vec::new();
    for path in paths {
        if path == "-" || !path.is_dir() {
            found.push(Ok(path.clone()));
            continue;
        }
        for entry in
            WalkDir::new(path).sort_by(|a, b| a.path().as_os_str().cmp(b.path().as_os_str()))
        {
            match entry {
                Ok(entry) if is_program(&entry) => found.push(Ok(entry.into_path())),
                Ok(_) => {}
                Err(error) => {
                    let name = error.path().unwrap_or(path).display().to_string();
                    let cause = error
                        .into_io_error()
                        .unwrap_or_else(|| io::Error::other("a loop of links"));
                    found.push(Err(Failure::cannot_read(&name, &cause)));
                }
            }
        }
    }
    found
}

/// Links to files count. Pipes and devices do not: reading one might never end.
fn is_program(entry: &walkdir::DirEntry) -> bool {
    entry.path().extension().is_some_and(|extension| extension.eq_ignore_ascii_case("while"))
        && (entry.file_type().is_file() || entry.path().is_file())
}

/// Writes a file so that it holds either its old bytes or all the new ones. A file that is
/// already there keeps its permissions, and a link to it stays a link.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), Failure> {
    let write = || {
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        let old = target.metadata().ok();
        match &old {
            Some(old) if !old.is_file() => {
                return Err(io::Error::other("it is not a regular file"));
            }
            Some(old) if old.permissions().readonly() => {
                return Err(io::Error::other("it is read-only"));
            }
            _ => {}
        }
        let folder = target.parent().unwrap_or(Path::new(""));
        let mut draft =
            tempfile::Builder::new().make_in(folder, |draft| std::fs::File::create_new(draft))?;
        if let Some(old) = old {
            draft.as_file().set_permissions(old.permissions())?;
        }
        draft.write_all(bytes)?;
        draft.as_file().sync_all()?;
        draft.persist(&target)?;
        Ok(())
    };
    write().map_err(|error| Failure::cannot_write(&path.display().to_string(), &error))
}
