//go:build !js

// The page must not import package web, which embeds the page itself.

package app

import (
	"github.com/hubbub/hubbub/app/internal/figure"
	"github.com/hubbub/hubbub/app/internal/figure/basemap"
	"github.com/hubbub/hubbub/app/internal/figure/termcloud"
	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/web"
)

func init() {
	picture(func(reply api.Anomalies) *figure.Figure { return termcloud.Picture(reply, basemap.New(web.Asset)) })
}
