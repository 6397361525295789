package table

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
)

// The values of the first rows confirm or refute the role that a column's name suggests.

var (
	yesOrNo   = regexp.MustCompile(`^(\pL+|0|1)$`)
	handle    = regexp.MustCompile(`^@?[\pL\d_.-]{2,60}(@[\w.-]+)?$`)
	domain    = regexp.MustCompile(`^(https?://\S+|[\w-]+(\.[\w-]+)*\.[a-z]{2,})$`)
	mediaLink = regexp.MustCompile(`(?i)\.(jpe?g|png|gif|webp|mp4|m3u8)\b|cdn`)
)

// rows are those that decide what the columns mean.
func (g *grid) rows() []row { return g.sample[:min(len(g.sample), SampleRows)] }

// values returns the cells that are present in a column of the sample's regular rows.
func (g *grid) values(column int) (cells []string) {
	for _, row := range g.rows() {
		if column != noColumn && column < len(row.cells) && (!g.isRegular || len(row.cells) <= len(g.header)) {
			if cell := parse.Present(row.cells[column]); cell != "" {
				cells = append(cells, cell)
			}
		}
	}
	return cells
}

// share is the part of the cells that pass.
func share(cells []string, passes func(string) bool) float64 {
	count := 0
	for _, cell := range cells {
		if passes(cell) {
			count++
		}
	}
	return float64(count) / float64(max(1, len(cells)))
}

func (g *grid) filled(cells []string) float64 { return float64(len(cells)) / float64(len(g.rows())) }

func variety(cells []string) float64 {
	return float64(parse.Distinct(cells)) / float64(max(1, len(cells)))
}

func isBoolean(cell string) bool {
	return strings.EqualFold(cell, "true") || strings.EqualFold(cell, "false")
}

func isStructure(cell string) bool {
	return slices.ContainsFunc([]string{`{"`, `{'`, `[{`, `["`, `['`, "[\n", "{\n"}, func(start string) bool { return strings.HasPrefix(cell, start) })
}

func hasWords(cell string) bool {
	return strings.Contains(cell, " ") || len(cell) > utf8.RuneCountInString(cell)+4
}

func emptyOr(cells []string, passes func(string) bool) bool {
	return len(cells) == 0 || parse.Mostly(cells, passes)
}

// weigh returns what a column's values add to the score of its name, or -never if they rule it out.
func (g *grid) weigh(as role, column int) float64 {
	cells := g.values(column)
	switch as {
	case idRole:
		return g.weighID(column, cells)
	case timeRole:
		return g.weighTime(column, cells)
	case textRole:
		return g.weighText(column, cells)
	case authorRole:
		return g.weighAuthor(column, cells)
	case parentRole, repostOfRole, replyToRole, quoteOfRole:
		return g.weighParent(column, cells)
	}
	if !g.fits(as, column, cells) {
		return -never
	}
	// Counts of the thread repeat on each of its rows, and an empty column says nothing.
	return scoreIf(as >= addressRole && as <= viewsRole, 3*g.filled(cells)+3*variety(cells))
}

func (g *grid) fits(as role, column int, cells []string) bool {
	switch as {
	case titleRole:
		return g.weighText(column, cells) > -never && g.variesWithText(column)
	case latRole, lonRole:
		return g.names[column].unknown == 0 || emptyOr(cells, func(cell string) bool { _, ok := parse.Degrees(cell); return ok })
	case addressRole:
		return emptyOr(cells, func(cell string) bool { return record.Address(cell) != "" && !mediaLink.MatchString(cell) }) && g.variesWithText(column)
	case linksRole:
		return !g.isComments || g.names[column].score(as) > lastScore
	case likesRole, sharesRole, commentsRole, viewsRole:
		return g.fitsCount(column, cells)
	case langRole:
		return emptyOr(cells, func(cell string) bool { return !parse.IsNumber(cell) && !isStructure(cell) })
	case clockRole:
		return parse.Mostly(cells, func(cell string) bool { _, ok := parse.Clock(cell); return ok })
	case zoneRole:
		return parse.Mostly(cells, func(cell string) bool { _, ok := parse.Zone(cell); return ok })
	case kindRole:
		return slices.ContainsFunc(cells, func(cell string) bool { return kindIn(cell) != 0 }) || g.names[column].score(as) >= strongScore && emptyOr(cells, isOriginalKind)
	case isRepostRole, isReplyRole, isQuoteRole:
		return !slices.ContainsFunc(cells, func(cell string) bool { return !yesOrNo.MatchString(cell) })
	case repostedAuthorRole, repliedAuthorRole:
		return emptyOr(cells, func(cell string) bool { return !isBoolean(cell) && !isStructure(cell) })
	case threadRole:
		return g.fitsThread(column)
	case scopeRole:
		return len(cells) > 0 && !parse.Mostly(cells, isBoolean) && (g.names[column].has(cID) || !parse.Mostly(cells, parse.IsDigits))
	case otherTextRole:
		return g.choice(textRole) == "" && g.columns[textRole] != noColumn && !g.isComments && g.tool.text == "" && (len(cells) == 0 || g.weighText(column, cells) > -never)
	case monthRole:
		return parse.Mostly(g.values(g.columns[timeRole]), func(cell string) bool { return len(cell) == 4 })
	case dayRole, hourRole, minuteRole, secondRole:
		return g.columns[as-1] != noColumn
	case locationRole:
		return parse.Mostly(cells, func(cell string) bool { return record.Locations[cell] != 0 })
	case roughTimeRole:
		return parse.Mostly(cells, isRoundedTime)
	}
	return true
}

