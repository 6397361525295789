package api

// LeadersRequest is PeopleRequest for ten.
type LeadersRequest struct {
	returns[struct{ People []Player }]
	Selection Selection
}
