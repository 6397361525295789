package ingest

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
)

// checkAccounts fails unless each of so many records is a post or was left out with a reason.
func checkAccounts(t rapid.TB, got *result, records int) {
	sum := got.Posts + got.Duplicates + got.TableRows + got.Outlines
	for _, left := range got.LeftOut {
		sum += left.Count
		if left.Reason == "" {
			t.Errorf("%d records were left out without a reason", left.Count)
		}
	}
	if sum != records || got.Records != records || got.Posts != len(got.posts) {
		t.Errorf("%d of %d records are accounted for in %+v", sum, records, got.FileReport)
	}
}

func TestEveryRecordIsAccountedFor(t *testing.T) {
	type piece struct {
		text    string
		records int
	}
	const reply = `{"id":"r","time":"NOON","text":"wind"}`
	pieces := []piece{
		{`{"time":"NOON","text":"rain"}`, 1}, {`{"time":"soon","text":"rain"}`, 1}, {`{"n":1}`, 1}, {`{}`, 1}, {`{"time":` + "\x01!", 1},
		{`{"time":"NOON","text":"rain","replies":[` + reply + `,{"text":"hail"},` + reply + `]}`, 4},
		{`{"items":[` + reply + `,7,{"n":1}]}`, 3},
		{`{"delete":{"status":{"id_str":"1"}}}`, 1}, {`{"limit":{"track":4}}`, 1}, {`["EOSE","s"]`, 1},
		{`{"id":"d","pubkey":"f","created_at":UNIX,"kind":7,"content":"+"}`, 1},
		{`{"id_str":"2","created_at":"NOON","text":"RT","user":{"screen_name":"ana"},"retweeted_status":{"id_str":"1","created_at":"NOON","text":"rain"}}`, 1},
		{redditComment + "}", 1}, {strings.ReplaceAll(telegramChat, "\n", ""), 4},
	}
	rapid.Check(t, func(t *rapid.T) {
		content, records := pieces[0].text+"\n", 1
		for _, p := range rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 12).Draw(t, "records") {
			content += p.text + "\n"
			records += p.records
		}
		checkAccounts(t, read(sample{content: content}.file()), records)
	})
}

func TestEveryRowIsAccountedFor(t *testing.T) {
	const header = "time,user,text\n"
	rows := []string{"NOON,ana,rain\n", "NOON,ana,\n", "NOON,bo,rain, wind\n", "soon,ana,rain\n", header, "NOON,ana,\"two\nlines\"\n"}
	rapid.Check(t, func(t *rapid.T) {
		drawn := rapid.SliceOfN(rapid.SampledFrom(rows), 0, 6).Draw(t, "rows")
		checkAccounts(t, read(sample{content: header + strings.Repeat(rows[0], 8) + strings.Join(drawn, "")}.file()), 8+len(drawn))
	})
}

func TestDoubtsAreVoiced(t *testing.T) {
	const header = "time,user,text,lat,lon\n"
	spread := lines(9, "1709294400,ana,rain,1%d,7")
	for warning, c := range map[string]struct{ doubtful, sound string }{
		"no author":    {"time,text\n" + lines(2, csvLine), header + spread},
		"the same one": {header + spread + lines(12, "1709294400,u%d,rain,38.7,-9.1"), header + spread + lines(8, "1709294400,u%d,rain,38.7,-9.1")},
		"have no text": {header + spread + lines(10, "1709294400,u%d,,,"), header + spread + lines(3, "1709294400,u%d,,,")},
		"collected":    {"scraped_at,user,text\n2024-03-01T12:00:00Z,ana,rain\n", header + spread},
	} {
		if doubtful, sound := read(c.doubtful), read(c.sound); !doubtful.says(warning) || len(sound.Warnings) > 0 {
			t.Errorf("%s: got %q and %q", warning, doubtful.Warnings, sound.Warnings)
		}
	}
	for repeats, warnings := range map[int]int{20: 0, 21: 1} {
		report := api.FileReport{Posts: 100}
		CountRepeats(&report, repeats)
		if report.Posts != 100-repeats || report.Duplicates != repeats || len(report.Warnings) != warnings {
			t.Errorf("got %+v", report)
		}
	}
}

// noPosts is a sink in which nothing can be deleted yet.
type noPosts struct{ result }

func (*noPosts) DeletePost(string) bool { return false }

func TestAFileOfDeletionsIsACompanion(t *testing.T) {
	got := must(New(api.ImportOptions{})).Read("file", strings.NewReader(`{"delete":{"status":{"id_str":"1"}}}`), 0, &noPosts{})
	if !got.IsCompanion || !strings.Contains(got.Failure, "only deletion notices") {
		t.Errorf("got %+v", got)
	}
}
