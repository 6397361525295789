package parse

import (
	"strings"
	"sync"
)

// dateWord is what a word in a written time means.
type dateWord struct {
	Kind wordKind
	// Value is a month's number, a zone's lead in minutes, or the hours that a half of the day adds.
	Value int
}

type wordKind uint8

const (
	fillerWord wordKind = iota + 1
	MonthWord
	zoneWord
	halfDayWord
)

// monthNames has a line for each month in English, French, German, Spanish, Portuguese, Italian,
// Dutch, Indonesian, Turkish and Russian.
const monthNames = `january janvier januar jänner enero janeiro gennaio januari ocak январь января
february février fevrier februar febrero fevereiro febbraio februari şubat февраль февраля
march mars märz mrz marzo março maart mrt maret mart март марта
april avril abril aprile nisan апрель апреля
may mai mayo maio maggio mei mayıs май мая
june juin juni junio junho giugno haziran июнь июня
july juillet juli julio julho luglio temmuz июль июля
august août aout agosto augustus agustus ağustos август августа
september septembre septiembre setembro settembre eylül сентябрь сентября
october octobre oktober octubre outubro ottobre ekim октябрь октября
november novembre noviembre novembro kasım ноябрь ноября
december décembre decembre dezember diciembre dezembro dicembre desember aralık декабрь декабря`

const (
	weekdayNames = `monday tuesday wednesday thursday friday saturday sunday lundi mardi mercredi jeudi vendredi samedi dimanche
		montag dienstag mittwoch donnerstag freitag samstag sonntag lunes martes miércoles jueves viernes sábado domingo
		segunda terça quarta quinta sexta feira lunedì martedì mercoledì giovedì venerdì sabato domenica
		maandag dinsdag woensdag donderdag vrijdag zaterdag zondag`
	// The m is what remains of "p.m." after its first letter.
	fillerWords = `t m h at of st nd rd th er le à um uhr de del la las às alle ore om uur г в пн вт ср чт пт сб вс
		年 月 日 号 时 時 点 分 秒 火 水 木 金 土 년 월 일 시 분 초 星 期 周 一 二 三 四 五 六 天`
)

// zoneHours holds the common abbreviations. CST is read as American and IST as Indian.
var zoneHours = map[string]float64{
	"z": 0, "utc": 0, "gmt": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "cest": 2, "mez": 1, "mesz": 2, "eet": 2, "eest": 3, "msk": 3,
	"wat": 1, "cat": 2, "sast": 2, "eat": 3, "pkt": 5, "ist": 5.5, "ict": 7, "wib": 7, "hkt": 8, "sgt": 8, "pht": 8, "awst": 8,
	"jst": 9, "kst": 9, "acst": 9.5, "acdt": 10.5, "aest": 10, "aedt": 11, "nzst": 12, "nzdt": 13, "brt": -3, "art": -3,
	"nst": -3.5, "ndt": -2.5, "ast": -4, "adt": -3, "est": -5, "edt": -4, "cst": -6, "cdt": -5,
	"mst": -7, "mdt": -6, "pst": -8, "pdt": -7, "akst": -9, "akdt": -8, "hst": -10,
}

// DateWords knows each name, in lower case, by all its beginnings that belong to no other month.
var DateWords = sync.OnceValue(func() map[string]dateWord {
	words := map[string]dateWord{}
	abbreviate := func(names string, shortest int, meaning dateWord) {
		for name := range strings.FieldsSeq(names) {
			for letters := []rune(name); len(letters) >= shortest; letters = letters[:len(letters)-1] {
				if known := words[string(letters)]; known.Kind == MonthWord && known != meaning {
					words[string(letters)] = dateWord{}
				} else {
					words[string(letters)] = meaning
				}
			}
		}
	}
	abbreviate(weekdayNames, 2, dateWord{Kind: fillerWord})
	for i, names := range strings.Split(monthNames, "\n") {
		abbreviate(names, 3, dateWord{MonthWord, i + 1})
	}
	for word := range strings.FieldsSeq(fillerWords) {
		words[word] = dateWord{Kind: fillerWord}
	}
	for name, hours := range zoneHours {
		words[name] = dateWord{zoneWord, int(hours * 60)}
	}
	for half, names := range []string{"am a 上午 午前 오전", "pm p 下午 午後 오후"} {
		for name := range strings.FieldsSeq(names) {
			words[name] = dateWord{halfDayWord, 12 * half}
		}
	}
	return words
})
