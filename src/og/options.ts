import type { DrawOptions } from '../engine/draw.ts'
import type { FontData, IconifyEmoji } from '../engine/fonts/font-set.ts'
import type { OptionName } from '../engine/unknown-options.ts'

export interface RenderOptions extends DrawOptions {
  /** Tried before the bundled fonts. */
  fonts?: readonly FontData[]
  /** Fetches each font family that is not at hand from Google Fonts, or from the compatible service at a URL. */
  webFonts?: boolean | string
  /** An Iconify set: `import * as noto from '@iconify-json/noto'`. Twemoji draws what it lacks. A name but `twemoji` gives a warning. */
  emoji?: IconifyEmoji | 'twemoji' | 'blobmoji' | 'noto' | 'openmoji' | 'fluent' | 'fluentFlat'
  /** The only hosts that pictures, style sheets and fonts may come from: `cdn.example.com`, `*.example.com` or `localhost:3000`. */
  imageHosts?: string | readonly string[]
  /** Where a path such as `/logo.png` leads: on a Worker a binding (default `ASSETS`), in Node a folder (default `public`). */
  assets?: string | { fetch(url: string, init?: { method: string }): Promise<unknown> }
}

/** The type check fails here if an option is added above but not to `OptionName`, which would have it named as unknown. */
type Known<Name extends OptionName> = Name
export type RenderOptionName = Known<keyof RenderOptions>
