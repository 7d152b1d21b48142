//! The requests that need the session, answered one at a time.

use std::collections::HashMap;
use std::sync::mpsc::Receiver;
use std::time::Duration;

use jupyter_protocol::{
    CommInfoReply, CompleteReply, CompleteRequest, ErrorOutput, ExecuteInput, ExecuteReply,
    ExecuteRequest, HistoryReply, InspectReply, InspectRequest, IsCompleteReply, JupyterMessage,
    JupyterMessageContent as Content, Media, MediaType, Payload, ReplyError, ReplyStatus,
    UnknownMessage,
};
use serde_json::json;

use super::cell::CellResults;
use super::control::kernel_info;
use super::output::Output;
use super::post::Post;
use crate::budget;
use crate::shell::dialogue::{Dialogue, assist, entry};
use crate::shell::state::Shell;
use crate::value::{Fault, FaultKind, Outcome, fail};

/// A cell can fail before those sent with it have arrived. They are awaited for this long.
const STRAGGLERS: Duration = Duration::from_millis(50);

pub(super) struct Kernel<'a> {
    shell: &'a Shell,
    dialogue: Dialogue<'a>,
    post: Post,
    output: &'a Output,
    requests: Receiver<JupyterMessage>,
    /// The number of the last cell.
    count: usize,
    /// The requests that were waiting when a cell failed.
    overtaken: Vec<JupyterMessage>,
}

/// The protocol counts characters.
fn byte_offset(text: &str, cursor: usize) -> usize {
    text.char_indices()
        .nth(cursor)
        .map_or(text.len(), |(at, _)| at)
}

impl<'a> Kernel<'a> {
    pub fn new(
        shell: &'a Shell,
        post: Post,
        output: &'a Output,
        requests: Receiver<JupyterMessage>,
    ) -> Kernel<'a> {
        Kernel {
            shell,
            dialogue: Dialogue::new(shell),
            post,
            output,
            requests,
            count: 0,
            overtaken: Vec::new(),
        }
    }

    pub fn run(mut self) -> Outcome<()> {
        while let Ok(request) = self.requests.recv() {
            self.answer(&request, true);
            for request in std::mem::take(&mut self.overtaken) {
                self.answer(&request, false);
            }
        }
        fail!("the kernel has lost its sockets")
    }

    fn answer(&mut self, request: &JupyterMessage, may_run: bool) {
        let post = self.post.clone();
        post.while_busy(request, || {
            let reply = match &request.content {
                Content::ExecuteRequest(cell) if may_run => self.execute(request, cell).into(),
                Content::ExecuteRequest(_) => self.execute_reply(ReplyStatus::Aborted).into(),
                Content::KernelInfoRequest(_) => kernel_info().into(),
                Content::CompleteRequest(asked) => self.complete(asked).into(),
                Content::InspectRequest(asked) => self.inspect(asked).into(),
                Content::IsCompleteRequest(asked) => is_complete(&asked.code).into(),
                Content::CommInfoRequest(_) => CommInfoReply::default().into(),
                _ if request.message_type() == "history_request" => {
                    HistoryReply::new(Vec::new()).into()
                }
                _ => match refusal(request) {
                    Some(reply) => reply,
                    None => return,
                },
            };
            post.reply(request, reply);
        });
    }

    fn execute_reply(&self, status: ReplyStatus) -> ExecuteReply {
        ExecuteReply {
            status,
            execution_count: self.count.into(),
            payload: Vec::new(),
            user_expressions: Some(HashMap::new()),
            error: None,
        }
    }

    fn execute(&mut self, request: &JupyterMessage, cell: &ExecuteRequest) -> ExecuteReply {
        let is_counted = cell.store_history && !cell.silent;
        self.count += usize::from(is_counted);
        if !cell.silent {
            self.output.begin_cell(request);
        }
        self.output.publish(ExecuteInput {
            code: cell.code.clone(),
            execution_count: self.count.into(),
        });
        let mut results = CellResults {
            printer: &self.shell.session.printer,
            output: self.output,
            count: self.count,
            is_counted,
        };
        let outcome =
            self.dialogue
                .answer(&cell.code, &format!("In[{}]", self.count), &mut results);
        self.output.end_cell();
        match outcome {
            Ok(()) => self.execute_reply(ReplyStatus::Ok),
            Err(fault) if fault.kind == FaultKind::Enough => ExecuteReply {
                payload: vec![Payload::AskExit { keepkernel: false }],
                ..self.execute_reply(ReplyStatus::Ok)
            },
            Err(fault) => self.failed(request, cell, &fault),
        }
    }

    fn failed(
        &mut self,
        request: &JupyterMessage,
        cell: &ExecuteRequest,
        fault: &Fault,
    ) -> ExecuteReply {
        // This comes first: what a client sends after it has heard of the error must run.
        while cell.stop_on_error
            && !cell.silent
            && let Ok(waiting) = self.requests.recv_timeout(STRAGGLERS)
        {
            self.overtaken.push(waiting);
        }
        let report = self.shell.session.report(fault, false);
        let error = ReplyError {
            ename: if fault.kind == FaultKind::Interrupted {
                "interrupt"
            } else {
                "error"
            }
            .into(),
            evalue: fault.message.clone(),
            traceback: report.lines().map(String::from).collect(),
        };
        if !cell.silent {
            let ReplyError {
                ename,
                evalue,
                traceback,
            } = error.clone();
            self.post.publish(
                request,
                ErrorOutput {
                    ename,
                    evalue,
                    traceback,
                },
            );
        }
        ExecuteReply {
            error: Some(Box::new(error)),
            ..self.execute_reply(ReplyStatus::Error)
        }
    }

    fn complete(&self, asked: &CompleteRequest) -> CompleteReply {
        let typed = &asked.code[..byte_offset(&asked.code, asked.cursor_pos)];
        let found = budget::guard(|| assist::complete(&self.shell.session, typed));
        let (start, completions) = found.unwrap_or((typed.len(), Vec::new()));
        CompleteReply {
            matches: completions
                .into_iter()
                .map(|completion| completion.replacement)
                .collect(),
            cursor_start: typed[..start].chars().count(),
            cursor_end: typed.chars().count(),
            ..CompleteReply::default()
        }
    }

    fn inspect(&self, asked: &InspectRequest) -> InspectReply {
        let cursor = byte_offset(&asked.code, asked.cursor_pos);
        let text = budget::guard(|| assist::explain(&self.shell.session, &asked.code, cursor))
            .unwrap_or_default();
        InspectReply {
            found: text.is_some(),
            data: Media::new(text.into_iter().map(MediaType::Plain).collect()),
            ..InspectReply::default()
        }
    }
}

fn is_complete(code: &str) -> IsCompleteReply {
    if entry::is_unfinished(code) {
        IsCompleteReply::incomplete("  ".into())
    } else if entry::is_well_formed(code) {
        IsCompleteReply::complete()
    } else {
        IsCompleteReply::invalid()
    }
}

/// The reply to a request that is malformed or not supported. Other messages get none.
fn refusal(request: &JupyterMessage) -> Option<Content> {
    let kind = request.message_type().strip_suffix("_request")?;
    let evalue = format!("ferrers cannot answer this {kind} request");
    Some(Content::UnknownMessage(UnknownMessage {
        msg_type: format!("{kind}_reply"),
        content: json!({ "status": "error", "ename": "error", "evalue": evalue, "traceback": [] }),
    }))
}
