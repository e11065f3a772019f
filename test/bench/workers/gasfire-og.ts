import { ImageResponse } from '../../../src/og.ts'
import { elementOf } from '../designs.ts'
import { loadFonts } from './peer-design.ts'
import { serveRenderer } from './serve.ts'

let fonts

export default serveRenderer(async (job, { env }) => {
  fonts ??= await loadFonts(env)
  return new ImageResponse(elementOf(job), { fonts })
})
