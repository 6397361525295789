package emap

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	drawing "github.com/hubbub/hubbub/app/internal/figure/emap"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/engine/api"
)

// printMap shows all the land, unless the user has moved the map.
func (v *view) printMap() *figure.Figure {
	if v.state().motion.sheet == nil {
		return nil
	}
	scene := v.scene()
	if v.looks().Scale == 0 {
		scene.View = figure.Viewport{}
	}
	imprint := drawing.Imprint{Title: store.Settings[api.StoryEdits](v.store, api.StoriesKey).Title}
	if v.store.IsSample {
		imprint.Note = "The sample's posts are invented too. "
	}
	if label := v.store.Selection.Without(api.ByEMap).Label(); label != "" {
		imprint.Note += "Selection: " + label + "."
	}
	return scene.Print(imprint)
}
