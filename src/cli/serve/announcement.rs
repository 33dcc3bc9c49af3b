//! Discovery by mDNS.

use std::net::SocketAddr;

use mdns_sd::{IfKind, ServiceDaemon, ServiceInfo};

use super::EXIT_WAIT;
use crate::cli::print::Failure;

/// The server's record on the local network, withdrawn when this is dropped.
pub struct Announcement(ServiceDaemon);

impl Announcement {
    pub fn start(name: &str, address: SocketAddr) -> Result<Self, Failure> {
        let record = Self::record(name, address)?;
        let announcement = Self(ServiceDaemon::new().map_err(cannot_announce)?);
        let mut unserved = vec![IfKind::LoopbackV4, IfKind::LoopbackV6];
        unserved.extend(address.is_ipv4().then_some(IfKind::IPv6));
        (announcement.0.disable_interface(unserved))
            .and_then(|()| announcement.0.register(record))
            .map_err(cannot_announce)?;
        Ok(announcement)
    }

    fn record(name: &str, address: SocketAddr) -> Result<ServiceInfo, Failure> {
        let (ip, port) = (address.ip(), address.port());
        if ip.is_loopback() {
            return Err(Failure::Usage(format!(
                "--mdns would announce {ip}, which no other machine can reach; add --host 0.0.0.0"
            )));
        }
        // With the port it must make a host's name, whose first label has at most 63 bytes.
        let is_plain = |letter: char| letter.is_ascii_alphanumeric() || letter == '-';
        if !(1..=40).contains(&name.len()) || !name.chars().all(is_plain) {
            return Err(Failure::Usage(format!(
                "the name for --mdns must be 1 to 40 ASCII letters, digits or hyphens, not {name:?}"
            )));
        }
        let instance = format!("{name}-{port}");
        let host = format!("{instance}.local.");
        let addresses = Vec::from_iter((!ip.is_unspecified()).then_some(ip));
        let kind = "_wyoming._tcp.local.";
        let record = ServiceInfo::new(kind, &instance, &host, &addresses[..], port, None)
            .map_err(cannot_announce)?;
        Ok(match ip.is_unspecified() {
            true => record.enable_addr_auto(),
            false => record,
        })
    }
}

impl Drop for Announcement {
    fn drop(&mut self) {
        if let Ok(stopped) = self.0.shutdown() {
            let _ = stopped.recv_timeout(EXIT_WAIT);
        }
    }
}

fn cannot_announce(error: mdns_sd::Error) -> Failure {
    Failure::Message(format!(
        "cannot announce the server: {error}; leave out --mdns, and give Home Assistant its address"
    ))
}

/// These build records and send nothing.
#[cfg(test)]
mod tests {
    use super::*;

    fn record(name: &str, address: &str) -> Option<ServiceInfo> {
        Announcement::record(name, address.parse().unwrap()).ok()
    }

    #[test]
    fn the_record_is_of_the_type_that_home_assistant_browses() {
        let record = record("hall", "192.0.2.7:10400").unwrap();
        assert_eq!(record.get_fullname(), "hall-10400._wyoming._tcp.local.");
        assert_eq!(record.get_hostname(), "hall-10400.local.");
        assert_eq!(record.get_port(), 10400);
        let addresses = record.get_addresses().iter().map(ToString::to_string);
        assert_eq!(Vec::from_iter(addresses), ["192.0.2.7"]);
        assert!(!record.is_addr_auto());
    }

    #[test]
    fn a_server_on_every_interface_announces_their_addresses() {
        for address in ["0.0.0.0:1", "[::]:1"] {
            let record = record("sayso", address).unwrap();
            assert!(record.is_addr_auto() && record.get_addresses().is_empty());
        }
    }

    #[test]
    fn loopback_and_names_that_no_host_can_have_are_refused() {
        assert!(record("sayso", "127.0.0.1:1").is_none());
        assert!(record("sayso", "[::1]:1").is_none());
        for name in ["", "a.b", "living room", &"a".repeat(41)] {
            assert!(record(name, "0.0.0.0:1").is_none(), "{name}");
        }
    }
}
