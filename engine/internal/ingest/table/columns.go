package table

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
)

const noColumn = -1

// ErrNoTime is why rows without a time cannot be read.
var ErrNoTime = errors.New("no column holds a time")

// The roles are given out in these orders, since the values of some are judged by others. The ids
// wait for a text that is found by its values.
var (
	rolesBeforeGuesses = []role{
		timeRole, clockRole, zoneRole, roughTimeRole, monthRole, dayRole, hourRole, minuteRole, secondRole, otherTextRole, holderRole,
		authorRole, latRole, lonRole, placeRole, latLonRole, lonLatRole, boxRole, locationRole, profileRole, langRole, referencesRole,
		kindRole, isRepostRole, isReplyRole, isQuoteRole, repostedAuthorRole, repliedAuthorRole, likesRole, sharesRole, viewsRole, commentsRole,
		addressRole, linksRole,
	}
	rolesAfterGuesses = []role{idRole, parentRole, repostOfRole, replyToRole, quoteOfRole, threadRole}
)

// isFree reports whether a column has no role. The chat's column may have another besides.
func (g *grid) isFree(column int) bool {
	return !slices.Contains(g.columns[:scopeRole], column) && !slices.Contains(g.columns[scopeRole+1:], column)
}

// choice returns what the user said about a role. Those that stand in for one follow it.
func (g *grid) choice(as role) string {
	switch as {
	case latLonRole, lonLatRole:
		as = latRole
	case repostOfRole:
		as = parentRole
	case titleRole:
		as = textRole
	}
	if int(as) >= len(api.ColumnRoles) {
		return ""
	}
	return g.choices[api.ColumnRoles[as]]
}

// columnNamed finds a column by its name, by its name in another spelling, or by its number.
func (g *grid) columnNamed(wanted string) int {
	column := slices.Index(g.header, wanted)
	if column == noColumn {
		column = slices.IndexFunc(g.header, func(name string) bool { return parse.PlainName(name) == parse.PlainName(wanted) })
	}
	if number, err := strconv.Atoi(wanted); column == noColumn && err == nil && number >= 1 && number <= len(g.header) {
		return number - 1
	}
	return column
}

// chooseColumns gives out the roles: as the user says, then by name, then by value.
func (g *grid) chooseColumns() error {
	for _, written := range g.header {
		g.names = append(g.names, readName(written))
	}
	if err := g.takeChoices(); err != nil {
		return err
	}
	g.chooseByName()
	named := g.columns
	if g.use == onlyNamedPosts && (named[timeRole] == noColumn || named[textRole] == noColumn) {
		return ErrNoTime
	}
	g.chooseByValue()
	g.isGuessed = named[timeRole] != g.columns[timeRole] || named[textRole] != g.columns[textRole]
	g.chooseIDs()
	g.chooseSpares()
	return g.checkTime()
}

func (g *grid) takeChoices() error {
	for as := range g.columns {
		g.columns[as] = noColumn
	}
	g.choices = maps.Clone(g.Columns)
	for as, name := range api.ColumnRoles {
		wanted := g.Columns[name]
		if wanted == "" || wanted == api.NoColumn {
			continue
		}
		g.columns[as] = g.columnNamed(wanted)
		if g.columns[as] != noColumn {
			continue
		}
		if !g.isSecondary {
			return fmt.Errorf("there is no column %q for the %s; the columns are %s", wanted, name, g.listColumns())
		}
		// Replies may have other keys than the records that the user saw.
		delete(g.choices, name)
	}
	return nil
}

func (g *grid) listColumns() string {
	return fmt.Sprintf("%.300s", strings.Join(g.header, ", "))
}

func (g *grid) chooseByName() {
	if g.tool.text != "" && g.choice(textRole) == "" {
		g.columns[textRole] = g.columnNamed(g.tool.text)
	}
	g.choose(textRole)
	g.isComments = g.columns[textRole] != noColumn && g.names[g.columns[textRole]].has(cComment)
	for column, n := range g.names {
		g.isComments = g.isComments || n.plain == "commentid" && g.filled(g.values(column)) > 0.9
	}
	g.choose(titleRole)
	if g.columns[textRole] == noColumn {
		g.columns[textRole], g.columns[titleRole] = g.columns[titleRole], noColumn
	}
	g.choose(timeRole)
	if g.columns[timeRole] == noColumn {
		// Unquoted delimiters in the text may have pushed the time out of its column.
		for i, row := range g.sample {
			g.sample[i].cells = g.rejoin(row.cells)
		}
	}
	for _, as := range rolesBeforeGuesses {
		g.choose(as)
	}
	g.preferUnixTime()
	// Mapping programs write X and Y, which in a table of measurements could be anything.
	x := slices.IndexFunc(g.names, func(n name) bool { return n.plain == "x" })
	y := slices.IndexFunc(g.names, func(n name) bool { return n.plain == "y" })
	if x >= 0 && y >= 0 && g.columns[textRole] != noColumn && g.columns[latRole] == noColumn && g.choice(latRole) == "" && g.isFree(x) && g.isFree(y) {
		g.columns[lonRole], g.columns[latRole] = x, y
	}
}

