// A Worker as one is written for @vercel/og. A POST's body is its font.
import { ImageResponse } from '../../src/og.ts'

const designs = {
  '/text': 'Hello',
  '/scripts': 'Hello 中文 🔥',
  '/asset': { type: 'img', props: { src: '/samples/logo.svg', width: 100 } },
  '/remote': { type: 'img', props: { src: 'https://pictures.example/a.png', width: 100 } },
  '/mistake': { type: 'p', props: { style: { display: 'flexx' } } },
}

const respond = (path, fonts) =>
  new ImageResponse(
    { type: 'div', props: { tw: 'text-4xl', children: designs[path] } },
    { width: 400, height: 100, fonts },
  )

export default {
  fetch(request) {
    const { pathname } = new URL(request.url)
    if (request.method === 'GET') return respond(pathname)
    return request.arrayBuffer().then((data) => respond(pathname, [{ name: 'Own', data }]))
  },
}
