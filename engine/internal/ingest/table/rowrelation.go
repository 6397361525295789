package table

import (
	"cmp"
	"strings"

	"github.com/hubbub/hubbub/engine/internal/ingest/jsonscan"
	"github.com/hubbub/hubbub/engine/internal/ingest/parse"
	"github.com/hubbub/hubbub/engine/internal/ingest/record"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// kindIn reads the word in a column of kinds.
func kindIn(cell string) post.Kind {
	switch cell = strings.ToLower(cell); cell {
	case "share", "reshare", "reblog", "boost", "forward", "rt":
		return post.Repost
	case "replies to", "replied to":
		return post.Reply
	case "quote tweet", "quoted tweet", "quote post":
		return post.Quote
	}
	return record.Kinds[cell]
}

func isOriginalKind(cell string) bool {
	cell = strings.ToLower(cell)
	return cell == "post" || cell == "original" || cell == "tweet"
}

// parentIn returns the id in a cell that names a parent, or nothing for the words that mean none.
func parentIn(cell string) string {
	switch id := parse.CleanID(cell); {
	case id == "", id == "0", id == "-1", strings.EqualFold(id, "root"), strings.EqualFold(id, "none"), strings.EqualFold(id, "false"):
		return ""
	case strings.HasPrefix(id, "http"):
		return cmp.Or(parse.IDInLink(id), id)
	default:
		return id
	}
}

func (g *grid) parent(cells []string, as role) string {
	if cell := g.cell(cells, as); cell != "" {
		return parentIn(cell)
	}
	return ""
}

// parentKind is what the name of the parent's column says. A parent means a reply unless something
// says otherwise.
func (g *grid) parentKind() post.Kind {
	switch n := g.names[g.columns[parentRole]]; {
	case n.has(cRepost):
		return post.Repost
	case n.has(cQuote):
		return post.Quote
	}
	return post.Reply
}

func (g *grid) relations(p *post.Post, cells []string) {
	var stated post.Kind
	if kind := g.cell(cells, kindRole); kind != "" {
		stated = kindIn(kind)
	}
	if author := g.cell(cells, repostedAuthorRole); author != "" {
		p.RepostedAuthor = handleIn(author)
	}
	isRepost := parse.IsTrue(g.cell(cells, isRepostRole)) || p.RepostedAuthor != "" && stated == post.Original ||
		!g.marksReposts && strings.HasPrefix(p.Text, record.RepostPrefix) && (stated == post.Original || g.cell(cells, parentRole) == "")
	if parent := g.parent(cells, parentRole); parent != "" {
		record.Relate(p, cmp.Or(stated, g.parentKind()), parent)
	}
	record.Relate(p, cmp.Or(stated, post.Repost), g.parent(cells, repostOfRole))
	// A retweet's row repeats what its original answers or quotes.
	if isRepost {
		p.Kind = post.Repost
	} else {
		record.Relate(p, post.Reply, g.parent(cells, replyToRole))
		record.Relate(p, post.Quote, g.parent(cells, quoteOfRole))
	}
	if g.columns[referencesRole] != noColumn {
		// Early twarc-csv keeps JSON in its cells, and gives a type to the rows that are only referenced.
		p.IsContext = stated != post.Original
		for reference := range jsonscan.ParseLiteral(g.cell(cells, referencesRole)).Items() {
			record.Relate(p, record.Kinds[reference.Text("type")], reference.Text("id"))
		}
		return
	}
	if g.isNested && p.Kind == post.Original && g.cell(cells, parentRole) == "" {
		p.Kind = post.Reply
		p.Parent = g.id(cells, holderRole)
	}
	if p.Kind == post.Original {
		p.Kind = cmp.Or(g.impliedKind(p, cells), stated)
	}
}

// impliedKind is the kind of a post whose parent the row does not name.
func (g *grid) impliedKind(p *post.Post, cells []string) post.Kind {
	switch {
	case parse.IsTrue(g.cell(cells, isReplyRole)):
		return post.Reply
	case parse.IsTrue(g.cell(cells, isQuoteRole)):
		return post.Quote
	case g.columns[isReplyRole] != noColumn || g.columns[replyToRole] != noColumn || g.columns[parentRole] != noColumn:
		return post.Original
	}
	thread := g.id(cells, threadRole)
	if g.parent(cells, repliedAuthorRole) != "" || thread != "" && p.ID != "" && thread != p.ID && !parse.IsRoundedID(thread) {
		return post.Reply
	}
	return post.Original
}
