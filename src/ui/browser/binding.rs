//! All that JavaScript can call.

use wasm_bindgen::prelude::wasm_bindgen;

use super::session::Session;

/// Room for the deepest formula, set aside once for each request and not for each formula in it.
const STACK: usize = 32 << 20;

/// One tab's tutor.
#[wasm_bindgen]
#[derive(Default)]
pub struct Core(Session);

#[wasm_bindgen]
impl Core {
    /// It has nothing open yet.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Answers a request. `bytes` are the contents of the file that the request is about, if there is one.
    pub fn answer(&mut self, request: &str, bytes: Vec<u8>) -> Result<String, String> {
        stacker::grow(STACK, || self.0.answer(request, bytes)).map_err(|error| error.to_string())
    }
}
