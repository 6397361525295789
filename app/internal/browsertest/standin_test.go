//go:build !js

package browsertest

import (
	"context"
	"net"
	"net/http"
	"testing"

	"github.com/coder/websocket"
)

// standIn is a websocket server on loopback that can be killed, and started again at its address.
type standIn struct {
	tb       testing.TB
	host     string
	protocol string
	play     func(request *http.Request, send func(frame string))
	kill     func()
}

// startStandIn calls play for each client, and then keeps its socket open.
func startStandIn(tb testing.TB, protocol string, play func(request *http.Request, send func(frame string))) *standIn {
	s := &standIn{tb: tb, host: "127.0.0.1:0", protocol: protocol, play: play}
	s.start()
	tb.Cleanup(func() { s.kill() })
	return s
}

func (s *standIn) address() string { return "ws://" + s.host + "/" }

func (s *standIn) start() {
	listener, err := net.Listen("tcp", s.host)
	if err != nil {
		s.tb.Fatal(err)
	}
	alive, end := context.WithCancel(context.Background())
	server := &http.Server{Handler: s, BaseContext: func(net.Listener) context.Context { return alive }}
	s.host, s.kill = listener.Addr().String(), func() {
		_ = server.Close()
		end()
	}
	go func() { _ = server.Serve(listener) }()
}

// ServeHTTP sends every other frame as binary, and dies without the closing handshake.
func (s *standIn) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	socket, err := websocket.Accept(w, request, &websocket.AcceptOptions{OriginPatterns: []string{"127.0.0.1:*"}, Subprotocols: []string{s.protocol}})
	if err != nil {
		return
	}
	defer func() { _ = socket.CloseNow() }()
	kinds, sent := []websocket.MessageType{websocket.MessageBinary, websocket.MessageText}, 0
	s.play(request, func(frame string) {
		_ = socket.Write(request.Context(), kinds[sent%2], []byte(frame))
		sent++
	})
	<-request.Context().Done()
}
