package app

import "github.com/hubbub/hubbub/app/internal/view/geomap"

func init() { mount(mapTab, geomap.New) }
