package feed

import (
	"context"
	"net/url"
	"slices"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestSilenceShowsAndIsEndedOnlyWhereTheServiceIsNeverQuiet(t *testing.T) {
	for _, c := range []struct {
		address, frame string
		cursors        []string
		silence        time.Duration
	}{
		{"ws://127.0.0.1/subscribe", timed(9), []string{"", "1700000004000000"}, 14 * time.Second},
		{"ws://127.0.0.1/subscribe?wantedDids=did:example:a", timed(9), []string{""}, 45 * time.Second},
		{"ws://127.0.0.1/api/v1/streaming", `{"text":"ebb"}`, []string{""}, 45 * time.Second},
	} {
		synctest.Test(t, func(t *testing.T) {
			f := &Feed{}
			address, _ := ParseAddress(c.address)
			var cursors []string
			go f.Run(t.Context(), func(ctx context.Context, asked, _ string, opened func(), frame func([]byte)) error {
				parsed, _ := url.Parse(asked)
				cursors = append(cursors, parsed.Query().Get("cursor"))
				opened()
				frame([]byte(c.frame))
				<-ctx.Done()
				return ctx.Err()
			}, address, "")
			time.Sleep(45 * time.Second)
			synctest.Wait()
			silence := (time.Duration(f.Status().Silence) * time.Millisecond).Truncate(time.Second)
			if !slices.Equal(cursors, c.cursors) || silence != c.silence {
				t.Errorf("%s: connected at %q, and silent for %v", c.address, cursors, silence)
			}
		})
	}
}

func TestJetstreamsNoticeIsShownAndIsNoProblem(t *testing.T) {
	f := &Feed{}
	f.accept([]byte(`{"$type":"message","payload":{"$type":"network.bsky.jetstream.subscribeEvents#info","name":"OutdatedCursor","message":"resumed at 7"}}`))
	if status := f.Status(); !strings.Contains(status.Info, "OutdatedCursor: resumed at 7") || status.Problem != "" || status.Notices != 1 {
		t.Errorf("%+v", status)
	}
}

func TestAHandleIsNotTakenForADID(t *testing.T) {
	for _, parameter := range []string{"wantedDids", "dids"} {
		_, err := ParseAddress("ws://127.0.0.1/?" + parameter + "=did:example:a&" + parameter + "=gull.example")
		if err == nil || !strings.Contains(err.Error(), "“gull.example” is a handle") {
			t.Errorf("%s: %v", parameter, err)
		}
	}
}

func TestMastodonsRefusalNamesItsLikelyCauses(t *testing.T) {
	for token, want := range map[string]string{"": "needed an access token", "s3cret": "wrong access token"} {
		synctest.Test(t, func(t *testing.T) {
			f := &Feed{}
			address, _ := ParseAddress("ws://127.0.0.1/api/v1/streaming?stream=public")
			go f.Run(t.Context(), func(context.Context, string, string, func(), func([]byte)) error { return context.DeadlineExceeded }, address, token)
			synctest.Wait()
			if problem := f.Status().Problem; !strings.Contains(problem, want) || !strings.Contains(problem, "/api/v2/instance") {
				t.Errorf("the problem is %q", problem)
			}
		})
	}
}
