package shell

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/hubbub/hubbub/app/internal/briefing"
	"github.com/hubbub/hubbub/app/internal/browser"
	"github.com/hubbub/hubbub/app/internal/store"
	"github.com/hubbub/hubbub/engine/api"
)

func (m *exportMenu) downloadBriefing() {
	brief := briefing.Brief{State: m.workspace.state(), Pseudonyms: m.usePseudonyms}
	store.Send(m.store, brief.Request(), func(found api.Briefing) {
		m.downloadDrawn("briefing.html", func(asset func(string) ([]byte, error)) []byte { return brief.HTML(found, asset) })
	})
}

// downloadDrawn saves a file that needs some of web/assets. It learns which by making the file, and
// makes it again once they have arrived.
func (m *exportMenu) downloadDrawn(name string, draw func(asset func(name string) ([]byte, error)) []byte) {
	fetched := map[string][]byte{}
	var attempt func()
	attempt = func() {
		missing := ""
		content := draw(func(name string) ([]byte, error) {
			if fetched[name] == nil {
				missing = name
			}
			return fetched[name], nil
		})
		if missing == "" {
			browser.Download(name, content)
			return
		}
		m.store.FetchAsset(missing, "Could not write "+name, func(data []byte) {
			fetched[missing] = data
			attempt()
		})
	}
	attempt()
}

// downloadTable saves the table with this label as CSV. It is looked up now, since one that a
// button had captured could be of an older reply.
func (m *exportMenu) downloadTable(label string) {
	tables := m.store.Tables()
	at := slices.IndexFunc(tables, func(table store.Table) bool { return table.Label == label })
	if at < 0 {
		return
	}
	request := api.TableFileRequest{Pseudonyms: m.usePseudonyms}
	for _, row := range tables[at].Rows() {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = cellText(cell)
		}
		request.Rows = append(request.Rows, cells)
	}
	store.Send(m.store, request, func(file []byte) { browser.Download(label+".csv", file) })
}

func cellText(cell any) string {
	switch value := cell.(type) {
	case time.Time:
		return value.UTC().Format(time.RFC3339Nano)
	case []string:
		return strings.Join(value, "; ")
	case float64:
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
	return fmt.Sprint(cell)
}
