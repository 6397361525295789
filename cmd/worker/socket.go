//go:build js

package main

import (
	"context"
	"errors"
	"fmt"
	"syscall/js"
)

// listen is engine.Host.Listen over the browser's WebSocket.
func listen(ctx context.Context, address, protocol string, opened func(), frame func([]byte)) error {
	closed, wasOpen := make(chan error, 1), false
	onEvent := js.FuncOf(func(_ js.Value, args []js.Value) any {
		switch detail := args[1]; args[0].String() {
		case "open":
			wasOpen = true
			opened()
		case "frame":
			frame(bytesOf(detail))
		case "refused":
			closed <- fmt.Errorf("the browser will not open this address (a secure page needs wss://): %w: %s", errors.ErrUnsupported, detail.String())
		case "close":
			if wasOpen {
				closed <- fmt.Errorf("the connection closed with code %d", detail.Int())
			} else {
				closed <- errors.New("the connection was refused, or nothing answers at this address")
			}
		}
		return nil
	})
	defer onEvent.Release()
	hangUp := js.Global().Call("hubbubListen", address, protocol, onEvent)
	defer hangUp.Invoke()
	select {
	case err := <-closed:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}
