// Rewrites a binary to work in a memory that it is lent, as wasm/shared-memory.ts does. That memory may be larger than
// the module expects, so its allocator is told the size in `pages`, and is stopped when that passes `mostPages`.
import { append, encoded, replaceOnce, SECTION, type Section, sectionIn, sized } from './wasm-sections.ts'

const [UNREACHABLE, IF, END, DROP, NO_RESULT, I32, MUTABLE] = [0x00, 0x04, 0x0b, 0x1a, 0x40, 0x7f, 0x01]
const [CONST, IS_ABOVE, ADD, SUBTRACT, SHIFT_LEFT, SHIFT_RIGHT] = [0x41, 0x4b, 0x6a, 0x6b, 0x74, 0x76]
const [A_MEMORY, A_GLOBAL, NO_MAXIMUM] = [0x02, 0x03, 0x00]
const MEMORY_SIZE = [0x3f, 0x00]
const MEMORY_GROW = [0x40, 0x00]
const PAGES_TO_BYTES = [CONST, 16, SHIFT_LEFT]
const BYTES_TO_PAGES = [CONST, 16, SHIFT_RIGHT]

const get = (global: number): number[] => [0x23, ...encoded(global)]
const set = (global: number): number[] => [0x24, ...encoded(global)]
const named = (name: string): number[] => [...sized(Buffer.from(name))]
const variable = (value: number): number[] => [I32, MUTABLE, CONST, ...encoded(value), END]

/** Which of the two instructions a module's allocator has. Emscripten's grows through JavaScript. */
export type Allocator = readonly ('memory.size' | 'memory.grow')[]

/** `startPages` holds the module's data and its stack. */
export function withSharedMemory(sections: Section[], startPages: number, allocator: Allocator): Section[] {
  append(sectionIn(sections, SECTION.import), [
    ...named('shared'),
    ...named('memory'),
    A_MEMORY,
    NO_MAXIMUM,
    0,
  ])
  // None of these modules imports a global, so a place in this list is an index.
  const pages = append(sectionIn(sections, SECTION.global), variable(startPages), variable(0), variable(0))
  const [mostPages, asked] = [pages + 1, pages + 2]
  append(
    sectionIn(sections, SECTION.export),
    [...named('pages'), A_GLOBAL, ...encoded(pages)],
    [...named('mostPages'), A_GLOBAL, ...encoded(mostPages)],
  )

  const ifAbove = (limit: number[], ...then: number[][]): number[] =>
    [get(pages), limit, IS_ABOVE, IF, NO_RESULT, ...then, END].flat()
  // Like the instruction, it takes a number of pages and leaves the size as it was.
  const grow = [
    [set(asked), get(pages)],
    [get(pages), get(asked), ADD, set(pages)],
    ifAbove(get(mostPages), [UNREACHABLE]),
    ifAbove(MEMORY_SIZE, get(pages), MEMORY_SIZE, [SUBTRACT], MEMORY_GROW, [DROP]),
  ].flat(2)

  const code = sectionIn(sections, SECTION.code)
  if (allocator.includes('memory.size'))
    replaceOnce(code, [...MEMORY_SIZE, ...PAGES_TO_BYTES], [...get(pages), ...PAGES_TO_BYTES])
  if (allocator.includes('memory.grow'))
    replaceOnce(code, [...BYTES_TO_PAGES, ...MEMORY_GROW], [...BYTES_TO_PAGES, ...grow])
  return sections.filter(({ id }) => id !== SECTION.memory)
}
