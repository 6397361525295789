// Package web holds the static files of the site.
package web

import "embed"

//go:embed assets
var files embed.FS

// Asset returns one of the data files that are loaded on demand.
func Asset(name string) ([]byte, error) { return files.ReadFile("assets/" + name) }
