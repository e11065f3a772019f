// Taffy, Satori's layout engine, remembers nine sizes of each box. Boxes that are sized by their content ask those in
// them for more, so each level of such boxes doubles the time. scripts/watched-layout.ts sends here each layout that
// Taffy has not remembered. They are counted, and once a tree has taken too many, each costly size is remembered.
import { templateProblem } from '../template-problem.ts'

/** In place of a node's number, it says that the call of `measure` is for us. */
const A_BOX = -1
/** An ordinary tree lays out each box a few times, and is left to Taffy alone. */
const MOST_PLAIN_LAYOUTS = 2000
/** A size that took fewer layouts is found again. So is that of text, which may depend on the floats beside it. */
const FEWEST_SPARED_LAYOUTS = 4
/** Placing a box cannot be remembered, and some nestings double that too. The first figure is about a second. */
const MOST_LAYOUTS = { inAll: 200_000, moreForEachBox: 100 }

// Taffy's `LayoutInput` starts with six lengths, each a tag and a float, and ends with seven flags of a byte each.
const LENGTHS = 6
/** The first four are `Option`s, which have a value if their tag is 1. The others have one if it is 0. */
const OPTIONAL_LENGTHS = 4
const [FLAGS_AT, FLAGS, RUN_MODE_AT] = [48, 7, 53]
/** In this mode Taffy only asks for a size, and places nothing. */
const COMPUTE_SIZE = 1
/** Of Taffy's `LayoutOutput`. */
const RESULT_BYTES = 44

type Measure = (...values: number[]) => void

interface Exports {
  memory: WebAssembly.Memory
  layOutBox(result: number, blockContext: number, tree: number, node: bigint, inputs: number): void
}

/** The layout of one tree. Measuring its text may lay out another, for an inline block. */
interface Run {
  tree: number
  layouts: number
  /** The highest number of a node so far. */
  boxes: number
  sizes?: Map<string, Uint8Array>
}

/** Equal for two layouts that ask for the same size. One that places boxes has none. */
function keyOf(node: number, memory: DataView, inputs: number): string | undefined {
  if (memory.getUint8(inputs + RUN_MODE_AT) !== COMPUTE_SIZE) return undefined
  let key = `${node}`
  for (let index = 0, at = inputs; index < LENGTHS; index++, at += 8) {
    const tag = memory.getInt32(at, true)
    const hasValue = tag === (index < OPTIONAL_LENGTHS ? 1 : 0)
    key += hasValue ? ` ${memory.getInt32(at + 4, true)}` : ` tag${tag}`
  }
  for (let at = 0; at < FLAGS; at++) key += ` ${memory.getUint8(inputs + FLAGS_AT + at)}`
  return key
}

function count(run: Run, node: number): void {
  run.boxes = Math.max(run.boxes, node)
  if (++run.layouts > MOST_LAYOUTS.inAll + run.boxes * MOST_LAYOUTS.moreForEachBox)
    throw templateProblem(
      'its flexboxes and grids are nested too deeply to lay out. Give some of them a width.',
    )
  if (run.layouts > MOST_PLAIN_LAYOUTS) run.sizes ??= new Map()
}

/** Starts the layout engine with Satori's imports. An engine that has thrown must not be used again. */
export function instantiateLayout(
  module: WebAssembly.Module,
  { env }: WebAssembly.Imports,
): WebAssembly.Instance {
  const measureLeaf = env!.measure as Measure
  let current: Run | undefined

  function layOut(tree: number, node: number, blockContext: number, inputs: number, result: number): void {
    const outer = current
    const run: Run = outer?.tree === tree ? outer : { tree, layouts: 0, boxes: 0 }
    count(run, node)
    const { layouts, sizes } = run
    // A block that shares its floats with the one around it depends on more than its inputs.
    const key = sizes && !blockContext ? keyOf(node, new DataView(memory.buffer), inputs) : undefined
    const known = key && sizes!.get(key)
    if (known) {
      new Uint8Array(memory.buffer).set(known, result)
      return
    }
    current = run
    layOutBox(result, blockContext, tree, BigInt(node), inputs)
    current = outer
    if (key && run.layouts - layouts >= FEWEST_SPARED_LAYOUTS)
      sizes!.set(key, new Uint8Array(memory.buffer, result, RESULT_BYTES).slice())
  }

  const measure: Measure = (node, a, b, c, d, e, f, result) =>
    node === A_BOX ? layOut(a!, b!, e!, f!, result!) : measureLeaf(node!, a!, b!, c!, d!, e!, f!, result!)
  const instance = new WebAssembly.Instance(module, { env: { ...env, measure } })
  const { memory, layOutBox } = instance.exports as unknown as Exports
  return instance
}