func (g *grid) weighText(column int, cells []string) float64 {
	n := g.names[column]
	isNoText := func(cell string) bool {
		return parse.IsNumber(cell) || isBoolean(cell) || isStructure(cell) || parse.IsDate(cell) || n.score(textRole) < exactScore-1 && domain.MatchString(cell)
	}
	// A title that stands alone may be that of a measurement, or of a person.
	isSure := n.unknown == 0 && n.mayBeText() && !n.has(cSummary) && (!n.has(cTitle) || g.columns[textRole] != noColumn)
	switch {
	case len(cells) == 0, share(cells, isNoText) > 0.5, n.has(cAuthor) && n.has(cSummary):
		return -never
	case !isSure && (!parse.Mostly(cells, hasWords) || variety(cells) <= 0.2 && !n.has(cText)):
		return -never
	}
	// The text of a thread repeats beside each of its comments. A description may be the author's.
	return 20*g.filled(cells) + scoreIf(!n.has(cSummary), 30*variety(cells)) - scoreIf(n.has(cAuthor), 25)
}

// variesWithText tells a post's own title or address from that of the thread it stands in.
func (g *grid) variesWithText(column int) bool {
	return 4*g.conflicts(column, noColumn) <= len(g.values(column))
}

// conflicts counts the rows that share a column's value, within a scope, with one of another text.
func (g *grid) conflicts(column, scope int) (count int) {
	const comparedBytes = 20
	texts := map[[2]string]string{}
	for _, row := range g.rows() {
		key := [2]string{cellAt(row.cells, column), cellAt(row.cells, scope)}
		text := g.cell(row.cells, textRole)
		text = text[:min(len(text), comparedBytes)]
		if known, isKnown := texts[key]; !isKnown {
			texts[key] = text
		} else if key[0] != "" && known != text {
			count++
		}
	}
	return count
}

// isSerial recognises the small numbers that rows and chat messages have for ids.
func isSerial(id string) bool { return len(id) <= 8 && parse.IsDigits(id) }

// isSharedID reports whether a column has the ids of authors or threads, by which different posts
// would be merged. It also returns the share of the rows that this would befall.
func (g *grid) isSharedID(column int) (bool, float64) {
	scope := noColumn
	if parse.Mostly(g.values(column), isSerial) {
		scope = g.columns[scopeRole]
	}
	conflicts := g.conflicts(column, scope)
	part := float64(conflicts) / float64(len(g.rows()))
	return conflicts >= 2 && part >= 0.1, part
}

// accountIDs are the names under which listening tools give the id of the author.
var accountIDs = names("twitterid facebookid instagramid")

func (g *grid) weighID(column int, cells []string) float64 {
	isShared, part := g.isSharedID(column)
	if slices.Contains(accountIDs, g.names[column].plain) || len(cells) == 0 || isShared || parse.AreRoundedIDs(cells) || parse.Mostly(cells, isStructure) || parse.Mostly(cells, isBoolean) {
		return -never
	}
	return 20*g.filled(cells) - scoreIf(part > 0, 8+100*part) - scoreIf(parse.Mostly(cells, isSerial), 4)
}

func (g *grid) weighTime(column int, cells []string) float64 {
	n := g.names[column]
	stampIs := func(holds func(parse.Stamp) bool) float64 {
		return share(cells, func(cell string) bool { s, ok := parse.Time(cell, parse.UnknownOrder); return ok && holds(s) })
	}
	// A year or a count of days could be any small number.
	isDoubtful := n.unknown > 0 && !n.isListed(timeRole) && stampIs(func(s parse.Stamp) bool { return s.IsNumber && !s.HasZone }) > 0.5 || n.plain == "data" && !parse.Mostly(cells, parse.IsDate)
	if !parse.Mostly(cells, parse.IsTime) || parse.Mostly(cells, isRoundedTime) || isDoubtful {
		return -never
	}
	return 20*g.filled(cells) + 7*stampIs(func(s parse.Stamp) bool { return s.HasClock }) + 3*stampIs(func(s parse.Stamp) bool { return s.HasZone }) +
		scoreIf(parse.Distinct(cells) > 1, 10) + scoreIf(n.has(cUTC), 2)
}

