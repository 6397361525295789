package app

import "github.com/hubbub/hubbub/app/internal/view/overview"

func init() { mount(overviewTab, overview.New) }
