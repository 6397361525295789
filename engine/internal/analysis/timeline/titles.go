package timeline

import (
	"strings"

	"github.com/hubbub/hubbub/engine/api"
	"github.com/hubbub/hubbub/engine/internal/corpus"
	"github.com/hubbub/hubbub/engine/internal/headline"
	"github.com/hubbub/hubbub/engine/internal/task"
)

// titlePeaks quotes a title and a headline for each peak.
func (a *Analysis) titlePeaks(t *task.Task, found []api.Peak, rises []rise) error {
	if len(found) == 0 {
		return nil
	}
	chooser, err := a.Data.Headlines(t)
	if err != nil {
		return err
	}
	taken := map[string]bool{}
	for i, r := range rises {
		ranked := chooser.Informative(rank(chooser, r))
		choice := chooser.ChooseAmong(ranked, taken)
		found[i].Title = choice.Title
		found[i].ShortTitle = chooser.ShortTitle(ranked)
		if !r.isCopied {
			taken[strings.ToLower(choice.Title)] = true
		}
		if choice.Post != corpus.NoPost {
			found[i].Headline = new(a.Data.Headline(choice.Post))
		}
		if err := t.Checkpoint("Finding the peaks' titles", i, len(rises)); err != nil {
			return err
		}
	}
	return nil
}

// rank orders the posts that bring a rise's new words or, if the best of them makes a far worse headline, all that tell it.
func rank(chooser *headline.Chooser, r rise) []headline.Candidate {
	const minQualityShare = 0.6
	all := chooser.Rank(chooser.Candidates(r.telling))
	fresh := chooser.Rank(chooser.Candidates(r.fresh))
	if len(fresh) == 0 || len(all) > 0 && chooser.Quality(fresh[0].Post) < minQualityShare*chooser.Quality(all[0].Post) {
		return all
	}
	return fresh
}
