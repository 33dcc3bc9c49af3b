//! Recording from PulseAudio or PipeWire, by their socket protocol, which needs no C library.

use std::ffi::CStr;
use std::io::{self, BufReader, Read};
use std::net::Shutdown;
use std::os::unix::net::UnixStream;
use std::path::PathBuf;
use std::time::Duration;
use std::{env, fs, thread};

use pulseaudio::protocol::stream::{BufferAttr, StreamFlags};
use pulseaudio::protocol::{self, Command, CommandReply, ProtocolError};

use super::Device;
use super::ring::Inlet;
use crate::files::{printable, printable_path};
use crate::listen::ListenError;

const ADVICE: &str = "start PulseAudio or PipeWire, or pipe the sound in, as with \
                      `arecord -f S16_LE -r 16000 | sayso listen --input -`";
const REPLY_TIMEOUT: Duration = Duration::from_secs(5);
/// The server is asked for 20 ms at a time.
const FRAGMENTS_PER_SECOND: usize = 50;
/// The channel of a message that is a command, not sound.
const CONTROL: u32 = u32::MAX;

pub(super) struct Capture(UnixStream);

impl Drop for Capture {
    fn drop(&mut self) {
        // This ends the thread that reads. It fails only if the server has gone already.
        let _ = self.0.shutdown(Shutdown::Both);
    }
}

pub(super) fn devices() -> Result<Vec<Device>, ListenError> {
    let list = |mut server: Server| {
        let default = server
            .ask::<protocol::ServerInfo>(Command::GetServerInfo)?
            .default_source_name;
        let sources: protocol::SourceInfoList = server.ask(Command::GetSourceInfoList)?;
        let text = |text: &CStr| text.to_string_lossy().into_owned();
        let device = |source: &protocol::SourceInfo| Device {
            name: text(&source.name),
            description: text(source.description.as_ref().unwrap_or(&source.name)),
            sample_rate: source.sample_spec.sample_rate,
            channels: source.sample_spec.channels.into(),
            is_default: default.as_ref() == Some(&source.name),
        };
        Ok(sources
            .iter()
            .map(device)
            .filter(|device| device.channels > 0)
            .collect())
    };
    (Server::connect().and_then(list)).map_err(|cause| ListenError::NoSoundSystem {
        cause,
        advice: ADVICE,
    })
}

pub(super) fn capture(device: &Device, mut inlet: Inlet) -> Result<Capture, String> {
    let mut server = Server::connect()?;
    let sources: protocol::SourceInfoList = server.ask(Command::GetSourceInfoList)?;
    let source = sources
        .iter()
        .find(|source| source.name.to_string_lossy() == device.name);
    let source = source.ok_or("it has just been removed")?;
    let frame_bytes = device.channels * size_of::<f32>();
    let request = protocol::RecordStreamParams {
        source_index: Some(source.index),
        sample_spec: protocol::SampleSpec {
            format: protocol::SampleFormat::Float32Le,
            channels: device.channels as u8,
            sample_rate: device.sample_rate,
        },
        channel_map: source.channel_map,
        buffer_attr: BufferAttr {
            fragment_size: (device.sample_rate as usize / FRAGMENTS_PER_SECOND * frame_bytes)
                as u32,
            ..BufferAttr::default()
        },
        flags: StreamFlags {
            adjust_latency: true,
            // Else an unplugged microphone is replaced, unannounced, by the loudspeakers' signal.
            no_move: true,
            ..StreamFlags::default()
        },
        ..Default::default()
    };
    server.ask::<protocol::CreateRecordStreamReply>(Command::CreateRecordStream(request))?;

    let socket = server.socket.get_ref();
    let socket = socket
        .set_read_timeout(None)
        .and_then(|()| socket.try_clone());
    let capture = Capture(socket.map_err(|error| error.to_string())?);
    thread::spawn(move || {
        let cause = match server.relay(frame_bytes, &mut inlet) {
            Ok(()) => "it was unplugged or removed",
            Err(_) => "the sound server has stopped",
        };
        inlet.status.failure.get_or_init(|| cause.to_owned());
    });
    Ok(capture)
}

