package web

import (
	"strings"
	"testing"
)

func TestTilesOpenThePolicyToOneOrigin(t *testing.T) {
	const policy, index = "default-src 'none'; connect-src 'self'", "<head></head>"
	none, err := ParseTiles("", "")
	if err != nil || none.Allow(policy) != policy || none.Offer(index) != index {
		t.Errorf("without a server the site changed, or failed with %v", err)
	}
	tiles, err := ParseTiles("https://tiles.example:8443/{z}/{x}/{y}.png?a=1&b=2", `"Maps"`)
	if err != nil {
		t.Fatal(err)
	}
	if got := tiles.Allow(policy); got != "default-src 'none'; connect-src https://tiles.example:8443 'self'" {
		t.Errorf("the policy is %q", got)
	}
	if got := tiles.Offer(index); !strings.Contains(got, `{y}.png?a=1&amp;b=2" data-credit="&#34;Maps&#34;">`) {
		t.Errorf("the page is %q", got)
	}
}

func TestWrongTileAddressesAreRefused(t *testing.T) {
	for _, address := range []string{
		"tiles.example/{z}/{x}/{y}", "ftp://tiles.example/{z}/{x}/{y}", "https://tiles.example/{z}/{x}",
		"https://{s}.tiles.example/{z}/{x}/{y}", "https://*.example/{z}/{x}/{y}", "https://a;b/{z}/{x}/{y}", "https://me:pw@tiles.example/{z}/{x}/{y}",
	} {
		if _, err := ParseTiles(address, ""); err == nil {
			t.Errorf("%s was accepted", address)
		}
	}
}
