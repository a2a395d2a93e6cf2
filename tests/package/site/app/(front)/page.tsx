import config from '@payload-config'
import { getPayload } from 'payload'

// Static, so that Payload starts during the build.
export default async function Home() {
  const { totalDocs } = await (await getPayload({ config })).count({ collection: 'posts' })
  return <p>{`Built with ${totalDocs} posts`}</p>
}
