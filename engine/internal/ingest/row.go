package ingest

import (
	"cmp"
	"regexp"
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
	if column := g.columns[as]; column != noColumn && column < len(cells) {
		return repaired(present(cells[column]))
	}
	return ""
}

func (g *grid) id(cells []string, as role) string {
	if id := cleanID(g.cell(cells, as)); !isRuined(id) {
		return id
	}
	return ""
}

// timeText joins a date with the clock and the zone, if those have columns of their own.
func (g *grid) timeText(cells []string) string {
	text := g.cell(cells, timeRole)
	if clock := g.cell(cells, clockRole); clock != "" && !strings.Contains(text, ":") && !isNumber(text) {
		text += " " + clock
	}
	if zone := g.cell(cells, zoneRole); zone != "" && strings.Contains(text, ":") && !strings.HasSuffix(text, "Z") {
		text += " " + zone
	}
	return text
}

// rejoin mends a row that is too wide because its text holds delimiters without quotation marks.
func (g *grid) rejoin(cells []string) []string {
	text, extra := g.columns[textRole], len(cells)-len(g.header)
	if extra <= 0 || text == noColumn || g.delimiter == "" || g.columns[timeRole] > text && isTime(g.timeText(cells)) {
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
	p := post.Post{ID: cmp.Or(g.id(cells, idRole), idInLink(g.cell(cells, addressRole)))}
	s, hasTime := parseStamp(g.timeText(cells), g.order)
	switch {
	case hasTime:
		p.Time = g.instant(s, p.ID)
	case g.isRepeatedHeader(cells):
		return
	default:
		p.Time = tweetTime(p.ID)
	}
	g.position(&p, cells)
	if g.table != nil {
		if !hasTime && p.Time == 0 {
			g.skip(noTime)
			return
		}
		g.barren = 0
		g.table.add(&p, cells)
		return
	}
	if text := g.columns[textRole]; text < len(cells) {
		p.Text = unescaped(repaired(strings.ReplaceAll(strings.TrimSpace(cells[text]), "\r\n", "\n")))
	}
	p.Author = strings.TrimPrefix(g.cell(cells, authorRole), "@")
	p.Lang, p.Profile = g.cell(cells, langRole), g.cell(cells, profileRole)
	if place := g.cell(cells, placeRole); !strings.HasPrefix(place, "{") {
		p.Place = place
	}
	p.Links = linksIn(g.cell(cells, linksRole))
	g.relations(&p, cells)
	if g.tool.mend != nil {
		g.tool.mend(&p)
	}
	g.recognise(g.format)
	g.reading.add(p)
}

func (g *grid) isRepeatedHeader(cells []string) bool {
	column := g.columns[timeRole]
	return column != noColumn && plainName(g.cell(cells, timeRole)) == plainName(g.header[column]) && g.header[column] != ""
}

func (g *grid) position(p *post.Post, cells []string) {
	if lat, lon := g.cell(cells, latRole), g.cell(cells, lonRole); lat != "" && lon != "" {
		locateAt(p, lat, lon, cmp.Or(locations[g.cell(cells, locationRole)], post.AtPoint))
		if isZero := strings.Trim(lat+lon, "0.,-") == ""; p.Location == post.Nowhere && !isZero {
			g.warn("positions that are not decimal degrees of latitude and longitude were left out")
		}
	}
	if pair := numbersIn(g.cell(cells, lonLatRole)); len(pair) == 2 {
		locate(p, pair[1], pair[0], post.AtPoint)
	}
	if pair := numbersIn(g.cell(cells, latLonRole)); len(pair) == 2 {
		locate(p, pair[0], pair[1], post.AtPoint)
	}
	box := g.cell(cells, boxRole)
	corners := numbersIn(box)
	// rtweet writes four longitudes and then four latitudes, without brackets.
	if len(corners) == 8 && !strings.Contains(box, "[") {
		corners = []float64{slices.Min(corners[:4]), slices.Min(corners[4:]), slices.Max(corners[:4]), slices.Max(corners[4:])}
	}
	locateInBox(p, corners)
}

func (g *grid) relations(p *post.Post, cells []string) {
	stated := kinds[g.cell(cells, kindRole)]
	relate(p, cmp.Or(stated, post.Repost), cmp.Or(g.id(cells, parentRole), g.id(cells, repostOfRole)))
	// A retweet's row repeats what its original answers or quotes.
	if isTrue(g.cell(cells, isRepostRole)) || p.Parent == "" && !g.marksReposts && strings.HasPrefix(p.Text, repostPrefix) {
		p.Kind = post.Repost
	} else {
		relate(p, post.Reply, g.id(cells, replyToRole))
		relate(p, post.Quote, g.id(cells, quoteOfRole))
	}
	if g.columns[referencesRole] == noColumn {
		p.Kind = cmp.Or(p.Kind, stated)
		return
	}
	// Early twarc-csv keeps JSON in its cells, and gives a type to the rows that are only referenced.
	p.IsContext = stated != post.Original
	for reference := range parseJSON(g.cell(cells, referencesRole)).items() {
		relate(p, kinds[reference.text("type")], reference.text("id"))
	}
	if strings.HasPrefix(p.Text, `"`) && strings.HasSuffix(p.Text, `"`) {
		p.Text = cmp.Or(parseJSON(p.Text).text(), p.Text)
	}
}

var link = regexp.MustCompile(`https?://[^\s"'|,;\]]+`)

// linksIn reads a list of addresses in any syntax, or Twitter's entities as JSON.
func linksIn(cell string) []string {
	if !strings.Contains(cell, "http") {
		return nil
	}
	if strings.Contains(cell, `"expanded_url"`) || cell[0] == '{' {
		entities := parseJSON(cell)
		return expandedLinks(entities.get("urls").or(entities))
	}
	return slices.Compact(link.FindAllString(cell, -1))
}
