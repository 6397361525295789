//go:build !js

package main

import (
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/coder/websocket"
)

func TestReplayPlaysOnlyToAcceptedOrigins(t *testing.T) {
	const line = `{"time":"2024-05-01T10:00:00Z","text":"fog"}`
	server := httptest.NewServer(&replay{lines: []byte(line + "\n"), rate: 1, speed: 60, perFrame: 1, origins: []string{"desk.example"}})
	defer server.Close()
	for origin, isAccepted := range map[string]bool{
		"": true, "http://localhost:8000": true, "http://[::1]:8000": true, "https://desk.example": true,
		"https://other.example": false, "null": false, "http://127.0.0.1.other.example": false,
	} {
		socket, _, err := websocket.Dial(t.Context(), server.URL, &websocket.DialOptions{HTTPHeader: http.Header{"Origin": {origin}}})
		if (err == nil) != isAccepted {
			t.Errorf("origin %q: %v", origin, err)
		}
		if err == nil {
			if _, frame, err := socket.Read(t.Context()); string(frame) != line {
				t.Errorf("read %q, %v", frame, err)
			}
			_ = socket.CloseNow()
		}
	}
}

func TestReplayPutsSeveralPostsInAFrame(t *testing.T) {
	server := httptest.NewServer(&replay{lines: []byte("1\n2\n3\n4\n5\n"), rate: 1e6, perFrame: 2})
	defer server.Close()
	socket, _, err := websocket.Dial(t.Context(), server.URL, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = socket.CloseNow() }()
	for _, want := range []string{"1\n2", "3\n4", "5"} {
		if _, frame, err := socket.Read(t.Context()); string(frame) != want {
			t.Errorf("read %q, %v; want %q", frame, err, want)
		}
	}
}
