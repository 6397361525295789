package workspace

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// head is Contents as JSON, in both versions. The stored types stand apart from package post, so that
// changing that cannot change the format.
type head struct {
	StopWords api.StopWords `json:"stop_words"`
	Page      api.PageState `json:"page"`
	Outlines  []api.Outline `json:"outlines,omitempty"`
	Tables    []table       `json:"tables,omitempty"`
}

func storeHead(contents Contents) head {
	stored := head{StopWords: contents.StopWords, Page: contents.Page, Outlines: contents.Outlines}
	for _, t := range contents.Tables {
		stored.Tables = append(stored.Tables, storeTable(t))
	}
	return stored
}

func readHead(line []byte) (Contents, error) {
	var first head
	if err := json.Unmarshal(line, &first); err != nil {
		return Contents{}, err
	}
	contents := Contents{StopWords: first.StopWords, Page: first.Page, Outlines: first.Outlines}
	for _, stored := range first.Tables {
		if !stored.isRectangular() {
			return Contents{}, fmt.Errorf("the columns of the table %q differ in length", stored.Name)
		}
		contents.Tables = append(contents.Tables, stored.restore())
	}
	return contents, nil
}

type table struct {
	Name    string   `json:"name"`
	Times   []int64  `json:"times"`
	Lats    numbers  `json:"lats,omitempty"`
	Lons    numbers  `json:"lons,omitempty"`
	Columns []column `json:"columns"`
}

type column struct {
	Name    string   `json:"name"`
	Cells   []string `json:"cells"`
	Numbers numbers  `json:"numbers,omitempty"`
}

// numbers has null for a missing value, since JSON has no NaN.
type numbers []*float64

func storeNumbers(values []float64) (stored numbers) {
	for _, value := range values {
		if math.IsNaN(value) || math.IsInf(value, 0) {
			stored = append(stored, nil)
		} else {
			stored = append(stored, &value)
		}
	}
	return stored
}

func (n numbers) restore() (values []float64) {
	for _, value := range n {
		if value == nil {
			value = new(math.NaN())
		}
		values = append(values, *value)
	}
	return values
}

func storeTable(t *post.Table) table {
	stored := table{Name: t.Name, Times: t.Times, Lats: storeNumbers(t.Lats), Lons: storeNumbers(t.Lons)}
	for _, c := range t.Columns {
		stored.Columns = append(stored.Columns, column{c.Name, c.Cells, storeNumbers(c.Numbers)})
	}
	return stored
}

func (t table) isRectangular() bool {
	rows := len(t.Times)
	fits := func(optional numbers) bool { return len(optional) == 0 || len(optional) == rows }
	return fits(t.Lats) && len(t.Lons) == len(t.Lats) &&
		!slices.ContainsFunc(t.Columns, func(c column) bool { return len(c.Cells) != rows || !fits(c.Numbers) })
}

func (t table) restore() *post.Table {
	restored := &post.Table{Name: t.Name, Times: t.Times, Lats: t.Lats.restore(), Lons: t.Lons.restore()}
	for _, c := range t.Columns {
		restored.Columns = append(restored.Columns, post.Column{Name: c.Name, Cells: c.Cells, Numbers: c.Numbers.restore()})
	}
	return restored
}
