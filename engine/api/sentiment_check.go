package api

// SentimentLabel is a person's judgement of one post. The class Unscored means "cannot tell".
type SentimentLabel struct {
	// Post is the Key or the ID of a DrawnPost.
	Post  string         `json:"post"`
	Class SentimentClass `json:"class"`
}

// LabelName is the class as a label file writes it.
func (m SentimentClass) LabelName() string {
	if m == Unscored || m > Positive {
		return "cannot tell"
	}
	return m.String()
}

// SentimentCheck is the positive share as estimated from a person's labels and the model's verdicts.
type SentimentCheck struct {
	// Labelled counts the labels that are a random sample of the selection, and Posts the selected
	// posts that have words to judge.
	Labelled, Posts int
	// Polar counts the positive and negative labels among them. Without any, the share means nothing.
	Polar int
	// Low and High bound the true share in 95 draws of 100.
	PositiveShare, Low, High float64
}

// MinLabels is the size from which a sample is worth showing.
const MinLabels = 10

// IsChecked reports whether there are labels enough to show the checked share in place of the model's.
func (c SentimentCheck) IsChecked() bool {
	return c.Labelled > 0 && c.Labelled >= min(MinLabels, c.Posts)
}

// DrawRequest asks for selected posts in a random order, to be labelled. The order of two posts depends
// on the seed alone, so the first posts of a selection are also the first of any part of it. The
// BySentiment clause is ignored.
type DrawRequest struct {
	returns[[]DrawnPost]
	Selection Selection
	Seed      uint64
	Limit     int
}

// DrawnPost is a post without the model's verdict.
type DrawnPost struct {
	// Key names the post whatever else is loaded. ID is the post's own id if it has one that no other post
	// has, and else the Key.
	Key, ID string
	// Text goes on with the parent's if the post is a repost without words.
	Text string
}

// LabelledPostsRequest asks which posts some labels are of.
type LabelledPostsRequest struct {
	returns[LabelledPosts]
	Labels []SentimentLabel
	Seed   uint64
}

// LabelledPosts answers a LabelledPostsRequest.
type LabelledPosts struct {
	// Posts has an entry for each label, which is zero if no such post is loaded.
	Posts []DrawnPost
	// FollowsSeed is set if the posts come too early in the seed's order to have been chosen in another way.
	FollowsSeed bool
}
