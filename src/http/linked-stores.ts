import { edgeFiles } from '../assets/edge-files.ts'
import type { FileStore } from '../assets/types.ts'
import type { Design } from '../cards/design.ts'
import type { Resources } from '../cards/render.ts'
import { kvFiles, layeredFiles, r2Files } from '../store/files.ts'
import { edgeUrl } from '../store/stores.ts'
import { inBackground } from './background.ts'
import type { AppContext } from './env.ts'

/**
 * Where a card's web fonts and linked sheets outlast the isolate. R2 forgets nothing, so it takes only web fonts, which
 * are the owner's choice. KV's writes are scarce, so it takes them only on a Worker with no bucket.
 */
export function linkedStores(
  c: AppContext,
  { webFonts }: Design,
): Pick<Resources, 'sheetStore' | 'webFonts'> {
  const { IMAGES_BUCKET, CACHE_KV } = c.env
  const edge = edgeFiles((key) => edgeUrl(new URL(c.req.url).origin, key))
  const lasting = IMAGES_BUCKET ? [r2Files(IMAGES_BUCKET)] : CACHE_KV ? [kvFiles(CACHE_KV)] : []
  const layered = (stores: FileStore[]): FileStore => layeredFiles(stores, (work) => inBackground(c, work))
  return {
    sheetStore: layered([edge]),
    webFonts: webFonts ? { service: webFonts, store: layered([edge, ...lasting]) } : undefined,
  }
}
