package sample

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// phrase writes one post from a pattern, in which TOWN stands for the town's name.
func (g *generator) phrase(pattern string, town int) string {
	text := strings.ReplaceAll(g.expand(opening+pattern), "TOWN", towns[town].name)
	text = strings.Join(strings.Fields(text), " ")
	if g.IntN(5) == 0 {
		return text // Not everyone bothers with capitals.
	}
	first, size := utf8.DecodeRuneInString(text)
	return string(unicode.ToUpper(first)) + text[size:]
}

// expand replaces each {one|of|these}, innermost first, by one of its choices.
func (g *generator) expand(pattern string) string {
	text := make([]byte, 0, len(pattern))
	var opens []int
	for i := range len(pattern) {
		switch pattern[i] {
		case '{':
			opens = append(opens, len(text))
		case '}':
			start := opens[len(opens)-1]
			opens = opens[:len(opens)-1]
			choices := strings.Split(string(text[start:]), "|")
			text = append(text[:start], choices[g.IntN(len(choices))]...)
		default:
			text = append(text, pattern[i])
		}
	}
	return string(text)
}

// opening varies the wording with stop words, which reach no label.
const opening = "{|{so|oh|well|ok|and now|so then|oh and|ok so}{,|...|:|} }"

// Endings that give a post its sentiment. Each is often empty, so that none becomes a keyword.
const (
	glad    = "{||||{. Love it|. So happy|, brilliant|. Wonderful|, amazing|. Best thing all week|, lovely|. Feeling great|! Fantastic|, so good|. Beautiful|. Made my day}| {😊|❤️|🎉|👏|😍|🙌}}"
	annoyed = "{||||{. Awful|, so annoying|. I hate this|. Terrible|, what a mess|. Fed up|. Worst week ever|, useless|. Not happy|, horrible|. Ridiculous}| {😡|😩|🙄|😞}}"
	afraid  = "{||||{. Terrifying|. Really scared|, this is bad|. So worried|. Horrible|, frightening|. Awful scenes|. Feel sick|. Heartbreaking|, dreadful}| {😱|😢|😟|😨}}"
	tagged  = "{| #StormYsolde|}"
)
