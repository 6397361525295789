package app

import (
	drawing "github.com/hubbub/hubbub/app/internal/figure/atlas"
	"github.com/hubbub/hubbub/app/internal/view/atlas"
)

func init() {
	mount(atlasTab, atlas.New)
	picture(drawing.Picture)
}
