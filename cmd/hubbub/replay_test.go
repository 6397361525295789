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
	server := httptest.NewServer(&replay{lines: []byte(line + "\n"), rate: 1, speed: 60, origins: []string{"desk.example"}})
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