struct Server {
    socket: BufReader<UnixStream>,
    version: u16,
    requests: u32,
}

impl Server {
    fn connect() -> Result<Self, String> {
        let path = socket_path()?;
        let socket = UnixStream::connect(&path)
            .and_then(|socket| {
                socket
                    .set_read_timeout(Some(REPLY_TIMEOUT))
                    .map(|()| socket)
            })
            .map_err(|error| {
                format!(
                    "no sound server answers at {}: {error}",
                    printable_path(&path)
                )
            })?;
        let mut server = Self {
            socket: BufReader::new(socket),
            version: protocol::MAX_VERSION,
            requests: 0,
        };
        // A server that knows its users by their socket still wants a cookie of the right length.
        let cookie = pulseaudio::cookie_path_from_env().and_then(|path| fs::read(path).ok());
        let reply: protocol::AuthReply = server.ask(Command::Auth(protocol::AuthParams {
            version: server.version,
            supports_shm: false,
            supports_memfd: false,
            cookie: cookie.unwrap_or_else(|| vec![0; 256]),
        }))?;
        server.version = server.version.min(reply.version);
        let mut properties = protocol::Props::new();
        properties.set(protocol::Prop::ApplicationName, c"Sayso");
        server.ask::<protocol::SetClientNameReply>(Command::SetClientName(properties))?;
        Ok(server)
    }

    fn ask<T: CommandReply>(&mut self, command: Command) -> Result<T, String> {
        self.requests += 1;
        let reply = protocol::write_command_message(
            self.socket.get_mut(),
            self.requests,
            &command,
            self.version,
        )
        .and_then(|()| protocol::read_reply_message(&mut self.socket, self.version));
        reply.map(|(_, reply)| reply).map_err(|error| match error {
            ProtocolError::ServerError(refusal) => {
                format!("the sound server refused ({refusal:?})")
            }
            ProtocolError::Io(error) if error.kind() == io::ErrorKind::WouldBlock => {
                "the sound server does not reply".to_owned()
            }
            error => format!(
                "the sound server's reply makes no sense ({})",
                printable(&error.to_string())
            ),
        })
    }

    /// Passes on sound until the server ends the recording.
    fn relay(&mut self, frame_bytes: usize, inlet: &mut Inlet) -> Result<(), ProtocolError> {
        let (mut message, mut sound) = (Vec::new(), Vec::new());
        loop {
            let header = protocol::read_descriptor(&mut self.socket)?;
            message.clear();
            (&mut self.socket)
                .take(header.length.into())
                .read_to_end(&mut message)?;
            if header.channel != CONTROL {
                sound.extend_from_slice(&message);
                let whole = sound.len() - sound.len() % frame_bytes;
                inlet.push(
                    sound[..whole]
                        .as_chunks()
                        .0
                        .iter()
                        .map(|&bytes| f32::from_le_bytes(bytes)),
                );
                sound.drain(..whole);
            } else if let Ok((_, Command::RecordStreamKilled(_))) =
                Command::read_tag_prefixed(&mut &message[..], self.version)
            {
                return Ok(());
            }
        }
    }
}

fn socket_path() -> Result<PathBuf, String> {
    let Some(servers) = env::var("PULSE_SERVER")
        .ok()
        .filter(|servers| !servers.is_empty())
    else {
        let own_folder =
            env::var_os("PULSE_RUNTIME_PATH").map(|folder| PathBuf::from(folder).join("native"));
        let path = own_folder
            .filter(|path| path.exists())
            .or_else(pulseaudio::socket_path_from_env);
        return path.ok_or_else(|| "no sound server is running".to_owned());
    };
    // It is a list, and each entry may begin with a machine's id in braces.
    let addresses = servers
        .split_whitespace()
        .filter_map(|entry| entry.rsplit('}').next());
    let mut paths = addresses.map(|address| PathBuf::from(address.trim_start_matches("unix:")));
    paths.find(|path| path.is_absolute()).ok_or_else(|| {
        format!(
            "PULSE_SERVER is {}, and only a Unix socket can be used",
            printable(&servers)
        )
    })
}
