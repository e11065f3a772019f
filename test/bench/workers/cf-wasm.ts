import { render } from '@cf-wasm/og/workerd'
import { loadFonts, peerDesign } from './peer-design.ts'
import { serveRenderer } from './serve.ts'

const fonts = new Map()

export default serveRenderer(async (job, { env, photo }) => {
  if (!fonts.has(job.chinese)) fonts.set(job.chinese, await loadFonts(env, job.chinese))
  const design = peerDesign(job, {
    box: (style, children) => ({ type: 'div', props: { style, children } }),
    text: (style, children) => ({ type: 'div', props: { style, children } }),
    image: (style) => ({ type: 'img', props: { style, src: photo.buffer, width: 1200, height: 630 } }),
  })
  // Left to itself it would fetch missing characters from Google.
  const options = { width: 1200, height: 630, fonts: fonts.get(job.chinese), loadAdditionalAsset: () => [] }
  return (await render(design, options).asPng()).image
})
