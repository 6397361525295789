package geomap

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/engine/api"
)

// postLayer is one picture of posts.
type postLayer struct {
	query store.Query[api.Density]
	// colored is nil when the reply has to be coloured again, and theme is what it was coloured for.
	colored *basemap.DensityLayer
	theme   figure.Theme
	isOn    bool
}

// askForPosts brings the layers up to date with the viewport and the selection.
func (v *view) askForPosts() {
	ask := func(layer *postLayer, isOn, isHeat bool, selection api.Selection) {
		layer.isOn = isOn
		if isOn {
			layer.query.Ask(v.store, api.DensityRequest{Selection: selection, Frame: basemap.FrameOf(v.viewport), IsHeat: isHeat}, func(api.Density) {
				layer.colored = nil
				v.surface.Repaint()
			})
		}
	}
	s, withPick := v.settings(), v.store.Selection.Without(api.ByArea)
	all := withPick.Without(api.ByAnomaly)
	ask(&v.posts, !s.HidesPosts, s.IsHeat, all)
	ask(&v.dots, s.showsHeat() && s.showsDots(), false, all)
	ask(&v.picked, len(withPick) > len(all), false, withPick)
}

func (l *postLayer) shown(theme figure.Theme, color func(api.Density) basemap.DensityLayer) basemap.DensityLayer {
	if !l.isOn {
		return basemap.DensityLayer{}
	}
	if l.colored == nil || l.theme != theme {
		l.colored = new(color(l.query.Reply))
		l.theme = theme
	}
	return *l.colored
}

// drawPosts veils the other posts while a label is picked. Their legends go above the scale bar.
func (v *view) drawPosts(f *figure.Figure, placer *figure.Placer) {
	theme := v.store.Theme
	plain := func(color figure.Color, meaning string) func(api.Density) basemap.DensityLayer {
		return func(reply api.Density) basemap.DensityLayer { return basemap.NewPlainLayer(reply, color, meaning) }
	}
	posts := v.posts.shown(theme, func(reply api.Density) basemap.DensityLayer { return basemap.NewDensityLayer(reply, theme) })
	dots := v.dots.shown(theme, plain(theme.Ink.Alpha(0.35), "A post"))
	picked := v.picked.shown(theme, plain(theme.Accent, "A post of the label"))
	posts.Draw(f, v.viewport)
	dots.Draw(f, v.viewport)
	if v.picked.isOn && v.posts.isOn {
		f.Rect(f.Bounds(), figure.Style{Fill: theme.Land.Alpha(0.6)})
	}
	picked.Draw(f, v.viewport)
	basemap.Furniture(f, v.viewport, theme, placer)
	for _, layer := range [...]basemap.DensityLayer{posts, dots, picked} {
		layer.Legend(f, theme, placer)
	}
}
