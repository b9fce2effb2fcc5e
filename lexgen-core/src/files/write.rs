//! Writing generated files.

use std::path::Path;
use std::{fs, io, process};

use super::Error;

/// Replaces a file in one step, so that a failure leaves it whole. An equal file is left alone,
/// so that nothing is rebuilt.
pub fn write_whole(path: &Path, contents: &str) -> Result<(), Error> {
    replace(path, contents)
        .map_err(|error| Error::io(format!("cannot write {}: {error}", path.display())))
}

fn replace(path: &Path, contents: &str) -> io::Result<()> {
    let old = fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe must not be renamed over.
        return fs::write(path, contents);
    }
    if fs::read(path).is_ok_and(|old| old == contents.as_bytes()) {
        return Ok(());
    }
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
    }
    let target = fs::canonicalize(path).unwrap_or(path.to_owned());
    let draft = target.with_extension(format!("{}.tmp", process::id()));
    let written = fs::write(&draft, contents)
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&draft, old.permissions())))
        .and_then(|()| fs::rename(&draft, &target));
    written.inspect_err(|_| _ = fs::remove_file(&draft))
}
