package terms

import (
	"cmp"
	"strings"
)

// Past is what an index has shown, which the next one keeps where it still fits. A nil one has nothing.
type Past struct {
	// names and phrases are keyed by squashed spelling.
	names   map[string]string
	phrases map[string]bool
}

// Past returns nil for a nil index.
func (x *Index) Past() *Past {
	if x == nil {
		return nil
	}
	past := &Past{map[string]string{}, map[string]bool{}}
	for spelling, name := range cmp.Or(x.past, &Past{}).names {
		if _, isLearned := x.findLearned(spelling); isLearned {
			past.names[spelling] = name
		}
	}
	for id, name := range x.names {
		past.names[strings.Clone(x.spelling(id))] = name
	}
	for _, p := range x.phrases.all {
		past.phrases[x.spell(p.stems)] = true
	}
	return past
}

func (p *Past) name(spelling string) string {
	if p == nil {
		return ""
	}
	return p.names[spelling]
}

func (p *Past) hasPhrase(spelling string) bool { return p != nil && p.phrases[spelling] }
