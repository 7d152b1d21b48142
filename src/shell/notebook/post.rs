//! Sending messages from any thread.

use jupyter_protocol::{Channel, JupyterMessage, JupyterMessageContent, Status};
use tokio::sync::mpsc::{UnboundedReceiver, UnboundedSender, unbounded_channel};

pub(super) enum Outgoing {
    Message(Box<JupyterMessage>),
    /// The process ends, once what came before is sent.
    End,
}

pub(super) type Outbox = UnboundedReceiver<Outgoing>;

#[derive(Clone)]
pub(super) struct Post {
    sender: UnboundedSender<Outgoing>,
    /// By a change of this, clients see that the kernel has restarted.
    session: String,
}

pub(super) fn new_id() -> String {
    uuid::Uuid::new_v4().to_string()
}

impl Post {
    pub fn new() -> (Post, Outbox) {
        let (sender, outbox) = unbounded_channel();
        (
            Post {
                sender,
                session: new_id(),
            },
            outbox,
        )
    }

    fn message(&self, content: JupyterMessageContent, request: &JupyterMessage) -> JupyterMessage {
        let mut message = JupyterMessage::new(content, Some(request)).with_session(&self.session);
        message.header.username = "ferrers".into();
        message
    }

    /// If the sockets are gone, so is whoever could be told.
    fn send(&self, message: JupyterMessage) {
        let _ = self.sender.send(Outgoing::Message(Box::new(message)));
    }

    /// To the sender of the request.
    pub fn reply(&self, request: &JupyterMessage, content: impl Into<JupyterMessageContent>) {
        let mut message = self.message(content.into(), request);
        message.channel = request.channel.clone();
        self.send(message);
    }

    /// To every client.
    pub fn publish(&self, request: &JupyterMessage, content: impl Into<JupyterMessageContent>) {
        let message = self.message(content.into(), request);
        let topic = message.header.msg_type.clone().into();
        self.send(
            message
                .with_zmq_identities(vec![topic])
                .with_channel(Channel::IOPub),
        );
    }

    /// Clients take the idle status for the end of a request's output.
    pub fn while_busy(&self, request: &JupyterMessage, work: impl FnOnce()) {
        self.publish(request, Status::busy());
        work();
        self.publish(request, Status::idle());
    }

    pub fn end_process(&self) {
        let _ = self.sender.send(Outgoing::End);
    }
}
