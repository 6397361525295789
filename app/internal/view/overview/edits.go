package overview

import (
	"strconv"
	"strings"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

func editsOf(st *store.Store) *api.StoryEdits {
	return store.Settings[api.StoryEdits](st, api.StoriesKey)
}

// edit changes what the user has said of a story.
func (v *view) edit(story api.Story, change func(*api.StoryEdit)) {
	change(&story.Edit)
	edits := editsOf(v.store)
	*edits = edits.With(story, story.Edit)
	v.store.Changed()
}

// title is the heading, or the form that changes it.
func (v *view) title(heading string) app.UI {
	if !v.state().isRetitling {
		return app.Div().Class("stories-title").Body(
			app.H2().Dir("auto").Text(heading),
			ui.Button("Edit title", func() { v.openForm(func(s *state) { s.isRetitling = true }) }).Class("quiet"),
		)
	}
	box := app.Input().Type("text").Name("title").Aria("label", "Title of the briefing").Placeholder(heading).Attr("value", editsOf(v.store).Title)
	return v.form("heading", func(field func(string) string) { editsOf(v.store).Title = field("title") }, box)
}

func (v *view) storyActions(story api.Story) app.UI {
	action := func(label, help string, act func(api.Story)) app.HTMLButton {
		return app.Button().Type("button").Class("quiet").Text(label).Title(help).Aria("label", label+" "+story.Title).
			OnClick(v.onStory(story.Key, act), app.EventScope(story.Key))
	}
	return app.Div().Class("story-actions").Body(
		action("Pin", "Keep it among the leading stories and in the briefing", func(story api.Story) {
			v.edit(story, func(edit *api.StoryEdit) { edit.IsPinned = !edit.IsPinned })
		}).Aria("pressed", strconv.FormatBool(story.Edit.IsPinned)),
		action("Edit", "Rename it or add a note", func(story api.Story) {
			v.openForm(func(s *state) { s.editing = story.Key })
		}),
		action("Hide", "Leave it out of the stories and the briefing", func(story api.Story) {
			v.edit(story, func(edit *api.StoryEdit) {
				edit.IsHidden = true
				edit.IsPinned = false
			})
		}),
	)
}

func (v *view) storyForm(story api.Story) app.UI {
	if v.state().editing != story.Key {
		return app.Div().Hidden(true)
	}
	save := func(field func(string) string) {
		edit := story.Edit
		edit.Title = field("title")
		edit.Note = field("note")
		edits := editsOf(v.store)
		*edits = edits.With(story, edit)
	}
	return v.form(string(story.Key), save,
		app.Input().Type("text").Name("title").Aria("label", "Title of the story").Placeholder(story.Title).Attr("value", story.Edit.Title),
		app.Textarea().Name("note").Rows(2).Aria("label", "Note on the story").Placeholder("Your note").Text(story.Edit.Note),
	)
}

// form calls save with a function that reads its fields by name. Scope tells it from other forms.
func (v *view) form(scope string, save func(field func(name string) string), fields ...app.UI) app.UI {
	submit := func(ctx app.Context, event app.Event) {
		event.PreventDefault()
		save(func(name string) string {
			return strings.TrimSpace(ctx.JSSrc().Get("elements").Call("namedItem", name).Get("value").String())
		})
		v.closeForm()
	}
	return app.Form().Class("story-form").OnSubmit(submit, app.EventScope(scope)).Body(
		append(fields, app.Button().Type("submit").Text("Save"), ui.Button("Cancel", v.closeForm))...,
	)
}

func (v *view) openForm(open func(*state)) {
	v.closeForm()
	open(v.state())
	v.ctx.Defer(func(app.Context) {
		if box := v.JSValue().Call("querySelector", ".story-form input"); box.Truthy() {
			box.Call("focus")
		}
	})
}

func (v *view) closeForm() {
	s := v.state()
	s.editing = ""
	s.isRetitling = false
	v.store.Changed()
}

func (v *view) hiddenStories() app.UI {
	var rows []app.UI
	hidden := v.state().stories.Reply.Hidden
	for _, story := range hidden {
		show := func(story api.Story) { v.edit(story, func(edit *api.StoryEdit) { edit.IsHidden = false }) }
		rows = append(rows, app.Li().Body(
			app.Span().Dir("auto").Text(story.Title),
			app.Button().Type("button").Class("quiet").Text("Show").Aria("label", "Show "+story.Title).
				OnClick(v.onStory(story.Key, show), app.EventScope(story.Key)),
		))
	}
	return app.Details().Class("stories-hidden").Hidden(len(hidden) == 0).Body(
		app.Summary().Text(ui.Number(len(hidden))+" hidden"), app.Ul().Body(rows...),
	)
}
