package feed

import (
	"context"
	"errors"
	"testing"
	"testing/synctest"

	"github.com/google/go-cmp/cmp"

	"github.com/hubbub/hubbub/engine/api"
)

func TestReconnectsFromTheCursorAndCountsBadFrames(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		frames := []string{`{"time_us":1700000009000000}`, `{"cut off`, `{"$type":"message","payload":{"seq":42}}`}
		f, err := New("ws://feed.example/subscribe?kinds=commit")
		if err != nil {
			t.Fatal(err)
		}
		var asked []string
		f.Run(t.Context(), func(_ context.Context, address, _ string, opened func(), frame func([]byte)) error {
			if asked = append(asked, address); len(asked) > len(frames) {
				return errors.ErrUnsupported
			}
			opened()
			frame([]byte(frames[len(asked)-1]))
			return errors.New("closed")
		}, "")
		const base = "ws://feed.example/subscribe?"
		byTime := base + "cursor=1700000004000000&kinds=commit"
		if diff := cmp.Diff([]string{base + "kinds=commit", byTime, byTime, base + "cursor=42&kinds=commit"}, asked); diff != "" {
			t.Error(diff)
		}
		status := f.Update(func(*api.FeedStatus) {})
		if queued := string(f.Take()); queued != frames[0]+"\n"+frames[2]+"\n" || status.BadFrames != 1 || status.IsStarted {
			t.Errorf("queued %q with %+v", queued, status)
		}
	})
}

func TestOnlyWebsocketAddressesAreTaken(t *testing.T) {
	for _, address := range []string{"", "https://feed.example/", "ws://", "feed.example"} {
		if _, err := New(address); err == nil {
			t.Errorf("%q was accepted", address)
		}
	}
}
