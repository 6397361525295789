package page

import "github.com/maxence-charriere/go-app/v10/pkg/app"

// Callback wraps a function for JavaScript to call. The caller releases it.
func Callback(call func(args []app.Value)) app.Func {
	return app.FuncOf(func(_ app.Value, args []app.Value) any {
		call(args)
		return nil
	})
}

// once is Callback for a single call, after which it releases itself.
func once(call func(args []app.Value)) (callback app.Func) {
	callback = Callback(func(args []app.Value) {
		callback.Release()
		call(args)
	})
	return callback
}

func bytesToJS(data []byte) app.Value {
	array := app.Window().Get("Uint8Array").New(len(data))
	app.CopyBytesToJS(array, data)
	return array
}

func bytesFromJS(array app.Value) []byte {
	data := make([]byte, array.Length())
	app.CopyBytesToGo(data, array)
	return data
}
