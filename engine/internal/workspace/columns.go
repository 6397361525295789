package workspace

import (
	"math"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

const (
	// maxRows is the most posts that a block may have.
	maxRows = 1 << 14
	// fieldPrefix starts the name of the column of each of the user's fields.
	fieldPrefix = "fields."
	timeColumn  = "time"
)

// textColumn holds a text for each post. The empty one is no value.
type textColumn struct {
	get func(*post.Post) string
	set func(*post.Post, string)
}

// numberColumn holds a whole number for some posts. Set reports whether the value is a possible one.
type numberColumn struct {
	get func(*post.Post) (value int64, isSet bool)
	set func(*post.Post, int64) bool
}

// textColumns and numberColumns are keyed by the names in the file, which can never change.
var textColumns, numberColumns = listTextColumns(), listNumberColumns()

func listTextColumns() map[string]textColumn {
	columns := map[string]textColumn{
		"id":      textAt(func(p *post.Post) *string { return &p.ID }),
		"author":  textAt(func(p *post.Post) *string { return &p.Author }),
		"text":    textAt(func(p *post.Post) *string { return &p.Text }),
		"parent":  textAt(func(p *post.Post) *string { return &p.Parent }),
		"place":   textAt(func(p *post.Post) *string { return &p.Place }),
		"profile": textAt(func(p *post.Post) *string { return &p.Profile }),
		"lang":    textAt(func(p *post.Post) *string { return &p.Lang }),
		"links": {
			func(p *post.Post) string { return strings.Join(p.Links, " ") },
			func(p *post.Post, links string) { p.Links = strings.Split(links, " ") },
		},
	}
	for _, attribute := range post.Attributes {
		columns[attribute.Name] = textAt(attribute.Of)
	}
	return columns
}

func textAt(of func(*post.Post) *string) textColumn {
	return textColumn{func(p *post.Post) string { return *of(p) }, func(p *post.Post, value string) { *of(p) = value }}
}

func listNumberColumns() map[string]numberColumn {
	columns := map[string]numberColumn{
		timeColumn: {
			func(p *post.Post) (int64, bool) { return p.Time, true },
			func(p *post.Post, time int64) bool {
				p.Time = time
				return api.Always.Contains(time)
			},
		},
		"edited": {
			func(p *post.Post) (int64, bool) { return p.EditTime, p.IsEdit },
			func(p *post.Post, time int64) bool {
				p.IsEdit, p.EditTime = true, time
				return true
			},
		},
		"context":  choiceAt(func(p *post.Post) *bool { return &p.IsContext }, false, true),
		"kind":     choiceAt(func(p *post.Post) *post.Kind { return &p.Kind }, post.Original, post.Repost, post.Reply, post.Quote),
		"location": choiceAt(func(p *post.Post) *post.Location { return &p.Location }, post.Nowhere, post.AtPoint, post.AtPlace, post.AtProfile),
		"lat":      degreesAt(func(p *post.Post) *float64 { return &p.Lat }, 90),
		"lon":      degreesAt(func(p *post.Post) *float64 { return &p.Lon }, 180),
	}
	for metric, name := range post.MetricNames {
		columns[name] = numberColumn{
			func(p *post.Post) (int64, bool) { return p.Counts[metric].Value, p.Counts[metric].IsSet },
			func(p *post.Post, count int64) bool {
				p.Counts.Set(post.Metric(metric), count)
				return true
			},
		}
	}
	return columns
}

// choiceAt stores a value as its place among the choices, of which the first is no value.
func choiceAt[T comparable](of func(*post.Post) *T, choices ...T) numberColumn {
	return numberColumn{
		func(p *post.Post) (int64, bool) {
			at := slices.Index(choices, *of(p))
			return int64(at), at > 0
		},
		func(p *post.Post, at int64) bool {
			if at < 0 || at >= int64(len(choices)) {
				return false
			}
			*of(p) = choices[at]
			return true
		},
	}
}

func degreesAt(of func(*post.Post) *float64, limit float64) numberColumn {
	return numberColumn{
		func(p *post.Post) (int64, bool) {
			degrees := *of(p)
			return int64(math.Float64bits(degrees)), degrees != 0
		},
		func(p *post.Post, bits int64) bool {
			degrees := math.Float64frombits(uint64(bits))
			*of(p) = degrees
			return -limit <= degrees && degrees <= limit
		},
	}
}
