// Command train fits the informativeness model to the crises in the folder of real data.
//
//	go run ./engine/internal/headline/train MODEL-FILE
package main

import (
	"log"
	"os"
	"path/filepath"

	"github.com/hubbub/hubbub/engine/internal/headline/crises"
	"github.com/hubbub/hubbub/internal/realdata"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: train MODEL-FILE")
	}
	all, err := crises.Read(filepath.Join(realdata.Dir(), "crises"))
	if err != nil {
		log.Fatal(err)
	}
	if err := os.WriteFile(os.Args[1], []byte(crises.Fit(all).String()), 0o644); err != nil {
		log.Fatal(err)
	}
}
