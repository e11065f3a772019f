import { Buffer } from 'node:buffer'
import { inflateRawSync } from 'node:zlib'
import type { Assets, FontFallback } from './types.ts'

/** The Latin face and the list of fonts travel with the code, deflated, for hosts that leave files behind. */
async function readCarried(path: string): Promise<Uint8Array | undefined> {
  const { default: files } = await import('../../fonts/built/latin.json', { with: { type: 'json' } })
  const file = (files as Record<string, string>)[path]
  return file === undefined ? undefined : new Uint8Array(inflateRawSync(Buffer.from(file, 'base64')))
}

export interface ForgivingAssets extends Assets {
  /** What the cards drawn with these assets have had to do without, and how to mend that. */
  notices: Set<string>
}

export function withFallback(assets: Assets, mend: string): ForgivingAssets {
  const notices = new Set<string>()
  const fallback: FontFallback = {
    read: readCarried,
    doWithout: () => notices.add(`gasfire's fonts and emoji were not found: ${mend}`),
  }
  return { ...assets, fallback, notices }
}
