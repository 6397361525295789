package engine

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// harbourDay has three stories an hour apart, a pasted advertisement and a tide gauge. Each id begins
// with the name of its group.
func harbourDay() (posts []post.Post) {
	const minute = 60_000
	add := func(group string, at int, text string) *post.Post {
		n := len(posts)
		posts = append(posts, post.Post{ID: fmt.Sprint(group, "-", n), Time: int64(at*minute + n), Author: fmt.Sprint("user", n), Text: text})
		return &posts[n]
	}
	ferry := add("ferry", 0, "Ferry runs aground off Skerry Point with 212 passengers aboard, coastguard says https://bugle.example/ferry")
	ferry.Author = "bugle"
	original := *ferry
	for i := range 14 {
		repost := add("ferry", i/3, "RT @bugle: "+original.Text)
		repost.Kind, repost.Parent = post.Repost, original.ID
	}
	reply := add("ferry", 3, "@bugle my aunt was meant to sail today")
	reply.Kind, reply.Parent = post.Reply, original.ID
	add("ferry", 2, "wow the ferry is aground at Skerry Point!!! 😱😱😱")
	add("ferry", 4, "Passengers stuck on the ferry that ran aground near Skerry Point")
	for i, text := range []string{
		"Lifeboats have rescued 40 children from the upper deck", "Children rescued by lifeboats, parents waiting on the quay",
		"First lifeboats back with rescued children", "So glad the lifeboats rescued those children",
		"Crews say all 40 children were rescued by lifeboats before dark", "lifeboats rescued the children, well done",
	} {
		add("rescue", 60+i, text)
	}
	for i, text := range []string{
		"Diesel spill closes the oyster beds in Mussel Bay until further notice", "Oyster beds closed after diesel spill",
		"A diesel spill is drifting towards the oyster beds", "Can smell the diesel spill from the oyster sheds",
	} {
		add("spill", 120+i, text)
	}
	for i := range 30 {
		add("advert", 4*i, fmt.Sprintf("Cheap cabins and discount cruises, book your winter holiday https://deals.example/%d", i))
	}
	for i := range 12 {
		add("gauge", 10*i, fmt.Sprintf("Tide gauge reading at the north pier: height %d cm, wind speed %d knots", 100+7*i, 20+i)).Author = "gauge"
	}
	return posts
}

func groupsOf(ids []string) string {
	var groups []string
	for _, id := range ids {
		group, _, _ := strings.Cut(id, "-")
		groups = append(groups, group)
	}
	slices.Sort(groups)
	return fmt.Sprint(slices.Compact(groups), len(ids))
}

func titlesOf(stories []api.Story) (titles []string) {
	for _, story := range stories {
		titles = append(titles, story.Title)
	}
	return titles
}

func selectedIDs(t testing.TB, e *Engine, filter api.Filter) []string {
	t.Helper()
	return listedIDs(t, e, api.PostsRequest{Selection: api.Selection{{Filter: filter}}, Order: api.Earliest, Most: 1000})
}

func TestStoriesGroupRepostsRepliesAndRewordingsAndCopiesDoNotLead(t *testing.T) {
	e := engineWith(harbourDay()...)
	told := ask(t, e, api.StoriesRequest{HasMembers: true})
	var groups []string
	for _, story := range told.Stories {
		groups = append(groups, groupsOf(story.Members))
		if picked := selectedIDs(t, e, api.Picked(api.StoryPick{Key: story.Key})); !slices.Equal(picked, story.Members) {
			t.Errorf("picking %q gives %q", story.Title, picked)
		}
	}
	if want := []string{"[ferry] 18", "[rescue] 6", "[spill] 4", "[gauge] 12", "[advert] 30"}; !slices.Equal(groups, want) {
		t.Fatalf("got %q, want %q", groups, want)
	}
	lead := told.Stories[0]
	if lead.Headline.ID != "ferry-0" || !strings.HasPrefix(lead.Title, "Ferry runs aground off Skerry Point") || lead.Authors != 18 || lead.Copied != nil {
		t.Errorf("the lead is %q with %+v", lead.Title, lead)
	}
	if want := []api.AuthorActivity{{Author: "bugle", Posts: 1, Reposted: 15}}; !slices.Equal(lead.Spreaders, want) {
		t.Errorf("it was spread by %v", lead.Spreaders)
	}
}

func TestAHeadlineIsShownAsTheOriginalEvenIfOnlyRepostsAreLoaded(t *testing.T) {
	e := engineWith(post.Post{ID: "1", Author: "gull", Kind: post.Repost, Text: "RT @tern: RT @bugle: Harbour wall collapses in the night"})
	if got := ask(t, e, api.StoriesRequest{}).Stories[0].Headline; got.Author != "bugle" || got.Text != "Harbour wall collapses in the night" {
		t.Errorf("got %+v", got)
	}
}