// choose gives an open role to the best column for it.
func (g *grid) choose(as role) {
	if g.columns[as] == noColumn && g.choice(as) == "" {
		g.columns[as] = g.best(as, g.isFree)
	}
}

// best returns the first of the allowed columns with the highest score for a role, or noColumn.
func (g *grid) best(as role, isAllowed func(column int) bool) int {
	best, bestScore := noColumn, 0.0
	for column := range g.names {
		score := g.nameScore(as, column)
		if score <= 0 || !isAllowed(column) {
			continue
		}
		score += g.weigh(as, column)
		if score > bestScore {
			best, bestScore = column, score
		}
	}
	return best
}

// nameScore takes into account that in a table of comments, "post" and "video" mean the thread.
func (g *grid) nameScore(as role, column int) float64 {
	n := g.names[column]
	score := n.score(as)
	switch isOfThread := g.isComments && n.has(cPost) && !n.has(cComment); {
	case !isOfThread || score <= 0:
		return score
	case as == titleRole || as >= addressRole && as <= viewsRole:
		return 0
	default:
		return max(1, score-35)
	}
}

func (g *grid) chooseIDs() {
	g.columns[scopeRole] = g.best(scopeRole, func(int) bool { return true })
	g.warnOfUnusableIDs()
	for _, as := range rolesAfterGuesses {
		g.choose(as)
	}
}

func (g *grid) warnOfUnusableIDs() {
	if g.columns[idRole] != noColumn || g.choice(idRole) != "" {
		return
	}
	hasOther := g.best(idRole, g.isFree) != noColumn
	for column := range g.names {
		if !g.isFree(column) || g.nameScore(idRole, column) < strongScore {
			continue
		}
		if parse.AreRoundedIDs(g.values(column)) {
			g.Warn(fmt.Sprintf("a spreadsheet has rounded the ids in column %q, so they are not used", g.header[column]))
			g.columns[roundedIDRole] = column
		} else if isShared, _ := g.isSharedID(column); isShared && !hasOther {
			g.Warn(fmt.Sprintf("different posts share the values in column %q, so they are not used as ids", g.header[column]))
		}
	}
}

// chooseSpares finds columns for the rows that lack a text, an author or a time, as happens where
// posts and comments share a table.
func (g *grid) chooseSpares() {
	for _, pair := range [...][2]role{{textRole, spareTextRole}, {authorRole, spareAuthorRole}, {timeRole, spareTimeRole}} {
		as, main := pair[0], g.columns[pair[0]]
		if main == noColumn || g.choice(as) != "" || g.filled(g.values(main)) > 0.98 {
			continue
		}
		g.columns[pair[1]] = g.best(as, func(column int) bool {
			n := g.names[column]
			isOwn := n.score(as) > weakScore && !n.has(cID|cURL) && (g.nameScore(as, column) == n.score(as) || !g.overlap(main, column))
			return g.isFree(column) && isOwn && (as != timeRole || !g.overlap(main, column))
		})
	}
}

// overlap reports whether any row fills both columns.
func (g *grid) overlap(one, other int) bool {
	return slices.ContainsFunc(g.rows(), func(r row) bool { return cellAt(r.cells, one) != "" && cellAt(r.cells, other) != "" })
}

func (g *grid) checkTime() error {
	column := g.columns[timeRole]
	if column == noColumn {
		hasTweetIDs := slices.ContainsFunc(g.rows(), func(r row) bool { return parse.TweetTime(g.postID(r.cells)) != 0 })
		switch {
		case hasTweetIDs && len(g.header) == 1:
			return errors.New("there are only tweet ids in it; fetch the posts first, with a tool such as twarc")
		case !hasTweetIDs || !g.areTweets():
			return fmt.Errorf("%w; choose one from %s", ErrNoTime, g.listColumns())
		}
		return nil
	}
	if parse.Mostly(g.values(column), isRoundedTime) {
		g.Warn(fmt.Sprintf("a spreadsheet has rounded the times in column %q, so they may be hours out", g.header[column]))
	}
	if g.names[column].has(cCollected) && g.choice(timeRole) == "" && g.columns[textRole] != noColumn {
		g.Warn(fmt.Sprintf("column %q may say when the posts were collected or changed, not when they were written", g.header[column]))
	}
	return nil
}
