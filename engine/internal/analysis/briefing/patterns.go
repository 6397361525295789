package briefing

import "github.com/hubbub/hubbub/engine/api"

// patternSettings drops the user's own under pseudonyms, since a finding quotes the search of a share.
func patternSettings(request api.BriefingRequest) api.PatternSettings {
	if request.Pseudonyms {
		return api.PatternSettings{}
	}
	return request.Analyses.Patterns
}

func mainFindings(m api.SOM) (findings []api.Finding) {
	for _, finding := range m.Findings {
		if finding.IsMain {
			findings = append(findings, finding)
		}
	}
	return findings
}
