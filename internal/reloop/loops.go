package reloop

import "slices"

// region is one basic block, a loop, or the whole function.
type region struct {
	// head is the basic block that it starts with.
	head int
	// parts is empty for a basic block. Jumps between parts go forward, or back to the head.
	parts []region
	// blocks has all the basic blocks within.
	blocks []int
}

// findLoops nests the basic blocks that can be reached.
func (f *function) findLoops() (root region) {
	blocks := f.blocks
	g := graph{function: f, sources: make([][]int, len(blocks))}
	isReached := make([]bool, len(blocks))
	var reach func(index int)
	reach = func(index int) {
		if isReached[index] {
			return
		}
		isReached[index] = true
		root.blocks = append(root.blocks, index)
		for _, target := range blocks[index].successors() {
			g.sources[target] = append(g.sources[target], index)
			reach(target)
		}
	}
	for index, b := range blocks {
		if b.isEntry {
			reach(index)
		}
	}
	slices.Sort(root.blocks)
	g.divide(&root)
	return root
}

type graph struct {
	*function
	// sources has, for each basic block, those that go to it.
	sources [][]int
}

// divide fills in the parts of a region.
func (g graph) divide(r *region) {
	for _, members := range g.components(r) {
		part := region{head: members[0], blocks: members}
		isLoop := len(members) > 1 || part.head != r.head && slices.Contains(g.sources[part.head], part.head)
		if isLoop {
			// Jumps may enter a loop at several places, as a goto can. All but one are reached as if resuming.
			for i, index := range g.entrances(members) {
				if i == 0 {
					part.head = index
					continue
				}
				g.blocks[index].isEntry = true
				g.blockAt[g.blocks[index].counter] = index
			}
			g.divide(&part)
		}
		r.parts = append(r.parts, part)
	}
}

func has(sorted []int, index int) bool {
	_, isFound := slices.BinarySearch(sorted, index)
	return isFound
}

// entrances returns those of some sorted basic blocks that others go to.
func (g graph) entrances(members []int) []int {
	isOutside := func(index int) bool { return !has(members, index) }
	return slices.DeleteFunc(slices.Clone(members), func(index int) bool { return !slices.ContainsFunc(g.sources[index], isOutside) })
}

// components returns the strongly connected components of a region without the jumps to its head, each
// sorted. This is Tarjan's algorithm on the reversed jumps, so each comes after all that lead to it, and
// otherwise in the compiler's order.
func (g graph) components(r *region) (found [][]int) {
	const unvisited, done = 0, 1 << 30
	// depths has one more than a basic block's place on the stack.
	depths := map[int]int{}
	var stack []int
	var visit func(index int) (lowest int)
	visit = func(index int) int {
		if depths[index] != unvisited {
			return depths[index]
		}
		stack = append(stack, index)
		depth := len(stack)
		depths[index] = depth
		lowest := depth
		for _, source := range slices.Sorted(slices.Values(g.sources[index])) {
			if index != r.head && has(r.blocks, source) {
				lowest = min(lowest, visit(source))
			}
		}
		if lowest < depth {
			return lowest
		}
		members := slices.Sorted(slices.Values(stack[depth-1:]))
		for _, member := range members {
			depths[member] = done
		}
		found = append(found, members)
		stack = stack[:depth-1]
		return done
	}
	visit(r.head)
	for _, index := range r.blocks {
		visit(index)
	}
	return found
}
