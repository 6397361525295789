package api

// SentimentRequest asks how the selected posts feel. The ByMood clause is ignored.
type SentimentRequest struct {
	returns[Sentiment]
	Selection Selection
	// AsPublished uses the paper's Naive Bayes in place of the default model.
	AsPublished bool
}

// Sentiment holds raw counts, and the corrected share of positive among positive and negative posts.
type Sentiment struct {
	// Counts takes a Mood.
	Counts [4]int
	// Low and High bound the true share for 95 topics in 100.
	PositiveShare, Low, High float64
}

// MoodPick is the posts of one mood.
type MoodPick struct {
	Mood        Mood `json:"mood"`
	AsPublished bool `json:"as_published,omitempty"`
}

// PickKind implements Pickable.
func (MoodPick) PickKind() string { return "mood" }

// SentimentSettings is the choice of model that a workspace keeps.
type SentimentSettings struct {
	AsPublished bool `json:"as_published"`
}
