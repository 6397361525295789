//go:build !js

package app

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	draw "github.com/hubbub/hubbub/app/internal/figure/patterns"
	"github.com/hubbub/hubbub/app/internal/figure/termcloud"
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web"
)

// The page must not import web, which embeds the page itself.
func init() {
	picture(func(reply api.Anomalies) *figure.Figure { return termcloud.Picture(reply, basemap.New(web.Asset)) })
	picture(func(reply api.Patterns) *figure.Figure { return draw.Picture(reply, basemap.New(web.Asset)) })
}
