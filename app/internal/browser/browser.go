// Package browser passes functions, bytes and files between Go and JavaScript.
package browser

import "github.com/maxence-charriere/go-app/v10/pkg/app"

// Callback wraps a function for JavaScript to call. The caller releases it.
func Callback(call func(args []app.Value)) app.Func {
	return app.FuncOf(func(_ app.Value, args []app.Value) any {
		call(args)
		return nil
	})
}

// Once is Callback for a single call, after which it releases itself.
func Once(call func(args []app.Value)) (callback app.Func) {
	callback = Callback(func(args []app.Value) {
		callback.Release()
		call(args)
	})
	return callback
}

// BytesToJS copies data into a Uint8Array.
func BytesToJS(data []byte) app.Value {
	array := app.Window().Get("Uint8Array").New(len(data))
	app.CopyBytesToJS(array, data)
	return array
}

// BytesFromJS copies the content of a Uint8Array.
func BytesFromJS(array app.Value) []byte {
	data := make([]byte, array.Length())
	app.CopyBytesToGo(data, array)
	return data
}

// Download saves bytes as a file.
func Download(name string, content []byte) {
	app.Window().Call("hubbubDownload", name, BytesToJS(content))
}
