const MOST_SYMBOLS = 288

/** Those that are used, rarest first. */
const symbols = memory.data(MOST_SYMBOLS * 4)
/** For each leaf and then each branch: its weight, and its parent, which later gives way to its depth. */
const nodes = memory.data(MOST_SYMBOLS * 2 * 8)

function sortUsed(counts: usize, size: i32): i32 {
  let used = 0
  for (let symbol = 0; symbol < size; symbol++) {
    const count = load<i32>(counts + symbol * 4)
    if (count === 0) continue
    let at = symbols + used++ * 4
    for (; at > symbols && load<i32>(counts + load<i32>(at - 4) * 4) > count; at -= 4)
      store<i32>(at, load<i32>(at - 4))
    store<i32>(at, symbol)
  }
  return used
}

/** Builds the tree over the leaves, and gives its height. */
function findDepths(used: i32): i32 {
  const root = used * 2 - 2
  // Leaves and branches are each in order of weight, so the lightest node heads one of the two.
  for (let next = used, leaf = 0, branch = used; next <= root; next++) {
    let weight = 0
    for (let child = 0; child < 2; child++) {
      const isLeaf =
        leaf < used && (branch === next || load<i32>(nodes + leaf * 8) <= load<i32>(nodes + branch * 8))
      const node = nodes + (isLeaf ? leaf++ : branch++) * 8
      weight += load<i32>(node)
      store<i32>(node, next, 4)
    }
    store<i32>(nodes + next * 8, weight)
  }
  store<i32>(nodes + root * 8, 0, 4)
  for (let node = root - 1; node >= 0; node--)
    store<i32>(nodes + node * 8, load<i32>(nodes + load<i32>(nodes + node * 8, 4) * 8, 4) + 1, 4)
  return load<i32>(nodes, 4)
}

/** Replaces each i32 count with the length of its symbol's code, or 0 if it is unused. Two at least must be used. */
export function codeLengths(counts: usize, size: i32, longest: i32): void {
  const used = sortUsed(counts, size)
  // Halving the counts evens them out, and so makes the tree lower.
  for (let halvings = 0; halvings === 0 || findDepths(used) > longest; halvings++)
    for (let leaf = 0; leaf < used; leaf++)
      store<i32>(
        nodes + leaf * 8,
        ((load<i32>(counts + load<i32>(symbols + leaf * 4) * 4) - 1) >> halvings) + 1,
      )
  for (let leaf = 0; leaf < used; leaf++)
    store<i32>(counts + load<i32>(symbols + leaf * 4) * 4, load<i32>(nodes + leaf * 8, 4))
}
