package app

import (
	"github.com/hubbub/hubbub/app/internal/figure/mood"
	"github.com/hubbub/hubbub/app/internal/view/sidebar"
)

func init() {
	mount(sidebarSlot, sidebar.New)
	picture(mood.Picture)
}
