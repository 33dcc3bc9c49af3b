use super::*;

#[test]
fn a_retry_waits_as_long_as_the_server_asks() {
    let dated = "Date: Sun, 06 Nov 1994 08:49:37 GMT\r\nRetry-After: Sun, 06 Nov 1994 08:51:07 GMT";
    for (status, header, seconds) in [
        (429, "Retry-After: 42", 42),
        (503, dated, 90),
        (429, "RateLimit: \"resolvers\";r=0;t=300", 301),
        (503, "RateLimit: \"resolvers\";r=17;t=300", 1),
        (503, "Retry-After: Sun, 06 Nov 1994 08:51:07 GMT", 1),
        (503, "Retry-After: soon", 1),
    ] {
        let setting = Setting::new();
        let busy = Reply::empty(status, &format!("{header}\r\n"));
        setting.assert_fetches(&setting.serve(&[busy, Reply::Right]).0, &WHOLE);
        assert_eq!(PAUSES.take(), [seconds], "{header}");
    }
}

#[test]
fn too_long_a_wait_is_named_and_not_made() {
    for (seconds, pauses) in [(200, &[200][..]), (3_600, &[]), (u64::MAX, &[])] {
        let setting = Setting::new();
        let (hub, _) = setting.serve(&[Reply::empty(429, &format!("Retry-After: {seconds}\r\n"))]);
        assert_fails(&hub, &WHOLE, &format!("asks for a wait of {seconds} s"));
        assert_eq!(PAUSES.take(), pauses);
    }
}

#[test]
fn a_server_that_cannot_be_reached_is_waited_for_only_in_mid_download() {
    let (setting, (closed, _held)) = (Setting::new(), closed_port());
    let away = Reply::redirect(&closed);
    let (hub, _) = setting.serve(std::slice::from_ref(&away));
    assert_fails(&hub, &setting.part(), "failed");
    assert!(PAUSES.take().is_empty());

    let (hub, _) = setting.serve(&[Reply::Cut(9), away.clone(), away, Reply::Right]);
    setting.assert_fetches(&hub, &setting.part());
    assert_eq!(PAUSES.take(), [1, 2]);
}
