use super::*;

/// Runs a download that gets a first `reply` and then no more, and returns its partial file.
fn interrupt(setting: &Setting, file: &HubFile, reply: Reply) -> PathBuf {
    let (hub, _) = setting.serve(&[reply, Reply::empty(503, "")]);
    fetch(&hub, file).unwrap_err();
    cache::path_in(&hub.cache.unwrap(), file).with_added_extension("partial")
}

#[test]
fn the_next_run_asks_only_for_the_rest() {
    let setting = Setting::new();
    for (file, range, files) in [(setting.part(), "=130000-", 1), (WHOLE, "=30000-", 2)] {
        interrupt(&setting, &file, Reply::Tagged(30_000));
        let (hub, server) = setting.serve(&[Reply::Tagged(usize::MAX)]);
        let path = setting.assert_fetches(&hub, &file);
        let requests = server.requests();
        assert!(requests.len() == 1 && requests[0].contains(range));
        assert_eq!(files_beside(&path), files);
    }
}

#[test]
fn a_file_that_has_changed_on_the_hub_is_fetched_from_its_start() {
    for length in [300_000, 20_000] {
        let mut setting = Setting::new();
        interrupt(&setting, &WHOLE, Reply::Tagged(30_000));
        setting.bytes = vec![7; length];
        setting.assert_fetches(&setting.serve(&[Reply::Tagged(usize::MAX)]).0, &WHOLE);
    }
}

#[test]
fn a_damaged_partial_file_costs_only_its_own_bytes() {
    for length in [30_000, 200_000, 200_001] {
        let setting = Setting::new();
        let partial = interrupt(&setting, &setting.part(), Reply::Cut(30_000));
        assert!(partial.exists());
        fs::write(partial, vec![7; length]).unwrap();
        setting.assert_fetches(&setting.serve(&[Reply::Right]).0, &setting.part());
    }
}
