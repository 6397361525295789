package overview

import (
	"strconv"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/figure/stories"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

// leadingStories are shown at first, and as many again at each "More stories".
const leadingStories = 8

type storyState struct {
	stories store.Query[api.Stories]
	// moreStories is how many the user has asked for beyond the leading ones.
	moreStories int
	// editing is the story whose form is open, and isRetitling is set while the heading's is.
	editing     api.StoryKey
	isRetitling bool
}

func (v *view) askStories() {
	s := v.state()
	request := api.StoriesRequest{Selection: v.store.Selection, Edits: *editsOf(v.store), Limit: leadingStories + s.moreStories}
	// The first reply comes without places, which have to be downloaded, and the next brings them.
	request.SkipsPlaces = !s.stories.HasReply
	s.stories.AskAtRest(v.store, request, func(api.Stories) {
		if request.SkipsPlaces {
			v.askStories()
		}
	})
}

func (v *view) storyList() app.UI {
	s := v.state()
	told := s.stories.Reply
	listed := told.Stories
	if !settingsOf(v.store).IsByRank {
		listed = stories.InTimeOrder(listed)
	}
	var rows []app.UI
	lastDay := ""
	for _, story := range listed {
		day, _ := stories.When(story.Apex, told.Span, v.store.Zone)
		rows = append(rows, v.storyRow(story, day != lastDay || settingsOf(v.store).IsByRank))
		lastDay = day
	}
	return app.Section().Class("stories").Aria("label", "Stories").Body(
		v.heading(),
		app.Ol().Body(rows...),
		app.P().Class("stories-none").Text(v.whyNoStories()),
		app.Div().Class("stories-foot").Body(
			ui.Button("More stories", func() {
				v.state().moreStories += leadingStories
				v.askStories()
			}).Hidden(len(told.Stories) >= told.Total),
			v.hiddenStories(),
			app.Small().Hidden(len(rows) == 0).Text("Titles and headlines are quoted from the posts. Being repeated does not make them true."),
		),
		v.copies(),
	)
}

func (v *view) whyNoStories() string {
	switch query := &v.state().stories; {
	case query.IsStopped:
		return "The stories were not worked out."
	case !query.HasReply:
		return "Finding the stories…"
	case query.Reply.Posts == 0:
		return "No post matches the selection."
	case query.Reply.Total+len(query.Reply.Hidden) == 0:
		return "The selected posts have no words that could tell a story."
	}
	return ""
}

func (v *view) heading() app.UI {
	told := v.state().stories.Reply
	isByRank := settingsOf(v.store).IsByRank
	order := func(label string, byRank bool) app.UI {
		return ui.Toggle(label, isByRank == byRank, func() {
			settingsOf(v.store).IsByRank = byRank
			v.store.Changed()
		})
	}
	return app.Header().Hidden(told.Posts == 0).Body(
		v.title(stories.Heading(told, *editsOf(v.store))),
		app.P().Class("dateline").Text(stories.Dateline(told, v.store.Zone)),
		app.Div().Class("stories-order").Role("group").Aria("label", "Order of the stories").Hidden(told.Total < 2).
			Body(order("In time order", false), order("By size", true)),
	)
}

func (v *view) storyRow(story api.Story, showsDay bool) app.UI {
	day, clock := stories.When(story.Apex, v.state().stories.Reply.Span, v.store.Zone)
	flag := stories.Flag(story, store.ViewState[store.Query[api.Timeline]](v.store).Reply.Peaks)
	inData, onPlatform := stories.Reach(story)
	headline := stories.Headline(story)
	copied := ""
	if story.Copied != nil {
		copied = stories.Copied(*story.Copied)
	}
	return app.Li().Class("story").DataSet("selected", story.IsSelected).DataSet("pinned", story.Edit.IsPinned).Body(
		app.Div().Class("story-time").Title(v.store.Time(story.Apex).Format("2 Jan 2006 15:04 MST")).Body(
			app.Span().Class("story-day").Hidden(!showsDay || day == "").Text(day),
			app.Span().Text(clock),
			app.Span().Class("story-flag").Hidden(flag == "").Title("It broke in peak "+flag+" of the timeline").Text(flag),
		),
		app.Div().Class("story-text").Body(
			app.H3().Body(app.Button().Type("button").Dir("auto").Text(story.Title).Title("Select this story's posts").
				Aria("pressed", strconv.FormatBool(story.IsSelected)).
				OnClick(v.onStory(story.Key, v.toggleStory), app.EventScope(story.Key))),
			app.P().Class("story-quote").Hidden(headline == "").Body(
				app.Span().Dir("auto").Text(headline), app.Cite().Text(story.Headline.Author),
			),
			app.P().Class("story-copied").Text(copied),
			app.P().Class("story-note").Dir("auto").Text(story.Edit.Note),
			v.storyDetails(story),
			v.storyForm(story),
		),
		app.Div().Class("story-reach").Body(curve(story.Curve), app.Span().Text(inData), app.Small().Text(onPlatform)),
		v.storyActions(story),
	)
}

// storyDetails tells more of the selected story.
func (v *view) storyDetails(story api.Story) app.UI {
	details := app.Div().Class("story-details").Hidden(!story.IsSelected)
	if !story.IsSelected {
		return details
	}
	first := story.First
	return details.Body(
		app.P().Text(stories.Particulars(story)),
		app.P().Body(
			app.Span().Text("First post, "+v.store.Time(first.Time).Format("2 Jan 15:04 MST")+": "),
			app.Span().Dir("auto").Text(stories.Quote(first)), app.Cite().Text(first.Author),
		),
	)
}

func curve(counts []int32) app.UI {
	const svg = "http://www.w3.org/2000/svg"
	return app.Elem("svg").XMLNS(svg).Attr("viewBox", stories.CurveBox).Attr("preserveAspectRatio", "none").Aria("hidden", "true").
		Body(app.Elem("path").XMLNS(svg).Attr("d", stories.CurvePath(counts)))
}

// onStory finds the story when the event comes, since a handler outlives the reply that it was made for.
func (v *view) onStory(key api.StoryKey, action func(api.Story)) app.EventHandler {
	return ui.On(func() {
		told := v.state().stories.Reply
		for _, list := range [][]api.Story{told.Stories, told.Hidden} {
			for _, story := range list {
				if story.Key == key {
					action(story)
					return
				}
			}
		}
	})
}

func (v *view) toggleStory(story api.Story) {
	if story.IsSelected {
		v.store.Deselect(api.ByStory)
		return
	}
	pick := api.StoryPick{Ground: v.store.Selection.Without(api.ByStory), Key: story.Key}
	v.store.Select(api.Clause{Owner: api.ByStory, Label: "Story: " + story.Title, Filter: api.Picked(pick)})
}

// Tables implements store.Tabulator.
func (v *view) Tables() []store.Table {
	told := v.state().stories.Reply.Stories
	if len(told) == 0 {
		return nil
	}
	return []store.Table{{Label: "Stories", Rows: func() [][]any {
		rows := [][]any{{"title", "apex", "posts", "authors", "headline", "places", "note"}}
		for _, s := range told {
			rows = append(rows, []any{s.Title, v.store.Time(s.Apex), s.Posts, s.Authors, s.Headline.Text, s.Places, s.Edit.Note})
		}
		return rows
	}}}
}
