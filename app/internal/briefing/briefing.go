// Package briefing writes what was found as one HTML file that has no script and refers to nothing.
package briefing

import (
	_ "embed" // for the head
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/dustin/go-humanize"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/anomaly"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/figure/emap"
	"github.com/hubbub/hubbub/app/internal/figure/sentiment"
	"github.com/hubbub/hubbub/app/internal/figure/stories"
	"github.com/hubbub/hubbub/app/internal/figure/timeline"
	"github.com/hubbub/hubbub/engine/api"
)

//go:embed head.html
var head string

// Brief says what a briefing is to be about.
type Brief struct {
	// State gives the selection, the zone and the settings of the analyses.
	State      api.PageState
	Pseudonyms bool
}

const listedAnomalies = 15

// Request returns the question whose reply HTML takes.
func (b Brief) Request() api.BriefingRequest {
	return api.BriefingRequest{
		Selection: b.State.Selection, Analyses: b.State.Analyses(), Zone: b.zone().String(), Pseudonyms: b.Pseudonyms, MapColumns: 1200, MapRows: 640,
	}
}

// zone falls back on UTC, which the briefing then names beside every time.
func (b Brief) zone() *time.Location {
	if zone, err := time.LoadLocation(b.State.Zone); err == nil {
		return zone
	}
	return time.UTC
}

type writer struct {
	document
	Brief
	found  api.Briefing
	zone   *time.Location
	ground *basemap.Map
}

// HTML returns the file. Asset reads the base map's files.
func (b Brief) HTML(found api.Briefing, asset func(name string) ([]byte, error)) []byte {
	w := &writer{document(head), b, found, b.zone(), basemap.New(asset)}
	w.opening()
	if found.Summary.Posts > 0 {
		w.stories()
		w.picture("The timeline of posts", timeline.Picture(w.found.Timeline))
		w.places()
		w.figures()
		w.copies()
		w.peaks()
		w.stages()
		w.positions()
		w.anomalies()
		w.patterns()
		w.authors()
		w.mostPassedOn()
	}
	w.markup("</body></html>")
	return w.document
}

func number(count int) string { return humanize.Comma(int64(count)) }

func (w *writer) time(milliseconds int64) string {
	return time.UnixMilli(milliseconds).In(w.zone).Format("2 Jan 2006 15:04 MST")
}

func (w *writer) opening() {
	dateline := "No post is selected."
	if w.found.Summary.Posts > 0 {
		dateline = stories.Dateline(w.found.Stories, w.zone)
	}
	w.markup(`<title>%s</title></head><body><h1 dir="auto">%s</h1><p class="dateline">%s</p>`, w.heading(), w.heading(), dateline)
	for _, note := range w.notes() {
		w.markup(`<p class="note">%s</p>`, note)
	}
}

func (w *writer) figures() {
	summary := w.found.Summary
	w.section("In figures", fmt.Sprintf("The posts run from %s to %s.", w.time(summary.Span.From), w.time(summary.Span.To)))
	const fact = "<div><dt>%s</dt><dd>%s</dd></div>"
	w.markup("<dl>"+fact+fact+fact, "Peaks", number(len(w.found.Timeline.Peaks)), "Reposts", number(summary.Reposts), "With coordinates", number(summary.WithPoint))
	w.markup("</dl><p>%s</p>", sentiment.Sentence(w.found.Sentiment))
}

func (w *writer) notes() (notes []string) {
	if w.State.IsSample {
		notes = append(notes, "This holds Hubbub's synthetic sample, in which every post is invented.")
	}
	if label := w.State.Selection.Label(); label != "" && !w.Pseudonyms {
		notes = append(notes, "Selection: "+label+".")
	} else if len(w.State.Selection) > 0 {
		// A label may name a person.
		notes = append(notes, "This covers a selection of the posts.")
	}
	if w.Pseudonyms {
		notes = append(notes, "Authors and mentions are pseudonyms, links are left out, and positions are rounded to 0.1°.")
	}
	return notes
}

func (w *writer) stages() {
	if len(w.found.Atlas.Cities) == 0 {
		w.section("Stages", "No post has a word that could be a keyword.")
		return
	}
	w.section("Stages", "Stretches of time with a steady mix of keywords. On the map, keywords are cities and reposts are rivers.")
	var rows [][]string
	for _, stage := range w.found.Atlas.Stages {
		rows = append(rows, []string{timeline.RangeLabel(stage.Span, w.zone), stage.Name.Title, strings.Join(stage.Names, ", "), strings.Join(stage.Players, ", ")})
	}
	w.table([]string{"When", "Story", "Keywords", "Most reposted"}, rows)
	w.picture("The E-Map of keywords", emap.Picture(w.found.Atlas))
}

