package briefing

import (
	"github.com/hubbub/hubbub/app/internal/figure/stories"
	"github.com/hubbub/hubbub/engine/api"
)

// heading returns the title of the briefing.
func (w *writer) heading() string {
	if w.found.Stories.Posts == 0 {
		return "Briefing"
	}
	return stories.Heading(w.found.Stories, api.StoryEdits{Title: w.found.Title})
}

// stories writes the leading stories in time order.
func (w *writer) stories() {
	told := w.found.Stories
	if len(told.Stories) == 0 {
		return
	}
	w.markup(`<ol class="stories">`)
	for _, story := range stories.InTimeOrder(told.Stories) {
		w.story(story)
	}
	w.markup(`</ol><p class="note">These are the %s leading stories of %s, with times in %s. Unless the editor has changed them, titles are quoted from the posts. Being repeated does not make a post true.</p>`,
		number(len(told.Stories)), number(told.Total), w.zone.String())
}

func (w *writer) story(story api.Story) {
	day, clock := stories.When(story.Apex, w.found.Stories.Span, w.zone)
	w.markup(`<li><div class="when"><strong>%s</strong><span>%s</span>`, day, clock)
	if flag := stories.Flag(story, w.found.Timeline.Peaks); flag != "" {
		w.markup(`<span class="flag" title="Peak %s">%s</span>`, flag, flag)
	}
	w.markup(`</div><div class="told"><h3 dir="auto">%s</h3><p><bdi>%s</bdi>`, story.Title, stories.Headline(story))
	if story.Headline.Author != "" {
		w.markup(`<cite>—&nbsp;<bdi>%s</bdi></cite>`, story.Headline.Author)
	}
	w.markup("</p>")
	if story.Copied != nil {
		w.markup("<p><strong>%s.</strong></p>", stories.Copied(*story.Copied))
	}
	if story.Edit.Note != "" {
		w.markup(`<blockquote dir="auto">%s</blockquote>`, story.Edit.Note)
	}
	inData, onPlatform := stories.Reach(story)
	w.markup(`</div><div class="reach">`)
	w.image("", curve(story))
	w.markup(`<span>%s</span><span>%s</span></div></li>`, inData, onPlatform)
}

func curve(story api.Story) []byte {
	var svg document
	svg.markup(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="%s"><path d="%s" fill="#cfe3e8" stroke="#0b6a82" stroke-linejoin="round"/></svg>`,
		stories.CurveBox, stories.CurvePath(story.Curve))
	return svg
}

func (w *writer) copies() {
	told := w.found.Stories
	if told.CopiedPosts == 0 {
		return
	}
	w.section("Copied text", stories.CopiedShare(told))
	for _, copied := range told.Copies {
		w.markup(`<blockquote><div dir="auto">%s</div><small>%s · %s</small></blockquote>`,
			stories.Quote(copied.Example), stories.Copied(copied), stories.Period(copied.Span, w.zone))
	}
}
