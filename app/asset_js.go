package app

import "errors"

// asset has no files in the browser: the page must not import web, which embeds the page itself.
func asset(string) ([]byte, error) { return nil, errors.ErrUnsupported }
