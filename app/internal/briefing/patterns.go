package briefing

import "github.com/hubbub/hubbub/engine/api"

func (w *writer) patterns() {
	if len(w.found.TimeFindings)+len(w.found.PlaceFindings) == 0 {
		return
	}
	w.section("Patterns", "The most striking groups of times that are alike, and of places or keywords that rise and fall together.")
	for _, findings := range [][]api.Finding{w.found.TimeFindings, w.found.PlaceFindings} {
		w.markup("<ul>")
		for _, finding := range findings {
			w.markup("<li><strong>%s:</strong> %s.</li>", finding.Subject, finding.Claim)
		}
		w.markup("</ul>")
	}
}
