import * as og from '../../../src/og.ts'
import { loadFonts } from './peer-design.ts'
import { serveRenderer } from './serve.ts'

let fonts

export default serveRenderer(async (job, { env }) => {
  fonts ??= await loadFonts(env)
  return new og.ImageResponse(job.html ? og.html(job.html) : job.element, { ...job.options, fonts })
})
