import type { DrawingNode } from '../tree/frame.ts'
import { elementsIn } from '../tree/markup.ts'
import { urlsIn } from '../tree/picture-links.ts'
import { Warnings } from '../warnings.ts'
import { wordList } from '../word-list.ts'
import { type ReadFile, SheetLoader, sheetsIn } from './sheets.ts'

/** Every file that a drawing's classes and local style sheets name, used or not. It starts no engine. */
export async function filesNamedBy({ page, css, tailwind }: DrawingNode, read: ReadFile): Promise<string[]> {
  const loader = new SheetLoader(
    async (src) => (URL.canParse(src) ? new Uint8Array() : read(src)),
    new Warnings(),
  )
  const texts = [css, tailwind, ...sheetsIn([page])].filter((text) => typeof text === 'string')
  const sheets = await Promise.all(texts.map((text) => loader.load(text)))
  const classes = elementsIn([page]).flatMap(({ props }) =>
    [props.tw, props.class, props.className].flatMap(wordList),
  )
  const named = [...sheets.map((sheet) => sheet.css), ...loader.fontFaces, ...new Set(classes)].flatMap(
    urlsIn,
  )
  return [...loader.files, ...named].sort()
}
