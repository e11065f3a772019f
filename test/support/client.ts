import { Agent, request } from 'node:http'

const agent = new Agent({ keepAlive: true })

/**
 * A timed request. Unlike `fetch`, it can set `Host`, which gives a new, empty edge cache. Do not `keep` the
 * connection to a busy workerd: it closes one that it thinks idle just as the next request is written to it.
 */
export function timed(url, { body, headers, keep = true } = {}) {
  return new Promise((resolve, reject) => {
    const start = performance.now()
    request(url, { agent: keep && agent, headers, method: body ? 'POST' : 'GET' }, (response) => {
      const chunks = []
      response.on('data', (chunk) => chunks.push(chunk))
      response.on('end', () => {
        const ms = performance.now() - start
        resolve({ ms, status: response.statusCode, headers: response.headers, body: Buffer.concat(chunks) })
      })
    })
      .on('error', reject)
      .end(body)
  })
}
