package api

// TopTermsRequest asks for the terms that the selected posts use most, the most used first.
type TopTermsRequest struct {
	returns[[]TermWeight]
	Selection Selection
	Most      int
}
