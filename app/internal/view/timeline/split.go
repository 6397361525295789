package timeline

import (
	"slices"

	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/ui"
	"github.com/hubbub/hubbub/engine/api"
)

const noSplit = "(nothing)"

// splitChoices lists what the timeline can be coloured by.
func (s *strip) splitChoices() (names []string) {
	const maxNumbers = 12
	for _, field := range s.fields.Reply.Fields {
		isCode := field.Kind == api.NumberField && field.Values <= maxNumbers
		if field.Values > 1 && (field.Kind == api.CategoryField || isCode) || field.Name == s.settings().SplitBy {
			names = append(names, field.Name)
		}
	}
	return append(names, api.SentimentSplit)
}

func (s *strip) splitChooser() app.UI {
	names, chosen := s.splitChoices(), noSplit
	if slices.Contains(names, s.settings().SplitBy) {
		chosen = s.settings().SplitBy
	}
	choose := func(name string) {
		if name == noSplit {
			name = ""
		}
		s.settings().SplitBy = name
		s.refresh()
	}
	return app.Div().Class("timeline-split").Body(ui.Choice("Colour by", "", append([]string{noSplit}, names...), chosen, choose))
}
