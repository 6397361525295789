// Command page is the WebAssembly program of the main thread.
package main

import "github.com/hubbub/hubbub/app"

func main() { app.Run() }