func TestThePlatformsCountsRankStories(t *testing.T) {
	posts := harbourDay()
	spill := slices.IndexFunc(posts, func(p post.Post) bool { return strings.HasPrefix(p.ID, "spill") })
	posts[spill].Counts.Set(post.Shares, 5000)
	if lead := ask(t, engineWith(posts...), api.StoriesRequest{}).Stories[0]; lead.Headline.ID != posts[spill].ID || lead.Shares != 5000 {
		t.Errorf("the lead is %q, with %d shares", lead.Title, lead.Shares)
	}
}

func TestCommentsUnderOnePostMakeSeveralStories(t *testing.T) {
	posts := append(harbourDay(), post.Post{ID: "thread", Time: -1, Text: "Live thread on the Skerry Point wreck"})
	for i := range posts[:len(posts)-1] {
		if posts[i].Parent == "" {
			posts[i].Kind, posts[i].Parent = post.Reply, "thread"
		}
	}
	if told := ask(t, engineWith(posts...), api.StoriesRequest{}); told.Total < 5 || told.Topic != "Live thread on the Skerry Point wreck" {
		t.Errorf("the topic is %q and the stories are %q", told.Topic, titlesOf(told.Stories))
	}
}

func TestStoriesDoNotDependOnTheOrderOfArrival(t *testing.T) {
	posts := harbourDay()
	request := api.StoriesRequest{HasMembers: true, SkipsPlaces: true}
	want := ask(t, engineWith(posts...), request)
	rapid.Check(t, func(r *rapid.T) {
		if diff := cmp.Diff(want, ask(t, engineWith(rapid.Permutation(posts).Draw(r, "posts")...), request)); diff != "" {
			r.Fatal(diff)
		}
	})
}

func TestCopiesAreCountedFoundAndLeftOut(t *testing.T) {
	e := engineWith(harbourDay()...)
	if got := groupsOf(selectedIDs(t, e, api.Filter{Query: "is:copied"})); got != "[advert gauge] 42" {
		t.Errorf("is:copied finds %s", got)
	}
	told := ask(t, e, api.StoriesRequest{Selection: api.Selection{api.WithoutCopies}})
	if told.Total != 3 || told.CopiedPosts != 42 || len(told.Copies) != 2 {
		t.Fatalf("without copies there are %q and %+v", titlesOf(told.Stories), told.Copies)
	}
	pasted, template := told.Copies[0], told.Copies[1]
	if pasted.Accounts != 30 || pasted.IsTemplate || template.Accounts != 1 || template.Posts != 12 || !template.IsTemplate {
		t.Errorf("got %+v", told.Copies)
	}
	if got := groupsOf(selectedIDs(t, e, api.Picked(api.CopiedPick{Key: template.Key}))); got != "[gauge] 12" {
		t.Errorf("the template's pick has %s", got)
	}
}

func TestEditsOutlastMorePostsAndASelection(t *testing.T) {
	posts := harbourDay()
	isLate := func(p post.Post) bool { return p.ID == "ferry-0" || strings.HasPrefix(p.Text, "Diesel") }
	e := engineWith(slices.DeleteFunc(slices.Clone(posts), isLate)...)
	before := ask(t, e, api.StoriesRequest{}).Stories
	edits := api.StoryEdits{}.With(before[0], api.StoryEdit{IsHidden: true}).
		With(before[2], api.StoryEdit{IsPinned: true, Title: "The spill", Note: "Ask the council"})
	for i := range posts {
		e.data.Corpus.Add(&posts[i])
	}
	for _, selection := range []api.Selection{nil, {{Filter: api.Filter{Query: "ferry OR diesel OR children"}}}} {
		told := ask(t, e, api.StoriesRequest{Selection: selection, Edits: edits, Limit: 1})
		if len(told.Stories) != 1 || len(told.Hidden) != 1 {
			t.Fatalf("%q are shown and %q hidden", titlesOf(told.Stories), titlesOf(told.Hidden))
		}
		if spill := told.Stories[0]; spill.Title != "The spill" || spill.Edit.Note != "Ask the council" || spill.Posts != 4 {
			t.Errorf("got %+v", spill)
		}
		if told.Hidden[0].Headline.ID != "ferry-0" {
			t.Errorf("%q is hidden", told.Hidden[0].Title)
		}
		if undone := edits.With(told.Hidden[0], api.StoryEdit{}); len(undone.Stories) != 1 {
			t.Errorf("showing it again leaves %+v", undone)
		}
	}
}

func TestPseudonymsCoverABriefingsStories(t *testing.T) {
	e := engineWith(harbourDay()...)
	request := api.BriefingRequest{Analyses: api.PageState{}.Analyses(), Pseudonyms: true}
	request.Analyses.Stories = api.StoryEdits{Title: "For @bugle"}.With(ask(t, e, api.StoriesRequest{}).Stories[0], api.StoryEdit{Note: "Ring @bugle"})
	briefing := ask(t, e, request)
	written := fmt.Sprintf("%s %+v", briefing.Title, briefing.Stories)
	for _, story := range briefing.Stories.Stories {
		written += fmt.Sprintf("%+v", story.Copied)
	}
	for _, secret := range []string{"bugle", "user", "ferry-0", "example"} {
		if strings.Contains(strings.ReplaceAll(written, "Example:", ""), secret) {
			t.Errorf("the stories hold %q: %s", secret, written)
		}
	}
	if !strings.Contains(written, "Ring @person") {
		t.Errorf("the note is lost: %s", written)
	}
}

