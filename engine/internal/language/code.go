package language

import (
	"strings"
	"sync"
)

// spellings has, for each language, its ISO 639-1 code and then the other marks that files use: the
// codes of ISO 639-2 and 639-3, withdrawn codes, and names. The tables of x/text/language would do the
// same for the codes alone, at many times the size.
const spellings = `af afr afrikaans, am amh amharic, ar ara arb arz arabic, az aze azerbaijani, be bel belarusian,
bg bul bulgarian, bn ben bengali, bo bod tib tibetan, bs bos bosnian, ca cat catalan, cs ces cze czech, cy cym wel welsh,
da dan danish, de deu ger german deutsch, el ell gre greek, en eng english, eo epo esperanto, es spa spanish español,
et est estonian, eu eus baq basque, fa fas per pes persian farsi, fi fin finnish, fr fra fre french français,
ga gle irish, gl glg galician, gu guj gujarati, ha hau hausa, he heb iw hebrew, hi hin hindi, hr hrv croatian,
ht hat haitian, hu hun hungarian, hy hye arm armenian, id ind in indonesian, is isl ice icelandic, it ita italian italiano,
ja jpn jp japanese, ka kat geo georgian, kk kaz kazakh, km khm khmer, kn kan kannada, ko kor korean, ku kur ckb kmr kurdish,
la lat latin, lo lao, lt lit lithuanian, lv lav lvs latvian, mk mkd mac macedonian, ml mal malayalam, mn mon mongolian,
mr mar marathi, ms msa may zsm malay, mt mlt maltese, my mya bur burmese, ne nep nepali, nl nld dut dutch nederlands,
no nor nb nob nn nno norwegian, or ori odia, pa pan punjabi, pl pol polish, ps pus pashto, pt por portuguese português,
ro ron rum romanian, ru rus russian, sd snd sindhi, si sin sinhala, sk slk slo slovak, sl slv slovenian, so som somali,
sq sqi alb albanian, sr srp serbian, sv swe swedish, sw swa swh swahili, ta tam tamil, te tel telugu, th tha thai,
tl tgl fil tagalog filipino, tr tur turkish, ug uig uyghur, uk ukr ukrainian, ur urd urdu, uz uzb uzbek, vi vie vietnamese,
yi yid ji yiddish, yo yor yoruba, zh zho chi cmn yue chinese, zu zul zulu`

// codes is keyed by spelling.
var codes = sync.OnceValue(func() map[string]string {
	codes := map[string]string{}
	for line := range strings.SplitSeq(spellings, ",") {
		marks := strings.Fields(line)
		for _, mark := range marks {
			codes[mark] = marks[0]
		}
	}
	return codes
})

// Code returns the ISO 639-1 code for a mark in any spelling, such as en_US, eng or English. It is empty
// for a mark that names no language, such as und.
func Code(mark string) string {
	mark = strings.ToLower(strings.TrimSpace(mark))
	if end := strings.IndexAny(mark, "-_,; "); end >= 0 {
		mark = mark[:end]
	}
	if code, isKnown := codes()[mark]; isKnown {
		return code
	}
	isCode := len(mark) == 2 && mark[0]-'a' < 26 && mark[1]-'a' < 26
	if isCode && mark != "un" && mark != "xx" && mark != "na" {
		return mark
	}
	return ""
}
