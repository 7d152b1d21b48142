//! A Jupyter client, written from the protocol alone, with a kernel on the loopback address.

use std::net::{TcpListener, TcpStream};
use std::process::{Child, Stdio};
use std::time::Duration;

use hmac::{Hmac, KeyInit, Mac};
use serde_json::{Value, json};
use sha2::Sha256;
use tempfile::TempDir;
use tokio::runtime::Runtime;
use tokio::time::timeout;
use zeromq::{DealerSocket, ReqSocket, Socket, SocketRecv, SocketSend, SubSocket, ZmqMessage};

use crate::support::ferrers;

pub const KEY: &str = "a key for the tests";
/// It only turns a hang into a failure.
const PATIENCE: Duration = Duration::from_secs(120);

#[derive(Debug)]
pub struct Message {
    pub kind: String,
    pub parent: String,
    pub content: Value,
}

/// What one cell has led to.
#[derive(Debug)]
pub struct Cell {
    pub reply: Value,
    pub outputs: Vec<Message>,
}

impl Cell {
    pub fn of_kind(&self, kind: &str) -> Vec<&Value> {
        let alike = self.outputs.iter().filter(|output| output.kind == kind);
        alike.map(|output| &output.content).collect()
    }

    pub fn stream(&self, name: &str) -> String {
        let named = self
            .of_kind("stream")
            .into_iter()
            .filter(|stream| stream["name"] == name);
        named
            .map(|stream| stream["text"].as_str().unwrap())
            .collect()
    }
}

#[derive(Clone, Copy)]
pub enum Channel {
    Shell,
    Control,
}

pub struct Client {
    pub kernel: Child,
    pub ports: [u16; 5],
    shell: DealerSocket,
    control: DealerSocket,
    iopub: SubSocket,
    runtime: Runtime,
    sent: usize,
    _folder: TempDir,
}

pub fn free_ports() -> [u16; 5] {
    let listeners = [(); 5].map(|()| TcpListener::bind("127.0.0.1:0").unwrap());
    listeners.map(|listener| listener.local_addr().unwrap().port())
}

pub fn connection([shell, control, iopub, stdin, heartbeat]: [u16; 5]) -> Value {
    json!({
        "ip": "127.0.0.1", "transport": "tcp", "key": KEY, "signature_scheme": "hmac-sha256",
        "shell_port": shell, "control_port": control, "iopub_port": iopub, "stdin_port": stdin, "hb_port": heartbeat,
    })
}

fn address(port: u16) -> String {
    format!("tcp://127.0.0.1:{port}")
}

fn signature(key: &str, parts: &[impl AsRef<[u8]>]) -> String {
    let mut digest = Hmac::<Sha256>::new_from_slice(key.as_bytes()).unwrap();
    for part in parts {
        digest.update(part.as_ref());
    }
    hex::encode(digest.finalize().into_bytes())
}

fn read(frames: ZmqMessage) -> Message {
    let frames = frames.into_vec();
    let [.., signed, header, parent, _, content] = &frames[..] else {
        panic!("too few frames");
    };
    assert_eq!(*signed, signature(KEY, &frames[frames.len() - 4..]));
    let [header, parent, content] =
        [header, parent, content].map(|part| serde_json::from_slice::<Value>(part).unwrap());
    Message {
        kind: header["msg_type"].as_str().unwrap().into(),
        parent: parent["msg_id"].as_str().unwrap().into(),
        content,
    }
}

/// Another test may take a port before the kernel does, so it is tried again.
fn launch(folder: &TempDir, options: &[&str]) -> (Child, [u16; 5]) {
    let file = folder.path().join("connection.json");
    for _ in 0..5 {
        let ports = free_ports();
        std::fs::write(&file, connection(ports).to_string()).unwrap();
        let mut command = ferrers();
        command
            .args(options)
            .arg("--kernel")
            .arg(&file)
            .current_dir(folder)
            .stdin(Stdio::null());
        let mut kernel = command.spawn().unwrap();
        while kernel.try_wait().unwrap().is_none() {
            std::thread::sleep(Duration::from_millis(10));
            if ports
                .iter()
                .all(|&port| TcpStream::connect(("127.0.0.1", port)).is_ok())
            {
                return (kernel, ports);
            }
        }
    }
    panic!("the kernel does not start");
}

