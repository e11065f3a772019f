declare module '@shuding/opentype.js' {
  export type Command = { type: 'M' | 'L' | 'Q' | 'C' | 'Z' } & Partial<
    Record<'x' | 'y' | 'x1' | 'y1' | 'x2' | 'y2', number>
  >

  export interface Font {
    unitsPerEm: number
    tables: {
      cmap: { glyphIndexMap: Record<number, number> }
      hhea: Record<'ascender' | 'descender' | 'lineGap', number>
      os2?: Partial<Record<'sxHeight' | 'usWeightClass' | 'fsSelection', number>>
    }
    glyphs: { glyphs: Record<number, unknown>; get(id: number): { path: { commands: Command[] } } }
  }

  const opentype: { parse(file: ArrayBuffer, options: { lowMemory: boolean }): Font }
  export default opentype
}
