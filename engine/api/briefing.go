package api

// BriefingRequest asks for all that a briefing tells of a selection.
type BriefingRequest struct {
	returns[Briefing]
	Selection Selection
	Analyses  Analyses
	// Zone names the time zone in which days begin.
	Zone string
	// Pseudonyms is as in ExportRequest. It also leaves out the Density.
	Pseudonyms bool
	// MapColumns and MapRows are the size of the Density.
	MapColumns, MapRows int
}

// Briefing gathers the other analyses.
type Briefing struct {
	// Title is the user's, if they gave one. Stories has none that they hid.
	Title   string
	Stories Stories
	// Summary is of the selected posts alone.
	Summary   Summary
	Sentiment Sentiment
	Timeline  Timeline
	// Peaks are those of the Timeline with the most posts, in time order.
	Peaks     []BriefedPeak
	Atlas     EMap
	Density   Density
	Anomalies Anomalies
	// Places is empty unless the places named tell more than the Density.
	Places  Places
	Players []AuthorActivity
	// TimeFindings and PlaceFindings are the main findings of Patterns.
	TimeFindings, PlaceFindings []Finding
	// Posts are the most reposted.
	Posts []Post
}

// BriefedPeak is a peak with the posts that stand for it.
type BriefedPeak struct {
	Peak     Peak
	Examples []Post
}
