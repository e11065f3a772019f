import { Hono } from 'hono'
import { createApp } from '../../src/index.ts'

const brand = (path) => ({ site: '<Acme & Co>', fonts: [{ path }] })

export default new Hono()
  .route('/og', createApp({ brand: brand('/_gasfire/1/noto-sans-0-700.ttf') }))
  .route('/broken', createApp({ brand: brand('/samples/logo.svg') }))
  .route('/plain', createApp({ brand: { site: '<Acme & Co>' } }))
  .route('/alone/', createApp({ gas: false, brand: { site: 'acme.test' } }))
  .get('/og/own', (c) => c.text('the host’s own'))
