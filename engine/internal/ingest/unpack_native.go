//go:build !js

package ingest

import "github.com/hubbub/hubbub/engine/internal/ingest/unpack"

var builtInUnpack Unpack = unpack.Open
