package main

import (
	"cmp"
	"maps"
	"slices"
)

// findTopics returns the positions of the posts on each topic of a held-out group. The files name no
// topics, so a topic is a word that many of its posts use and the training posts hardly do.
func findTopics(heldOut, training []example) (topics [][]int) {
	const leastPosts, leastContrast = 80, 10
	users, known := usersByWord(heldOut), usersByWord(training)
	words := slices.SortedFunc(maps.Keys(users), func(a, b uint32) int {
		return cmp.Or(cmp.Compare(len(users[b]), len(users[a])), cmp.Compare(a, b))
	})
	isTaken := make([]bool, len(heldOut))
	for _, word := range words {
		isNew := len(users[word])*len(training) >= leastContrast*len(known[word])*len(heldOut)
		if free := slices.DeleteFunc(users[word], func(i int) bool { return isTaken[i] }); isNew && len(free) >= leastPosts {
			topics = append(topics, free)
			for _, i := range free {
				isTaken[i] = true
			}
		}
	}
	return topics
}

func usersByWord(examples []example) map[uint32][]int {
	users := map[uint32][]int{}
	for i, e := range examples {
		for _, word := range e.features.Words {
			if known := users[word.Key.Bucket()]; len(known) == 0 || known[len(known)-1] != i {
				users[word.Key.Bucket()] = append(known, i)
			}
		}
	}
	return users
}
