//! A language server on standard input and output. It gives semantic tokens, with deltas, and
//! lexical diagnostics. Each open file is a `Document`, so an edit scans only what it can change.

mod file;
mod lexer;

use std::collections::HashMap;
use std::error::Error;

use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{
    DidChangeTextDocument, DidCloseTextDocument, DidOpenTextDocument, Notification as _,
    PublishDiagnostics,
};
use lsp_types::request::{Request as _, SemanticTokensFullDeltaRequest, SemanticTokensFullRequest};
use lsp_types::{
    DidChangeTextDocumentParams, DidCloseTextDocumentParams, DidOpenTextDocumentParams,
    PublishDiagnosticsParams, SemanticTokensDeltaParams, SemanticTokensParams,
    TextDocumentSyncKind, Uri,
};
use serde_json::{Value, from_value, json};

use crate::file::{COLOURS, File};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let (connection, threads) = Connection::stdio();
    connection.initialize(json!({
        "textDocumentSync": { "openClose": true, "change": TextDocumentSyncKind::INCREMENTAL },
        "semanticTokensProvider": {
            "legend": { "tokenTypes": COLOURS.map(|(_, name)| name), "tokenModifiers": [] },
            "full": { "delta": true },
        },
    }))?;
    let mut server = Server::default();
    for message in &connection.receiver {
        match message {
            Message::Request(request) if connection.handle_shutdown(&request)? => break,
            Message::Request(request) => connection.sender.send(server.answer(request).into())?,
            Message::Notification(notification) => match server.follow(notification) {
                Ok(Some(diagnostics)) => {
                    let method = PublishDiagnostics::METHOD.to_owned();
                    connection.sender.send(Notification::new(method, diagnostics).into())?;
                }
                Ok(None) => {}
                // A notification gets no answer. Editors keep standard error as the server's log.
                Err(error) => eprintln!("{error}"),
            },
            Message::Response(_) => {}
        }
    }
    drop(connection);
    Ok(threads.join()?)
}

#[derive(Default)]
struct Server {
    files: HashMap<String, File>,
}

impl Server {
    fn file(&mut self, uri: &Uri) -> Result<&mut File> {
        Ok(self
            .files
            .get_mut(uri.as_str())
            .ok_or_else(|| format!("{} is not open", uri.as_str()))?)
    }

    /// Follows what the editor does to a file, and gives that file's diagnostics.
    fn follow(&mut self, notification: Notification) -> Result<Option<PublishDiagnosticsParams>> {
        let (uri, version) = match notification.method.as_str() {
            DidOpenTextDocument::METHOD => {
                let DidOpenTextDocumentParams { text_document: opened } =
                    from_value(notification.params)?;
                self.files.insert(opened.uri.as_str().to_owned(), File::new(opened.text));
                (opened.uri, Some(opened.version))
            }
            DidChangeTextDocument::METHOD => {
                let DidChangeTextDocumentParams { text_document, content_changes } =
                    from_value(notification.params)?;
                let file = self.file(&text_document.uri)?;
                content_changes.iter().try_for_each(|change| file.change(change))?;
                (text_document.uri, Some(text_document.version))
            }
            DidCloseTextDocument::METHOD => {
                let DidCloseTextDocumentParams { text_document } = from_value(notification.params)?;
                self.files.remove(text_document.uri.as_str());
                (text_document.uri, None)
            }
            _ => return Ok(None),
        };
        let diagnostics = self.files.get(uri.as_str()).map_or(Vec::new(), File::diagnostics);
        Ok(Some(PublishDiagnosticsParams { uri, diagnostics, version }))
    }

    fn answer(&mut self, Request { id, method, params }: Request) -> Response {
        match self.result(&method, params) {
            Ok(Some(result)) => Response::new_ok(id, result),
            Ok(None) => Response::new_err(
                id,
                ErrorCode::MethodNotFound as i32,
                format!("no method {method}"),
            ),
            Err(error) => Response::new_err(id, ErrorCode::InvalidParams as i32, error.to_string()),
        }
    }

    fn result(&mut self, method: &str, params: Value) -> Result<Option<Value>> {
        Ok(Some(match method {
            SemanticTokensFullRequest::METHOD => {
                let SemanticTokensParams { text_document, .. } = from_value(params)?;
                json!(self.file(&text_document.uri)?.semantic_tokens())
            }
            SemanticTokensFullDeltaRequest::METHOD => {
                let SemanticTokensDeltaParams { text_document, previous_result_id, .. } =
                    from_value(params)?;
                json!(self.file(&text_document.uri)?.semantic_tokens_since(&previous_result_id))
            }
            _ => return Ok(None),
        }))
    }
}
