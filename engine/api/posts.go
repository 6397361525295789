package api

// PostsRequest asks for a part of the list of selected posts.
type PostsRequest struct {
	returns[PostList]
	Selection Selection
	Order     PostOrder
	// Offset is how many entries to skip, and Most how many to return.
	Offset, Most int
	// AsPublished chooses the sentiment model, as in SentimentRequest.
	AsPublished bool
}

// PostOrder is how a list is sorted. MostRelevant and MostReposted fold copies of a text into one
// entry. The name of a metric, such as "likes", is an order too: the highest count comes first.
type PostOrder string

// The orders.
const (
	MostRelevant PostOrder = "relevant"
	MostReposted PostOrder = "reposted"
	Earliest     PostOrder = "earliest"
	Latest       PostOrder = "latest"
)

// PostList holds the entries from Offset on, of Total. Its posts have no positions.
type PostList struct {
	Posts         []Post
	Offset, Total int
}

// LinksRequest asks for the links that the selected posts share most, the most shared first.
type LinksRequest struct {
	returns[[]TermWeight]
	Selection Selection
	Most      int
	// RankBy names a metric. Links are then ranked by its sum over their posts, which is their Weight.
	RankBy string
}

// AuthorsRequest asks for the people whom the selected posts repost most, and then the busiest.
type AuthorsRequest struct {
	returns[[]AuthorActivity]
	Selection Selection
	Most      int
	// RankBy names a metric. People are then ranked by its sum over their posts, which is their Total.
	RankBy string
}
