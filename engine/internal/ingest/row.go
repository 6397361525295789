package ingest

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/post"
)

var (
	kinds = map[string]post.Kind{
		"repost": post.Repost, "retweet": post.Repost, "retweeted": post.Repost,
		"reply": post.Reply, "replied_to": post.Reply, "quote": post.Quote, "quoted": post.Quote,
	}
	locations = map[string]post.Location{"point": post.AtPoint, "place": post.AtPlace, "profile": post.AtProfile}
)

func (g *grid) cell(cells []string, as role) string {
	// As unsigned, noColumn is beyond every row. This keeps the function small enough to inline.
	if uint(g.columns[as]) < uint(len(cells)) {
		return cleanCell(cells[g.columns[as]])
	}
	return ""
}

func cleanCell(cell string) string {
	const longestMissing = len("NULL")
	if cell == "" || len(cell) > longestMissing && cell[0] > ' ' && cell[len(cell)-1] > ' ' && isPlain(cell, 0, 0) {
		return cell
	}
	return repaired(present(cell))
}

func (g *grid) id(cells []string, as role) string {
	if column := g.columns[as]; uint(column) >= uint(len(cells)) {
		return ""
	} else if cell := cells[column]; cell == "" || isDigits(cell) {
		return cell
	}
	return cleanID(g.cell(cells, as))
}

// postID is taken from the post's address if it has no usable column.
func (g *grid) postID(cells []string) string {
	if id := g.id(cells, idRole); id != "" && !isRuined(id) || g.choice(idRole) != "" {
		return id
	}
	return idInLink(g.cell(cells, addressRole))
}

// rejoin mends a row that is too wide because its text holds delimiters without quotation marks.
func (g *grid) rejoin(cells []string) []string {
	text, extra := g.columns[textRole], len(cells)-len(g.header)
	if extra <= 0 || text == noColumn || g.delimiter == "" || g.columns[timeRole] > text && isTime(g.cell(cells, timeRole)) {
		return cells
	}
	if g.columns[timeRole] < text && strings.Join(cells[len(g.header):], "") == "" {
		return cells
	}
	return slices.Replace(cells, text, text+extra+1, strings.Join(cells[text:text+extra+1], g.delimiter))
}

func (g *grid) convert(r row) {
	g.line = r.line
	if g.isOwn {
		g.readOwnRow(r.cells)
		return
	}
	cells := g.rejoin(r.cells)
	p := post.Post{ID: g.postID(cells)}
	var hasTime bool
	if p.Time, hasTime = g.timeOfRow(cells, p.ID); !hasTime {
		if !g.isRepeatedHeader(cells) {
			g.skip(noTime)
		}
		return
	}
	g.position(&p, cells)
	if g.table != nil {
		g.yielded()
		g.table.add(&p, cells)
		return
	}
	p.Author = handleIn(g.cell(cells, authorRole))
	if links := g.cell(cells, linksRole); links != "" {
		p.Links = g.linksIn(links)
	}
	if text, ok := g.plainText(cells); ok {
		p.Text = text
	} else if text := g.text(cells); g.isHTML {
		p.Text, p.Links = fromHTML(text)
	} else {
		p.Text = unescaped(text)
	}
	p.Lang, p.Profile = g.cell(cells, langRole), g.cell(cells, profileRole)
	if place := g.cell(cells, placeRole); place != "" {
		p.Place = placeIn(place)
	}
	g.relations(&p, cells)
	if g.tool.mend != nil {
		p = g.tool.mend(p)
	}
	g.recognise(g.format)
	g.reading.add(p)
}

func (g *grid) isRepeatedHeader(cells []string) bool {
	column := g.columns[timeRole]
	if column == noColumn {
		column = g.columns[idRole]
	}
	return column != noColumn && column < len(cells) && strings.EqualFold(strings.Trim(cells[column], byteOrderMark+` "`), g.header[column])
}

// plainText is the short cut for a text that needs no decoding.
func (g *grid) plainText(cells []string) (string, bool) {
	if column := g.columns[textRole]; column < len(cells) && g.columns[otherTextRole] == noColumn && !g.isHTML && isPlain(cells[column], '&', '\r') {
		return strings.TrimSpace(cells[column]), true
	}
	return "", false
}

// text is the longer of a row's texts. Unlike other cells, it may well be "NA" or "-".
func (g *grid) text(cells []string) (text string) {
	if column := g.columns[textRole]; column < len(cells) {
		text = repaired(strings.TrimSpace(cells[column]))
	}
	if other := g.cell(cells, otherTextRole); len(other) > len(text) {
		text = other
	}
	return strings.ReplaceAll(text, "\r\n", "\n")
}

func (g *grid) relations(p *post.Post, cells []string) {
	var stated post.Kind
	if kind := g.cell(cells, kindRole); kind != "" {
		stated = kinds[kind]
	}
	relate(p, cmp.Or(stated, post.Repost), cmp.Or(g.id(cells, parentRole), g.id(cells, repostOfRole)))
	// A retweet's row repeats what its original answers or quotes.
	if isTrue(g.cell(cells, isRepostRole)) || p.Parent == "" && !g.marksReposts && strings.HasPrefix(p.Text, repostPrefix) {
		p.Kind = post.Repost
	} else {
		relate(p, post.Reply, g.id(cells, replyToRole))
		relate(p, post.Quote, g.id(cells, quoteOfRole))
	}
	if g.columns[referencesRole] == noColumn {
		if isTrue(g.cell(cells, isReplyRole)) {
			stated = post.Reply
		} else if isTrue(g.cell(cells, isQuoteRole)) {
			stated = post.Quote
		}
		p.Kind = cmp.Or(p.Kind, stated)
		return
	}
	// Early twarc-csv keeps JSON in its cells, and gives a type to the rows that are only referenced.
	p.IsContext = stated != post.Original
	for reference := range objectIn(g.cell(cells, referencesRole)).items() {
		relate(p, kinds[reference.text("type")], reference.text("id"))
	}
	if strings.HasPrefix(p.Text, `"`) && strings.HasSuffix(p.Text, `"`) {
		p.Text = cmp.Or(parseJSON(p.Text).text(), p.Text)
	}
}
