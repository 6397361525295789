package api

import (
	"errors"
	"strings"
)

// AnomaliesRequest asks for the terms that crowd together in space and time. They are detected in
// all the posts, and weighted by how much of each is selected.
type AnomaliesRequest struct {
	returns[Anomalies]
	Selection Selection
	Settings  AnomalySettings
	// Hidden terms are left out, and with HidesPlaces so are those that name a place nearby.
	Hidden      []string
	HidesPlaces bool
	// Most limits the reply to the best ones; 0 is no limit.
	Most int
}

// AnomalySettings steer the detector.
type AnomalySettings struct {
	// Kilometres and Hours are the reach of the largest anomaly wanted.
	Kilometres float64 `json:"kilometres"`
	Hours      float64 `json:"hours"`
	// Paper scores by significance alone, without regard to how usual a term is.
	Paper bool `json:"paper,omitempty"`
	// Approximate also uses posts that are placed only by a place name or a profile.
	Approximate bool `json:"approximate,omitempty"`
}

// DefaultAnomalySettings look for events the size of a city district and half a day.
var DefaultAnomalySettings = AnomalySettings{Kilometres: 10, Hours: 12}

// Check explains what is wrong with the settings, if anything.
func (s AnomalySettings) Check() error {
	if s.Kilometres >= 0.01 && s.Kilometres <= 5000 && s.Hours >= 0.01 && s.Hours <= 10000 {
		return nil
	}
	return errors.New("an anomaly's reach must be 0.01 to 5,000 km and 0.01 to 10,000 hours")
}

// Anomalies has the best score first.
type Anomalies struct {
	Anomalies []Anomaly
	// Incidents groups the Anomalies, by index, that share a place, a time and posts.
	Incidents [][]int
	// Witnesses counts the posts, selected or not, that have a usable position and are no reposts.
	Witnesses int
	// Undecided names a few terms that rose all over the area of the posts at once. No posts lie far enough
	// away to tell whether they are that area's own news or everybody's, so they are left out of Anomalies.
	Undecided []string
	// AsPublished is set when the scores are the paper's.
	AsPublished bool
}

// UndecidedNote says what the data cannot tell, or is empty.
func (a Anomalies) UndecidedNote() string {
	if len(a.Undecided) == 0 {
		return ""
	}
	return "Some terms rose all over this area at once: " + strings.Join(a.Undecided, ", ") +
		". With so few posts from further away, the data cannot tell whether they are local or general news."
}

// HeadlinedIncidents is how many of the best incidents are given a headline.
const HeadlinedIncidents = 30

// Anomaly is the selected part of one cluster of a term's uses.
type Anomaly struct {
	Term string
	// Name is Term as people write it.
	Name string
	Key  AnomalyKey
	// Position and Time are the centroid. With the default score, Position is where the authors are densest.
	Position            LonLat
	Time                int64
	Posts, Authors      int
	Significance, Score float64
	// Town is the one that gives the best bearings, if any is near. Only the best of an incident has it.
	Town string
	// Headline is the post that tells an incident best. It is nil but for the best anomaly of one.
	Headline *Post
	// Histogram is of the whole cluster.
	Histogram Histogram
}

// Histogram counts posts in bins of equal length from the start of Span, which cuts the last one short.
type Histogram struct {
	Span   TimeRange
	Bin    int64
	Counts []int32
}

// Share returns the part of the posts that lies in a range, as if they were even within each bin.
func (h Histogram) Share(within TimeRange) float64 {
	if within.IsZero() {
		return 1
	}
	if within.To <= h.Span.From || within.From >= h.Span.To {
		return 0
	}
	var inside, all float64
	for i, count := range h.Counts {
		from := h.Span.From + int64(i)*h.Bin
		to := min(from+h.Bin, h.Span.To)
		inside += float64(count) * float64(max(0, min(to, within.To)-max(from, within.From))) / float64(to-from)
		all += float64(count)
	}
	return inside / all
}

// AnomalyKey tells a term's anomalies apart by their first posts, which later posts seldom change.
type AnomalyKey struct {
	Time int64   `json:"time"`
	Lat  float64 `json:"lat"`
}

// AnomalyPick is the posts of some anomalies of one term.
type AnomalyPick struct {
	Term     string          `json:"term"`
	Keys     []AnomalyKey    `json:"keys"`
	Settings AnomalySettings `json:"settings"`
}

// PickKind implements Pickable.
func (AnomalyPick) PickKind() string { return "anomaly" }
