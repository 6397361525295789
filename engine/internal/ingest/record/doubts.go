package record

import (
	"fmt"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/post"
)

// survey watches a file's posts for signs that it was misread, or says less than it seems to.
type survey struct {
	authored, worded, points int
	// common is the likeliest point to be that of most posts, found by Boyer and Moore's vote.
	// lead is its surplus of votes, and hits counts it since it took the lead.
	common     [2]float64
	lead, hits int
}

func (s *survey) add(p *post.Post) {
	if p.Author != "" {
		s.authored++
	}
	if p.Text != "" || p.Kind == post.Repost {
		s.worded++
	}
	if p.Location != post.AtPoint {
		return
	}
	s.points++
	switch point := [2]float64{p.Lat, p.Lon}; {
	case point == s.common:
		s.lead++
		s.hits++
	case s.lead > 0:
		s.lead--
	default:
		s.common = point
		s.lead, s.hits = 1, 1
	}
}

// minDoubted is the fewest records whose shares mean anything.
const minDoubted = 10

func (f *File) warnOfDoubts() {
	posts, s := f.Report.Posts, &f.survey
	if posts > 0 && s.authored == 0 && f.Columns["author"] != api.NoColumn {
		f.Warn("no author was found; choose the author's column if there is one")
	}
	if posts >= minDoubted && 2*s.worded < posts {
		f.Warn(fmt.Sprintf("%d of the %d posts have no text; choose the text's column if that is wrong", posts-s.worded, posts))
	}
	if s.points >= minDoubted && 2*s.hits > s.points {
		f.Warn(fmt.Sprintf("most points are the same one (%.4f, %.4f), which is probably a tool's guess or the middle of a place, not where the posts were written",
			s.common[0], s.common[1]))
	}
	for _, name := range f.missingFields {
		if posts > 0 {
			f.Warn(fmt.Sprintf("there is no column %q to keep as a field", name))
		}
	}
}
