package app

import "github.com/hubbub/hubbub/app/internal/view/patterns"

func init() { mount(patternsTab, patterns.New) }
