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
	Replies                            int
	// Likes is the sum of the platform's counts.
	Likes int64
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
	// ShowsOffensive lets slurs and obscenities into labels. Posts, counts and searches always have them.
	ShowsOffensive bool `json:"shows_offensive,omitempty"`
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
	// MayBeField is set for an unknown operator, which a file that is opened later may have as a field.
	MayBeField bool
}

// TermWeight is a term with the number of posts that use it and its rank score.
type TermWeight struct {
	Term   string
	Posts  int
	Weight float64
	// Name is Term as people write it. It is empty for a link.
	Name string
}

// SentimentClass is the sentiment of one post.
type SentimentClass uint8

// The classes. Unscored is for a language that the model does not know, or a post without words.
const (
	Unscored SentimentClass = iota
	Negative
	Neutral
	Positive
)

func (m SentimentClass) String() string {
	return [...]string{"not scored", "negative", "neutral", "positive"}[m]
}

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
	Mood     SentimentClass
	// Reposts counts the loaded posts that repost, quote or answer it.
	Reposts int
	// Copies counts the posts with the same text that a list folded into this one, itself included.
	Copies int
	// Counts are the platform's own.
	Counts []Count
	// Attributes are those that the post has of url, source, id_scope and reposted_author.
	Attributes []NamedValue
	// Fields are its values in the user's own columns, sorted by name.
	Fields []NamedValue
	// Language is the ISO 639-1 code, marked or guessed. Only exports have it.
	Language string
}
