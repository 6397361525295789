package geoparse

import (
	"strings"
	"sync"

	"github.com/hubbub/hubbub/engine/internal/gazetteer"
)

// cue is what a word says of a name beside it. A word may have several.
type cue uint32

const (
	// Before a name.
	locative cue = 1 << iota
	preposition
	// foreignLocative and foreignPreposition do not count in an English text, where "no" and "a" mean other things.
	foreignLocative
	foreignPreposition
	title
	// peer and settlement come before "of": the Duke of York, the town of York.
	peer
	settlement
	clubPrefix
	// After a name.
	placeNoun
	// street also covers the venues, papers and firms that are named after a place.
	street
	club
	// agency closes a dateline, as in "GENEVA (Reuters)".
	agency
	// On either side.
	versus
	compass
)

var cueWords = map[cue]string{
	locative: "in near outside across around through throughout hits hit strikes struck " +
		"в во под около возле у في ب بمدينة مدينة ولاية محافظة منطقة در 在 到 于 於 往",
	preposition:        "to from at of for over into off on из на до от к по من إلى على 去 从 来",
	foreignLocative:    "en em no na nel nella sa di bei nach près cerca dans",
	foreignPreposition: "à au aux de del da do du d desde hacia para pour per aus von ng ke dari",
	title: "mr mrs ms dr miss sir lord lady president gov governor sen senator rep mayor officer judge prince princess king queen pope coach sgt gen " +
		"hurricane typhoon cyclone storm bagyong tifón huracán ouragan uss team sr sra señor presidente herr frau monsieur madame pak bu",
	peer:       "duke duchess earl countess prince princess",
	settlement: "town city village state province region district island municipality outskirts north south east west",
	clubPrefix: "fc afc ac real atletico inter sporting dynamo dinamo borussia olympique",
	agency:     "ap afp reuters dpa efe ansa pti upi xinhua cnn",
	placeNoun: "county city area region province state district township village town airport police earthquake quake flood floods flooding " +
		"fire fires wildfire wildfires tornado residents 市 省 县 縣 県 区 州 府 町 镇 人",
	street: "street st road rd avenue ave blvd boulevard lane drive hwy highway park stadium arena dock 路 街 " +
		"times post herald journal tribune gazette chronicle daily airlines airways telecom inc ltd corp",
	club:    "fc villa rovers united utd afc fans fan goal goals striker keeper defence win wins beat beats lead sox yankees lakers bulls bills bruins celtics 队",
	versus:  "vs v versus against",
	compass: "north south east west northern southern eastern western central downtown northeast northwest southeast southwest greater metro upstate",
}

// cuesByKey is keyed by gazetteer.Key.
var cuesByKey = sync.OnceValue(func() map[string]cue {
	cues := map[string]cue{}
	for c, words := range cueWords {
		for word := range strings.FieldsSeq(words) {
			cues[gazetteer.Key(word)] |= c
		}
	}
	return cues
})

// arabicPrefixes are written onto the next word: and, in, to the, to, so.
var arabicPrefixes = [...]struct{ written, restored string }{{"و", ""}, {"ب", ""}, {"لل", "ال"}, {"ل", ""}, {"ف", ""}, {"وب", ""}}

// koreanParticles are written onto the word before.
var koreanParticles = strings.Fields("에서 에 은 는 이 가 의 을 를 로 으로 도 과 와 시")
