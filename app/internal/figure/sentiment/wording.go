package sentiment

import (
	"fmt"

	"github.com/dustin/go-humanize"

	"github.com/hubbub/hubbub/engine/api"
)

// Count writes how many posts are of a class.
func Count(counts [4]int, class api.SentimentClass) string {
	return number(counts[class]) + " " + class.String()
}

func scored(counts [4]int) int {
	return counts[api.Positive] + counts[api.Neutral] + counts[api.Negative]
}

// IsMostlyUnscored reports that the scored posts are too few to speak for the rest.
func IsMostlyUnscored(counts [4]int) bool {
	const maxUnscoredPerScored = 4
	return scored(counts) == 0 || counts[api.Unscored] > maxUnscoredPerScored*scored(counts)
}

// FewScored stands in for counts that are mostly unscored.
func FewScored(counts [4]int) string {
	switch {
	case counts == [4]int{}:
		return "No post is selected."
	case scored(counts) == 0:
		return "The model can read the sentiment of none of these posts."
	}
	return "The model can read the sentiment of only " + number(scored(counts)) + " of these posts."
}

// Checked writes a checked share in a line.
func Checked(check api.SentimentCheck) string {
	if check.Polar == 0 {
		return "Checked on " + labelled(check) + ": none takes a side"
	}
	return fmt.Sprintf("%.0f%% positive%s, checked on %s", 100*check.PositiveShare, interval(check), labelled(check))
}

// Sentence tells a reader what is known of the sentiment, and whether a person has checked it.
func Sentence(reply api.Sentiment) string {
	check, counts := reply.Check, reply.Counts
	switch {
	case check.IsChecked() && check.Polar == 0:
		return "Sentiment was checked on " + labelled(check) + ", and none was positive or negative."
	case check.IsChecked():
		return fmt.Sprintf("Of the posts that are positive or negative, %.0f%% are positive%s. This share was checked on %s.",
			100*check.PositiveShare, interval(check), labelled(check))
	case IsMostlyUnscored(counts):
		return "Sentiment was not checked. " + FewScored(counts)
	}
	rest := ""
	if counts[api.Unscored] > 0 {
		rest = ", with " + Count(counts, api.Unscored)
	}
	return fmt.Sprintf("Sentiment was not checked. The model's guess is %s, %s and %s%s.",
		Count(counts, api.Positive), Count(counts, api.Neutral), Count(counts, api.Negative), rest)
}

func interval(check api.SentimentCheck) string {
	if check.Low == check.High {
		return ""
	}
	return fmt.Sprintf(" (%.0f–%.0f%%)", 100*check.Low, 100*check.High)
}

func labelled(check api.SentimentCheck) string {
	switch check.Labelled {
	case 1:
		return "1 post"
	case check.Posts:
		return "all " + number(check.Posts) + " posts"
	}
	return number(check.Labelled) + " posts"
}

func number(count int) string { return humanize.Comma(int64(count)) }
