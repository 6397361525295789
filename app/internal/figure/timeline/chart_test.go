package timeline

import (
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/engine/api"
)

const minute = 60_000

func crowdedChart() Chart {
	timeline := api.Timeline{Span: api.TimeRange{To: 100 * minute}, Bin: minute, Counts: make([]int32, 100)}
	for i := range 26 {
		bin, height := int64(40+i), 100+37*i%300
		timeline.Counts[bin] = int32(height)
		timeline.Peaks = append(timeline.Peaks, api.Peak{Flag: string(rune('A' + i)), Apex: bin * minute, Height: height, Terms: []string{"lighthouse"}})
		timeline.Peaks[i].Title = "The lamp of the old lighthouse has gone out"
		timeline.Peaks[i].ShortTitle = "Lamp gone out"
	}
	timeline.Copied = []api.Peak{{Apex: 38 * minute}, {Apex: 39 * minute}, {Apex: 99 * minute}}
	return Chart{Timeline: timeline, View: timeline.Span, Zone: time.UTC, Theme: figure.Light, Width: 800, Height: 150}
}

func TestLabelsNeitherOverlapNorLeaveTheCanvas(t *testing.T) {
	drawn := crowdedChart().Draw()
	var placer figure.Placer
	for _, item := range drawn.Items {
		if text, isText := item.(figure.Text); isText {
			box := text.Box()
			if corners := box.Corners(); !placer.Place(box) || !drawn.Bounds().Contains(corners[0]) || !drawn.Bounds().Contains(corners[2]) {
				t.Errorf("%q at %v", text.Text, box)
			}
		}
	}
}

func TestFlagsAndLabelsAreClearOfTheBins(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := crowdedChart()
		c.Timeline.Counts = rapid.SliceOfN(rapid.Int32Range(0, 400), 100, 100).Draw(t, "counts")
		for i, peak := range c.Timeline.Peaks {
			c.Timeline.Peaks[i].Height = int(c.Timeline.Counts[peak.Apex/minute])
		}
		var f figure.Figure
		c.drawFlags(&f)
		if len(f.Items) == 0 {
			t.Fatal("no flag was drawn")
		}
		for _, item := range f.Items {
			text, isText := item.(figure.Text)
			for bin, count := range c.Timeline.Counts {
				bar := c.band(api.TimeRange{From: int64(bin) * minute, To: int64(bin+1) * minute})
				if bar.Y = c.scale().y(int(count)); isText && text.Box().Overlaps(bar) {
					t.Fatalf("%q crosses bin %d", text.Text, bin)
				}
			}
		}
	})
}

func TestABriefInterruptionCanBePointedAt(t *testing.T) {
	c := crowdedChart()
	c.Timeline.Interruptions = []api.TimeRange{{From: 10 * minute, To: 10*minute + 5}}
	if note, _ := c.GapAt(c.x(10*minute) + 1); note != "The feed was interrupted" {
		t.Errorf("the note is %q", note)
	}
	if note, _ := c.GapAt(c.x(20 * minute)); note != "" {
		t.Errorf("far from it, the note is %q", note)
	}
}

func TestDragSnapsToBinsAndStopsAtTheEdge(t *testing.T) {
	c := crowdedChart()
	if got, want := c.Between(5000, c.x(10*minute+500)), (api.TimeRange{From: 10 * minute, To: 100 * minute}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestZoomKeepsItsPointAndLimits(t *testing.T) {
	c := crowdedChart()
	if got, want := c.Zoomed(c.x(50*minute), 2, c.View), (api.TimeRange{From: 25 * minute, To: 75 * minute}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := c.Zoomed(100, 0.1, c.View); got != c.View {
		t.Errorf("zoomed out to %v", got)
	}
}

func TestPlaybackCoversTheSpan(t *testing.T) {
	timeline := crowdedChart().Timeline
	var brush api.TimeRange
	for hasMore := true; hasMore; {
		before := brush
		if brush, hasMore = NextFrame(timeline, brush); brush.From > before.To || brush.To <= before.To {
			t.Fatalf("%v after %v", brush, before)
		}
	}
	if brush.To != timeline.Span.To {
		t.Errorf("ended on %v", brush)
	}
}

func TestTwoTallNeighboursBothGetFlags(t *testing.T) {
	c := crowdedChart()
	clear(c.Timeline.Counts)
	c.Timeline.Counts[50], c.Timeline.Counts[51] = 400, 399
	c.Timeline.Copied = nil
	c.Timeline.Peaks = []api.Peak{{Flag: "A", Apex: 50 * minute, Height: 400}, {Flag: "B", Apex: 51 * minute, Height: 399}}
	if flags := c.placeFlags(&figure.Placer{}); len(flags) != 2 {
		t.Errorf("%d flags are placed", len(flags))
	}
}

func TestTheLegendNamesEveryGroupAndFitsAPhone(t *testing.T) {
	c := crowdedChart()
	c.Width = 390
	for _, value := range []string{"a value with a very long name", "north", "south", "east", "west", "harbour", ""} {
		c.Timeline.Groups = append(c.Timeline.Groups, api.TimelineGroup{Value: value, Counts: make([]int32, len(c.Timeline.Counts))})
	}
	c.Timeline.Groups[1].Counts = c.Timeline.Counts
	names := 0
	var placer figure.Placer
	for _, item := range c.Draw().Items {
		if text, isText := item.(figure.Text); isText {
			box := text.Box()
			if !placer.Place(box) || box.X+box.W > c.Width {
				t.Errorf("%q at %v", text.Text, box)
			}
			if text.At.Y < legendHeight {
				names++
			}
		}
	}
	if got := c.GroupsAt(c.x(40*minute + 1000)); names != len(c.Timeline.Groups) || got != "\nnorth: 100" {
		t.Errorf("%d names in the legend, and the tooltip says %q", names, got)
	}
}

func TestAFlagShowsAsMuchOfItsTitleAsFits(t *testing.T) {
	c := crowdedChart()
	clear(c.Timeline.Counts)
	c.Timeline.Counts[50] = 400
	c.Timeline.Peaks = c.Timeline.Peaks[10:11]
	c.Timeline.Peaks[0].Height = 400
	c.Timeline.Copied = nil
	for width, want := range map[float64][]string{
		800: {"The lamp of the old lighthouse has gone out"},
		420: {"The lamp of the old", "lighthouse has gone out"},
		260: {"Lamp gone out"},
	} {
		c.Width = width
		flag := c.placeFlags(&figure.Placer{})[0]
		var lines []string
		for _, line := range flag.caption {
			lines = append(lines, line.Text)
		}
		if _, isHit := c.FlagAt(flag.captionArea.Center()); !slices.Equal(lines, want) || !isHit {
			t.Errorf("at a width of %g: %q, and a click finds it: %v", width, lines, isHit)
		}
	}
}

func TestALoneTermCaptionsAFlagOnlyIfTheTitleHasIt(t *testing.T) {
	all := wordings(api.Peak{Title: "Lamp gone out", Terms: []string{"traffic", "lamp"}, Names: []string{"traffic", "lamp"}})
	if last := all[len(all)-1]; !slices.Equal(last, []string{"lamp"}) {
		t.Errorf("the shortest caption is %q", last)
	}
}
