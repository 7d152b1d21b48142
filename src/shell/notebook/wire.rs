//! Messages as signed frames.

use std::collections::{HashSet, VecDeque};

use hmac::{Hmac, KeyInit, Mac};
use jupyter_protocol::{Header, JupyterMessage, JupyterMessageContent, UnknownMessage};
use serde_json::{Value, json};
use sha2::Sha256;
use zeromq::ZmqMessage;

/// It parts the identities of the sender from the message.
const DELIMITER: &[u8] = b"<IDS|MSG>";
/// So many signatures are remembered, so that a message that is sent again is not run again.
const REMEMBERED: usize = 1 << 14;

pub(super) struct Wire {
    /// An empty key turns signing off.
    signer: Option<Hmac<Sha256>>,
    seen: HashSet<Vec<u8>>,
    seen_in_order: VecDeque<Vec<u8>>,
}

impl Wire {
    pub fn new(key: &str) -> Wire {
        let signer = || Hmac::new_from_slice(key.as_bytes()).expect("a key may have any length");
        Wire {
            signer: (!key.is_empty()).then(signer),
            seen: HashSet::new(),
            seen_in_order: VecDeque::new(),
        }
    }

    fn digest(&self, parts: &[impl AsRef<[u8]>]) -> Option<Hmac<Sha256>> {
        let mut digest = self.signer.clone()?;
        for part in parts {
            digest.update(part.as_ref());
        }
        Some(digest)
    }

    /// Whether the signature is right, and new.
    fn accepts(&mut self, signature: &[u8], parts: &[impl AsRef<[u8]>]) -> bool {
        let Some(digest) = self.digest(parts) else {
            return true;
        };
        let Ok(signature) = hex::decode(signature) else {
            return false;
        };
        if digest.verify_slice(&signature).is_err() || !self.seen.insert(signature.clone()) {
            return false;
        }
        self.seen_in_order.push_back(signature);
        if self.seen_in_order.len() > REMEMBERED
            && let Some(oldest) = self.seen_in_order.pop_front()
        {
            self.seen.remove(&oldest);
        }
        true
    }

    /// `None` for what is no message, or is not rightly signed.
    pub fn decode(&mut self, frames: ZmqMessage) -> Option<JupyterMessage> {
        let frames = frames.into_vec();
        let (identities, rest) =
            frames.split_at(frames.iter().position(|frame| frame == DELIMITER)?);
        let [_, signature, header, parent, metadata, content, ..] = rest else {
            return None;
        };
        self.accepts(signature, &[header, parent, metadata, content])
            .then_some(())?;
        let header: Header = serde_json::from_slice(header).ok()?;
        Some(JupyterMessage {
            zmq_identities: identities.to_vec(),
            content: read_content(&header.msg_type, serde_json::from_slice(content).ok()?),
            header,
            parent_header: None,
            metadata: json!({}),
            buffers: Vec::new(),
            channel: None,
        })
    }

    pub fn encode(&self, message: &JupyterMessage) -> Option<ZmqMessage> {
        let parent = match &message.parent_header {
            Some(header) => serde_json::to_vec(header).ok()?,
            None => b"{}".to_vec(),
        };
        let parts = [
            serde_json::to_vec(&message.header).ok()?,
            parent,
            serde_json::to_vec(&message.metadata).ok()?,
            serde_json::to_vec(&message.content).ok()?,
        ];
        let signature = self
            .digest(&parts)
            .map(|digest| hex::encode(digest.finalize().into_bytes()));
        let mut frames = message.zmq_identities.clone();
        frames.extend([DELIMITER.into(), signature.unwrap_or_default().into()]);
        frames.extend(parts.map(Into::into));
        frames.try_into().ok()
    }
}

/// Content that does not fit its type is kept as unknown, so that its sender gets a reply.
fn read_content(kind: &str, mut content: Value) -> JupyterMessageContent {
    // Clients leave out what the protocol gives a default.
    if kind == "execute_request"
        && let Some(fields) = content.as_object_mut()
    {
        fields.entry("silent").or_insert(false.into());
        fields.entry("store_history").or_insert(true.into());
    }
    JupyterMessageContent::from_type_and_content(kind, content).unwrap_or_else(|_| {
        JupyterMessageContent::UnknownMessage(UnknownMessage {
            msg_type: kind.into(),
            content: Value::Null,
        })
    })
}
