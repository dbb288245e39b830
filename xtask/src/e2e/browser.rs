//! Headless Chromium, driven through its DevTools protocol over a pair of pipes.

use std::io::{BufRead, BufReader, Write};
use std::os::unix::fs::MetadataExt;
use std::path::Path;
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::Duration;

use serde_json::{Value, json};

use crate::Outcome;

/// Long enough for a busy machine. It only keeps a browser that hangs from hanging the check.
const PATIENCE: Duration = Duration::from_secs(120);

/// The browser takes commands on descriptor 3 and answers on 4, which a shell can arrange.
const LAUNCH: &str = r#"exec chromium "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1"#;

const FLAGS: [&str; 9] = [
    "--headless",
    "--remote-debugging-pipe",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
];

/// A browser with one tab.
pub(super) struct Browser {
    process: Child,
    commands: ChildStdin,
    messages: Receiver<Value>,
    last_id: u64,
    tab: Option<Value>,
    /// What the browser has reported since the page was opened.
    events: Vec<Value>,
}

impl Browser {
    /// Starts the `chromium` on `PATH`, with its profile in `folder`, which this user has just made.
    pub(super) fn start(folder: &Path) -> Outcome<Self> {
        let is_root = folder.metadata()?.uid() == 0;
        let mut process = Command::new("sh")
            .args(["-c", LAUNCH, "sh"])
            .args(FLAGS)
            .arg(format!("--user-data-dir={}", folder.join("profile").display()))
            // Chromium cannot start its sandbox as root.
            .args(is_root.then_some("--no-sandbox"))
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()?;
        let (commands, answers) =
            process.stdin.take().zip(process.stdout.take()).ok_or("no pipes")?;
        let (sender, messages) = mpsc::channel();
        std::thread::spawn(move || {
            let packets = BufReader::new(answers).split(0).map_while(Result::ok);
            packets
                .filter_map(|packet| serde_json::from_slice(&packet).ok())
                .try_for_each(|message| sender.send(message))
        });

        let mut browser =
            Self { process, commands, messages, last_id: 0, tab: None, events: Vec::new() };
        let target = browser
            .call("Target.createTarget", json!({ "url": "about:blank" }))
            .map_err(|error| format!("cannot start `chromium`; is it on PATH? {error}"))?;
        let attach = json!({ "targetId": target["targetId"], "flatten": true });
        browser.tab = Some(browser.call("Target.attachToTarget", attach)?["sessionId"].take());
        for domain in ["Page", "Runtime", "Log", "Network"] {
            browser.call(&format!("{domain}.enable"), json!({}))?;
        }
        Ok(browser)
    }

    /// Gives the tab a screen of this width, on a system with the `light` or the `dark` scheme.
    pub(super) fn use_screen(&mut self, width: u32, scheme: &str) -> Outcome {
        let metrics =
            json!({ "width": width, "height": 900, "deviceScaleFactor": 1, "mobile": false });
        self.call("Emulation.setDeviceMetricsOverride", metrics)?;
        let media = json!({ "features": [{ "name": "prefers-color-scheme", "value": scheme }] });
        self.call("Emulation.setEmulatedMedia", media).map(drop)
    }

    pub(super) fn open(&mut self, page: &Path) -> Outcome {
        self.load("Page.navigate", json!({ "url": format!("file://{}", page.display()) }))
    }

    pub(super) fn reload(&mut self) -> Outcome {
        self.load("Page.reload", json!({}))
    }

    fn load(&mut self, method: &str, parameters: Value) -> Outcome {
        self.events.clear();
        self.call(method, parameters)?;
        while !self.events.iter().any(|event| event["method"] == "Page.loadEventFired") {
            self.events.push(self.messages.recv_timeout(PATIENCE)?);
        }
        Ok(())
    }

    /// The page's exceptions and logged errors, and its requests for anything but itself.
    pub(super) fn complaints(&self) -> Vec<&Value> {
        let is_complaint = |event: &&Value| match event["method"].as_str() {
            Some("Runtime.exceptionThrown") => true,
            Some("Log.entryAdded") => event["params"]["entry"]["level"] == "error",
            Some("Network.requestWillBeSent") => event["params"]["type"] != "Document",
            _ => false,
        };
        self.events.iter().filter(is_complaint).collect()
    }

    /// The value of a JavaScript expression.
    pub(super) fn evaluate(&mut self, expression: &str) -> Outcome<Value> {
        let mut answer = self
            .call("Runtime.evaluate", json!({ "expression": expression, "returnByValue": true }))?;
        match answer.get("exceptionDetails") {
            Some(exception) => Err(format!("{expression}: {exception}").into()),
            None => Ok(answer["result"]["value"].take()),
        }
    }

    /// Moves the mouse to the middle of an element, and gives that point.
    pub(super) fn point_at(&mut self, selector: &str) -> Outcome<Value> {
        let point = self.evaluate(&format!(
            "(target => {{
                target.scrollIntoView({{ block: 'center' }});
                const {{ x, y, width, height }} = target.getBoundingClientRect();
                return {{ x: x + width / 2, y: y + height / 2 }};
            }})(document.querySelector({selector:?}))"
        ))?;
        self.call(
            "Input.dispatchMouseEvent",
            json!({ "type": "mouseMoved", "x": point["x"], "y": point["y"] }),
        )?;
        Ok(point)
    }

    pub(super) fn click(&mut self, selector: &str) -> Outcome {
        let point = self.point_at(selector)?;
        ["mousePressed", "mouseReleased"].into_iter().try_for_each(|kind| {
            let event = json!({ "type": kind, "x": point["x"], "y": point["y"], "button": "left", "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event).map(drop)
        })
    }

    pub(super) fn press(&mut self, key: &str) -> Outcome {
        let (code, text) = match key {
            "Tab" => (9, ""),
            "Enter" => (13, "\r"),
            "Escape" => (27, ""),
            "End" => (35, ""),
            "Home" => (36, ""),
            "ArrowLeft" => (37, ""),
            "ArrowRight" => (39, ""),
            "ArrowDown" => (40, ""),
            _ => return Err(format!("no code for the key {key}").into()),
        };
        ["keyDown", "keyUp"].into_iter().try_for_each(|kind| {
            let event =
                json!({ "type": kind, "key": key, "windowsVirtualKeyCode": code, "text": text });
            self.call("Input.dispatchKeyEvent", event).map(drop)
        })
    }

    fn call(&mut self, method: &str, parameters: Value) -> Outcome<Value> {
        self.last_id += 1;
        let mut command = json!({ "id": self.last_id, "method": method, "params": parameters });
        if let Some(tab) = &self.tab {
            command["sessionId"] = tab.clone();
        }
        self.commands.write_all(format!("{command}\0").as_bytes())?;
        loop {
            let mut message = self.messages.recv_timeout(PATIENCE)?;
            match message.get("error") {
                _ if message["id"] != self.last_id => self.events.push(message),
                Some(error) => return Err(format!("{method}: {error}").into()),
                None => return Ok(message["result"].take()),
            }
        }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        self.tab = None;
        if self.call("Browser.close", json!({})).is_err() {
            let _ = self.process.kill();
        }
        let _ = self.process.wait();
    }
}
