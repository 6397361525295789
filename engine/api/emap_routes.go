package api

// EMapScope is the posts that a view linked to the E-Map is about. If the selection has a clause
// ByEMap, it is not applied as a filter: whatever leads to or from the picked towns is kept.
type EMapScope struct {
	Plan      EMapPlan
	Selection Selection
}

// EMapRoutesRequest asks for the lines that are drawn over the E-Map.
type EMapRoutesRequest struct {
	returns[Routes]
	Scope                     EMapScope
	Trajectories, Connections RouteFilter
}

// RouteFilter keeps the Most heaviest routes among those whose count is Least or more.
type RouteFilter struct {
	Mode        RouteMode
	Least, Most int
}

// RouteMode is the level at which routes are drawn. The zero value asks for none.
type RouteMode string

// Aggregated routes join cities, and Individual ones towns.
const (
	Aggregated RouteMode = "aggregated"
	Individual RouteMode = "individual"
)

// Routes has the heaviest first. Trajectories lead from an author's post to their next, and
// connections from a post to its reposts and replies.
type Routes struct{ Trajectories, Connections []Route }

// Route is a line through some spots.
type Route struct {
	Stops []Spot
	// Count is that of its moves or reposts.
	Count int
	// Author is set for an individual trajectory. Any other route has a Pick, without its plan.
	Author string
	Pick   EMapPick
}

// EMapJourneysRequest asks where some authors posted or, without Authors, where the twenty did
// who moved most often.
type EMapJourneysRequest struct {
	returns[[]Journey]
	Scope   EMapScope
	Authors []string
}

// Journey is an author's way across the E-Map.
type Journey struct {
	Author string
	// Moves counts all the changes of city, though Visits holds only the start of a long journey.
	Moves  int
	Visits []Visit
}

// Visit is an author's run of posts in one city. At and Phase are those of its first town.
type Visit struct {
	Keyword string
	// Name is Keyword as people write it.
	Name  string
	Posts int
	Span  TimeRange
	At    Spot
	Phase float64
}

// EMapRelationsRequest asks which keywords lead to the selected ones, and which follow from them.
type EMapRelationsRequest struct {
	returns[Relations]
	Scope EMapScope
}

// Relations is three columns of keywords, each with the largest first. Inflows lead from Parents to
// Selected, and Outflows from Selected to Children.
type Relations struct {
	Parents, Selected, Children []Relative
	Inflows, Outflows           []Passage
}

// Relative is a keyword in a column. In the outer ones, Posts counts the reposts and replies that
// join it to the middle.
type Relative struct {
	Keyword string
	// Name is Keyword as people write it.
	Name  string
	Posts int
	Phase float64
}

// Passage counts something that leads from one entry of a list to one of another.
type Passage struct{ From, To, Count int }
