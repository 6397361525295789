package main

import (
	"strings"

	"github.com/hubbub/hubbub/engine/internal/sentiment"
)

// foreignWords are the commonest words of other languages in the Latin script, without those that
// English posts use as words or in names.
const foreignWords = `
	que qui une les des du et est pas pour dans sur avec je il nous vous ce cette mais ou où à ça très sont été au aux chez moi tout
	el por para con una es lo se su pero como más muy está esta este hay ya qué cuando también porque del al en
	não uma você eu com os um é meu minha mais muito isso foi tem na
	und der das ist nicht ich ein eine mit auf für von zu den sich auch wir sie aber noch wie bei nach heute
	che di non per sono della è anche questo più gli nel
	het een van niet ik dat op voor zijn naar ook maar och att är det som på jeg ikke og
	yang dan ini itu aku tidak ada dari ke untuk ga gak aja lagi kamu sama udah
	ang ng mga ako ko sa naman lang bir ve bu için çok ile nie się jest że`

// sharedWords are as common in those languages, but English posts have them in names.
const sharedWords = "de la le un y e o da los las"

// fitLanguage marks as English the words that several English posts use.
func fitLanguage(model *sentiment.Model, english []example) {
	const leastUses = 4
	uses := make([]int, sentiment.Buckets)
	for _, e := range english {
		for _, word := range e.features.Words {
			uses[word.Bucket]++
		}
	}
	for bucket, count := range uses {
		if count >= leastUses {
			model.Table[bucket][sentiment.Language] = sentiment.English
		}
	}
	for word := range strings.FieldsSeq(sharedWords) {
		model.Table[sentiment.BucketOf(word)][sentiment.Language] = 0
	}
	// A bucket that English posts use this often holds an English word too, by chance.
	const tooCommon = 400
	for word := range strings.FieldsSeq(foreignWords) {
		if bucket := sentiment.BucketOf(word); uses[bucket] < tooCommon {
			model.Table[bucket][sentiment.Language] = sentiment.Foreign
		}
	}
}
