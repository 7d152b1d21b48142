//! The requests that are answered even while a cell runs.

use std::sync::mpsc::Sender;

use jupyter_protocol::{
    Channel, CodeMirrorMode, InterruptReply, JupyterMessage, JupyterMessageContent as Content,
    KernelInfoReply, LanguageInfo, ReplyStatus, ShutdownReply,
};

use super::post::Post;
use crate::shell::watch::Watch;

pub(super) struct Control {
    pub post: Post,
    pub watch: Watch,
    /// To the session's thread.
    pub queue: Sender<JupyterMessage>,
}

impl Control {
    pub fn take(&self, request: JupyterMessage) {
        let post = &self.post;
        let is_urgent = matches!(request.channel, Some(Channel::Control));
        match &request.content {
            Content::InterruptRequest(_) => post.while_busy(&request, || {
                self.watch.interrupt();
                post.reply(&request, InterruptReply::new());
            }),
            Content::ShutdownRequest(shutdown) => {
                let reply = ShutdownReply {
                    restart: shutdown.restart,
                    status: ReplyStatus::Ok,
                    error: None,
                };
                post.while_busy(&request, || post.reply(&request, reply));
                post.end_process();
            }
            Content::KernelInfoRequest(_) if is_urgent => {
                post.while_busy(&request, || post.reply(&request, kernel_info()))
            }
            _ => drop(self.queue.send(request)),
        }
    }
}

pub(super) fn kernel_info() -> KernelInfoReply {
    let version = env!("CARGO_PKG_VERSION");
    KernelInfoReply {
        status: ReplyStatus::Ok,
        protocol_version: "5.3".into(),
        implementation: "ferrers".into(),
        implementation_version: version.into(),
        language_info: LanguageInfo {
            name: "ferrers".into(),
            version: version.into(),
            mimetype: Some("text/x-ferrers".into()),
            file_extension: Some(".fer".into()),
            // Its comments, strings and most of its keywords are ours.
            pygments_lexer: Some("python".into()),
            codemirror_mode: Some(CodeMirrorMode::python()),
            nbconvert_exporter: None,
        },
        banner: format!("ferrers {version}. Type help to begin."),
        help_links: Vec::new(),
        debugger: false,
        error: None,
    }
}
