package intern

import (
	"encoding/binary"
	"unsafe"
)

// odd spreads the bits of whatever is multiplied by it.
const odd = 0x9E3779B97F4A7C15

// Hash is the same on every run and platform, so it may order and seed results.
func Hash(s string) uint64 {
	hash, at := uint64(len(s))*odd, 0
	for ; at+8 <= len(s); at += 8 {
		hash = (hash ^ Word(s, at)) * odd
		hash ^= hash >> 32
	}
	var tail uint64
	for ; at < len(s); at++ {
		tail = tail<<8 | uint64(s[at])
	}
	hash = (hash ^ tail) * odd
	hash = (hash ^ hash>>32) * odd
	return hash ^ hash>>32
}

// quickHash places a string in a table. Its last word overlaps the one before, which spares a loop
// whose end the processor cannot predict.
func quickHash(s string) uint32 {
	hash := uint64(len(s)) * odd
	if len(s) <= 8 {
		hash ^= pack(s)
	} else {
		for at := 0; at+8 < len(s); at += 8 {
			hash = (hash ^ Word(s, at)) * odd
			hash ^= hash >> 32
		}
		hash ^= Word(s, len(s)-8)
	}
	hash *= odd
	return uint32((hash ^ hash>>32) * odd >> 32)
}

// equal compares eight bytes at a time, where WebAssembly's == takes them one by one.
func equal(a, b string) bool {
	if len(a) != len(b) {
		return false
	}
	if len(a) <= 8 {
		return pack(a) == pack(b)
	}
	for at := 0; at+8 < len(a); at += 8 {
		if Word(a, at) != Word(b, at) {
			return false
		}
	}
	return Word(a, len(a)-8) == Word(b, len(b)-8)
}

// pack tells apart the strings of one length, which must be 8 at most.
func pack(s string) uint64 {
	if len(s) >= 4 {
		return halfWord(s, 0) | halfWord(s, len(s)-4)<<32
	}
	if s == "" {
		return 0
	}
	return uint64(s[0]) | uint64(s[len(s)>>1])<<8 | uint64(s[len(s)-1])<<16
}

// Word reads eight bytes of s as a little-endian number. The caller must know that they are there.
func Word(s string, at int) uint64 {
	return binary.LittleEndian.Uint64((*[8]byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(s)), at))[:])
}

func halfWord(s string, at int) uint64 {
	return uint64(binary.LittleEndian.Uint32((*[4]byte)(unsafe.Add(unsafe.Pointer(unsafe.StringData(s)), at))[:]))
}

// View reads bytes as a string without copying. It is valid only while they stay unchanged.
func View(bytes []byte) string { return *(*string)(unsafe.Pointer(&bytes)) }
