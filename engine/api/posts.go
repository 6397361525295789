package api

// PostsRequest asks for the start of the list of selected posts.
type PostsRequest struct {
	returns[PostList]
	Selection Selection
	Order     PostOrder
	Most      int
}

// PostOrder is how a list is sorted. All but Earliest and Latest fold copies of a text into one entry.
type PostOrder string

// The orders.
const (
	MostRelevant PostOrder = "relevant"
	MostReposted PostOrder = "reposted"
	Earliest     PostOrder = "earliest"
	Latest       PostOrder = "latest"
)

// PostList is the first entries of a list.
type PostList struct {
	Posts []Post
}

// LeadersRequest asks for the most shared links and the most reposted people of a selection.
type LeadersRequest struct {
	returns[Leaders]
	Selection Selection
}

// Leaders has the best first.
type Leaders struct {
	Links  []TermWeight
	People []Player
}
