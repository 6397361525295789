package api

// TimelineRequest asks for the volume of posts over time, and its peaks. The ByTime clause is ignored.
type TimelineRequest struct {
	returns[Timeline]
	Selection Selection
	// Span is the time to cover. Without one it is the bulk of the event or, given a Bin, all of it.
	Span TimeRange
	// Bin is in milliseconds; zero chooses it from the span.
	Bin int64
	// ZoneOffset is in milliseconds east of UTC, so that days begin at local midnight.
	ZoneOffset int64
	// AsPublished uses the paper's detector unchanged.
	AsPublished bool
	// DampsKeywords counts a post for less if it matches only popular keywords of the search.
	DampsKeywords bool
	// IgnoresRhythm flags a rise even if the days around have the same one, or it brings no new words.
	IgnoresRhythm bool
	// SplitBy names a field, by whose most used values the counts are also given.
	SplitBy string
	// SkipsPeaks asks for the counts alone, which need no text to be read.
	SkipsPeaks bool
}

// Timeline holds a count for each bin of Span, which is the span asked for, widened to whole bins.
type Timeline struct {
	Span   TimeRange
	Bin    int64
	Counts []int32
	// IsWeighted is set when keywords were damped in Counts and in the heights of peaks.
	IsWeighted bool
	Peaks      []Peak
	// Copied are the bursts made of pasted or templated posts. They are no moments of the event, and have no Flag.
	Copied []Peak
	// Gaps are stretches in which nothing seems to have been collected.
	Gaps []TimeRange
	// Interruptions are stretches in which a live feed is known to have been down.
	Interruptions []TimeRange
	// Groups divide Counts by the field SplitBy. Their order follows the event, not the selection.
	SplitBy string
	Groups  []TimelineGroup
}

// Peak is a burst of posts.
type Peak struct {
	Flag string
	Span TimeRange
	// Apex is the start of the tallest bin, and Height the posts in it.
	Apex          int64
	Height, Posts int
	Terms         []string
	// Names are the Terms as people write them.
	Names []string
	// Title is quoted from the peak's posts, and so is ShortTitle, which has a few words. Either may be empty.
	Title, ShortTitle string
	// Headline is the post that tells the peak best, or nil if none has words.
	Headline *Post
}
