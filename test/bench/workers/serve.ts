/** A renderer as a Worker with no storage. A POST hands it the photograph; a GET draws the job in its query. */
export function serveRenderer(render) {
  let photo
  return {
    async fetch(request, env) {
      if (request.method === 'POST') photo = new Uint8Array(await request.arrayBuffer())
      const job = new URL(request.url).searchParams.get('job')
      const image = job && (await render(JSON.parse(job), { env, photo }))
      return image instanceof Response ? image : new Response(image)
    },
  }
}