func (g *grid) weighAuthor(column int, cells []string) float64 {
	const longestName = 100
	n, authors := g.names[column], make([]string, len(cells))
	for i, cell := range cells {
		authors[i] = handleIn(cell)
	}
	isNoAuthor := func(author string) bool {
		return author == "" || isBoolean(author) || len(author) > longestName || isStructure(author) || parse.IsDate(author)
	}
	// "Input Name" and "link_name" name other things.
	isOfOther := n.unknown > 0 && !n.has(cAuthor|cHandle) && !n.isListed(authorRole) || n.has(cURL|cID) && !n.has(cAuthor|cChannel)
	if share(authors, isNoAuthor) > 0.5 || isOfOther || n.has(cChannel) && !n.has(cID) && parse.Mostly(authors, isSerial) {
		return -never
	}
	weight := 25*g.filled(cells) + 2*variety(cells)
	switch {
	case n.has(cID | cURL):
	case parse.Mostly(authors, parse.IsDigits):
		weight -= 25
	default:
		weight += 20*share(authors, handle.MatchString) + 8*share(cells, func(cell string) bool { return cell[0] == '@' })
	}
	// A channel is the author unless many people write in it.
	if !n.has(cAuthor) && (n.has(cChannel) || !n.has(cHandle)) {
		for other, otherName := range g.names {
			if otherName.has(cAuthor) && otherName.score(authorRole) > 0 && parse.Distinct(g.values(other)) >= 2*max(1, parse.Distinct(cells)) {
				return -never
			}
		}
	}
	return weight
}

func (g *grid) weighParent(column int, cells []string) float64 {
	// An id that is visibly rounded is dropped later, and still shows what kind of post this is.
	isRounded := parse.AreRoundedIDs(cells) && !parse.Mostly(cells, parse.IsRoundedID)
	isNoID := func(cell string) bool { return isBoolean(cell) || isStructure(cell) || strings.Contains(cell, " ") }
	if isRounded || share(cells, isNoID) > 0.5 {
		return -never
	}
	ids := map[string]bool{}
	for _, row := range g.rows() {
		ids[g.postID(row.cells)] = true
	}
	isKnown := slices.ContainsFunc(cells, func(cell string) bool { return parentIn(cell) != "" && ids[parentIn(cell)] })
	// A bare "reply_to" may as well list people.
	isID := func(cell string) bool { return parse.IsNumber(parentIn(cell)) }
	if n := g.names[column]; !n.has(cID|cURL|cParent|cRepost) && !isKnown && !parse.Mostly(cells, isID) {
		return -never
	}
	return scoreIf(isKnown, 20)
}

func (g *grid) fitsCount(column int, cells []string) bool {
	n := g.names[column]
	isCount := func(cell string) bool { _, ok := parse.Count(cell); return ok }
	if n.has(cScore) {
		// Any other score is a rating or a model's output.
		isVotes := slices.ContainsFunc(g.names, func(other name) bool {
			return strings.Contains(other.plain, "subreddit") || other.plain == "createdutc"
		}) ||
			slices.ContainsFunc(cells, func(cell string) bool { count, _ := parse.Count(cell); return count > 10 })
		return n.unknown == 0 && isVotes && share(cells, isCount) > 0.9
	}
	return emptyOr(cells, isCount) && (len(cells) > 0 || n.has(cCount|cLikes|cShares|cReplies|cViews))
}

// fitsThread wants proof that threads are named after their first post, as X's are.
func (g *grid) fitsThread(column int) bool {
	return slices.ContainsFunc(g.rows(), func(r row) bool {
		id, thread := g.postID(r.cells), parse.CleanID(cellAt(r.cells, column))
		return id != "" && (id == thread && !isSerial(id) || parse.TweetTime(id) != 0 && parse.TweetTime(thread) != 0 && g.areTweets())
	})
}

// areJSONStrings reports whether the texts were encoded as JSON. A few in quotation marks prove
// that only if they have escapes.
func areJSONStrings(texts []string) bool {
	const provingCount = 20
	hasEscape := slices.ContainsFunc(texts, func(text string) bool { return jsonEscape.MatchString(text) })
	return share(texts, func(text string) bool { return jsonString(text) != "" }) > 0.9 && (hasEscape || len(texts) >= provingCount)
}

var (
	jsonEscape   = regexp.MustCompile(`\\u[0-9a-fA-F]{4}|\\[n/]`)
	tweetAddress = regexp.MustCompile(`^https?://(\w+\.)?(twitter|x)\.com/(\w+)/(web/)?status`)
	tweetText    = regexp.MustCompile(`^\W{0,2}RT @\w|https?://t\.co/`)
)

// areTweets reports whether the names, addresses or texts show the rows to be tweets. Other networks
// have ids as long as Twitter's, which hold other times or none.
func (g *grid) areTweets() bool {
	return slices.ContainsFunc(g.names, func(n name) bool { return strings.Contains(n.plain, "tweet") || n.plain == "idstr" }) ||
		parse.Mostly(g.values(g.columns[addressRole]), tweetAddress.MatchString) ||
		share(g.values(g.columns[textRole]), tweetText.MatchString) >= 0.05
}
