// The reference host makes every user a member. Given to `--import`, this leaves some out.
import { register } from 'node:module'

register('./resolve.js', import.meta.url)
