//! The thread that owns the five sockets.

use std::time::Duration;

use jupyter_protocol::{Channel, ConnectionInfo, JupyterMessage};
use zeromq::{PubSocket, RouterSocket, Socket, SocketRecv, SocketSend, ZmqMessage};

use super::control::Control;
use super::post::{Outbox, Outgoing};
use super::wire::Wire;
use crate::lang::files;
use crate::value::{Fault, Outcome};

/// How long the last messages are given to leave.
const LINGER: Duration = Duration::from_millis(100);
const PARENT_CHECK: Duration = Duration::from_secs(1);

struct Sockets {
    shell: RouterSocket,
    control: RouterSocket,
    iopub: PubSocket,
    /// The language asks for no input, but clients expect to connect.
    stdin: RouterSocket,
    heartbeat: RouterSocket,
    wire: Wire,
}

async fn bound<S: Socket>(address: String) -> Outcome<S> {
    let mut socket = S::new();
    match socket.bind(&address).await {
        Ok(_) => Ok(socket),
        Err(error) => Err(Fault::new(format!(
            "cannot listen on {address}, which the connection file names: {error}"
        ))),
    }
}

/// Binds them all, or none.
pub(super) fn start(connection: &ConnectionInfo, outbox: Outbox, control: Control) -> Outcome<()> {
    let failed = |error| Fault::new(format!("cannot start the kernel: {error}"));
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .build()
        .map_err(failed)?;
    let sockets = runtime.block_on(Sockets::bind(connection))?;
    let serve = move || {
        // The queue stays open to the end, or the session would take this for a failure.
        runtime.block_on(sockets.serve(outbox, &control));
        let _no_new_drafts = files::abandon_drafts();
        std::process::exit(0)
    };
    std::thread::Builder::new()
        .spawn(serve)
        .map(drop)
        .map_err(failed)
}

/// Ends if the server that started the kernel has died.
async fn orphaned() {
    #[cfg(unix)]
    if std::env::var_os("JPY_PARENT_PID").is_some() {
        let parent = std::os::unix::process::parent_id();
        while std::os::unix::process::parent_id() == parent {
            tokio::time::sleep(PARENT_CHECK).await;
        }
        return;
    }
    std::future::pending().await
}

impl Sockets {
    async fn bind(connection: &ConnectionInfo) -> Outcome<Sockets> {
        Ok(Sockets {
            shell: bound(connection.shell_url()).await?,
            control: bound(connection.control_url()).await?,
            iopub: bound(connection.iopub_url()).await?,
            stdin: bound(connection.stdin_url()).await?,
            heartbeat: bound(connection.hb_url()).await?,
            wire: Wire::new(&connection.key),
        })
    }

    async fn serve(mut self, mut outbox: Outbox, control: &Control) {
        let mut orphaned = std::pin::pin!(orphaned());
        loop {
            tokio::select! {
                Ok(frames) = self.shell.recv() => self.receive(frames, Channel::Shell, control),
                Ok(frames) = self.control.recv() => self.receive(frames, Channel::Control, control),
                Ok(_) = self.stdin.recv() => {}
                Ok(ping) = self.heartbeat.recv() => drop(self.heartbeat.send(ping).await),
                outgoing = outbox.recv() => match outgoing {
                    Some(Outgoing::Message(message)) => self.send(&message).await,
                    Some(Outgoing::End) | None => break,
                },
                () = &mut orphaned => break,
            }
        }
        tokio::time::sleep(LINGER).await;
    }

    fn receive(&mut self, frames: ZmqMessage, channel: Channel, control: &Control) {
        if let Some(request) = self.wire.decode(frames) {
            control.take(request.with_channel(channel));
        }
    }

    /// A client that has left misses its reply.
    async fn send(&mut self, message: &JupyterMessage) {
        let Some(frames) = self.wire.encode(message) else {
            return;
        };
        let _ = match message.channel {
            Some(Channel::IOPub) => self.iopub.send(frames).await,
            Some(Channel::Control) => self.control.send(frames).await,
            _ => self.shell.send(frames).await,
        };
    }
}
