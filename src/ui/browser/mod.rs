//! The core's side of the page in `web/`. The page sends a request as JSON and gets a response as JSON.

mod host;
mod looking;
mod protocol;
mod session;

/// All that JavaScript can call.
#[cfg(feature = "browser")]
mod binding {
    use wasm_bindgen::prelude::wasm_bindgen;

    use super::session::Session;

    /// Room for the deepest formula, set aside once for each request and not for each formula in it.
    const STACK: usize = 32 << 20;

    #[wasm_bindgen]
    extern "C" {
        /// Whoever shows how far a long request has come.
        #[wasm_bindgen(typescript_type = "{ report(doing: string, done: number, of: number): void }")]
        pub type Watcher;

        #[wasm_bindgen(method)]
        fn report(this: &Watcher, doing: &str, done: usize, of: usize);
    }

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

        /// Responds to a request. `bytes` are the contents of the file that the request is about, if there is one.
        pub fn respond(&mut self, request: &str, bytes: Vec<u8>, watcher: &Watcher) -> Result<String, String> {
            let report = |doing: &str, done, of| watcher.report(doing, done, of);
            stacker::grow(STACK, || self.0.respond(request, bytes, &report)).map_err(|error| error.to_string())
        }

        /// The contents of the file that the last response gives to be saved. It is empty if there is none.
        pub fn attachment(&mut self) -> Vec<u8> {
            std::mem::take(&mut self.0.attachment)
        }
    }
}

#[cfg(test)]
mod tests;
