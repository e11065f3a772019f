// These hand Satori's fonts, layout engine and measuring over to us.
import { type Edit, editsOf } from './edit.ts'

export const HOST_EDITS: Edit[] = [
  ...editsOf(
    'satori.ts',
    ['await Promise.all([getLayoutEngine(), initHarfBuzz()])', '[host.engine]'],
    ['getFontLoader(options.fonts, layoutEngine)', 'host.fonts'],
    ['await resolveComponents(element)', 'element'],
    ['cache.clear()', ''],
    ['inflightRequests.clear()', ''],
  ),
  // What measures itself, as a `Text` does, is as wide as a block and not as a picture.
  ...editsOf('handler/compute.ts', ['|| !!replacedElements?.[type]', '$& && !node.measure']),
  // Nor is it cut to its own box.
  ...editsOf(
    'builder/rect.ts',
    [': `url(#satori_cp-${id})`', ': style.__uncut ? currentClipPath $&'],
    [': `url(#satori_om-${id})`', ': style.__uncut ? maskId $&'],
  ),
]
