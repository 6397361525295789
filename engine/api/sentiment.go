package api

// SentimentRequest asks how the selected posts feel. The BySentiment clause is ignored.
type SentimentRequest struct {
	returns[Sentiment]
	Selection Selection
	// AsPublished uses the paper's Naive Bayes in place of the default model.
	AsPublished bool
	// Labels count as far as their posts follow one another in the draw for this selection and Seed.
	Labels []SentimentLabel
	Seed   uint64
	// TrustsLabels counts every label of a selected post: the caller has drawn them at random in a way of its own.
	TrustsLabels bool
}

// Sentiment holds raw counts, and the corrected share of positive among positive and negative posts.
type Sentiment struct {
	// Counts is indexed by SentimentClass.
	Counts [4]int
	// Low and High bound the true share for 95 topics in 100.
	PositiveShare, Low, High float64
	// Check is zero without labels.
	Check SentimentCheck
}

// SentimentSplit is the SplitBy that divides the timeline by the default model's verdicts. A file may have
// a field of its own that is called sentiment.
const SentimentSplit = "sentiment (guessed)"

// SentimentPick is the posts of one class.
type SentimentPick struct {
	Mood        SentimentClass `json:"mood"`
	AsPublished bool           `json:"as_published,omitempty"`
}

// PickKind implements Pickable.
func (SentimentPick) PickKind() string { return "mood" }

// SentimentSettings is the choice of model that a workspace keeps.
type SentimentSettings struct {
	AsPublished bool `json:"as_published"`
}
