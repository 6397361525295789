//go:build js

// Command wasm is the WebAssembly program. The main thread runs it as the page, and Web Workers run
// it again as the engine and its assistant. As one program they share the runtime and many libraries, which makes the
// download over a quarter smaller.
package main

import (
	"syscall/js"

	"github.com/hubbub/hubbub/app"
)

func main() {
	switch {
	case js.Global().Get("document").Truthy():
		app.Run()
	case js.Global().Get("hubbubNextJob").Truthy():
		serveAssistant()
	default:
		serveEngine()
	}
}
