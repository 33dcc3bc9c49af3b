//! Outputs that never harm a file.

use std::path::Path;
use std::{fs, io};

use sayso::files::{FileError, Output};

use crate::support::*;

fn prepare(path: impl AsRef<Path>) -> Result<Output, FileError> {
    Output::prepare(path, None::<&Path>)
}

fn count_files(scratch: &Scratch) -> usize {
    fs::read_dir(scratch.root()).unwrap().count()
}

#[test]
fn the_old_file_stays_whole_until_the_new_one_is() {
    let scratch = Scratch::new();
    let path = scratch.write("model", "old");
    let output = prepare(&path).unwrap();
    assert_eq!(count_files(&scratch), 1);
    let full_disk = output.write_with(|writer| {
        writer.write_all(&[7; 100_000])?;
        assert_eq!(fs::read(&path)?, b"old", "a kill at this moment");
        Err(io::ErrorKind::StorageFull.into())
    });
    assert_fails(full_disk, "cannot write");
    assert_eq!(
        (fs::read(&path).unwrap(), count_files(&scratch)),
        (b"old".to_vec(), 1)
    );
    output.write(b"new").unwrap();
    assert_eq!(
        (fs::read(&path).unwrap(), count_files(&scratch)),
        (b"new".to_vec(), 1)
    );
}

#[test]
fn an_unwritable_path_is_found_before_the_work() {
    let scratch = Scratch::new();
    assert_fails(prepare(scratch.root()), "it is a folder");
    assert_fails(prepare(scratch.path("new/")), "it is a folder");
    assert_fails(prepare(scratch.path("gone/model")), "there is no folder");
    assert_fails(prepare(scratch.path("x".repeat(300))), "cannot write");
    assert_fails(prepare("/proc/model"), "cannot write");
    assert_fails(prepare(""), "the path is empty");
    let locked = scratch.write("locked", "old");
    let mut permissions = fs::metadata(&locked).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&locked, permissions).unwrap();
    assert_fails(prepare(&locked), "read-only");
}

#[test]
fn an_input_is_refused_under_any_name() {
    let scratch = Scratch::new();
    let input = scratch.write("sub/list.csv", "same");
    fs::hard_link(&input, scratch.path("hard")).unwrap();
    for name in ["sub/list.csv", "sub/../sub/list.csv", "hard"] {
        assert_fails(
            Output::prepare(scratch.path(name), [&input]),
            "is the input",
        );
    }
    Output::prepare(scratch.write("copy", "same"), [&input]).unwrap();
}

#[cfg(unix)]
mod unix {
    use std::io::Read;
    use std::os::fd::AsRawFd;
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    fn mode(path: &Path) -> u32 {
        fs::metadata(path).unwrap().permissions().mode() & 0o777
    }

    #[test]
    fn links_and_permissions_survive() {
        let scratch = Scratch::new();
        let (link, real) = (scratch.path("link"), scratch.path("real"));
        symlink("real", &link).unwrap();
        prepare(&link).unwrap().write(b"first").unwrap();
        assert_eq!(mode(&real), mode(&scratch.write("usual", "")));
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        prepare(&link).unwrap().write(b"second").unwrap();
        assert!(link.is_symlink());
        assert_eq!(
            (fs::read(&real).unwrap(), mode(&real)),
            (b"second".to_vec(), 0o640)
        );
        assert_fails(Output::prepare(&link, [&real]), "is the input");
    }

    #[test]
    fn a_pipe_is_written_to_and_not_replaced() {
        let (mut reader, writer) = io::pipe().unwrap();
        prepare(format!("/dev/fd/{}", writer.as_raw_fd()))
            .unwrap()
            .write(b"through")
            .unwrap();
        let mut received = [0; 7];
        reader.read_exact(&mut received).unwrap();
        assert_eq!(&received, b"through");
    }
}
