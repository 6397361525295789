//go:build js

package main

import (
	"cmp"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"net/netip"
	"net/url"
	"slices"
	"strings"
	"syscall/js"
)

// listen is engine.Host.Listen over the browser's WebSocket.
func listen(ctx context.Context, address, protocol string, opened func(), frame func([]byte)) error {
	if isBlockedAsInsecure(address) {
		return permanentError("this page is secure (https), so the browser will only connect to a secure address (wss://)")
	}
	closed, wasOpen := make(chan error, 1), false
	onEvent := js.FuncOf(func(_ js.Value, args []js.Value) any {
		switch event := args[0]; event.Get("kind").String() {
		case "open":
			wasOpen = true
			opened()
		case "frames":
			frames, start := bytesOf(event.Get("bytes")), uint32(0)
			for written := range slices.Chunk(bytesOf(event.Get("ends")), 4) {
				end := binary.LittleEndian.Uint32(written)
				frame(frames[start:end])
				start = end
			}
		case "refused":
			closed <- permanentError("the browser will not open this address with this token (" + event.Get("reason").String() + ")")
		case "close":
			const tooBig = 1009
			if code := event.Get("code").Int(); code == tooBig {
				closed <- errors.New("the connection closed because a frame was too large")
			} else if wasOpen {
				closed <- fmt.Errorf("the connection closed with code %d, and is being tried again", code)
			} else {
				closed <- errors.New("the connection was refused, or nothing answers at this address; it is being tried again" + loopbackHint(address))
			}
		}
		return nil
	})
	defer onEvent.Release()
	hangUp := js.Global().Call("hubbubListen", address, protocol, onEvent)
	select {
	case err := <-closed:
		return err
	case <-ctx.Done():
		hangUp.Invoke()
		return cmp.Or(ctx.Err(), <-closed) // The frames that have arrived come before the close.
	}
}

// permanentError is a failure that trying again cannot mend.
type permanentError string

func (e permanentError) Error() string { return string(e) }
func (e permanentError) Unwrap() error { return errors.ErrUnsupported }

// isBlockedAsInsecure applies the browsers' mixed-content rule, since they report a blocked socket
// like any other failure. They make an exception for the user's own machine.
func isBlockedAsInsecure(address string) bool {
	parsed, err := url.Parse(address)
	return err == nil && parsed.Scheme == "ws" && isPageSecure() && !isLoopback(parsed.Hostname())
}

// loopbackHint names the other reason for which a secure page cannot reach the user's own machine.
func loopbackHint(address string) string {
	parsed, err := url.Parse(address)
	if err != nil || !isPageSecure() || !isLoopback(parsed.Hostname()) {
		return ""
	}
	return ". Before a public https site may reach your own machine, Chrome asks for permission, and Safari may refuse. " +
		"Allow local network access in the site's settings, or open the page with hubbub serve"
}

func isPageSecure() bool { return js.Global().Get("location").Get("protocol").String() == "https:" }

func isLoopback(host string) bool {
	ip, _ := netip.ParseAddr(host)
	return ip.IsLoopback() && !ip.Is4In6() || strings.HasSuffix("."+host, ".localhost")
}
