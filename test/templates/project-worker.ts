import { createApp, withCards } from '../../src/index.ts'

const PAGE = `<head><title>Ada</title><meta name="gasfire:template" content="badge"><meta name="gasfire:company" content="Acme"></head>`
const site = withCards(() => new Response(PAGE, { headers: { 'Content-Type': 'text/html' } }))
const app = createApp({ gas: false })

export default {
  fetch: (request, ...rest) =>
    (new URL(request.url).pathname === '/page' ? site : app).fetch(request, ...rest),
}