func (w *writer) peaks() {
	note := "Bursts of posts, each with the terms that set it apart."
	if all := len(w.found.Timeline.Peaks); all == 0 {
		note = "No peak stands out."
	} else if all > len(w.found.Peaks) {
		note += " Posts are quoted for the " + number(len(w.found.Peaks)) + " largest."
	}
	w.section("Peaks", note)
	for _, briefed := range w.found.Peaks {
		peak := briefed.Peak
		w.markup("<h3>Peak %s: <bdi>%s</bdi></h3><small>%s · %s posts · <bdi>%s</bdi></small>",
			peak.Flag, timeline.Title(peak), timeline.RangeLabel(peak.Span, w.zone), number(peak.Posts), timeline.Terms(peak))
		w.posts(briefed.Examples)
	}
}

func (w *writer) positions() {
	density := w.found.Density
	if density.Shown == 0 {
		return
	}
	frame, theme := density.Frame, figure.Light
	width, height := float64(frame.Columns), float64(frame.Rows)
	view := figure.Fit(figure.Rect{X: frame.X, Y: frame.Y, W: width / frame.Scale, H: height / frame.Scale}, width, height, 0)
	f, layer, placer := &figure.Figure{Width: width, Height: height}, basemap.NewDensityLayer(density, theme), &figure.Placer{}
	w.ground.Ground(f, view, theme)
	layer.Draw(f, view)
	layer.Legend(f, theme, placer)
	basemap.Furniture(f, view, theme, placer)
	w.ground.Names(f, view, theme, placer)
	w.section("Posted from", number(density.Shown)+" posts lie on this map. One without coordinates is put at the place that it is tagged with or that of its author's profile, if that is known.")
	w.picture("The map of posts", f)
}

func (w *writer) anomalies() {
	found := w.found.Anomalies
	if len(found.Anomalies) == 0 {
		return
	}
	w.section("Local anomalies", "Terms that several people used close together in space and time. "+found.UndecidedNote())
	w.picture("The map of anomalies", anomaly.Picture(found, w.ground))
	degrees := "%.3f, %.3f"
	if w.Pseudonyms {
		degrees = "%.1f, %.1f"
	}
	var rows [][]string
	for _, incident := range found.Incidents[:min(len(found.Incidents), listedAnomalies)] {
		a := found.Anomalies[incident[0]]
		rows = append(rows, []string{a.Label(), w.time(a.Time), fmt.Sprintf(degrees, a.Position.Lat, a.Position.Lon), number(a.Posts), number(a.Authors)})
	}
	w.table([]string{"Term", "When", "Latitude, longitude", "Posts", "Authors"}, rows)
}

func (w *writer) authors() {
	if len(w.found.Players) == 0 {
		w.section("Key players", "The posts name no authors.")
		return
	}
	w.section("Key players", "The most reposted people, and then the most active.")
	var rows [][]string
	for _, author := range w.found.Players {
		rows = append(rows, []string{author.Author, number(author.Reposted), number(author.Posts)})
	}
	w.table([]string{"Author", "Times reposted", "Posts"}, rows)
}

func (w *writer) mostPassedOn() {
	posts := slices.DeleteFunc(slices.Clone(w.found.Posts), func(post api.Post) bool { return post.Reposts == 0 && post.Kind != "repost" })
	if len(posts) > 0 {
		w.section("Passed on most", "The posts with most reposts and replies in the data.")
		w.posts(posts)
	}
}

func (w *writer) posts(posts []api.Post) {
	for _, post := range posts {
		notes := []string{post.Author, w.time(post.Time)}
		if post.Reposts > 0 {
			notes = append(notes, "reposts and replies: "+number(post.Reposts))
		} else if post.Copies > 1 {
			notes = append(notes, number(post.Copies)+" copies")
		}
		notes = slices.DeleteFunc(notes, func(note string) bool { return note == "" })
		w.markup(`<blockquote><div dir="auto">%s</div><small>%s</small></blockquote>`, post.Text+post.ParentText, strings.Join(notes, " · "))
	}
}
