//go:build js

// Command wasm is the WebAssembly program. The main thread runs it as the page, and a Web Worker runs
// it again as the engine. As one program the two share the runtime and many libraries, which makes the
// download over a quarter smaller.
package main

import (
	"syscall/js"

	"github.com/hubbub/hubbub/app"
)

func main() {
	if js.Global().Get("document").Truthy() {
		app.Run()
	} else {
		serveEngine()
	}
}
