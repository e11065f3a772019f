import { createApp, withCards } from '../../src/index.ts'

const PAGE = `<head><title>Ada</title><meta name="gasfire:template" content="badge"><meta name="gasfire:company" content="Acme"></head>`
const site = withCards(() => new Response(PAGE, { headers: { 'Content-Type': 'text/html' } }))
const app = createApp({ gas: false })

export default {
  fetch(request, env, ctx) {
    const { pathname } = new URL(request.url)
    if (pathname.startsWith('/_gasfire/')) return env.ASSETS.fetch(request)
    return (pathname === '/page' ? site : app).fetch(request, env, ctx)
  },
}
