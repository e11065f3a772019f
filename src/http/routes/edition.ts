import type { Design } from '../../cards/design.ts'

/** Often enough that nothing on the way takes the stream for dead. */
const HEARTBEAT_MS = 15_000

/**
 * Tells the playground the edition of the templates, as a server-sent event, and then stays open. A reload of the
 * Worker ends the stream, and the page asks again. Polling would fill wrangler's console.
 */
export function editionStream({ edition, templates }: Design): Response {
  const files = [...templates].flatMap(([name, { file }]) => (file ? [[name, file.digest]] : []))
  const encoder = new TextEncoder()
  const body = new ReadableStream({
    start: (stream) =>
      stream.enqueue(
        encoder.encode(`data: ${JSON.stringify({ edition, files: Object.fromEntries(files) })}\n\n`),
      ),
    async pull(stream) {
      await new Promise((resolve) => setTimeout(resolve, HEARTBEAT_MS))
      stream.enqueue(encoder.encode(':\n\n'))
    },
  })
  const headers = {
    'Content-Type': 'text/event-stream',
    'Content-Encoding': 'identity',
    'Cache-Control': 'no-store',
  }
  return new Response(body, { headers })
}
