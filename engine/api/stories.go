package api

import "slices"

// The owners of the clauses that stories set.
const (
	// ByStory selects one story or one copied text.
	ByStory Owner = "story"
	// ByCopies leaves the copies out.
	ByCopies Owner = "copies"
)

// WithoutCopies is the clause that leaves copied text and templated posts out of every view.
var WithoutCopies = Clause{Owner: ByCopies, Label: "Without copies", Filter: Filter{Query: "-is:copied"}}

// StoriesKey is the key of StoryEdits in PageState.Settings.
const StoriesKey = "stories"

// StoriesRequest asks what the selected posts tell. The ByStory clause is ignored.
type StoriesRequest struct {
	returns[Stories]
	Selection Selection
	Edits     StoryEdits
	// Limit is how many stories to return, or zero for all. Pinned ones are always returned.
	Limit int
	// SkipsPlaces leaves the places out, so that the reply need not wait for the gazetteer.
	SkipsPlaces bool
	// HasMembers asks for the ids of each story's posts.
	HasMembers bool
}

// Stories says what happened, when and where.
type Stories struct {
	// Topic is the phrase that the posts have most in common, if there is one.
	Topic string
	// Places are those that the posts name most.
	Places []string
	// Span holds the bulk of the posts. Every Curve covers it.
	Span           TimeRange
	Posts, Authors int
	// Stories are the pinned ones, and then the most important. Total counts all but the Hidden.
	Stories, Hidden []Story
	Total           int
	// Copies are the largest groups of copied posts, and CopiedPosts counts all. Both ignore the ByCopies clause.
	Copies      []CopiedText
	CopiedPosts int
}

// Story is a group of posts that tell the same thing.
type Story struct {
	Key StoryKey
	// Title is the user's, or else quoted from the posts.
	Title string
	// Headline and First are shown as their originals, without any "RT @name:".
	Headline, First Post
	// Span runs from the first post to just past the last. Apex is when its busiest stretch begins.
	Span  TimeRange
	Apex  int64
	Curve []int32
	// Authors is zero if the posts name none. Likes and Shares are the platform's own counts.
	Posts, Authors int
	Likes, Shares  int64
	Terms, Places  []string
	// Spreaders are the authors whom its posts repost or answer most.
	Spreaders []AuthorActivity
	// Copied is set if most of its posts are copies, and describes the largest group of them.
	Copied  *CopiedText
	Members []string

	// Edit joins the user's edits of the story, whose keys are EditKeys. There are several if stories have merged.
	Edit     StoryEdit
	EditKeys []StoryKey
	// IsSelected is set if the ByStory clause picks it.
	IsSelected bool
}

// CopiedText is a group of posts with one text, or made from one template.
type CopiedText struct {
	Key        StoryKey
	Example    Post
	IsTemplate bool
	// The figures are of all the data. Accounts is zero if the posts name no authors.
	Posts, Accounts int
	Span            TimeRange
}

// StoryName names a part of the posts after its weightiest story. Short fits on a map.
type StoryName struct{ Title, Short string }

// StoryKey names a post by its time and a hash of its text, and so whichever story or group of
// copies holds that post. It stays valid as more posts are added.
type StoryKey string

// StoryEdits are the user's changes to the Overview and the briefing.
type StoryEdits struct {
	// Title replaces the topic.
	Title   string      `json:"title,omitempty"`
	Stories []StoryEdit `json:"stories,omitempty"`
}

// StoryEdit is the user's changes to one story.
type StoryEdit struct {
	Key      StoryKey `json:"fingerprint"`
	Title    string   `json:"title,omitempty"`
	Note     string   `json:"note,omitempty"`
	IsPinned bool     `json:"pinned,omitempty"`
	IsHidden bool     `json:"hidden,omitempty"`
}

// With returns the edits with those of a story replaced.
func (e StoryEdits) With(story Story, edit StoryEdit) StoryEdits {
	edit.Key = story.Key
	e.Stories = slices.DeleteFunc(slices.Clone(e.Stories), func(old StoryEdit) bool {
		return old.Key == story.Key || slices.Contains(story.EditKeys, old.Key)
	})
	if edit != (StoryEdit{Key: story.Key}) {
		e.Stories = append(e.Stories, edit)
	}
	return e
}

// StoryPick is the posts of one of the stories of Ground.
type StoryPick struct {
	Ground Selection `json:"ground,omitempty"`
	Key    StoryKey  `json:"fingerprint"`
}

// PickKind implements Pickable.
func (StoryPick) PickKind() string { return "story" }

// CopiedPick is the posts of one CopiedText.
type CopiedPick struct {
	Key StoryKey `json:"fingerprint"`
}

// PickKind implements Pickable.
func (CopiedPick) PickKind() string { return "copied" }