func TestTheRelevantOrderLeadsWithNewsAndKeepsNearCopiesApart(t *testing.T) {
	posts := harbourDay()
	for i, ending := range []string{"Awful", "Stay away", "More soon"} {
		text := "Ferry runs aground off Skerry Point with 212 passengers aboard. " + ending
		posts = append(posts, post.Post{ID: fmt.Sprint("ferry-near", i), Time: int64(1000 + i), Text: text})
	}
	lead := listedIDs(t, engineWith(posts...), api.PostsRequest{Order: api.MostRelevant, Most: 5})
	if lead[0] != "ferry-0" || strings.HasPrefix(lead[1], "ferry-near") || strings.Contains(groupsOf(lead), "advert") {
		t.Errorf("got %q", lead)
	}
}

func TestStagesAndContinentsAreNamedAfterStories(t *testing.T) {
	e := engineWith(sampleInOrder(4000)...)
	titles := titlesOf(ask(t, e, api.StoriesRequest{}).Stories)
	reply := ask(t, e, api.EMapRequest{})
	names := []api.StoryName{reply.Continents[reply.Cities[0].Landmass]}
	for _, stage := range reply.Stages {
		names = append(names, stage.Name)
	}
	for _, name := range names {
		if !slices.Contains(titles, name.Title) || name.Short == "" {
			t.Errorf("%q is the name of no story", name)
		}
	}
}

func TestWitnessesWhoShareOneNewWordMakeALeadingStory(t *testing.T) {
	var posts []post.Post
	word := func(n int) string { return fmt.Sprintf("%c%c%cle", 'b'+n%23, 'b'+n/23%23, 'b'+n/529%23) }
	for i := range 1000 {
		text := fmt.Sprintf("the %s and the %s by the %s with a %s", word(4*i), word(4*i+1), word(4*i+2), word(4*i+3))
		if i >= 400 && (i < 440 || i%10 == 0) {
			text += " explosion"
		}
		posts = append(posts, post.Post{ID: fmt.Sprint(i), Time: int64(i) * 60_000, Text: text})
	}
	lead := ask(t, engineWith(posts...), api.StoriesRequest{Limit: 1, SkipsPlaces: true}).Stories[0]
	if lead.First.ID != "400" || lead.Posts != 40 {
		t.Errorf("the lead has %d posts, from %q", lead.Posts, lead.First.Text)
	}
}

func TestStoriesFollowALiveFeed(t *testing.T) {
	posts := harbourDay()
	slices.SortStableFunc(posts, func(a, b post.Post) int { return int(a.Time - b.Time) })
	request := api.StoriesRequest{HasMembers: true, SkipsPlaces: true}
	fed := engineWith()
	arrived := 0
	for batch := range slices.Chunk(posts, 10) {
		for i := range batch {
			fed.data.Corpus.Add(&batch[i])
		}
		arrived += len(batch)
		told := ask(t, fed, request)
		if diff := cmp.Diff(ask(t, engineWith(posts[:arrived]...), request), told); diff != "" {
			t.Fatalf("after %d posts the feed differs from a file: %s", arrived, diff)
		}
		hasSpill := strings.Contains(strings.ToLower(fmt.Sprint(titlesOf(told.Stories))), "diesel")
		if hasSpill != (arrived == len(posts)) {
			t.Errorf("after %d posts the stories are %q", arrived, titlesOf(told.Stories))
		}
	}
}

func TestNearCopiesDoNotFollowTheLeadOfTheRelevantOrderInARow(t *testing.T) {
	k := newTalk()
	k.add(0, 1, 150, func() string {
		return "Police say the harbour bridge has collapsed into the river near the old customs house. " + k.chat()
	})
	k.add(1, 2, 150, func() string { return k.chat() + " with " + k.chat() })
	list := ask(t, engineWith(k.posts...), api.PostsRequest{Order: api.MostRelevant, Offset: 100, Most: 40}).Posts
	if len(list) != 40 {
		t.Fatalf("got %d posts", len(list))
	}
	for i := range list[1:] {
		if strings.HasPrefix(list[i].Text, "Police") && strings.HasPrefix(list[i+1].Text, "Police") {
			t.Fatalf("%q follows %q", list[i+1].Text, list[i].Text)
		}
	}
}

func TestAPeakIsTitledByNewsAndNotByASlogan(t *testing.T) {
	k := newTalk()
	k.add(0, 90, 5, k.chat)
	k.add(45, 47, 25, func() string { return "#PrayForSkerryHarbour omg i hope ur ok!! " + k.chat() })
	k.add(45, 47, 4, func() string {
		return "Police: 3 injured as the bridge collapses at Skerry Harbour https://bugle.example/1 #PrayForSkerryHarbour"
	})
	found := k.timeline(t).Peaks
	if len(found) != 1 || !strings.Contains(found[0].Title, "bridge collapses") {
		t.Errorf("got %+v", found)
	}
}
