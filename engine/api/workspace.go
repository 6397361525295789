package api

import (
	"encoding/json"
	"strings"
)

// WorkspaceFormat is the Format in the report of a .hubbub file.
const WorkspaceFormat = "hubbub-workspace"

// SaveWorkspaceRequest asks for a .hubbub file of all the data and the state of the page.
type SaveWorkspaceRequest struct {
	returns[[]byte]
	Page PageState
	// Pseudonyms and KeepsFields are as in ExportRequest. Names, searches and notes in Page are scrubbed too.
	Pseudonyms, KeepsFields bool
}

// OpenedWorkspaceRequest asks for the state in a workspace that was loaded since it was last asked.
type OpenedWorkspaceRequest struct{ returns[OpenedWorkspace] }

// OpenedWorkspace means something only if IsOpened.
type OpenedWorkspace struct {
	IsOpened  bool
	Page      PageState
	StopWords StopWords
	// Version is that of the data just after the workspace was opened.
	Version int
}

// PageState is what a workspace keeps of the page.
type PageState struct {
	Selection Selection `json:"selection,omitempty"`
	Tab       string    `json:"tab,omitempty"`
	Theme     string    `json:"theme,omitempty"`
	Zone      string    `json:"zone,omitempty"`
	IsSample  bool      `json:"sample,omitempty"`
	// Settings holds those of each view, by a name of its own.
	Settings map[string]json.RawMessage `json:"settings,omitempty"`
}

// Label joins the labels of the clauses.
func (s Selection) Label() string {
	var labels []string
	for _, clause := range s {
		if clause.Label != "" {
			labels = append(labels, clause.Label)
		}
	}
	return strings.Join(labels, "; ")
}
