package app

import (
	timelinefigure "github.com/hubbub/hubbub/app/internal/figure/timeline"
	"github.com/hubbub/hubbub/app/internal/view/timeline"
)

func init() {
	mount(timelineSlot, timeline.New)
	picture(timelinefigure.Picture)
}
