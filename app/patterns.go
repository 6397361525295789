package app

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/view/patterns"
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web"
)

func init() {
	mount(patternsTab, patterns.New)
	picture(func(reply api.Patterns) *figure.Figure { return draw.Picture(reply, basemap.New(web.Asset)) })
}
