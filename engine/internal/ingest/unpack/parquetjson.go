package unpack

import (
	"encoding/binary"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

// A row comes as the values of each leaf column. A value's definition level says how much of its
// path is present, and its repetition level in which list on the path it begins a new item.

func appendGroup(line []byte, group *parquet.Column, columns [][]parquet.Value) []byte {
	line = append(line, '{')
	for i, member := range group.Columns() {
		if i > 0 {
			line = append(line, ',')
		}
		line = append(appendString(line, []byte(member.Name())), ':')
		line = appendMember(line, member, columns)
	}
	return append(line, '}')
}

// leaves returns the range of the leaf columns under a node.
func leaves(node *parquet.Column) (first, end int) {
	low, high := node, node
	for !low.Leaf() {
		low = low.Columns()[0]
	}
	for !high.Leaf() {
		high = high.Columns()[len(high.Columns())-1]
	}
	return low.Index(), high.Index() + 1
}

func appendMember(line []byte, node *parquet.Column, columns [][]parquet.Value) []byte {
	first, end := leaves(node)
	isPresent := len(columns[first]) > 0 && columns[first][0].DefinitionLevel() >= node.MaxDefinitionLevel()
	switch {
	case !isPresent && node.Repeated():
		return append(line, "[]"...)
	case !isPresent:
		return append(line, "null"...)
	case !node.Repeated():
		return appendValue(line, node, columns)
	}
	line = append(line, '[')
	for rest := slices.Clone(columns[first:end]); len(rest[0]) > 0; {
		for i, values := range rest {
			size := 1
			for size < len(values) && values[size].RepetitionLevel() > node.MaxRepetitionLevel() {
				size++
			}
			columns[first+i], rest[i] = values[:size], values[size:]
		}
		line = appendValue(line, node, columns)
		if len(rest[0]) > 0 {
			line = append(line, ',')
		}
	}
	return append(line, ']')
}

// appendValue leaves out the two groups in which Parquet wraps the items of a list.
func appendValue(line []byte, node *parquet.Column, columns [][]parquet.Value) []byte {
	switch members := node.Columns(); {
	case node.Leaf():
		return appendLeaf(line, node.Type(), columns[node.Index()][0])
	case len(members) == 1 && (members[0].Repeated() || node.Repeated() && (node.Name() == "list" || node.Name() == "bag")):
		return appendMember(line, members[0], columns)
	}
	return appendGroup(line, node, columns)
}

const secondsPerDay = 86400

func appendLeaf(line []byte, kind parquet.Type, value parquet.Value) []byte {
	if logical := kind.LogicalType(); logical != nil {
		switch meaning := logical.Value.(type) {
		case *format.TimestampType:
			return appendTimestamp(line, value.Int64(), meaning)
		case *format.DateType:
			return appendTime(line, time.Unix(int64(value.Int32())*secondsPerDay, 0), time.DateOnly)
		case *format.DecimalType:
			return appendDecimal(line, value, meaning.Scale)
		case *format.UUIDType:
			return fmt.Appendf(line, `"%x"`, value.ByteArray())
		case *format.IntType:
			if !meaning.IsSigned && value.Kind() == parquet.Int64 {
				return strconv.AppendUint(line, value.Uint64(), 10)
			}
		}
	}
	switch value.Kind() {
	case parquet.Boolean:
		return strconv.AppendBool(line, value.Boolean())
	case parquet.Int32:
		return strconv.AppendInt(line, int64(value.Int32()), 10)
	case parquet.Int64:
		return strconv.AppendInt(line, value.Int64(), 10)
	case parquet.Int96:
		// Spark writes the nanoseconds of the day, and then the Julian day.
		const unixEpoch = 2440588
		raw := value.ByteArray()
		day := int64(binary.LittleEndian.Uint32(raw[8:])) - unixEpoch
		return appendTime(line, time.Unix(day*secondsPerDay, int64(binary.LittleEndian.Uint64(raw))), time.RFC3339Nano)
	case parquet.Float:
		return appendFloat(line, float64(value.Float()), 32)
	case parquet.Double:
		return appendFloat(line, value.Double(), 64)
	}
	return appendString(line, value.ByteArray())
}

// appendTimestamp writes no zone for a clock's reading that has none.
func appendTimestamp(line []byte, count int64, meaning *format.TimestampType) []byte {
	moment := time.Unix(0, count)
	switch meaning.Unit.Value.(type) {
	case *format.MilliSeconds:
		moment = time.UnixMilli(count)
	case *format.MicroSeconds:
		moment = time.UnixMicro(count)
	}
	if meaning.IsAdjustedToUTC {
		return appendTime(line, moment, time.RFC3339Nano)
	}
	return appendTime(line, moment, "2006-01-02T15:04:05.999")
}

func appendTime(line []byte, moment time.Time, layout string) []byte {
	return append(moment.UTC().AppendFormat(append(line, '"'), layout), '"')
}

// appendFloat writes a number that is too large to be exact in the form of a rounded id.
func appendFloat(line []byte, number float64, bits int) []byte {
	switch {
	case math.IsNaN(number) || math.IsInf(number, 0):
		return append(line, "null"...)
	case math.Abs(number) > 1<<53:
		return strconv.AppendFloat(line, number, 'e', -1, bits)
	}
	return strconv.AppendFloat(line, number, 'f', -1, bits)
}

func appendDecimal(line []byte, value parquet.Value, scale int32) []byte {
	const maxScale, maxSize = 76, 32
	digits := new(big.Int)
	switch value.Kind() {
	case parquet.Int32:
		digits.SetInt64(int64(value.Int32()))
	case parquet.Int64:
		digits.SetInt64(value.Int64())
	default:
		raw := value.ByteArray()
		digits.SetBytes(raw[:min(len(raw), maxSize)])
		if len(raw) > 0 && raw[0] >= 0x80 {
			digits.Sub(digits, new(big.Int).Lsh(big.NewInt(1), uint(8*min(len(raw), maxSize))))
		}
	}
	scale = min(max(scale, 0), maxScale)
	unit := new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)
	return append(line, new(big.Rat).SetFrac(digits, unit).FloatString(int(scale))...)
}

// appendString leaves bytes that are not UTF-8 to the importer.
func appendString(line, text []byte) []byte {
	line = append(line, '"')
	for _, b := range text {
		switch {
		case b == '"' || b == '\\':
			line = append(line, '\\', b)
		case b < ' ':
			line = fmt.Appendf(line, `\u%04x`, b)
		default:
			line = append(line, b)
		}
	}
	return append(line, '"')
}
