package table

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

func (g *grid) cell(cells []string, as role) string { return cellAt(cells, g.columns[as]) }

func cellAt(cells []string, column int) string {
	// As unsigned, noColumn is beyond every row. This keeps the function small enough to inline.
	if uint(column) < uint(len(cells)) {
		return cleanCell(cells[column])
	}
	return ""
}

func cleanCell(cell string) string {
	const longestMissing = len("NULL")
	if cell == "" || len(cell) > longestMissing && cell[0] > ' ' && cell[len(cell)-1] > ' ' && parse.IsPlain(cell, 0, 0) {
		return cell
	}
	return parse.ValidUTF8(parse.Present(cell))
}

func (g *grid) id(cells []string, as role) string {
	if column := g.columns[as]; uint(column) >= uint(len(cells)) {
		return ""
	} else if cell := cells[column]; cell == "" || parse.IsDigits(cell) {
		return cell
	}
	return parse.CleanID(g.cell(cells, as))
}

// postID is taken from the post's address if it has no usable column.
func (g *grid) postID(cells []string) string {
	if id := g.id(cells, idRole); id != "" && !parse.IsRoundedID(id) || g.choice(idRole) != "" {
		return id
	}
	return parse.IDInLink(g.cell(cells, addressRole))
}

// rejoin repairs a row that is too wide because its text holds delimiters without quotation marks.
func (g *grid) rejoin(cells []string) []string {
	text, extra := g.columns[textRole], len(cells)-len(g.header)
	if extra <= 0 || text == noColumn || g.delimiter == "" || g.columns[timeRole] > text && parse.IsTime(g.cell(cells, timeRole)) {
		return cells
	}
	if g.columns[timeRole] < text && strings.Join(cells[len(g.header):], "") == "" {
		return cells
	}
	return slices.Replace(cells, text, text+extra+1, strings.Join(cells[text:text+extra+1], g.delimiter))
}

func (g *grid) convert(r row) {
	g.Line = r.line
	if g.own != nil {
		g.readOwnRow(r.cells)
		return
	}
	cells := g.rejoin(r.cells)
	p := post.Post{ID: g.postID(cells)}
	var hasTime bool
	p.Time, hasTime = g.timeOfRow(cells, p.ID)
	switch {
	case hasTime:
	case g.isRepeatedHeader(cells):
		g.LeaveOut("repeated headers")
		return
	default:
		g.Skip(record.NoTime)
		return
	}
	g.position(&p, cells)
	if g.table != nil {
		g.Productive()
		g.table.add(&p, cells)
		return
	}
	g.readText(&p, cells)
	g.readDetails(&p, cells)
	g.relations(&p, cells)
	g.readCounts(&p, cells)
	if g.tool.fix != nil {
		p = g.tool.fix(p)
	}
	g.Recognise(g.format)
	if p.IsContext {
		g.LeaveOut("rows that are only context for other posts")
	}
	g.Add(p)
}

func (g *grid) isRepeatedHeader(cells []string) bool {
	column := g.columns[timeRole]
	if column == noColumn {
		column = g.columns[idRole]
	}
	return column != noColumn && column < len(cells) && strings.EqualFold(strings.Trim(cells[column], parse.ByteOrderMark+` "`), g.header[column])
}

func (g *grid) readText(p *post.Post, cells []string) {
	var isPlain bool
	p.Text, isPlain = g.plainText(cells)
	if !isPlain {
		p.Text, p.Links = g.decode(g.text(cells))
	}
	if title := g.cell(cells, titleRole); title != "" {
		title, _ = g.decode(title)
		p.Text = record.WithTitle(title, p.Text)
	}
	if p.Text == "" {
		p.Text, p.Links = g.decode(g.cell(cells, spareTextRole))
	}
}

// plainText is the short cut for a text that needs no decoding.
func (g *grid) plainText(cells []string) (string, bool) {
	column := g.columns[textRole]
	if column >= len(cells) || g.columns[otherTextRole] != noColumn || g.isJSONText {
		return "", false
	}
	text := strings.TrimSpace(cells[column])
	return text, parse.IsPlain(text, '&', '\r') && parse.IsPlain(text, '<', '\\') && !parse.IsPythonBytes(text)
}

// text is the longer of a row's texts. Unlike other cells, it may well be "NA" or "-".
func (g *grid) text(cells []string) (text string) {
	if column := g.columns[textRole]; column < len(cells) {
		text = parse.ValidUTF8(strings.TrimSpace(cells[column]))
	}
	if other := g.cell(cells, otherTextRole); len(other) > len(text) {
		text = other
	}
	return strings.ReplaceAll(text, "\r\n", "\n")
}

// decode undoes the ways in which a text may have been saved, and returns the links in its markup.
func (g *grid) decode(text string) (string, []string) {
	if g.isJSONText {
		text = cmp.Or(jsonString(text), text)
	}
	return parse.Text(text)
}

// readDetails comes after readText, whose links give way to a column of them.
func (g *grid) readDetails(p *post.Post, cells []string) {
	p.Lang = g.cell(cells, langRole)
	p.Profile = g.cell(cells, profileRole)
	if place := g.cell(cells, placeRole); place != "" {
		p.Place = placeIn(place)
	}
	if written := g.cell(cells, addressRole); written != "" {
		p.URL = record.Address(written)
	}
	p.Author = handleIn(g.cell(cells, authorRole))
	if p.Author == "" {
		p.Author = handleIn(g.cell(cells, spareAuthorRole))
	}
	if p.URL != "" && g.columns[authorRole] == noColumn && g.choice(authorRole) == "" && !g.isComments {
		p.Author = authorInAddress(p.URL)
	}
	if written := g.cell(cells, linksRole); written != "" {
		const shortestID = 5
		isOwn := func(link string) bool {
			return link == p.URL || len(p.ID) >= shortestID && strings.Contains(link, p.ID)
		}
		if links := g.linksIn(written); len(links) > 1 || len(links) == 1 && !isOwn(links[0]) {
			p.Links = links
		}
	}
	if (g.columns[scopeRole] != noColumn || g.Member != "") && isSerial(p.ID) {
		p.IDScope = cmp.Or(g.cell(cells, scopeRole), g.Member)
	}
	if len(g.fieldColumns) > 0 {
		p.Fields = g.fieldsOf(cells)
	}
}

func (g *grid) readCounts(p *post.Post, cells []string) {
	for metric := range p.Counts {
		if written := g.cell(cells, likesRole+role(metric)); written != "" {
			record.SetCount(p, post.Metric(metric), written)
		}
	}
	// A retweet shows how often its original was retweeted.
	if p.Kind == post.Repost && p.Counts[post.Shares].IsSet && (g.isOfTweets || strings.HasPrefix(p.Text, record.RepostPrefix)) {
		p.Counts[post.Shares] = post.Count{}
	}
}
