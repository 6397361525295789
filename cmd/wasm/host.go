//go:build js

package main

import (
	"errors"
	"syscall/js"
)

// await calls a function of worker.js with a callback, and blocks until that is called.
func await(name string, args ...any) []js.Value {
	results := make(chan []js.Value, 1)
	callback := js.FuncOf(func(_ js.Value, values []js.Value) any {
		results <- values
		return nil
	})
	defer callback.Release()
	js.Global().Call(name, append(args, callback)...)
	return <-results
}

func yield() {
	limitGarbage()
	await("hubbubYield")
}

func fetchAsset(name string) ([]byte, error) {
	result := await("hubbubFetch", "assets/"+name)
	if !result[0].Truthy() {
		return nil, errors.New("could not load " + name + " from this site: " + result[1].String())
	}
	return bytesOf(result[0]), nil
}

func bytesOf(array js.Value) []byte {
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

func arrayOf(data []byte) js.Value {
	array := js.Global().Get("Uint8Array").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}
