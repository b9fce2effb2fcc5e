//! Drives the server over its standard input and output, as an editor does.

use std::io::BufReader;
use std::process::{Child, ChildStdout, Command, Stdio};

use lsp_server::{Message, Notification, Request, ResponseError};
use serde_json::{Value, from_value, json};

const URI: &str = "file:///a.rs";
const FULL: &str = "textDocument/semanticTokens/full";
const DELTA: &str = "textDocument/semanticTokens/full/delta";

/// A line, a column in UTF-16 units, and another of each.
type Range = [u32; 4];

struct Client {
    server: Child,
    output: BufReader<ChildStdout>,
    legend: Vec<String>,
    /// The semantic tokens as the client knows them, and the id of that result.
    numbers: Vec<u32>,
    result_id: Value,
}

impl Client {
    fn start() -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_example-highlighter"));
        let mut server = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let output = BufReader::new(server.stdout.take().unwrap());
        let mut client =
            Self { server, output, legend: vec![], numbers: vec![], result_id: json!("") };
        let result = client.request("initialize", json!({ "capabilities": {} })).unwrap();
        let legend = &result["capabilities"]["semanticTokensProvider"]["legend"]["tokenTypes"];
        client.legend = from_value(legend.clone()).unwrap();
        client.send(Notification::new("initialized".into(), json!({})));
        client
    }

    fn send(&mut self, message: impl Into<Message>) {
        message.into().write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    fn request(&mut self, method: &str, params: Value) -> Result<Value, ResponseError> {
        self.send(Request::new(1.into(), method.into(), params));
        match Message::read(&mut self.output).unwrap() {
            Some(Message::Response(response)) => response.response_result,
            other => panic!("{other:?}"),
        }
    }

    /// Gives the diagnostics that the server answers with.
    fn notify(&mut self, method: &str, params: Value) -> Vec<(Range, String)> {
        self.send(Notification::new(format!("textDocument/{method}"), params));
        let Some(Message::Notification(published)) = Message::read(&mut self.output).unwrap()
        else {
            panic!("no diagnostics came");
        };
        let diagnostics: Vec<lsp_types::Diagnostic> =
            from_value(published.params["diagnostics"].clone()).unwrap();
        let plain =
            |lsp_types::Diagnostic { range: lsp_types::Range { start, end }, message, .. }| {
                ([start.line, start.character, end.line, end.character], message)
            };
        diagnostics.into_iter().map(plain).collect()
    }

    fn open(&mut self, text: &str) -> Vec<(Range, String)> {
        let opened = json!({ "uri": URI, "languageId": "rust", "version": 1, "text": text });
        self.notify("didOpen", json!({ "textDocument": opened }))
    }

    fn change(&mut self, changes: &[(Option<Range>, &str)]) -> Vec<(Range, String)> {
        let position = |line, character| json!({ "line": line, "character": character });
        let range = |[a, b, c, d]: Range| json!({ "start": position(a, b), "end": position(c, d) });
        let changes =
            changes.iter().map(|(at, text)| json!({ "range": at.map(range), "text": text }));
        let document = json!({ "uri": URI, "version": 2 });
        self.notify(
            "didChange",
            json!({ "textDocument": document, "contentChanges": Vec::from_iter(changes) }),
        )
    }

    /// Asks for semantic tokens, and says how many the server has sent.
    fn refresh(&mut self, method: &str) -> usize {
        let params = json!({ "textDocument": { "uri": URI }, "previousResultId": self.result_id });
        let result = self.request(method, params).unwrap();
        self.result_id = result["resultId"].clone();
        let whole =
            [json!({ "start": 0, "deleteCount": self.numbers.len(), "data": result["data"] })];
        let mut sent = 0;
        for edit in result["edits"].as_array().map_or(&whole[..], |edits| edits) {
            let [start, count] =
                ["start", "deleteCount"].map(|key| edit[key].as_u64().unwrap() as usize);
            let data: Vec<u32> = from_value(edit["data"].clone()).unwrap();
            sent += data.len() / 5;
            self.numbers.splice(start..start + count, data);
        }
        sent
    }

    /// Each semantic token as `line:column+length type`.
    fn colours(&self) -> Vec<String> {
        let (mut line, mut column) = (0, 0);
        let decode = |token: &[u32]| {
            (line, column) = (line + token[0], token[1] + if token[0] == 0 { column } else { 0 });
            format!("{line}:{column}+{} {}", token[2], self.legend[token[3] as usize])
        };
        self.numbers.chunks(5).map(decode).collect()
    }

    fn stop(mut self) {
        self.request("shutdown", Value::Null).unwrap();
        self.send(Notification::new("exit".into(), Value::Null));
        assert!(self.server.wait().unwrap().success());
    }
}

#[test]
fn colours_and_diagnostics_follow_edits_in_utf16_and_crlf() {
    let mut client = Client::start();
    assert_eq!(client.open("let s = \"🦀\"; 1\r\nfn f(2) {}\r\n// é\r\n"), []);
    client.refresh(FULL);
    let rest = ["1:0+2 keyword", "1:5+1 number", "2:0+4 comment"];
    assert_eq!(client.colours()[..3], ["0:0+3 keyword", "0:8+4 string", "0:14+1 number"]);
    assert_eq!(client.colours()[3..], rest);

    // The column is past the end of its line, and so before the CRLF.
    assert_eq!(client.change(&[(Some([0, 99, 0, 99]), "23")]), []);
    assert_eq!((client.refresh(DELTA), &client.colours()[2][..]), (1, "0:14+3 number"));
    assert_eq!(client.refresh(DELTA), 0);

    let unclosed = client.change(&[(Some([0, 14, 0, 14]), "/* /*")]);
    assert_eq!(unclosed, [([0, 14, 3, 0], "this comment is never closed".to_owned())]);
    // The second change counts from the text that the first has left.
    let stray = client.change(&[(Some([1, 0, 1, 2]), "*/🦀"), (Some([1, 7, 1, 7]), "*/")]);
    assert_eq!(stray, [([1, 10, 1, 11], "this bracket has no partner".to_owned())]);
    client.refresh(DELTA);
    assert_eq!(client.colours()[2..], ["0:14+8 comment", "1:0+9 comment", "1:9+1 number", rest[2]]);

    assert_eq!(client.change(&[(None, "🦀\rif")]), [([0, 0, 0, 2], "this is no token".to_owned())]);
    client.result_id = json!("out of date");
    client.refresh(DELTA);
    assert_eq!(client.colours(), ["1:0+2 keyword"]);
    assert_eq!(client.notify("didClose", json!({ "textDocument": { "uri": URI } })), []);
    client.stop();
}

#[test]
fn a_wrong_request_gets_an_error() {
    let mut client = Client::start();
    let error = client.request(FULL, json!({ "textDocument": { "uri": URI } })).unwrap_err();
    assert_eq!((error.code, error.message), (-32602, format!("{URI} is not open")));
    assert_eq!(client.request("textDocument/hover", json!({})).unwrap_err().code, -32601);
    client.stop();
}
