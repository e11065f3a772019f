import { ImageResponse } from '../../src/og.ts'
import { DESIGNS } from './designs.ts'

export default {
  fetch: ({ url }) =>
    new ImageResponse(DESIGNS[new URL(url).pathname.slice(1)][0], { width: 300, height: 80 }),
}
