//go:build js

package main

import (
	"runtime"
	"runtime/debug"
	"syscall/js"
)

// mostHeld leaves the analyses over half of the 4 GiB that WebAssembly can address. The Map can need more.
const mostHeld = 1700 << 20

// memorySize never shrinks.
func memorySize() int { return js.Global().Call("hubbubMemory").Int() }

func isMemoryShort() bool {
	isOver := func() bool {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return stats.HeapAlloc > mostHeld
	}
	if memorySize() < mostHeld || !isOver() {
		return false
	}
	runtime.GC()
	return isOver()
}

var garbagePercent int

// limitGarbage collects a large heap more eagerly, since whatever garbage takes is never given back.
func limitGarbage() {
	const allowed = 40 << 20
	if percent := max(8, min(100, 100*allowed/memorySize())); percent != garbagePercent {
		garbagePercent = percent
		debug.SetGCPercent(percent)
	}
}
