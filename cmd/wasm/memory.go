//go:build js

package main

import (
	"runtime"
	"runtime/debug"
	"syscall/js"
)

// mostNeeded leaves a third of the 4 GiB that WebAssembly can address for garbage and for the holes
// that growing slices leave.
const mostNeeded = 2700e6

// memorySize never shrinks.
func memorySize() int { return js.Global().Call("hubbubMemory").Int() }

func isMemoryShort(toCome int) bool {
	isOver := func() bool {
		var stats runtime.MemStats
		runtime.ReadMemStats(&stats)
		return int(stats.HeapAlloc)+toCome > mostNeeded
	}
	if memorySize()+toCome < mostNeeded || !isOver() {
		return false
	}
	runtime.GC()
	return isOver()
}

var garbagePercent int

// limitGarbage collects a large heap more eagerly, since whatever garbage takes is never given back.
func limitGarbage() {
	const allowed = 24 << 20
	if percent := max(5, min(100, 100*allowed/memorySize())); percent != garbagePercent {
		garbagePercent = percent
		debug.SetGCPercent(percent)
	}
}
