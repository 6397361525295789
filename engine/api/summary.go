package api

// SummaryRequest asks what the engine holds and how much of it is selected.
type SummaryRequest struct {
	returns[Summary]
	Selection Selection
	// OfSelection asks for all the figures of the selected posts alone.
	OfSelection bool
}

// Summary describes all the data; only Selected depends on the selection.
type Summary struct {
	// Version changes whenever an answer might.
	Version                            int
	Selected                           int
	Posts, Authors, Reposts, WithPoint int
	// Span runs from the earliest post to just past the latest. Bulk leaves out long thin tails.
	Span, Bulk          TimeRange
	TableRows, Outlines int
}

// StopWordsRequest replaces the user's changes to the built-in stop list.
type StopWordsRequest struct {
	returns[Done]
	StopWords StopWords
}

// StopWords are the user's changes to the built-in stop list.
type StopWords struct {
	Added   []string `json:"added,omitempty"`
	Removed []string `json:"removed,omitempty"`
}

// ClearRequest forgets all data.
type ClearRequest struct{ returns[Done] }

// OutlinesRequest asks for the shapes of the user's GeoJSON files.
type OutlinesRequest struct{ returns[[]Outline] }

// CheckQueryRequest asks whether a search is well formed.
type CheckQueryRequest struct {
	returns[QueryFault]
	Query string
}

// QueryFault explains a wrong search. Message is empty for a right one.
type QueryFault struct {
	Message string
	// At is the byte offset of the fault.
	At int
}

// TermWeight is a term with the number of posts that use it and its rank score.
type TermWeight struct {
	Term   string
	Posts  int
	Weight float64
}

// Mood is the sentiment of one post.
type Mood uint8

// The moods. Unscored is for a language that the model does not know, or a post without words.
const (
	Unscored Mood = iota
	Negative
	Neutral
	Positive
)

func (m Mood) String() string { return [...]string{"not scored", "negative", "neutral", "positive"}[m] }

// Post is one post as it is shown and exported.
type Post struct {
	ID, Author, Text string
	Time             int64
	// Kind is post, repost, reply or quote.
	Kind   string
	Parent string
	// ParentText is set for a repost that has no words of its own.
	ParentText string
	// Location is point, place or profile, or empty when Position means nothing.
	Location string
	Position LonLat
	Lang     string
	Links    []string
	Mood     Mood
	// Reposts counts the loaded posts that repost, quote or answer it.
	Reposts int
	// Copies counts the posts with the same text that a list folded into this one, itself included.
	Copies int
}
