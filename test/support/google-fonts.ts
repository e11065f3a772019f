import { gzipSync } from 'node:zlib'
import { packageFile } from './fonts.ts'
import { serve } from './loopback.ts'

const NINE_WEIGHTS = [100, 200, 300, 400, 500, 600, 700, 800, 900]
const subsetsOf = (name) => JSON.parse(packageFile(`${name}/unicode.json`))

const poppins = (weights, styles = ['normal', 'italic']) => ({
  weights,
  styles,
  subsets: subsetsOf('@fontsource/poppins'),
  file: (subset, weight, style) => `@fontsource/poppins/files/poppins-${subset}-${weight}-${style}.woff2`,
})

/** All but Poppins and Lora borrow Poppins' files, and have the real family's weights. */
const FAMILIES = {
  Poppins: poppins(NINE_WEIGHTS),
  Lora: {
    axis: [400, 700],
    styles: ['normal', 'italic'],
    subsets: subsetsOf('@fontsource-variable/lora'),
    file: (subset, _, style) => `@fontsource-variable/lora/files/lora-${subset}-wght-${style}.woff2`,
  },
  'Bebas Neue': poppins([400], ['normal']),
  'PT Serif': poppins([400, 700]),
  'Noto Sans JP': poppins(NINE_WEIGHTS, ['normal']),
  Buda: poppins([300], ['normal']),
}

/** The styles and weights that `Lora:ital,wght@0,400;1,400..700` names, or nothing if it is badly formed. */
function tuplesIn(spec) {
  const [axes, list] = spec?.split('@') ?? ['wght', '400']
  if (!['ital', 'wght', 'ital,wght'].includes(axes)) return undefined
  const tuples = list.split(';').map((tuple) => {
    const values = Object.fromEntries(axes.split(',').map((axis, at) => [axis, tuple.split(',')[at]]))
    return { italic: Number(values.ital ?? 0), weights: (values.wght ?? '400').split('..').map(Number) }
  })
  const order = tuples.map(({ italic, weights }) => italic * 1000 + weights[0])
  return order.every((place, at) => at === 0 || place > order[at - 1]) ? tuples : undefined
}

/** The faces of one `family=`, or nothing for a 400. */
function facesOf(parameter, skipsMissing) {
  const [name, spec] = parameter.split(':')
  const [family, tuples] = [Object.hasOwn(FAMILIES, name) && FAMILIES[name], tuplesIn(spec)]
  if (!family || !tuples) return undefined
  const { axis, styles } = family
  const has = (weight) => (axis ? weight >= axis[0] && weight <= axis[1] : family.weights.includes(weight))
  if (tuples.some(({ weights }) => weights.length > 1 && !(axis && weights.every(has)))) return undefined
  const faces = tuples
    .map(({ italic, weights }) => ({ name, family, weights, style: italic ? 'italic' : 'normal' }))
    .filter(({ weights, style }) => styles.includes(style) && weights.every(has))
  return faces.length === tuples.length || (skipsMissing && faces.length > 0) ? faces : undefined
}

function rulesOf({ name, family, weights, style }, origin, isBrowser) {
  const start = `@font-face {\n  font-family: '${name}';\n  font-style: ${style};\n  font-weight: ${weights.join(' ')};\n  font-display: swap;`
  if (!isBrowser)
    return `${start}\n  src: url(${origin}/whole/${family.file('latin', weights[0], style)});\n}`
  const { latin, ...others } = family.subsets
  return Object.entries({ ...others, latin }).map(
    ([subset, range]) =>
      `/* ${subset} */\n${start}\n  src: url(${origin}/s/${family.file(subset, weights[0], style)}) format('woff2');\n  unicode-range: ${range};\n}`,
  )
}

/**
 * A stand-in for Google Fonts' CSS2 API, with its files on a second host. Whether the real one passes over a missing
 * weight in a list is not documented, so `skipsMissing` chooses. `isDown` may be set at any time.
 */
export async function googleFonts({ skipsMissing = false } = {}) {
  const service = { sheets: [], files: [], isDown: false }
  const files = await serve(({ url }, response) => {
    const [, form, path] = /^\/(\w+)\/(.*)/.exec(url)
    service.files.push(`${form === 'whole' ? 'whole ' : ''}${path.split('/').at(-1).replace('.woff2', '')}`)
    if (service.isDown) return response.writeHead(503).end()
    response.writeHead(200, { 'Cache-Control': 'public, max-age=31536000', 'Content-Type': 'font/woff2' })
    response.end(packageFile(path))
  })
  const api = await serve(({ url, headers }, response) => {
    const { pathname, searchParams } = new URL(url, api.url)
    const asked = searchParams.getAll('family')
    service.sheets.push(asked.join('&'))
    if (service.isDown || pathname !== '/css2') return response.writeHead(service.isDown ? 503 : 404).end()
    const faces = asked.flatMap((parameter) => facesOf(parameter, skipsMissing))
    if (faces.length === 0 || faces.includes(undefined))
      return response
        .writeHead(400, { 'Content-Type': 'text/html' })
        .end('<!DOCTYPE html><p>400: Missing font family')
    const isBrowser = /^Mozilla\/5\.0 .*Chrome\/\d/.test(headers['user-agent'])
    response.writeHead(200, {
      'Cache-Control': 'private, max-age=86400, stale-while-revalidate=604800',
      'Content-Type': 'text/css; charset=utf-8',
      'Content-Encoding': 'gzip',
    })
    response.end(gzipSync(faces.flatMap((face) => rulesOf(face, files.url, isBrowser)).join('\n')))
  })
  return Object.assign(service, {
    url: `${api.url}/css2`,
    hosts: [api.host, files.host],
    forget: () => void (service.sheets.splice(0) && service.files.splice(0)),
    close: () => Promise.all([api.close(), files.close()]),
  })
}
