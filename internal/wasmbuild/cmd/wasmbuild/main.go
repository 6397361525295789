// Command wasmbuild fills web/built. It runs at the root of the module.
package main

import (
	"log"

	"github.com/hubbub/hubbub/internal/wasmbuild"
)

func main() {
	log.SetFlags(0)
	if err := wasmbuild.Build(".", "web/built"); err != nil {
		log.Fatal(err)
	}
}