impl Client {
    pub fn start(options: &[&str]) -> Client {
        let folder = tempfile::tempdir().unwrap();
        let (kernel, ports) = launch(&folder, options);
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_all()
            .build()
            .unwrap();
        let (shell, control, iopub) = runtime.block_on(async {
            let mut sockets = (DealerSocket::new(), DealerSocket::new(), SubSocket::new());
            let (shell, control, iopub) = &mut sockets;
            shell.connect(&address(ports[0])).await.unwrap();
            control.connect(&address(ports[1])).await.unwrap();
            iopub.connect(&address(ports[2])).await.unwrap();
            iopub.subscribe("").await.unwrap();
            sockets
        });
        let mut client = Client {
            kernel,
            ports,
            shell,
            control,
            iopub,
            runtime,
            sent: 0,
            _folder: folder,
        };
        // Nothing is published to a client until its subscription has arrived.
        while client.published_within(Duration::from_millis(20)).is_none() {
            client.ask(Channel::Shell, "kernel_info_request", json!({}));
        }
        client
    }

    /// The id of a new message, and its frames.
    pub fn frames(&mut self, key: &str, kind: &str, content: Value) -> (String, ZmqMessage) {
        self.sent += 1;
        let id = format!("message {}", self.sent);
        let header = json!({"msg_id": id, "msg_type": kind, "session": "test", "username": "test", "version": "5.3"});
        let parts = [header, json!({}), json!({}), content].map(|part| part.to_string());
        let mut frames = ZmqMessage::from("<IDS|MSG>");
        for frame in [signature(key, &parts)].into_iter().chain(parts) {
            frames.push_back(frame.into());
        }
        (id, frames)
    }

    pub fn send_frames(&mut self, channel: Channel, frames: ZmqMessage) {
        let socket = match channel {
            Channel::Shell => &mut self.shell,
            Channel::Control => &mut self.control,
        };
        self.runtime.block_on(socket.send(frames)).unwrap();
    }

    /// Returns the message's id.
    pub fn send(&mut self, channel: Channel, kind: &str, content: Value) -> String {
        let (id, frames) = self.frames(KEY, kind, content);
        self.send_frames(channel, frames);
        id
    }

    /// The next reply, which must be to this message.
    pub fn reply(&mut self, channel: Channel, id: &str) -> Value {
        let socket = match channel {
            Channel::Shell => &mut self.shell,
            Channel::Control => &mut self.control,
        };
        let frames = self
            .runtime
            .block_on(async { timeout(PATIENCE, socket.recv()).await });
        let reply = read(frames.unwrap().unwrap());
        assert_eq!(reply.parent, id);
        reply.content
    }

    pub fn ask(&mut self, channel: Channel, kind: &str, content: Value) -> Value {
        let id = self.send(channel, kind, content);
        self.reply(channel, &id)
    }

    fn published_within(&mut self, patience: Duration) -> Option<Message> {
        let frames = self
            .runtime
            .block_on(async { timeout(patience, self.iopub.recv()).await });
        Some(read(frames.ok()?.unwrap()))
    }

    /// What is published for a message, up to the first that passes the test.
    pub fn published_until(
        &mut self,
        id: &str,
        is_last: impl Fn(&Message) -> bool,
    ) -> Vec<Message> {
        let mut outputs = Vec::new();
        while !outputs.last().is_some_and(&is_last) {
            outputs.extend(
                Some(self.published_within(PATIENCE).unwrap()).filter(|output| output.parent == id),
            );
        }
        outputs
    }

    pub fn begin(&mut self, code: &str) -> String {
        self.send(Channel::Shell, "execute_request", json!({ "code": code }))
    }

    pub fn finish(&mut self, id: &str) -> Cell {
        let outputs =
            self.published_until(id, |output| output.content["execution_state"] == "idle");
        Cell {
            reply: self.reply(Channel::Shell, id),
            outputs,
        }
    }

    pub fn run(&mut self, code: &str) -> Cell {
        let id = self.begin(code);
        self.finish(&id)
    }

    /// The forms of the cell's only result.
    #[track_caller]
    pub fn result(&mut self, code: &str) -> Value {
        let cell = self.run(code);
        let [result] = cell.of_kind("execute_result")[..] else {
            panic!("{code}: {cell:?}");
        };
        result["data"].clone()
    }

    pub fn heartbeat(&mut self, ping: &str) -> String {
        let echo = async {
            let mut socket = ReqSocket::new();
            socket.connect(&address(self.ports[4])).await.unwrap();
            socket.send(ping.into()).await.unwrap();
            timeout(PATIENCE, socket.recv()).await
        };
        self.runtime
            .block_on(echo)
            .unwrap()
            .unwrap()
            .try_into()
            .unwrap()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        let _ = self.kernel.kill();
        let _ = self.kernel.wait();
    }
}
