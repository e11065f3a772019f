// Rewrites Satori's layout engine, Taffy, so that src/engine/satori/taffy.ts is asked to lay out each box.
import assert from 'node:assert/strict'
import { createHash } from 'node:crypto'
import {
  append,
  encoded,
  leadingNumber,
  replaceBody,
  SECTION,
  type Section,
  sectionIn,
  sized,
} from './wasm-sections.ts'

/** Nothing in the binary has a name, so the numbers here and in taffy.ts hold for this code alone. */
const CODE_DIGEST = '7680c76492410b31'
/**
 * The function that Taffy's `compute_child_layout` calls when its cache misses, by its place among the bodies. It
 * takes the addresses of the result, of the block context and of the tree, the node, and the address of the inputs.
 */
const LAY_OUT_BOX = 309
const [RESULT, BLOCK_CONTEXT, TREE, NODE, INPUTS] = [0, 1, 2, 3, 4]
const [IMPORTED_FUNCTIONS, MEASURE] = [2, 1]

const [NO_LOCALS, END, CALL, A_FUNCTION] = [0x00, 0x0b, 0x10, 0x00]
const [I32_OF_I64, F32_OF_I32] = [0xa7, 0xb3]
const MINUS_ONE = [0x41, 0x7f]
const F32_ZERO = [0x43, 0, 0, 0, 0]
const get = (parameter: number): number[] => [0x20, parameter]

/**
 * Moves that function to the export `layOutBox`. In its place goes a call of the import `measure`, for the node -1:
 * an import of its own would renumber every function.
 */
export function watchBoxLayouts(sections: Section[]): void {
  const code = sectionIn(sections, SECTION.code)
  const digest = createHash('sha256').update(code.body).digest('hex').slice(0, 16)
  assert.equal(digest, CODE_DIGEST, "Satori's layout engine has changed: check the numbers in this file.")
  const asking = [
    [NO_LOCALS],
    MINUS_ONE,
    [...get(TREE), F32_OF_I32],
    [...get(NODE), I32_OF_I64, F32_OF_I32],
    F32_ZERO,
    F32_ZERO,
    get(BLOCK_CONTEXT),
    get(INPUTS),
    get(RESULT),
    [CALL, MEASURE, END],
  ].flat()
  const moved = append(code, [...sized(replaceBody(code, LAY_OUT_BOX, asking))])
  const types = sectionIn(sections, SECTION.function)
  // The module has so few types that each is named by one byte.
  append(types, [leadingNumber(types.body)[1][LAY_OUT_BOX]!])
  append(sectionIn(sections, SECTION.export), [
    ...sized(Buffer.from('layOutBox')),
    A_FUNCTION,
    ...encoded(IMPORTED_FUNCTIONS + moved),
  ])
}
