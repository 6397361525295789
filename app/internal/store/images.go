package store

import (
	"github.com/maxence-charriere/go-app/v10/pkg/app"

	"github.com/hubbub/hubbub/app/internal/browser"
)

// imagePatience is in milliseconds.
const imagePatience = 15_000

// FetchImage asks another site for a picture, without cookies, and scales it to a square of RGBA
// pixels. The content policy must allow the site. After a failure done gets the reason instead.
func (s *Store) FetchImage(address string, side int, done func(pixels []byte, failure string)) {
	window, release := app.Window(), s.Hold()
	options := window.Get("Object").New()
	options.Set("credentials", "omit")
	options.Set("signal", window.Get("AbortSignal").Call("timeout", imagePatience))
	finish := func(pixels []byte, failure string) {
		defer release()
		done(pixels, failure)
	}
	then := func(promise app.Value, failure string, next func(app.Value)) {
		window.Get("Promise").Call("allSettled", window.Get("Array").Call("of", promise)).Call("then", browser.Once(func(args []app.Value) {
			if outcome := args[0].Index(0); outcome.Get("status").String() == "fulfilled" {
				next(outcome.Get("value"))
			} else {
				finish(nil, failure)
			}
		}))
	}
	then(window.Call("fetch", address, options), "it does not answer, or does not allow requests from other sites", func(response app.Value) {
		if !response.Get("ok").Bool() {
			finish(nil, "it answers with status "+window.Call("String", response.Get("status")).String())
			return
		}
		then(response.Call("blob"), "its answer broke off", func(blob app.Value) {
			then(window.Call("createImageBitmap", blob), "its answer is no picture", func(bitmap app.Value) {
				pen := window.Get("OffscreenCanvas").New(side, side).Call("getContext", "2d")
				pen.Call("drawImage", bitmap, 0, 0, side, side)
				finish(browser.BytesFromJS(pen.Call("getImageData", 0, 0, side, side).Get("data")), "")
			})
		})
	})
}
