import type { LinkedFiles } from '../linked/linked-files.ts'
import type { DrawingNode } from '../tree/frame.ts'
import { elementsIn } from '../tree/markup.ts'
import { urlsIn } from '../tree/picture-links.ts'
import { Warnings } from '../warnings.ts'
import { wordList } from '../word-list.ts'
import { SheetLoader, sheetsIn } from './sheets.ts'

export interface Dependencies {
  /** The address and the digest of each linked sheet. */
  sheets: string[]
  /** The text of all its sheets. */
  css: string[]
  /** The pictures and fonts whose versions count, whether or not they are used. */
  files: string[]
}

/** What a drawing's classes and style sheets bring into its picture. It reads the sheets, and starts no engine. */
export async function dependenciesOfDrawing(
  { page, css, tailwind }: DrawingNode,
  links: LinkedFiles,
): Promise<Dependencies> {
  const loader = new SheetLoader(links, new Warnings())
  const options = [css, tailwind].flatMap((text) => (typeof text === 'string' ? { text } : []))
  const sheets = await Promise.all([...options, ...sheetsIn([page])].map((each) => loader.load(each)))
  const classes = elementsIn([page]).flatMap(({ props }) =>
    [props.tw, props.class, props.className].flatMap(wordList),
  )
  const fonts = sheets
    .flatMap(({ fontFaces }) => fontFaces)
    .flatMap(({ rules }) => rules.flatMap(({ sources }) => sources))
  // Another host's sheet may name a thousand files, and asking for a version may mean a download.
  const inSheets = [...sheets.flatMap((sheet) => urlsIn(sheet.css)), ...fonts].filter(
    (src) => !links.isRemote(src),
  )
  return {
    sheets: Array.from(loader.imported, ([src, sheet]) => `${src} ${sheet?.digest ?? 'missing'}`).sort(),
    css: sheets.map((sheet) => sheet.css),
    files: [...inSheets, ...[...new Set(classes)].flatMap(urlsIn)].sort(),
  }
}
