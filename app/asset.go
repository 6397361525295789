//go:build !js

package app

import "github.com/hubbub/hubbub/web"

func asset(name string) ([]byte, error) { return web.Asset(name) }
