import { createServer } from 'node:http'
import { card } from './cards.js'

createServer(async ({ url }, response) => {
  if (!url.startsWith('/card/')) return response.end()
  const image = await card(url.slice('/card/'.length))
  response.writeHead(image.status, Object.fromEntries(image.headers))
  response.end(Buffer.from(await image.arrayBuffer()))
}).listen(process.env.PORT, '127.0.0.1')
