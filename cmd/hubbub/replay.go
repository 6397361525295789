package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"slices"
	"time"

	"github.com/buger/jsonparser"
	"github.com/coder/websocket"
	"github.com/spf13/pflag"

	"github.com/hubbub/hubbub/engine/api"
)

// replay plays JSON Lines to each client from the start.
type replay struct {
	lines       []byte
	rate, speed float64
	perFrame    int
	origins     []string
}

func replayCommand(flags *pflag.FlagSet) func(*call) error {
	in, r := defineInput(flags), &replay{}
	address := flags.String("addr", "127.0.0.1:8001", "listen on this `ADDRESS`")
	flags.Float64Var(&r.rate, "rate", 100, "send `N` posts a second")
	flags.Float64Var(&r.speed, "speed", 0, "send the posts `X` times as fast as they were written, instead of at a rate")
	flags.IntVar(&r.perFrame, "per-frame", 1, "send `N` posts in each frame, as JSON Lines")
	flags.StringArrayVar(&r.origins, "origin", nil, "also accept pages from this `HOST`")
	return func(c *call) error {
		if flags.Changed("speed") && (flags.Changed("rate") || !(r.speed > 0)) || !(r.rate > 0) {
			return usagef("give either --rate or --speed, above zero")
		}
		if r.perFrame < 1 {
			return usagef("--per-frame must be 1 or more")
		}
		d, err := in.open(c)
		if err != nil {
			return err
		}
		var lines bytes.Buffer
		if err := d.engine.Export(c.ctx, &lines, api.ExportRequest{Selection: d.selection, Format: api.JSONLines}); err != nil {
			return err
		}
		r.lines = lines.Bytes()
		return listenAndServe(c, *address, "The feed is at ws://%s/\n", r)
	}
}

func (r *replay) ServeHTTP(w http.ResponseWriter, request *http.Request) {
	if !r.accepts(request.Header.Get("Origin")) {
		http.Error(w, "this origin may not read the feed; see hubbub replay --help", http.StatusForbidden)
		return
	}
	// The library's own check would let in any origin that equals the Host header, which a rebound name does.
	socket, err := websocket.Accept(w, request, &websocket.AcceptOptions{InsecureSkipVerify: true})
	if err != nil {
		return
	}
	// The socket stays open at the end, or the client would reconnect and be played everything again.
	ctx := socket.CloseRead(request.Context())
	if r.play(ctx, socket) == nil {
		<-ctx.Done()
	}
	_ = socket.CloseNow()
}

func (r *replay) accepts(origin string) bool {
	parsed, err := url.Parse(origin)
	if err != nil {
		return false
	}
	host := parsed.Hostname()
	return origin == "" || host == "localhost" || net.ParseIP(host).IsLoopback() ||
		slices.ContainsFunc(r.origins, func(allowed string) bool { return allowed == origin || host != "" && allowed == host })
}

// play sends each frame when its last post is due.
func (r *replay) play(ctx context.Context, socket *websocket.Conn) error {
	began, sent := time.Now(), 0
	lines := slices.Collect(bytes.Lines(r.lines))
	for frame := range slices.Chunk(lines, r.perFrame) {
		sent += len(frame)
		due, err := r.due(lines, sent-1)
		if err != nil {
			return fmt.Errorf("post %d: %w", sent, err)
		}
		if wait := due - time.Since(began); wait > 0 {
			select {
			case <-ctx.Done():
			case <-time.After(wait):
			}
		}
		if err := socket.Write(ctx, websocket.MessageText, bytes.TrimSpace(slices.Concat(frame...))); err != nil {
			return err
		}
	}
	return nil
}

// due returns how long after the first line another is to be sent.
func (r *replay) due(lines [][]byte, index int) (time.Duration, error) {
	if r.speed == 0 {
		return time.Duration(float64(index) / r.rate * float64(time.Second)), nil
	}
	first, firstErr := timeOfLine(lines[0])
	at, err := timeOfLine(lines[index])
	return time.Duration(float64(at.Sub(first)) / r.speed), cmp.Or(firstErr, err)
}

func timeOfLine(line []byte) (time.Time, error) {
	written, _ := jsonparser.GetString(line, "time")
	return time.Parse(time.RFC3339, written)
}
