use super::*;

fn with_token(hub: Hub, token: &str) -> Hub {
    Hub {
        token: hub_with(&[("HF_TOKEN", token)]).token,
        ..hub
    }
}

#[test]
fn the_token_goes_to_the_hub_alone() {
    let setting = Setting::new();
    // The two differ only in their ports.
    let (_, storage) = setting.serve(&[Reply::redirect("/blob"), Reply::Right]);
    let (hub, server) = setting.serve(&[Reply::redirect("/moved"), Reply::redirect(&storage.url)]);
    let hub = with_token(hub, " made-up\n");
    setting.assert_fetches(&hub, &setting.part());
    let have = |server: &Server, text: &str| {
        Vec::from_iter(server.requests().iter().map(|head| head.contains(text)))
    };
    assert_eq!(have(&server, "authorization: bearer made-up\r"), [true; 2]);
    assert_eq!(have(&storage, "made-up"), [false; 2]);
    assert!(!format!("{hub:?}").contains("made-up"));
}

#[test]
fn the_token_follows_the_environment() {
    let token = |variables: &[_]| hub_with(variables).token.map(|token| token.0);
    let (new, old) = (("HF_TOKEN", "new"), ("HUGGING_FACE_HUB_TOKEN", "old"));
    assert_eq!(token(&[old, new]).unwrap(), "new");
    assert_eq!(token(&[old, ("HF_TOKEN", "")]).unwrap(), "old");
    assert_eq!(token(&[new, ("HF_HUB_DISABLE_IMPLICIT_TOKEN", "1")]), None);
    assert_eq!(token(&[("HF_TOKEN", " ")]), None);
}

#[test]
fn a_refusal_points_at_the_token() {
    let setting = Setting::new();
    let (hub, _) = setting.serve(&[Reply::empty(401, "")]);
    assert_fails(&hub, &WHOLE, "401; a token in HF_TOKEN may help");
    assert_fails(&with_token(hub.clone(), "a"), &WHOLE, "401; check HF_TOKEN");
    assert_fails(&with_token(hub, "a\nb"), &WHOLE, "HF_TOKEN holds a control");
}

#[test]
fn a_fault_after_a_redirect_names_that_server() {
    let (mut setting, (closed, _held)) = (Setting::new(), closed_port());
    setting.bytes[200_000] ^= 1;
    let url_of = |reply| setting.serve(&[reply]).1.url;
    for (url, expected) in [
        (closed, " failed"),
        (url_of(Reply::Cut(0)), " failed: the connection was cut"),
        (url_of(Reply::empty(403, "")), "/blob answered"),
        (url_of(Reply::Right), " sent the wrong file"),
    ] {
        let (hub, _) = setting.serve(&[Reply::redirect(&format!("{url}/blob?signature=1"))]);
        assert_fails(&hub, &setting.part(), &format!("{url}{expected}"));
    }
}

/// The examples are from section 5.4 of RFC 3986.
#[test]
fn a_location_may_be_relative() {
    for (location, expected) in [
        ("g", "http://a/b/c/g"),
        ("./g", "http://a/b/c/g"),
        ("g/", "http://a/b/c/g/"),
        ("/g", "http://a/g"),
        ("//g", "http://g"),
        ("?y", "http://a/b/c/d;p?y"),
        ("../g", "http://a/b/g"),
        ("../../../g", "http://a/g"),
        ("g?y/../x", "http://a/b/c/g?y/../x"),
    ] {
        assert_eq!(request::resolve("http://a/b/c/d;p?q", location), expected);
    }
}
