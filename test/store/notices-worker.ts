import { Hono } from 'hono'
import { imageResponse, storedImage } from '../../src/http/image.ts'

const render = () => ({ bytes: Uint8Array.of(1, 2, 3), format: 'png', notices: ['no font for U+13000'] })

export default new Hono().get('/', async (c) =>
  imageResponse(c, await storedImage(c, 'cards/v1/noticed', render), 'public, max-age=86400'),
)
