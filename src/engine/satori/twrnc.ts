import * as built from '../../../wasm/built/twrnc.js'

type Dimensions = { width: number; height: number }

interface Twrnc {
  (classes: [string]): Record<string, unknown>
  setWindowDimensions(window: Dimensions): void
  /** Our patch adds to this list each class that twrnc cannot read. */
  unread: string[]
}

export type ClassReader = (
  classes: string,
  window: Dimensions,
) => { style: Record<string, unknown>; unread: string[] }

/** The reader of Tailwind 3's classes that Satori embeds. */
export function createClassReader(): ClassReader {
  const twrnc = (built as { createTw(): Twrnc }).createTw()
  return (classes, { width, height }) => {
    twrnc.unread = []
    twrnc.setWindowDimensions({ width, height })
    return { style: twrnc([classes]), unread: twrnc.unread }
  }
}
