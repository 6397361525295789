package api

import (
	"cmp"
	"strings"
)

// Label is the term as it is shown.
func (t TermWeight) Label() string { return cmp.Or(t.Name, t.Term) }

// Search returns the search that finds exactly the posts which were counted for the term.
func (t TermWeight) Search() string { return "term:" + quoted(t.Term) }

// Label is the keyword as it is shown.
func (c City) Label() string { return cmp.Or(c.Name, c.Keyword) }

// Label is the term as it is shown.
func (a Anomaly) Label() string { return cmp.Or(a.Name, a.Term) }

// quoted makes one operand of a term.
func quoted(term string) string {
	term = strings.NewReplacer(`"`, " ", "“", " ", "”", " ").Replace(term)
	if strings.ContainsAny(term, " :()*") || strings.HasPrefix(term, "-") {
		return `"` + term + `"`
	}
	return term
}

// Fallback returns the search that stands in for a pick whose cities are not on the map. An area has none.
func (p EMapPick) Fallback() Filter {
	var words []string
	for _, keyword := range []string{p.Source, p.Keyword} {
		if keyword != "" {
			words = append(words, quoted(keyword))
		}
	}
	return Filter{Query: strings.Join(words, " "), Time: p.Span}
}

// Fallback returns the search that stands in for a pick whose anomalies are not found.
func (p AnomalyPick) Fallback() Filter { return Filter{Query: quoted(p.Term)} }

// RepairRequest asks which clauses of a saved selection pick a city or an anomaly that no longer exists.
// Such a pick selects the posts of its Fallback.
type RepairRequest struct {
	returns[[]Repair]
	Selection Selection
}

// Repair is the search that takes the place of a clause, and a sentence that says so.
type Repair struct {
	Clause Clause
	Note   string
}
