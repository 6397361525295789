package feed

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"strconv"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
)

var standIn = url.URL{Scheme: "ws", Host: "127.0.0.1", Path: "/subscribe", RawQuery: "kinds=commit&dids=did:example:a"}

// runScript serves one list of frames for each connection, and returns the cursors asked for. A nil
// list refuses the connection.
func runScript(t *testing.T, f *Feed, token string, connections ...[]string) (cursors []string) {
	t.Helper()
	f.Run(t.Context(), func(_ context.Context, address, _ string, opened func(), frame func([]byte)) error {
		parsed, _ := url.Parse(address)
		if parsed.Query().Get("kinds") != "commit" {
			t.Errorf("%s has lost its filter", address)
		}
		if cursors = append(cursors, parsed.Query().Get("cursor")); len(cursors) > len(connections) {
			return errors.ErrUnsupported
		}
		if frames := connections[len(cursors)-1]; frames != nil {
			opened()
			for _, text := range frames {
				frame([]byte(text))
			}
		}
		return errors.New("closed")
	}, standIn, token)
	return cursors
}

func timed(second int) string { return fmt.Sprintf(`{"time_us":%d}`, (1_700_000_000+second)*1_000_000) }

func numbered(sequence int) string {
	return fmt.Sprintf(`{"$type":"message","payload":{"seq":%d,"time":"2023-11-14T22:13:29Z"}}`, sequence)
}

func TestResumesFromTheCursorAndKnowsWhenSomethingWasMissed(t *testing.T) {
	const greeting, plain = `{"$type":"message","payload":{"name":"OutdatedCursor"}}`, `{"text":"ebb"}`
	for name, c := range map[string]struct {
		before, after []string
		cursor        string
		hasGap        bool
	}{
		"time rewound":      {[]string{timed(9)}, []string{timed(5)}, "1700000004000000", false},
		"time moved up":     {[]string{timed(9)}, []string{timed(60)}, "1700000004000000", true},
		"sequence repeated": {[]string{numbered(42)}, []string{greeting, numbered(42)}, "42", false},
		"sequence moved up": {[]string{numbered(42)}, []string{greeting, numbered(99)}, "42", true},
		"no cursor":         {[]string{plain}, []string{plain}, "", true},
		"nothing before":    {nil, []string{plain}, "", false},
	} {
		synctest.Test(t, func(t *testing.T) {
			f, hasGap := &Feed{}, false
			cursors := runScript(t, f, "", c.before, c.after)
			for batch, found := f.Take(); found; batch, found = f.Take() {
				hasGap = hasGap || !batch.GapFrom.IsZero()
			}
			if cursors[1] != c.cursor || hasGap != c.hasGap {
				t.Errorf("%s: resumed at %q with gap %v, want %q and %v", name, cursors[1], hasGap, c.cursor, c.hasGap)
			}
		})
	}
}

func TestBacksOffAndFallsBackToTheTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		began := time.Now()
		cursors := runScript(t, &Feed{}, "", append([][]string{{numbered(42)}}, make([][]string, 10)...)...)
		if diff := cmp.Diff([]string{"42", "1700000004000000", "42", "1700000004000000"}, cursors[8:]); diff != "" {
			t.Error(diff)
		}
		// The delays double from 0.25 s to 16 s and then stay at 30 s; jitter takes up to half of each.
		const unjittered = 151750 * time.Millisecond
		if waited := time.Since(began); waited < unjittered/2 || waited >= unjittered {
			t.Errorf("waited %v in all", waited)
		}
	})
}

func TestBadFramesAreCountedAndLeftOut(t *testing.T) {
	f := &Feed{}
	for frame, problem := range map[string]string{
		`{"cut off`: "neither JSON", "\x00\xff": "neither JSON", "[" + strings.Repeat(" ", largestFrame) + "]": "larger than 32 MB",
	} {
		if f.accept([]byte(frame)); !strings.Contains(f.Status().Problem, problem) {
			t.Errorf("the problem is %q, want %q", f.Status().Problem, problem)
		}
	}
	good := []string{"{\n}", "[{}]", "{}\r\n{}"}
	for _, frame := range good {
		f.accept([]byte(frame))
	}
	if batch, _ := f.Take(); string(batch.Lines) != "{\n}\n{}\n{}\n{}\n" || f.Status().Unreadable != 3 {
		t.Errorf("queued %q with %+v", batch.Lines, f.Status())
	}
}

func TestTheServersRefusalIsShownWithoutTheToken(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := &Feed{}
		runScript(t, f, "s3cret", []string{`{"error":"Invalid access token s3cret","status":401}`})
		if problem := f.Status().Problem; problem != "the server says: Invalid access token (the token)" {
			t.Errorf("the problem is %q", problem)
		}
	})
}

func TestAFullQueueCountsWhatItMisses(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f, frame := &Feed{}, []byte("{"+strings.Repeat(" ", largestFrame-100)+"}")
		for range 5 {
			f.accept(frame)
		}
		time.Sleep(time.Minute)
		want := api.FeedStatus{IsBehind: true, Lag: 60_000, WaitingFrames: 3, MissedFrames: 2}
		if diff := cmp.Diff(want, f.Status()); diff != "" {
			t.Error(diff)
		}
		for range 3 {
			f.Take()
		}
		f.accept([]byte("{}"))
		if batch, _ := f.Take(); batch.GapFrom.IsZero() {
			t.Error("the missed frames left no gap")
		}
	})
}

func TestAFullQueueLeavesTheRestWithAServerThatHasACursor(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const events = 5
		f, padding := &Feed{}, strings.Repeat(" ", largestQueue/4)
		go f.Run(t.Context(), func(ctx context.Context, address, _ string, opened func(), frame func([]byte)) error {
			parsed, _ := url.Parse(address)
			first, _ := strconv.Atoi(parsed.Query().Get("cursor"))
			opened()
			for sequence := max(1, first); sequence <= events; sequence++ {
				frame([]byte("{" + padding + numbered(sequence)[1:]))
			}
			<-ctx.Done()
			return ctx.Err()
		}, standIn, "")
		var taken []int64
		for range 2 {
			time.Sleep(time.Minute)
			for batch, found := f.Take(); found; batch, found = f.Take() {
				if header, _ := readFrame(batch.Lines); batch.GapFrom.IsZero() {
					taken = append(taken, header.cursor.sequence)
				}
			}
		}
		if diff := cmp.Diff([]int64{1, 2, 3, 3, 4, 5}, taken); diff != "" || f.Status().MissedFrames > 0 {
			t.Errorf("%+v\n%s", f.Status(), diff)
		}
	})
}

func TestPlayKeepsItsRateAndWaitsWhilePaused(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		f := &Feed{}
		go f.Play(t.Context(), []byte(strings.Repeat("{}\n", 1000)), 25)
		time.Sleep(4*time.Second + time.Millisecond)
		f.Update(func(status *api.FeedStatus) { status.IsPaused = true })
		time.Sleep(time.Minute)
		if _, found := f.Take(); found || f.Status().WaitingFrames != 100 {
			t.Errorf("taken: %v, with %+v", found, f.Status())
		}
	})
}

func TestOnlyWebsocketAddressesAreTaken(t *testing.T) {
	for _, address := range []string{"", "https://127.0.0.1/", "ws://", "127.0.0.1"} {
		if _, err := ParseAddress(address); err == nil {
			t.Errorf("%q was accepted", address)
		}
	}
}
